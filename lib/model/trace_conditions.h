#pragma once

#include <vector>

#include "model/condition.h"
#include "model/traces.h"

namespace ritz::model {

/// A condition on a field that is not nodal, as equations that this rank's parts give.
///
/// Each part asks that the field's trace there be that of the value's interpolant. So it fixes the
/// sums of values, fluxes and circulations that lie on it, and of a vertex's derivatives only those
/// along it, or for a slope those that go once across it. A corner gets the equations of both its
/// sides, and `space::Elimination` drops those that say nothing new.
std::vector<TraceEquation> trace_equations(Setup& setup, const space::Layout& layout,
                                           const Condition& condition);

/// The most that a tangent turns within one of a condition's parts, as a sine. Collective.
double sharpest_bend(Setup& setup, const Condition& condition);

}  // namespace ritz::model
