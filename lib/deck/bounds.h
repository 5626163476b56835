#pragma once

#include "deck/node.h"
#include "model/problem.h"

namespace ritz::deck {

/// Reads the `lower` and the `upper` among a field's keys.
void read_bounds(const Node& keys, model::FieldDefinition& field);

/// Throws if an unknown has bounds in an analysis that cannot keep to them.
void require_analysis_for_bounds(const Node& deck, const model::Problem& problem);

}  // namespace ritz::deck
