#pragma once

#include "model/slopes.h"

namespace ritz::analysis {

/// The derivative of an entry by one parameter, from extrapolated central differences of its
/// Lagrangian. It states the problem again, as a rule four times, and solves nothing. It warns if
/// no step gives three digits. Collective.
double slope_by_differences(const model::AdjointState& state, const model::Variation& parameter);

}  // namespace ritz::analysis
