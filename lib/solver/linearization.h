#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/journal.h"
#include "model/system.h"
#include "solver/floating_fields.h"
#include "solver/linear_solver.h"
#include "solver/tangent.h"

namespace ritz::solver {

/// A system's tangent with all that is derived from it, kept from one solve to the next. It never
/// moves. All that computes is collective.
class Linearization {
 public:
  Linearization(model::System& system, const Settings& settings, base::Journal& journal);

  /// Makes the tangent that of the system's state, and returns P^T K `lift`. It assembles unless
  /// the system is linear and its `tangent_version` is that of the last call.
  Vector update(const Vector& lift);

  /// Makes sure that the tangent is regular, and sets the linear solver up for it, unless that has
  /// been done. Throws a `Singularity`.
  void prepare();

  /// The same for a system with bounds: see `Tangent::copy_rest`. The `tangent` stays whole.
  void prepare_rest(const Vector& is_held, const Vector& springs);

  /// Ones at the unknowns that the `solver` is prepared for.
  const Vector& solved_mask() const { return rest_ ? rest_->mask() : tangent_.mask(); }

  const Elimination& elimination() const { return elimination_; }
  const Tangent& tangent() const { return tangent_; }
  LinearSolver& solver() { return solver_; }
  FloatingFields& floating() { return floating_; }

 private:
  void check_regular(Tangent& tangent);

  model::System& system_;
  Elimination elimination_;
  std::optional<std::vector<model::Motion>> motions_;
  Tangent tangent_;
  std::optional<Tangent> rest_;  ///< What the solver works on, if there are bounds.
  LinearSolver solver_;
  FloatingFields floating_;
  std::optional<std::int64_t> version_;  ///< The `tangent_version` that was assembled.
  std::optional<Vector> held_;           ///< What `rest_` was prepared with, unless it had springs.
  bool is_prepared_ = false;
  bool has_checked_parts_ = false;
};

}  // namespace ritz::solver
