#include "analysis/analysis.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "solver/newton.h"

namespace ritz::analysis {
namespace {

/// The Euclidean norm of all ranks' `parts`. It is scaled, so that squares neither overflow nor
/// vanish. Throws if an entry is not finite.
double norm(model::System& system, std::initializer_list<std::span<const double>> parts) {
  double largest = 0;
  bool is_finite = true;
  for (const std::span<const double> part : parts) {
    for (const double value : part) {
      largest = std::max(largest, std::abs(value));
      is_finite = is_finite && std::isfinite(value);
    }
  }
  if (system.ranks().any(!is_finite)) {
    system.fail_not_finite();
  }
  largest = system.ranks().max(largest);
  if (largest == 0) {
    return 0;
  }
  double sum = 0;
  for (const std::span<const double> part : parts) {
    for (const double value : part) {
      sum += (value / largest) * (value / largest);
    }
  }
  return largest * std::sqrt(system.ranks().sum(sum));
}

/// The norms of the tangent and of the residual.
std::array<double, 2> assemble(model::System& system, int repeat) {
  base::SplitMatrix tangent;
  std::vector<double> residual;
  for (int round = 0; round < repeat; ++round) {
    tangent = system.tangent();
    residual = system.residual();
  }
  return {norm(system, {tangent.owned.values, tangent.foreign.values}), norm(system, {residual})};
}

}  // namespace

model::Demands demands_of(const Settings& settings, const model::Problem& problem,
                          int num_threads) {
  if (settings.type == Type::assemble) {
    return {
        .solves = false, .reported = {"matrix_norm", "residual_norm"}, .num_threads = num_threads};
  }
  return {.solves = !problem.terms.empty(), .num_threads = num_threads};
}

std::vector<model::ReportedValue> run(const Settings& settings, const solver::Settings& solver,
                                      model::Model& model) {
  if (settings.type == Type::assemble) {
    return model.report.evaluate(assemble(model.equations, settings.repeat));
  }
  const model::Problem& problem = model.setup.problem;
  if (!problem.terms.empty()) {
    solver::solve(model.equations, solver, model.setup.journal);
  } else if (!problem.dirichlet.empty() || !problem.periodic.empty()) {
    model.setup.journal.warn(
        problem.dirichlet.empty() ? problem.periodic.front().location
                                  : problem.dirichlet.front().location,
        "a deck without terms solves nothing, so its conditions are not imposed");
  }
  return model.report.evaluate({});
}

}  // namespace ritz::analysis
