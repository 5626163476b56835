#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "output/results.h"

namespace ritz::compare {

/// What a results.json says of the problem, as opposed to the cost of solving it.
struct StoredResults {
  /// A number that is not finite is NaN.
  using Entries = std::vector<output::Results::Entry>;
  struct Step {
    Entries coordinates;  ///< `step`, and where it lies.
    Entries dofs;
    Entries report;
  };

  /// Its reported entries are called STAGE.NAME.
  struct Stage {
    std::string name;
    Entries report;
    std::vector<Step> history;
  };

  std::string status;
  std::string error;
  Entries parameters;
  Entries mesh;
  Entries dofs;
  Entries report;
  std::vector<Step> history;
  std::vector<Stage> stages;
  int num_expectations = 0;
  /// Of the entries that are expected to vanish, the magnitude that the deck allows.
  std::map<std::string, double> zero_bounds;
  double seconds = 0;
  std::vector<std::string> files;
};

/// A file that cannot be read, is damaged or has an unknown format is bad input. `NaN` and
/// `Infinity`, as other programs write them, are read like `null`.
StoredResults read_results(const std::filesystem::path& path);

/// The bytes of a file. One that cannot be read is bad input.
std::string read_bytes(const std::filesystem::path& path);

}  // namespace ritz::compare
