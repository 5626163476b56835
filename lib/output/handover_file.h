#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "model/handover.h"
#include "model/setup.h"
#include "output/checksum.h"
#include "output/folder.h"
#include "output/results.h"

// The checkpoint that marks a stage as finished, so that a restart can pass over it.
// docs/checkpoints.md specifies what it holds.

namespace ritz::output {

constexpr std::string_view handover_file = "handover.ritz";

struct FinishedStage {
  model::Handover handover;
  /// A checksum of the whole `analysis`. Where it ends is no part of the problem's fingerprint.
  std::uint32_t analysis = 0;
  Results results;  ///< Its `report`, `history` and `earlier_warnings`.
};

/// Collective.
void write_handover(const FinishedStage& stage, const Fingerprint& problem,
                    const model::Setup& setup, Folder& folder);

/// What a stage has left in its `folder`, if it has finished. As for `read_checkpoint`, a file that
/// is damaged or not of `problem` is bad input. Collective.
std::optional<FinishedStage> read_handover(const std::filesystem::path& folder,
                                           const Fingerprint& problem, const model::Setup& setup);

}  // namespace ritz::output
