#pragma once

#include "base/communicator.h"
#include "deck/node.h"

namespace ritz::deck {

/// A written-out deck merged over the decks that it includes, and those over theirs.
///
/// Maps merge key by key with the including deck winning, and the lists of the top level are
/// joined. A file is merged once, where it is first named, but it counts towards the limit of size
/// each time. A cycle, and includes past the limits of depth or size, are located errors.
/// Collective.
Node merge_includes(const Node& deck, const base::Communicator& ranks);

/// One written-out deck merged over another, likewise.
Node merge_decks(const Node& under, const Node& over);

}  // namespace ritz::deck
