#pragma once

#include <vector>

#include "deck/node.h"
#include "model/problem.h"

namespace ritz::deck {

/// The groups of `solver.staggered`, which must name each unknown among the deck's own `fields`
/// once. Those that its bricks have added to the scope may be left out.
std::vector<model::StaggeredGroup> read_staggered(const Node& deck, const language::Scope& scope);

}  // namespace ritz::deck
