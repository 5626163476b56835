#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <csignal>

#include "analysis/analysis.h"
#include "base/agreement.h"
#include "base/interruption.h"
#include "commands.h"
#include "failure_record.h"
#include "mesh/regions.h"
#include "output/folder.h"
#include "output/recorder.h"
#include "output/results.h"
#include "page/page.h"
#include "progress.h"
#include "watchdog.h"

namespace ritz::app {
namespace {

using output::Results;

Results::MeshCounts count_mesh(const mesh::Mesh& mesh) {
  return {mesh.dimension(), mesh.num_global_nodes(),
          mesh::count_parts(mesh, mesh::all_cells(mesh))};
}

Results describe_run(const deck::Deck& deck, const Arguments& arguments) {
  const mesh::Mesh& mesh = *deck.problem.meshes.front();
  Results results = {
      .mesh = count_mesh(mesh), .ranks = mesh.ranks().size(), .threads = arguments.num_threads};
  for (const auto& [name, value] : deck.parameters) {
    results.parameters.push_back({name, value});
  }
  return results;
}

const std::string& title_of(const deck::Deck& deck) {
  return deck.title.empty() ? deck.name : deck.title;
}

std::optional<page::Page> make_page(const deck::Deck& deck, const Arguments& arguments,
                                    const base::Communicator& ranks) {
  if (!deck.has_output) {
    return std::nullopt;
  }
  return page::Page({title_of(deck), deck.sources, arguments.overrides}, deck.analysis, ranks);
}

std::string describe_signal(int signal) {
  if (signal == SIGINT) {
    return "interrupted by SIGINT";
  }
  return signal == SIGTERM ? "interrupted by SIGTERM" : "interrupted by SIGUSR1";
}

/// What the watchdog does for a run that has not written anything yet. It works on copies, as the
/// run is still going. With --restart the folder may hold a checkpoint, and is left alone.
std::function<void(int)> last_words(const deck::Deck& deck, const Arguments& arguments,
                                    std::filesystem::path path, Results results) {
  return [&, path = std::move(path), results = std::move(results)](int signal) mutable {
    results.status = output::Status::interrupted;
    results.error = describe_signal(signal);
    const Console console({});
    console.tell(results.error + "\n");
    if (!arguments.restart) {
      console.attempt([&] {
        output::Folder folder(path, {});
        if (std::optional<page::Page> page = make_page(deck, arguments, {})) {
          base::Journal journal = results.journal;
          page->write(results, journal, folder);
        }
        results.files = folder.files();
        const std::string json = to_json(results);
        folder.finish(json);
        console.print(arguments.json ? json : "");
      });
    }
  };
}

void judge_expectations(const deck::Deck& deck, const Console& console, Results& results) {
  for (const output::Expectation& expectation : deck.expectations) {
    const auto entry = std::ranges::find(results.report, expectation.name, &Results::Entry::name);
    const output::Outcome& outcome =
        results.expectations.emplace_back(judge(expectation, entry->value));
    if (!outcome.is_met()) {
      const base::Error miss = base::input_error(expectation.location, outcome.miss);
      console.tell(miss.what());
      results.status = output::Status::expectation_failed;
      results.error += (results.error.empty() ? "" : "\n") + miss.summary();
    }
  }
}

std::string format_report(const Results& results) {
  constexpr int num_digits = 10;
  std::string text;
  for (const Results::Entry& entry : results.report) {
    text += fmt::format("{} = {}\n", entry.name, format_array(entry.value, num_digits));
  }
  return text;
}

/// One run of a deck, from its model to results.json.
class Run {
 public:
  Run(const deck::Deck& deck, const Arguments& arguments, const Console& console,
      base::Journal& journal)
      : deck_(deck),
        arguments_(arguments),
        console_(console),
        journal_(journal),
        folder_(arguments.output_dir.value_or(deck.name + ".out"), console.ranks(),
                [this] {
                  watchdog_.reset();
                  has_written_ = true;
                }),
        results_(describe_run(deck, arguments)),
        page_(make_page(deck, arguments, console.ranks())) {}

