#pragma once

#include <vector>

#include "model/condition.h"

namespace ritz::model {

/// Cuts conditions into pieces that their methods can impose, in the same order.
///
/// Weak methods would add up where entries share a part, so an earlier entry gives up there the
/// rows that a later one holds. And they cannot see the axis of a body of revolution, which has no
/// area, so that piece is eliminated. Collective.
std::vector<Condition> separate_conditions(Setup& setup, const std::vector<Condition>& conditions);

}  // namespace ritz::model
