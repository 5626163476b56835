#include "deck_run.h"

#include <fmt/core.h>

#include <utility>

#include "analysis/analysis.h"
#include "base/agreement.h"
#include "base/interruption.h"
#include "deck/fingerprint.h"
#include "failure_record.h"
#include "output/handover_file.h"
#include "progress.h"

namespace ritz::app {

DeckRun::DeckRun(const deck::Deck& deck, const Venue& venue, Placement placement)
    : deck_(deck),
      venue_(venue),
      placement_(std::move(placement)),
      folder_(placement_.folder, venue.console.ranks(),
              [this] {
                watchdog_.reset();
                has_written_ = true;
                if (placement_.before_writing) {
                  placement_.before_writing();
                }
              }),
      results_(describe_run(deck, venue.arguments)),
      page_(make_page(deck, venue.arguments, venue.console.ranks())) {}

int DeckRun::carry_out() {
  std::optional<base::DeadlineWitness> witness;
  if (!is_stage()) {
    witness.emplace(words_at_deadline(folder_.path(), results_, placement_.resumes, has_written_));
  }
  const std::optional<base::Error> error = venue_.console.attempt([&] { solve(); });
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
    judge_expectations(deck_, venue_.console, results_);
    status = results_.status == output::Status::ok ? done : check_failed;
  }
  if (const std::optional<base::Error> trouble = venue_.console.attempt([&] { write_page(); })) {
    page_.reset();
    record_failure(*trouble);
    return static_cast<int>(trouble->failure());
  }
  finish();
  return status;
}

void DeckRun::solve() {
  if (placement_.last_words) {
    watchdog_.emplace(folder_.ranks(), placement_.last_words);
  }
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
  if (placement_.resumes) {
    resume();
    has_resumed_ = true;
  }
  std::optional<Progress> progress;
  if (!venue_.arguments.quiet) {
    progress.emplace(venue_.console, venue_.journal);
    recorder_->on_step = [&](const analysis::Step& step) { progress->advance(step); };
  }
  try {
    base::stop_if_interrupted(venue_.console.ranks());
    analysis::Values report = analysis::run(
        deck_.analysis, {*model_, solver, *recorder_, std::bind_front(&DeckRun::make_model, this),
                         is_stage() ? &bequest_ : nullptr});
    watchdog_.reset();
    results_.report.clear();
    for (auto& [name, value] : report) {
      results_.report.push_back({std::move(name), std::move(value)});
    }
    recorder_->write_solution();
    if (is_stage()) {
      hand_over();
    }
  } catch (const base::Interruption& interruption) {
    signal_ = interruption.signal;
  }
}

model::Model& DeckRun::make_model(model::Problem problem) {
  const model::Demands demands = analysis::demands_of(deck_.analysis, problem, results_.threads);
  model_.emplace(std::move(problem), demands, venue_.journal);
  results_.mesh = count_mesh(*model_->setup.problem.meshes.front());
  results_.dofs = count_unknowns(deck_, model_->setup);
  std::int64_t num_dofs = 0;
  for (const output::Results::FieldSize& field : results_.dofs) {
    num_dofs += solves_for(deck_.document, field.name) ? field.num_dofs : 0;
  }
  venue_.journal.progress(
      fmt::format("{}: {} cells, {} unknowns", title_of(deck_), results_.mesh.cells, num_dofs));
  return *model_;
}

void DeckRun::resume() {
  if (!recorder_->resume()) {
    venue_.journal.progress(fmt::format(
        "{} has no checkpoint, so the run starts from the beginning", folder_.path().string()));
    return;
  }
  const analysis::Step& step = recorder_->last_step();
  const auto* transient = std::get_if<analysis::Transient>(&deck_.analysis);
  for (const auto& [name, time] : step.coordinates) {
    if (transient != nullptr && name == "t" && time > transient->end + 1e-9 * transient->step) {
      throw base::input_error(
          transient->location,
          fmt::format("the checkpoint is at t = {:g}, after the end at {:g}", time, transient->end),
          "leave out --restart to start afresh");
    }
  }
  if (page_) {
    page_->resume(folder_, step.number);
  }
  venue_.journal.progress(fmt::format("going on from the checkpoint after step {}", step.number));
}

void DeckRun::hand_over() {
  const base::Stopwatch stopwatch(venue_.journal, base::Phase::output);
  output::FinishedStage stage = {
      .handover = {.time = bequest_.time},
      .analysis = checksum_of_analysis(deck_.document, deck_.problem.scope),
      .results = results_};
  stage.results.earlier_warnings = all_warnings(results_, venue_.journal);
  // The fields of an adapted mesh could not be read without that mesh.
  if (!std::holds_alternative<analysis::Adaptive>(deck_.analysis)) {
    stage.handover = bequest_;
  }
  write_handover(stage, deck_.fingerprint, model_->setup, folder_);
}

void DeckRun::record_failure(const base::Error& error) {
  results_.status = output::Status::solve_failed;
  results_.error = error.summary();
  // Until the checkpoint has been read, the folder's files are not known to be this run's.
  if (error.failure() == base::Failure::bad_input || (placement_.resumes && !has_resumed_)) {
    return;
  }
  const base::Communicator& ranks = venue_.console.ranks();
  const auto flush = [&] {
    if (recorder_) {
      recorder_->flush();
    }
  };
  for (const auto& trouble : {base::find_common_error(ranks, flush),
                              base::find_common_error(ranks, [&] { write_page(); }),
                              base::find_common_error(ranks, [&] { finish(); })}) {
    if (trouble && error.failure() == base::Failure::solve_failed) {
      venue_.journal.warn({}, trouble->summary());
    }
  }
}

void DeckRun::tell_of_interruption() {
  results_.status = output::Status::interrupted;
  results_.error = describe_signal(signal_);
  if (const int step = recorder_->last_step().number; step > 0) {
    results_.error += fmt::format(" after step {}", step);
  }
  venue_.console.tell(results_.error + (recorder_->has_checkpoint()
                                            ? "; --restart goes on from the checkpoint\n"
                                            : "\n"));
}

void DeckRun::write_page() {
  recorder_.reset();
  model_.reset();
  if (page_) {
    page_->write(results_, venue_.journal, folder_);
  }
}

void DeckRun::finish() {
  const std::string json = write_results(results_, venue_.journal, folder_);
  if (!is_stage()) {
    announce(results_, json, folder_, venue_);
  }
}

}  // namespace ritz::app
