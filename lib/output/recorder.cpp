#include "output/recorder.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "output/checkpoint.h"
#include "output/matrix_market.h"

namespace ritz::output {
namespace {

constexpr const char* table_file = "history.csv";

/// Unless the deck says otherwise, checkpoints are at least this many seconds apart, and take at
/// most this share of the time.
constexpr double checkpoint_interval = 60;
constexpr double checkpoint_share = 0.02;

/// The names under which a run's end repeats the slices and lines among the files of its frames.
std::vector<std::string> plain_names_of_extracts(const std::vector<std::string>& files) {
  std::vector<std::string> names;
  for (const std::string& file : files) {
    const std::size_t mark = file.rfind('-');
    const std::size_t suffix = file.find('.', mark);
    const std::string stem = file.substr(0, mark);
    if (suffix != std::string::npos && stem != "solution" && !stem.starts_with("solution_")) {
      names.push_back(stem + file.substr(suffix));
    }
  }
  return names;
}

/// Keeps what an earlier run wrote at its end, after its last checkpoint. Collective.
void adopt_final_files(const Files& wanted, Folder& folder, base::Journal& journal) {
  if (folder.ranks().rank() == 0) {
    folder.adopt(plain_names_of_extracts(folder.files()));
    folder.adopt({wanted.matrix, wanted.residual});
  }
  for (const std::string& name : {wanted.matrix, wanted.residual}) {
    if (!name.empty() && !folder.ranks().any(std::ranges::count(folder.files(), name) > 0)) {
      journal.warn({}, fmt::format("'{}' is not written, as no step was left to take", name));
    }
  }
}

}  // namespace

Recorder::Recorder(model::Model& model, Keeping keeping, Folder& folder, Results& results)
    : model_(model),
      journal_(model.setup.journal),
      keeping_(std::move(keeping)),
      folder_(folder),
      results_(results),
      pictures_(folder, keeping_.files.formats, journal_),
      series_(model.sampler, pictures_, folder, keeping_.frame_every),
      checkpoint_due_(checkpoint_interval) {}

bool Recorder::resume() {
  const base::Stopwatch stopwatch(journal_, base::Phase::output);
  std::optional<Checkpoint> checkpoint =
      read_checkpoint(folder_.path() / checkpoint_file, keeping_.problem, model_.setup);
  if (!checkpoint) {
    return false;
  }
  if (folder_.ranks().rank() == 0) {
    std::erase(checkpoint->run.files, table_file);  // It is written again, if it is still wanted.
    folder_.adopt(checkpoint->run.files);
    folder_.adopt({std::string(checkpoint_file)});
  }
  series_.resume(std::move(checkpoint->run.series));
  results_.resumed_after = checkpoint->run.step;
  results_.earlier_warnings = std::move(checkpoint->run.warnings);
  results_.history = std::move(checkpoint->history);
  if (const std::string_view lines = results_.history; !lines.empty()) {
    set_last_step(step_of_json_line(lines.substr(lines.rfind('\n', lines.size() - 2) + 1)));
  }
  recalled_ = std::move(checkpoint->memory);
  must_restore_table_ = true;
  has_checkpoint_ = true;
  return true;
}

std::optional<analysis::Memory> Recorder::recall() {
  return std::exchange(recalled_, std::nullopt);
}

void Recorder::record(const analysis::Step& step) {
  const base::Stopwatch stopwatch(journal_, base::Phase::output);
  flush();
  if (last_step_.number == results_.resumed_after) {
    series_.drop_extra_frame();
  }
  if (folder_.ranks().rank() == 0) {
    results_.history += to_json_line(step, results_.dofs);
  }
  set_last_step(step);
  add_row(step);
  if (on_step) {
    on_step(step);
  }
}

void Recorder::show(const analysis::Frame& frame) {
  const base::Stopwatch stopwatch(journal_, base::Phase::output);
  flush();
  series_.offer(frame);
}

bool Recorder::wants_checkpoint() {
  // One at the end spares a later --restart the steps since the one before.
  const bool is_last = last_step_.share_done.value_or(0) >= 1;
  if (keeping_.checkpoint_every) {
    return is_last || last_step_.number % *keeping_.checkpoint_every == 0;
  }
  return folder_.ranks().any((is_last && has_checkpoint_) ||
                             journal_.total_seconds() >= checkpoint_due_);
}

void Recorder::keep(const analysis::Memory& memory) {
  const base::Stopwatch stopwatch(journal_, base::Phase::output);
  flush();
  const double start = journal_.total_seconds();
  const RunState run = {keeping_.problem, last_step_.number, series_.state(), folder_.files(),
                        all_warnings(results_, journal_)};
  write_checkpoint(run, results_.history, memory, model_.setup, folder_);
  has_checkpoint_ = true;
  const double end = journal_.total_seconds();
  checkpoint_due_ = end + std::max(checkpoint_interval, (end - start) / checkpoint_share);
}

void Recorder::write_solution() {
  const base::Stopwatch stopwatch(journal_, base::Phase::output);
  if (series_.state().last_fate == Fate::none) {
    pictures_.write_alone(model_.sampler.sample());
  } else {
    pictures_.repeat_last_extracts();
  }
  // A run that had nothing left to do has kept the earlier one's files, but not its state.
  if (last_step_.number > 0 && last_step_.number == results_.resumed_after) {
    adopt_final_files(keeping_.files, folder_, journal_);
    return;
  }
  if (!keeping_.files.matrix.empty()) {
    write_matrix(model_.equations, keeping_.files.matrix, folder_);
  }
  if (!keeping_.files.residual.empty()) {
    write_residual(model_.equations, keeping_.files.residual, folder_);
  }
}

void Recorder::flush() {
  series_.flush();
  if (!std::exchange(must_restore_table_, false)) {
    return;
  }
  std::istringstream lines(results_.history);
  for (std::string line; std::getline(lines, line);) {
    add_row(step_of_json_line(line));
  }
}

void Recorder::add_row(const analysis::Step& step) {
  if (!table_) {
    // Even without a table, the earlier run's files go now.
    folder_.claim(keeping_.writes_table ? table_file : "");
    table_.emplace(folder_.path() / table_file);
  }
  if (keeping_.writes_table && folder_.ranks().rank() == 0) {
    table_->add(step);
  }
}

void Recorder::set_last_step(const analysis::Step& step) {
  last_step_ = step;
  results_.report.clear();
  for (const auto& [name, value] : step.report) {
    results_.report.push_back({name, value});
  }
}

}  // namespace ritz::output
