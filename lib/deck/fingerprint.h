#pragma once

#include "analysis/settings.h"
#include "base/communicator.h"
#include "deck/node.h"
#include "language/scope.h"
#include "output/checksum.h"

namespace ritz::deck {

/// What a deck must have in common with the one that wrote a checkpoint, to go on from it: all but
/// where the run ends, how it is solved and what is written. A file counts by its content.
/// Collective.
///
/// Stored checkpoints hold these numbers, so how they are computed must not change.
output::Fingerprint take_fingerprint(const Node& deck, const analysis::Settings& analysis,
                                     const language::Scope& scope, const base::Communicator& ranks);

/// A checksum of all of a deck's `analysis`, likewise.
std::uint32_t checksum_of_analysis(const Node& deck, const language::Scope& scope);

}  // namespace ritz::deck
