#pragma once

#include <map>
#include <optional>
#include <set>

#include "analysis/instant.h"
#include "analysis/rate_solver.h"
#include "analysis/time_scheme.h"
#include "solver/newton.h"

namespace ritz::analysis {

/// Takes a transient problem from one instant to the next. All is collective.
class TimeStepper {
 public:
  TimeStepper(const Transient& settings, model::Model& model, const solver::Settings& solver);

  const TimeScheme& scheme() const { return scheme_; }

  /// See `model::orders_in_time`.
  const std::map<int, int>& orders() const { return orders_; }

  /// The deck's initial values, or what the stage before has left. Call it before anything else.
  Instant initial_instant();

  /// Gives an instant the rates that the scheme needs, as `RateSolver::make_consistent` does. If
  /// the equations do not determine them, it is left without. They are differentiated at `time`,
  /// which may lie a rounding error later, beyond a corner.
  void find_rates(Instant& instant, double time, double duration);

  /// Makes a step of that length, which ends at `time`. The model is left at its end, but still
  /// with the states of its start. Throws if the solve fails.
  Instant advance(const Instant& from, double step, double time);

  /// Leaves the model as `advance` did when it made `to`, but for rounding. With `from` as `to`,
  /// the model is at that instant.
  void revisit(const Instant& from, const Instant& to, double step);

 private:
  using Formulas = std::map<int, StepFormulas>;

  void require_free_rates();
  void begin_step(const Instant& from, double step, double time);
  void set_rates(int variable, NodalMap first, NodalMap second);
  void set_values(const Instant& instant);
  void solve_implicitly(const Instant& from, const Formulas& formulas, Instant& to);

  /// Gives the unknowns that end a step on a bound the rate at which it has pushed them, if any.
  /// The scheme's own rates hold the bound's force there, and would apply it again in the next
  /// step.
  void stop_on_bounds(int variable, double step, Motion& motion);
  void solve_explicitly(const Instant& from, Formulas& formulas, Instant& to);
  RateSolver& rate_solver();

  const Transient& settings_;
  model::Model& model_;
  const solver::Settings& solver_settings_;
  model::Setup& setup_;
  std::map<int, int> orders_;
  TimeScheme scheme_;
  std::set<int> explicit_fields_;
  solver::Solver solver_;
  std::optional<RateSolver> rate_solver_;
};

}  // namespace ritz::analysis
