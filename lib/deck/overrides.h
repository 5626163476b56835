#pragma once

#include <string>

#include "deck/node.h"

namespace ritz::deck {

/// A written-out deck with one `--set` applied: `NAME=VALUE` for one of its parameters, or
/// `PATH=VALUE` for any key, as in `fields.u.degree=3` or `terms.0.region=top`.
///
/// The value is YAML, and an empty one removes the key. Maps that are missing on the way are made.
Node apply_override(const Node& deck, const std::string& assignment);

}  // namespace ritz::deck
