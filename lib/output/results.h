#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/observer.h"
#include "base/array.h"
#include "base/journal.h"
#include "output/expectations.h"

namespace ritz::output {

/// The name of the file that holds a run's `Results`.
constexpr std::string_view results_file = "results.json";

enum class Status { ok, expectation_failed, solve_failed, interrupted };

/// What a run found and what it cost. docs/results.md describes each member's key.
struct Results {
  struct MeshCounts {
    int dimension = 0;  ///< Of the space.
    std::int64_t nodes = 0;
    std::int64_t cells = 0;  ///< In the region `all`.
  };
  struct FieldSize {
    std::string name;
    std::int64_t num_dofs = 0;  ///< Constrained ones too.
  };
  struct Entry {
    std::string name;
    base::Array value;
  };
  /// What is repeated of a stage's own results.
  struct Stage {
    std::string name;
    std::vector<Entry> report;
    std::string history;
    std::vector<Outcome> expectations;
    bool has_page = false;
  };

  Status status = Status::ok;
  std::string error;  ///< Why the status is not `ok`.
  MeshCounts mesh;
  std::vector<FieldSize> dofs;
  std::vector<Entry> report;         ///< In the deck's order.
  std::vector<Entry> parameters;     ///< As used, after `--set`.
  std::string history;               ///< A line of `to_json_line` for each step.
  std::optional<int> resumed_after;  ///< The step of the checkpoint that the run went on from.
  std::vector<std::string> earlier_warnings;  ///< Those given before that checkpoint.
  std::vector<Outcome> expectations;
  std::vector<Stage> stages;  ///< Those that have begun.
  /// A copy of the run's, for its warnings, timings and counts.
  base::Journal journal = base::Journal();
  int ranks = 1;
  int threads = 1;
  std::vector<std::string> files;  ///< Those written beside results.json: `Folder::files`.
};

/// The text of results.json, ending in a line break. The total time is taken now.
///
/// Tensors are nested lists, first index outermost, so a matrix is a list of its rows. Numbers
/// read back exactly; one that is not finite is `null`. A complex tensor is {"re": ..., "im": ...}.
std::string to_json(const Results& results);

/// The warnings before the checkpoint and those of `journal`, each once.
std::vector<std::string> all_warnings(const Results& results, const base::Journal& journal);

/// An entry of `history`, as one line with its line break.
std::string to_json_line(const analysis::Step& step, const std::vector<Results::FieldSize>& dofs);

/// The step that such a line was made of, but for its `share_done`.
analysis::Step step_of_json_line(std::string_view line);

/// The `files` of a text that `to_json` made. Any other text has none.
std::vector<std::string> listed_files(std::string_view json);

}  // namespace ritz::output
