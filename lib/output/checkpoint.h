#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/observer.h"
#include "model/setup.h"
#include "output/checksum.h"
#include "output/folder.h"
#include "output/series.h"

// The file that a run goes on from. docs/checkpoints.md specifies its format, which every later
// version must still read.

namespace ritz::output {

constexpr std::string_view checkpoint_file = "checkpoint.ritz";

/// What a checkpoint says of its run, besides the analysis's memory and the history.
struct RunState {
  Fingerprint problem;
  int step = 0;  ///< The last one in the history; 0 if there is none.
  SeriesState series;
  std::vector<std::string> files;  ///< Those in the folder that belong to the run.
  std::vector<std::string> warnings;
};

struct Checkpoint {
  RunState run;
  std::string history;  ///< As `Results::history`.
  analysis::Memory memory;
};

/// Replaces the folder's checkpoint, in one step. The first rank's `run` and `history` count.
/// Collective.
void write_checkpoint(const RunState& run, std::string_view history, const analysis::Memory& memory,
                      const model::Setup& setup, Folder& folder,
                      std::string_view name = checkpoint_file);

/// The checkpoint at `path`, with its fields on the spaces of `setup`, or nothing if there is no
/// such file. One that is damaged, of a newer format or not of `problem` is bad input. Collective.
std::optional<Checkpoint> read_checkpoint(const std::filesystem::path& path,
                                          const Fingerprint& problem, const model::Setup& setup);

}  // namespace ritz::output