  /// Returns the exit status.
  int carry_out() {
    const base::DeadlineWitness witness([this, first = results_](const std::string& reason) {
      if (has_written_ || !arguments_.restart) {
        record_failure_alone(folder_.path(), first, reason, has_written_);
      }
    });
    const std::optional<base::Error> error = console_.attempt([&] { solve(); });
    watchdog_.reset();
    if (error) {
      record_failure(*error);
      return static_cast<int>(error->failure());
    }
    recorder_->flush();
    int status = done;
    if (signal_ != 0) {
      tell_of_interruption();
      status = status_of_signal(signal_);
    } else {
      judge_expectations(deck_, console_, results_);
      status = results_.status == output::Status::ok ? done : check_failed;
    }
    if (const std::optional<base::Error> trouble = console_.attempt([&] { write_page(); })) {
      page_.reset();
      record_failure(*trouble);
      return static_cast<int>(trouble->failure());
    }
    write_results();
    return status;
  }

 private:
  /// Leaves the steps so far and the reason, in place of an earlier run's results, as far as there
  /// is room. The failure has been told, and stays the only one.
  void record_failure(const base::Error& error) {
    // Until the checkpoint has been read, the folder's files are not known to be this run's.
    if (error.failure() == base::Failure::bad_input || (arguments_.restart && !has_resumed_)) {
      return;
    }
    results_.status = output::Status::solve_failed;
    results_.error = error.summary();
    const base::Communicator& ranks = console_.ranks();
    const auto flush = [&] {
      if (recorder_) {
        recorder_->flush();
      }
    };
    for (const auto& trouble : {base::find_common_error(ranks, flush),
                                base::find_common_error(ranks, [&] { write_page(); }),
                                base::find_common_error(ranks, [&] { write_results(); })}) {
      if (trouble && error.failure() == base::Failure::solve_failed) {
        journal_.warn({}, trouble->summary());
      }
    }
  }

  /// Makes the model, carries out the analysis, and writes the fields.
  void solve() {
    results_.journal = journal_;
    watchdog_.emplace(console_.ranks(), last_words(deck_, arguments_, folder_.path(), results_));
    make_model(deck_.problem);
    folder_.check_writable();
    const output::Keeping keeping = {deck_.has_output, deck_.output_every, deck_.checkpoint_every,
                                     deck_.fingerprint, deck_.files};
    recorder_.emplace(*model_, keeping, folder_, results_);
    solver::Settings solver = deck_.solver;
    if (page_) {
      solver.on_iterate = std::bind_front(&page::Convergence::add, &page_->convergence);
      recorder_->pictures().on_written = [this](std::vector<model::Grid> grids) {
        page_->gallery.add(std::move(grids), recorder_->last_step());
      };
    }
    if (arguments_.restart) {
      resume();
      has_resumed_ = true;
    }
    std::optional<Progress> progress;
    if (!arguments_.quiet) {
      progress.emplace(console_, journal_);
      recorder_->on_step = [&](const analysis::Step& step) { progress->advance(step); };
    }
    try {
      base::stop_if_interrupted(console_.ranks());
      analysis::Values report = analysis::run(
          deck_.analysis, {*model_, solver, *recorder_, std::bind_front(&Run::make_model, this)});
      watchdog_.reset();
      results_.report.clear();
      for (auto& [name, value] : report) {
        results_.report.push_back({std::move(name), std::move(value)});
      }
      recorder_->write_solution();
    } catch (const base::Interruption& interruption) {
      signal_ = interruption.signal;
    }
  }

  /// A later model takes the very place of the first, so the recorder follows it.
  model::Model& make_model(model::Problem problem) {
    const model::Demands demands = analysis::demands_of(deck_.analysis, problem, results_.threads);
    model_.emplace(std::move(problem), demands, journal_);
    results_.mesh = count_mesh(*model_->setup.problem.meshes.front());
    count_unknowns();
    return *model_;
  }

