#include "output/handover_file.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "analysis/memory.h"
#include "output/checkpoint.h"

namespace ritz::output {

void write_handover(const FinishedStage& stage, const Fingerprint& problem,
                    const model::Setup& setup, Folder& folder) {
  const Results& results = stage.results;
  // The report follows the history, as one more step.
  analysis::Step last = {.number = static_cast<int>(std::ranges::count(results.history, '\n')) + 1};
  for (const auto& [name, value] : results.report) {
    last.report.push_back({name, value});
  }
  const analysis::Memory memory = {
      .numbers = {{"stage", {stage.handover.time, static_cast<double>(stage.analysis)}}},
      .fields = stage.handover.fields};
  write_checkpoint({.problem = problem, .step = last.number, .warnings = results.earlier_warnings},
                   results.history + to_json_line(last, results.dofs), memory, setup, folder,
                   handover_file);
}

std::optional<FinishedStage> read_handover(const std::filesystem::path& folder,
                                           const Fingerprint& problem, const model::Setup& setup) {
  std::error_code ignored;
  if (setup.ranks().any(setup.ranks().rank() == 0 &&
                        !std::filesystem::exists(folder / results_file, ignored))) {
    return std::nullopt;
  }
  std::optional<Checkpoint> checkpoint = read_checkpoint(folder / handover_file, problem, setup);
  if (!checkpoint) {
    return std::nullopt;
  }
  const std::vector<double>& numbers = recall_numbers(checkpoint->memory, "stage", 2);
  const std::string& lines = checkpoint->history;
  analysis::require_sound(std::isfinite(numbers[0]) && numbers[1] >= 0 &&
                              numbers[1] <= std::numeric_limits<std::uint32_t>::max() &&
                              !lines.empty(),
                          "stage");
  const std::size_t last_line = lines.rfind('\n', lines.size() - 2) + 1;
  FinishedStage stage = {
      .handover = {setup.problem.meshes, numbers[0], std::move(checkpoint->memory.fields)},
      .analysis = static_cast<std::uint32_t>(numbers[1]),
      .results = {.history = lines.substr(0, last_line),
                  .earlier_warnings = std::move(checkpoint->run.warnings)}};
  for (auto& [name, value] : step_of_json_line(std::string_view(lines).substr(last_line)).report) {
    stage.results.report.push_back({std::move(name), std::move(value)});
  }
  return stage;
}

}  // namespace ritz::output
