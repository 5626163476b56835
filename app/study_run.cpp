#include "study_run.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "analysis/analysis.h"
#include "base/agreement.h"
#include "deck/fingerprint.h"
#include "deck/rehearsal.h"
#include "deck_run.h"
#include "failure_record.h"
#include "output/handover_file.h"

namespace ritz::app {
namespace {

using output::Status;

class StudyRun {
 public:
  StudyRun(const deck::Deck& study, const Venue& venue)
      : study_(study),
        venue_(venue),
        folder_(folder_of(venue.arguments), venue.console.ranks(), [this] { has_written_ = true; }),
        results_(describe_run(study, venue.arguments)),
        handover_(std::make_shared<model::Handover>(*study.problem.handover)),
        resumes_(venue.arguments.restart) {}

  int carry_out() {
    const base::DeadlineWitness witness(
        words_at_deadline(folder_.path(), results_, resumes_, has_written_));
    check_stages();
    int status = done;
    for (const deck::Stage& stage : study_.stages) {
      int own = done;
      if (const auto error = venue_.console.attempt([&] { own = take(stage); })) {
        add_trouble(stage, Status::solve_failed, error->summary());
        own = static_cast<int>(error->failure());
      }
      status = std::max(status, own);
      if (own > check_failed) {
        return give_up(own);
      }
    }
    finish();
    return status;
  }

 private:
  /// A mistake in a late stage is found before the first is solved.
  void check_stages() {
    const Watchdog watchdog(folder_.ranks(), last_words(study_, venue_, results_));
    if (study_.stages.size() > 1) {
      deck::rehearse(study_, venue_.journal);
    }
    folder_.check_writable();
  }

  /// Runs a stage, unless an earlier run has finished it. Returns its exit status.
  int take(const deck::Stage& stage) {
    const deck::Deck deck = read_stage(study_, stage, handover_, venue_.journal);
    const std::filesystem::path path = folder_.path() / deck.name;
    std::optional<output::FinishedStage> finished;
    if (resumes_) {
      keep_folder_of(stage);
      finished = find_finished(deck, path);
    }
    if (finished && !std::holds_alternative<analysis::Adaptive>(deck.analysis)) {
      venue_.journal.progress(
          fmt::format("{}: an earlier run has finished it, and its files stay", title_of(deck)));
      judge_expectations(deck, venue_.console, finished->results);
      add_results(stage, deck, finished->results);
      handover_->update(std::move(finished->handover));
      return finished->results.status == Status::ok ? done : check_failed;
    }
    // An adapted mesh is not stored, but comes out the same again. After any other stage that is
    // run, what the later ones had stored no longer holds.
    if (finished) {
      std::ranges::for_each(study_.stages, std::bind_front(&StudyRun::keep_folder_of, this));
    }
    Placement placement = {.folder = path,
                           .resumes = std::exchange(resumes_, finished.has_value()),
                           .before_writing = [&] { folder_.claim(deck.name + '/'); }};
    if (!has_written_) {
      placement.last_words = last_words(study_, venue_, results_);
    }
    DeckRun run(deck, venue_, std::move(placement));
    const int status = run.carry_out();
    add_results(stage, deck, run.results());
    handover_->update(std::move(run.bequest()));
    return status;
  }

  void keep_folder_of(const deck::Stage& stage) {
    if (folder_.ranks().rank() == 0) {
      folder_.adopt({stage.name.value() + '/'});
    }
  }

  /// What an earlier run has left of a stage, if it went to the end that the deck now asks for.
  std::optional<output::FinishedStage> find_finished(const deck::Deck& deck,
                                                     const std::filesystem::path& path) {
    const model::Setup setup(deck.problem, venue_.journal);
    std::optional<output::FinishedStage> finished =
        output::read_handover(path, deck.fingerprint, setup);
    if (!finished ||
        finished->analysis != checksum_of_analysis(deck.document, deck.problem.scope)) {
      return std::nullopt;
    }
    const auto is_reported = [&](const output::Expectation& expectation) {
      return std::ranges::count(finished->results.report, expectation.name,
                                &output::Results::Entry::name) > 0;
    };
    if (!std::ranges::all_of(deck.expectations, is_reported)) {
      return std::nullopt;
    }
    const output::Results blank = describe_run(deck, venue_.arguments);
    finished->results.mesh = blank.mesh;
    finished->results.parameters = blank.parameters;
    finished->results.dofs = count_unknowns(deck, setup);
    return finished;
  }

  /// The run's own results are those of its last stage so far.
  void add_results(const deck::Stage& stage, const deck::Deck& deck, const output::Results& own) {
    results_.stages.push_back(
        {deck.name, own.report, own.history, own.expectations, deck.has_output});
    results_.mesh = own.mesh;
    results_.dofs = own.dofs;
    results_.parameters = own.parameters;
    results_.report = own.report;
    results_.expectations = own.expectations;
    for (const std::string& warning : own.earlier_warnings) {
      if (std::ranges::count(results_.earlier_warnings, warning) == 0) {
        results_.earlier_warnings.push_back(warning);
      }
    }
    if (own.status != Status::ok) {
      add_trouble(stage, own.status, own.error);
    }
  }

  void add_trouble(const deck::Stage& stage, Status status, const std::string& error) {
    results_.status = status;
    results_.error += fmt::format("{}in the stage '{}': {}", results_.error.empty() ? "" : "\n",
                                  stage.name.value(), error);
    venue_.console.tell(fmt::format("note: this was in the stage '{}'\n", stage.name.value()));
  }

  /// Leaves the stages so far and the reason, unless an earlier run's results are still whole.
  int give_up(int status) {
    if (!has_written_) {
      return status;
    }
    if (const auto trouble = base::find_common_error(folder_.ranks(), [&] { finish(); })) {
      venue_.journal.warn({}, trouble->summary());
    }
    // Bad input promises that nothing was written.
    const bool is_bad_input = status == static_cast<int>(base::Failure::bad_input);
    return is_bad_input ? static_cast<int>(base::Failure::solve_failed) : status;
  }

  void finish() {
    if (std::optional<page::Page> page = make_page(study_, venue_.arguments, folder_.ranks())) {
      page->write(results_, venue_.journal, folder_);
    }
    announce(results_, write_results(results_, venue_.journal, folder_), folder_, venue_);
  }

  const deck::Deck& study_;
  Venue venue_;
  output::Folder folder_;
  output::Results results_;
  std::shared_ptr<model::Handover> handover_;
  bool resumes_;  ///< Whether what an earlier run has left of the next stage still holds.
  std::atomic<bool> has_written_ = false;
};

}  // namespace

int run_study(const deck::Deck& study, const Venue& venue) {
  return StudyRun(study, venue).carry_out();
}

}  // namespace ritz::app