  void count_unknowns() {
    const model::Setup& setup = model_->setup;
    results_.dofs.clear();
    std::int64_t num_dofs = 0;
    for (int field = 0; field < std::ssize(deck_.problem.fields); ++field) {
      const language::Variable& variable = setup.variable(field);
      if (variable.is_unknown()) {
        results_.dofs.push_back({variable.name, setup.level_sets.count_unknowns(field)});
        num_dofs += results_.dofs.back().num_dofs;
      }
    }
    journal_.progress(
        fmt::format("{}: {} cells, {} unknowns", title_of(deck_), results_.mesh.cells, num_dofs));
  }

  void resume() {
    if (!recorder_->resume()) {
      journal_.progress(fmt::format("{} has no checkpoint, so the run starts from the beginning",
                                    folder_.path().string()));
      return;
    }
    const analysis::Step& step = recorder_->last_step();
    const auto* transient = std::get_if<analysis::Transient>(&deck_.analysis);
    for (const auto& [name, time] : step.coordinates) {
      if (transient != nullptr && name == "t" && time > transient->end + 1e-9 * transient->step) {
        throw base::input_error(transient->location,
                                fmt::format("the checkpoint is at t = {:g}, after the end at {:g}",
                                            time, transient->end),
                                "leave out --restart to start afresh");
      }
    }
    if (page_) {
      page_->resume(folder_, step.number);
    }
    journal_.progress(fmt::format("going on from the checkpoint after step {}", step.number));
  }

  void tell_of_interruption() {
    results_.status = output::Status::interrupted;
    results_.error = describe_signal(signal_);
    if (const int step = recorder_->last_step().number; step > 0) {
      results_.error += fmt::format(" after step {}", step);
    }
    console_.tell(results_.error + (recorder_->has_checkpoint()
                                        ? "; --restart goes on from the checkpoint\n"
                                        : "\n"));
  }

  /// Frees the model first, which leaves room for the files that end a run.
  void write_page() {
    recorder_.reset();
    model_.reset();
    if (page_) {
      page_->write(results_, journal_, folder_);
    }
  }

  void write_results() {
    results_.journal = journal_;
    results_.files = folder_.files();
    const std::string json = to_json(results_);
    folder_.finish(json);
    console_.print(arguments_.json ? json : format_report(results_));
    journal_.progress(
        fmt::format("wrote {} after {:.2f} s", folder_.path().string(), journal_.total_seconds()));
  }

  const deck::Deck& deck_;
  const Arguments& arguments_;
  const Console& console_;
  base::Journal& journal_;
  output::Folder folder_;
  Results results_;
  std::optional<Watchdog> watchdog_;  ///< Until the first file is written.
  std::optional<model::Model> model_;
  std::optional<output::Recorder> recorder_;
  std::optional<page::Page> page_;
  std::atomic<bool> has_written_ = false;
  bool has_resumed_ = false;
  int signal_ = 0;
};

/// The deck. A signal meanwhile ends the run with nothing written, if that takes long.
deck::Deck load_watched(const Arguments& arguments, const Console& console,
                        base::Journal& journal) {
  const Watchdog watchdog(console.ranks(),
                          [&](int signal) { console.tell(describe_signal(signal) + "\n"); });
  std::optional<deck::Deck> deck;
  const std::optional<base::Error> error = base::find_common_error(
      console.ranks(), [&] { deck = load_deck(arguments, console, journal); });
  if (!error) {
    return *std::move(deck);
  }
  if (error->failure() != base::Failure::bad_input && !arguments.restart &&
      console.ranks().rank() == 0) {
    // If this fails too, the first failure is the one to tell.
    base::find_common_error({}, [&] {
      record_failure_alone(
          arguments.output_dir.value_or(deck::name_of_deck(arguments.subject) + ".out"),
          {.journal = journal, .ranks = console.ranks().size()}, error->summary(), false);
    });
  }
  throw base::Error(*error);
}

}  // namespace

int run(const Arguments& arguments, const Console& console) {
  base::defer_signals();
  base::Journal journal = console.make_journal(arguments.quiet);
  const deck::Deck deck = load_watched(arguments, console, journal);
  return Run(deck, arguments, console, journal).carry_out();
}

}  // namespace ritz::app
