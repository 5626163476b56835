#pragma once

#include <vector>

#include "base/journal.h"
#include "model/system.h"
#include "solver/vectors.h"

namespace ritz::solver {

/// The bounds on a rank's free unknowns: infinite where there is none, and empty if the system has
/// none at all. A load is minus a residual, so a positive one pushes its unknown upwards.
struct Box {
  /// The bounds on a step from `state`.
  Box around(const Vector& state) const;

  /// The nearest vector within the bounds.
  Vector clamp(Vector x) const;

  /// state + fraction * step, for a `step` within the box `around` the state. A whole step that
  /// reaches a bound lands on it exactly.
  Vector advance(Vector state, const Vector& step, double fraction) const;

  /// `load`, with zeros where it pushes an unknown of `x` against the bound that it is on.
  Vector unresisted(Vector load, const Vector& x) const;

  Vector lower;
  Vector upper;
};

/// A system's bounds as they are now. Collective.
Box box_of(model::System& system);

/// For each of this rank's unknowns: -1 if it is free and on its lower bound, 1 if on its upper,
/// and else 0. A solve leaves the unknowns that a bound holds exactly on it. Collective.
std::vector<int> active_bounds(model::System& system);

/// Moves the system's state into its bounds, and onto those that it misses by rounding. Collective.
void move_into_bounds(model::System& system);

/// Warns of a solution whose constrained unknowns lie outside their bounds, and of a bounded field
/// whose equation has the wrong sign, by the `diagonal` of its tangent. Collective.
void warn_of_bounds(model::System& system, const Vector& diagonal, base::Journal& journal);

}  // namespace ritz::solver
