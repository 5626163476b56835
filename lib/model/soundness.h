#pragma once

#include <span>

#include "model/setup.h"
#include "model/terms.h"

namespace ritz::model {

/// Warns of each discontinuous unknown that has a differential equation in the cells, but no term
/// on faces to join them. Each cell would then solve a problem of its own. Collective.
void warn_of_uncoupled_cells(Setup& setup, std::span<const CheckedTerm> terms);

/// Warns where the rays that have been traced so far start too deep in their own mesh to find a
/// partner, and ends the search for such points. Collective.
void warn_of_deep_overlaps(Setup& setup);

/// Whether the terms may have null vectors that are no rigid motions: the hourglass modes of too
/// low a rule, or the spurious modes of a constraint whose elements are not known to be stable.
bool may_have_spurious_modes(const Setup& setup, std::span<const CheckedTerm> terms);

}  // namespace ritz::model
