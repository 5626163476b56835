#pragma once

#include <functional>

#include "solver/box.h"
#include "solver/gauge.h"
#include "solver/tangent.h"

namespace ritz::solver {

/// A step of Newton's method within bounds: the x in the box for which b - A x is zero, but where
/// it pushes x against a bound. The box holds x = 0. All its functions are collective.
struct BoundedProblem {
  const Tangent& tangent;  ///< A.
  Vector load;             ///< b.
  Box box;
  double tolerance = 0;  ///< For the `distance` of what the bounds do not resist.
  double reduction = 0;  ///< What one linear solve is to gain.

  /// Makes ready to solve with A + diag(`springs`) for the unknowns where `is_held` is zero. There
  /// may be no springs. Throws a `Singularity`.
  std::function<void(const Vector& is_held, const Vector& springs)> prepare;
  /// The change of x that a load gives, with that matrix. Throws a `Singularity`.
  std::function<Vector(const Vector& x, const Vector& load, double reduction)> respond;
  std::function<Gauge(const Vector& x)> gauge_at;

  /// b - A x.
  Vector remainder(const Vector& x) const {
    Vector rest = load;
    add_scaled(rest, -1, tangent.matrix().multiply(x));
    return rest;
  }
};

/// A guess at its solution.
struct BoundedGuess {
  Vector x;
  Vector sides;  ///< -1 where the lower bound holds x, 1 where the upper does, and else 0.
};

}  // namespace ritz::solver
