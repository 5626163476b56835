#pragma once

#include <span>

#include "model/condition.h"
#include "space/constraints.h"
#include "space/layout.h"

namespace ritz::model {

/// The unknowns that eliminated Dirichlet conditions and periodic ones decide. Later Dirichlet
/// entries win over earlier ones, and all win over periodic ones.
///
/// Where those already decide what a multiplier would, as at a shared corner, the multiplier is
/// held at zero, for the system would otherwise be singular. Collective.
space::Constraints constrain(Setup& setup, const space::Layout& layout,
                             std::span<const Condition> conditions);

}  // namespace ritz::model
