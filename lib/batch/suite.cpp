#include "batch/suite.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <map>

#include "base/error.h"
#include "batch/directives.h"
#include "batch/discovery.h"
#include "batch/files.h"
#include "compare/compare.h"
#include "compare/stored_results.h"

namespace ritz::batch {
namespace {

namespace fs = std::filesystem;
using Outcome = TestCase::Outcome;

void store_reference(const fs::path& results, const fs::path& reference) {
  make_folder(reference);
  for (const fs::path& file : compare::list_compared_files(reference)) {
    erase_file(file);
  }
  for (const fs::path& file : compare::list_compared_files(results)) {
    const fs::path copy = reference / file.lexically_relative(results);
    make_folder(copy.parent_path());
    write_file(copy, compare::read_bytes(file));
  }
}

/// A case while it runs, with its scratch folder.
class Trial {
 public:
  Trial(TestCase& test, const SuiteSettings& settings) : test_(test), settings_(settings) {}

  Job prepare() const {
    make_folder(workplace());
    return {.arguments = {fs::absolute(test_.deck), "--output-dir=" + results().string()},
            .num_ranks = test_.num_ranks,
            .folder = workplace(),
            .log = log()};
  }

  void judge(const Ending& ending) {
    test_.seconds = ending.seconds;
    if (ending.is_interrupted) {
      return;
    }
    test_.log = compare::read_bytes(log());
    test_.outcome = Outcome::passed;
    try {
      check(ending, read_directives(test_.deck));
    } catch (const base::Error& error) {
      fail(error.what(), Outcome::broken);
    }
    if (test_.faults.empty()) {
      test_.log.clear();
    }
  }

 private:
  fs::path workplace() const { return scratch_.path() / "work"; }
  fs::path results() const { return workplace() / "results"; }
  fs::path log() const { return scratch_.path() / "log"; }

  void fail(std::string fault, Outcome outcome = Outcome::failed) {
    test_.faults.push_back(std::move(fault));
    test_.outcome = outcome;
  }

  void check(const Ending& ending, const Directives& directives) {
    if (ending.is_timed_out || ending.status > static_cast<int>(base::Failure::out_of_resources)) {
      fail(describe(ending, settings_.jobs), Outcome::broken);
      return;
    }
    if (ending.status != directives.status) {
      fail(ending.status == 1 && fs::exists(results() / output::results_file)
               ? compare::read_results(results() / output::results_file).error
               : fmt::format("exit status {}, but {} was expected", ending.status,
                             directives.status));
    }
    for (const Pattern& pattern : directives.messages) {
      if (!pattern.is_found_in(test_.log)) {
        fail(fmt::format("standard error lacks /{}/", pattern.text()));
      }
    }
    if (ending.status == static_cast<int>(base::Failure::bad_input) && !fs::is_empty(workplace())) {
      fail("the input was bad, but files were written");
    }
    if (ending.status == 0 && test_.faults.empty()) {
      check_results(directives);
    }
  }

  void check_results(const Directives& directives) {
    const fs::path reference = reference_of(test_.deck);
    const auto find_differences = [&](const fs::path& stored) {
      const compare::Tolerance& usual = settings_.tolerance;
      return compare::compare_paths(
          {stored, "the reference"}, {results(), "this run"},
          {directives.rtol.value_or(usual.rtol), directives.atol ? directives.atol : usual.atol});
    };
    const auto is_up_to_date = [&] {
      try {
        return find_differences(reference).is_equal();
      } catch (const base::Error&) {
        return false;
      }
    };
    const bool may_update =
        settings_.is_updating && test_.num_ranks == settings_.rank_counts.front();
    // Results that are not equal to themselves, as with a NaN, make no reference.
    const bool is_stale = may_update && !is_up_to_date();
    compare::Verdict verdict;
    if (is_stale || fs::exists(reference)) {
      verdict = find_differences(is_stale ? results() : reference);
    }
    test_.notes = std::move(verdict.notes);
    for (std::string& difference : verdict.differences) {
      fail(std::move(difference));
    }
    if (!verdict.is_equal()) {
      return;
    }
    if (verdict.num_quantities == 0 && !directives.check_something() &&
        compare::read_results(results() / output::results_file).num_expectations == 0) {
      fail(
          is_stale || fs::exists(reference)
              ? "it checks nothing: it has neither a report nor output to compare"
              : "it checks nothing: give it an `expect` block, or store a reference with --update");
    } else if (is_stale) {
      store_reference(results(), reference);
      test_.outcome = Outcome::updated;
    }
  }

  TestCase& test_;
  const SuiteSettings& settings_;
  Scratch scratch_;
};

std::string describe_case(const TestCase& test) {
  constexpr std::array words = {"stopped", "ok", "updated", "FAILED", "FAILED"};
  std::string text = fmt::format("{:<8}{} ({:.2f} s)\n", words[static_cast<int>(test.outcome)],
                                 test.name(), test.seconds);
  for (const std::string& fault : test.faults) {
    text += indent(fault, 8);
  }
  for (const std::string& note : test.notes) {
    text += indent("note: " + note, 8);
  }
  if (!test.log.empty()) {
    constexpr std::size_t most_shown = 2000;
    const std::size_t cut =
        test.log.size() <= most_shown ? 0 : test.log.find('\n', test.log.size() - most_shown) + 1;
    text += indent(cut == 0 ? "standard error:" : "the end of standard error:", 8) +
            indent(std::string_view(test.log).substr(cut), 10);
  }
  return text;
}

}  // namespace

std::string TestCase::name() const {
  return deck.string() + (num_ranks > 1 ? fmt::format(" on {} ranks", num_ranks) : "");
}

int SuiteResult::count(Outcome outcome) const {
  return static_cast<int>(std::ranges::count(cases, outcome, &TestCase::outcome));
}

std::string SuiteResult::summary() const {
  const auto if_any = [&](Outcome outcome, std::string_view words) {
    return count(outcome) > 0 ? fmt::format(", {} {}", count(outcome), words) : "";
  };
  return fmt::format("{} passed{}, {} failed{} in {:.1f} s", count(Outcome::passed),
                     if_any(Outcome::updated, "updated"), num_failed(),
                     if_any(Outcome::not_run, "not run"), seconds);
}

SuiteResult run_suite(const std::vector<fs::path>& decks, const SuiteSettings& settings,
                      const Teller& tell) {
  const auto start = std::chrono::steady_clock::now();
  const JobRunner runner(settings.jobs, settings.rank_counts);
  SuiteResult result;
  // One number of ranks after another: references are written before they are read.
  for (const int num_ranks : settings.rank_counts) {
    const std::size_t first = result.cases.size();
    for (const fs::path& deck : decks) {
      result.cases.push_back({deck, num_ranks});
    }
    std::map<std::size_t, Trial> trials;
    const auto prepare = [&](std::size_t index) {
      return trials.try_emplace(index, result.cases[first + index], settings)
          .first->second.prepare();
    };
    const auto finish = [&](std::size_t index, const Ending& ending) {
      trials.extract(index).mapped().judge(ending);
      tell(describe_case(result.cases[first + index]));
    };
    constexpr double grace = 3;  // There is nothing to save.
    result.signal = runner.run(decks.size(), grace, prepare, finish);
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace ritz::batch
