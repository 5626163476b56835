#pragma once

#include <vector>

#include "model/setup.h"
#include "model/system.h"

namespace ritz::model {

/// The owned unknowns of the function that is 1 in one component of a field and 0 in the others.
/// Collective.
std::vector<double> unit_constant(Setup& setup, int variable, int component);

/// A constant in each component of an unknown, and if it has as many components as its space has
/// axes, the rotations about its centre. `Motion::field` is left to the caller. Collective.
std::vector<Motion> find_motions(Setup& setup, int variable);

}  // namespace ritz::model
