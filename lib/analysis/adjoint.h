#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "model/lagrangian.h"
#include "solver/newton.h"

namespace ritz::analysis {

/// The derivatives of a solved static problem. Each entry that is differentiated costs one solve
/// with the transposed tangent, and all share one factorisation: that of the problem's own solve,
/// if the tangent is symmetric. All is collective, and so is destroying it.
class Adjoints {
 public:
  /// The arguments must outlive it. `solver` is that of the model's equations.
  Adjoints(model::Model& model, solver::Solver& solver, const solver::Settings& settings);

  /// One number for each parameter, and then as many imaginary parts if the entry is complex. The
  /// report must have been evaluated as far as that entry.
  std::vector<double> by_parameters(const model::Derivative& derivative);

  /// Fills the derivative's `result`.
  void by_data(const model::Derivative& derivative);

 private:
  /// The solution a of K^T a = dJ/du. It is zero where a bound holds the state.
  const std::vector<double>& adjoint_of(const model::Derivative& derivative, std::size_t part);
  solver::Solver& transposed_solver();

  /// What a stage takes over counts as fixed, though it may depend on the same parameters.
  void warn_of_earlier_stages(model::Lagrangian& objective, const base::Location& location);

  model::Model& model_;
  model::Setup& setup_;
  solver::Solver& solver_;
  const solver::Settings& settings_;
  std::unique_ptr<model::Equations> transposed_;
  std::optional<solver::Solver> transposed_solver_;
  std::map<std::array<std::size_t, 2>, std::vector<double>> adjoints_;  ///< By entry and part.
};

}  // namespace ritz::analysis
