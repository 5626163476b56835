#pragma once

#include "analysis/settings.h"
#include "deck/node.h"
#include "language/scope.h"
#include "solver/settings.h"

namespace ritz::deck {

/// The `analysis` of a checked deck.
analysis::Settings read_analysis(const Node& deck, const language::Scope& scope);

/// The `solver` of a checked deck.
solver::Settings read_solver(const Node& deck, const language::Scope& scope);

}  // namespace ritz::deck
