#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/journal.h"
#include "model/system.h"
#include "solver/box.h"
#include "solver/gauge.h"
#include "solver/line_search.h"
#include "solver/linearization.h"
#include "solver/settings.h"
#include "solver/singularity.h"

namespace ritz::solver {

/// Newton's method on one system, for one solve. All that computes is collective.
///
/// A step from u is lift + P x. The lift takes u to the constraints, and
///   P^T K P x = b = -P^T (R(u) + K lift),
/// so the free unknowns follow a prescribed value from the first step on. b is called the load.
/// Under bounds, x solves the `BoundedProblem` instead (Josephy's method), so no state leaves them.
class NewtonIteration {
 public:
  enum class Role {
    silent,
    telling,  ///< It reports each step as progress.
    group,    ///< The system is one group of a staggered solve.
  };

  /// The state must be within the system's bounds.
  NewtonIteration(model::System& system, Linearization& linearization, const Settings& settings,
                  base::Journal& journal, Role role);

  /// Leaves the solution as the system's state, or throws. A group may be run again when the others
  /// have moved. Its residual is then judged by the loads of all runs, and it may take no step.
  void run();

  /// Gives the warnings about the solution, and throws if a floating field's load does not balance.
  void finish();

  /// Of the last run.
  int num_steps() const { return num_steps_; }

  /// The relative residual that the last run started from, and its greatest absolute entry.
  double first_distance() const { return first_distance_; }
  double first_residual() const { return first_residual_; }

 private:
  void warn_of_idle_bounds();
  void solve_linear();
  void solve_nonlinear();
  bool has_converged(double distance, double before) const;
  bool close_gaps();
  double forcing_term(double distance) const;
  Vector evaluate(Vector state);
  void require_finite_residual();
  void linearize();
  Vector whole_load(const Vector& residual, double lift_share) const;
  Vector load() const;
  Vector extent() const;
  Gauge make_gauge() const;
  Gauge make_thorough_gauge() const;
  bool is_rounding_only() const;
  void find_imbalance(const Vector& load);
  Vector to_step(Vector x) const;
  Vector find_step(double reduction);
  Vector find_bounded_step(double reduction);
  Vector advanced(const Vector& step, double fraction) const;
  void accept(Vector state, double fraction);
  std::optional<double> move_along(const Vector& step, const Gauge& gauge);
  void count_step();
  void report_step(const Gauge& gauge, double fraction);
  std::string subject() const;
  base::Error word_singularity(const Singularity& singularity, bool is_at_start) const;
  [[noreturn]] void fail(const std::string& reason) const;

  model::System& system_;
  const base::Communicator& ranks_;
  const Settings& settings_;
  base::Journal& journal_;
  Role role_;
  Linearization& linearization_;
  const Elimination& elimination_;
  const Tangent& tangent_;
  LinearSolver& solver_;
  FloatingFields& floating_;
  Watchdog watchdog_;
  bool has_free_unknowns_;
  bool has_bounds_;
  Box box_;

  Vector state_;
  Vector peaks_;           ///< The largest magnitude that each unknown has had.
  Vector residual_;        ///< P^T R at `state_`.
  Vector trial_residual_;  ///< P^T R at the state evaluated last.
  Vector lift_;
  Vector lift_load_;          ///< P^T K lift.
  Vector imbalance_;          ///< The slight part of the load that floating fields cannot carry.
  Vector borne_;              ///< The part that bounds carry at the end of the step, if linear.
  Vector loads_;              ///< The largest `residual_norms` of the load so far.
  bool is_feasible_ = false;  ///< The state meets the constraints.
  double first_distance_ = infinity;
  double first_residual_ = 0;
  int num_steps_ = 0;
  int num_closings_ = 0;
  std::int64_t num_krylov_reported_ = journal_.counts.krylov;
};

/// "'u' and 'p'", for a message.
std::string name_fields(const model::System& system);

}  // namespace ritz::solver
