#pragma once

#include <map>
#include <set>

#include "analysis/instant.h"
#include "analysis/time_scheme.h"
#include "model/model.h"
#include "model/rate_equations.h"
#include "solver/newton.h"

namespace ritz::analysis {

/// Solves a transient problem's equations for its highest rates: where a run starts, and in each
/// step of an explicit scheme. All is collective, and uses the model's fields as scratch.
class RateSolver {
 public:
  /// See `model::RateEquations`.
  RateSolver(model::Model& model, const solver::Settings& solver, std::map<int, int> orders,
             std::set<int> explicit_fields);

  /// Gives an instant the highest rates that the equations ask for just after its time. Before
  /// that, values and lower rates that violate a constraint are projected on it, in the norm of
  /// the mass: that is what an implicit step does as its length goes to zero.
  ///
  /// The model must hold the instant's time, states and previous values. The problem must be
  /// smooth for the `duration` that follows.
  void make_consistent(Instant& instant, double duration);

  /// Leaves in each unknown's field its highest rate at the end of a step, whose time the model
  /// holds. The offset of an explicit value is moved to meet the constraints.
  void solve_step(std::map<int, StepFormulas>& formulas, double step);

 private:
  using ByOrder = std::array<std::vector<double>, 3>;

  /// The constraints' offsets and their first two rates, just after the model's time.
  ByOrder prescribed_rates(double duration);

  /// For each constraint, how far these values of the unknowns are from giving it `offsets`.
  std::vector<double> misfits(const std::map<int, Nodal>& values, std::vector<double> offsets);

  /// The variable of each constraint.
  std::vector<int> constrained_variables() const;

  void interpolate_rates_of_data(Instant& instant);

  /// Whether these gains change the equations at the present state: some constraint among the terms
  /// is violated by more than rounding.
  bool is_pulled_by(const std::vector<double>& gains);
  void project(Instant& instant, int depth, const ByOrder& prescribed, double duration,
               std::map<int, Nodal>& highest);

  /// Solves with the lower rates of `instant`, and these offsets of the constraints.
  std::map<int, Nodal> solve_at(const Instant& instant, std::vector<double> offsets);
  std::map<int, Nodal> solve(std::vector<double> offsets);

  /// The model's bounds on the fields that are their own highest rates.
  model::Bounds bounds_without_rates();

  /// For each constraint, the rate of its offset that lies `depth` below its field's highest.
  std::vector<double> offsets_below_highest(const ByOrder& prescribed, int depth) const;

  int order_of(int variable) const { return orders_.contains(variable) ? orders_.at(variable) : 0; }

  model::Model& model_;
  std::map<int, int> orders_;
  model::RateEquations rates_;
  solver::Solver solver_;
};

}  // namespace ritz::analysis
