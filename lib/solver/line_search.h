#pragma once

#include <functional>
#include <optional>

#include "model/system.h"
#include "solver/gauge.h"
#include "solver/linear_solver.h"
#include "solver/vectors.h"

namespace ritz::solver {

/// A Newton step from one state, along which to search.
struct SearchLine {
  const Vector& state;
  const Vector& step;
  const Vector& load;  ///< The b of A x = b that gave the step.
  /// What is left of the load after a fraction of the step: (1 - fraction) b if all were linear.
  std::function<Vector(double fraction)> remainder;
};

/// What a line search found.
struct SearchResult {
  std::optional<double> fraction;        ///< The longest that makes progress; the last one tried.
  std::optional<double> longest_finite;  ///< The longest with a finite residual.
};

/// Backtracks from the whole step until either the residual shrinks, or the correction that the
/// same tangent would make next does. The second is the natural monotonicity test of Deuflhard,
/// "Newton Methods for Nonlinear Problems". It lets through the good steps that raise the residual
/// of a stiff part, as in bending. Collective.
SearchResult search_line(const model::System& system, const SearchLine& line, const Gauge& gauge,
                         LinearSolver& solver);

/// Watches the searches of one solve. At a kink of the terms, as in contact, ever shorter steps
/// only creep up to it, while the tangent to use lies beyond.
class Watchdog {
 public:
  /// Whether to take the whole step in spite of what the search found. That happens a few times.
  bool calls_for_leap(const SearchResult& found);

 private:
  double last_fraction_ = 1;
  int num_creeping_ = 0;
  int num_leaps_ = 0;
};

}  // namespace ritz::solver
