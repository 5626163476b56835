#pragma once

#include "deck/node.h"
#include "deck/regions.h"
#include "model/problem.h"

namespace ritz::deck {

/// Adds a checked deck's `transformations`, `terms`, `dirichlet` and `periodic` to a problem that
/// has its fields. Collective.
void read_equations(const Node& deck, Regions& regions, model::Problem& problem);

/// The `integration` of a map, which may be the deck itself, or `otherwise` if it has none.
model::IntegrationChoice read_integration(const Node& map, const language::Scope& scope,
                                          const model::IntegrationChoice& otherwise = {});

}  // namespace ritz::deck
