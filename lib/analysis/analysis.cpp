#include "analysis/analysis.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "analysis/adaptive.h"
#include "analysis/bequest.h"
#include "analysis/continuation.h"
#include "analysis/eigen.h"
#include "analysis/harmonic.h"
#include "analysis/stationary.h"
#include "analysis/time_stepper.h"
#include "analysis/transient.h"
#include "model/indicator.h"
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

Values run_assemble(const Assemble& settings, model::Model& model) {
  model::System& system = model.equations;
  base::SplitMatrix tangent;
  std::vector<double> residual;
  for (int round = 0; round < settings.repeat; ++round) {
    tangent = system.tangent();
    residual = system.residual();
  }
  // The real form of a complex matrix holds each entry twice.
  const auto num_complex = std::ranges::count_if(system.fields(), &model::FieldRange::is_imaginary);
  const double share = 2 * num_complex == std::ssize(system.fields()) ? std::sqrt(0.5) : 1;
  const std::vector<std::vector<double>> norms = {
      {share * norm(system, {tangent.owned.values, tangent.foreign.values})},
      {norm(system, {residual})}};
  return model.report.evaluate(norms);
}

void warn_of_idle_conditions(const model::Problem& problem, base::Journal& journal) {
  if (problem.terms.empty() && (!problem.dirichlet.empty() || !problem.periodic.empty())) {
    journal.warn(problem.dirichlet.empty() ? problem.periodic.front().location
                                           : problem.dirichlet.front().location,
                 "a deck without terms solves nothing, so its conditions are not imposed");
  }
}

std::string describe_states(const Settings& settings, const model::Model& model) {
  std::string names;
  for (const auto& [variable, values] : model.states.stored()) {
    names += model.setup.variable(variable).name + ", ";
  }
  const bool has_steps =
      std::holds_alternative<Transient>(settings) || std::holds_alternative<Continuation>(settings);
  const bool stores =
      model.setup.problem.handover &&
      (std::holds_alternative<Stationary>(settings) || std::holds_alternative<Adaptive>(settings));
  const char* otherwise = stores ? "updated after the solve" : "left as they start";
  return names.empty() ? ""
                       : fmt::format("states: {}{}\n", names,
                                     has_steps ? "updated after each step" : otherwise);
}

}  // namespace

std::vector<std::string> reported_names(const Settings& settings) {
  if (std::holds_alternative<Assemble>(settings)) {
    return {"matrix_norm", "residual_norm"};
  }
  if (std::holds_alternative<Adaptive>(settings)) {
    return {"estimate"};
  }
  if (std::holds_alternative<Eigenproblem>(settings)) {
    return {"eigenvalues"};
  }
  if (std::holds_alternative<Continuation>(settings)) {
    return {"limit_points", "bifurcation_points"};
  }
  return {};
}

model::Demands demands_of(const Settings& settings, const model::Problem& problem,
                          int num_threads) {
  model::Demands demands = {.solves = !problem.terms.empty(), .num_threads = num_threads};
  if (std::holds_alternative<Assemble>(settings)) {
    demands.solves = false;
    demands.reported = {{"matrix_norm"}, {"residual_norm"}};
  } else if (std::holds_alternative<Adaptive>(settings)) {
    demands.reported = {{"estimate"}};
  } else if (const auto* eigenproblem = std::get_if<Eigenproblem>(&settings)) {
    demands.reported = {{"eigenvalues", {eigenproblem->count}}};
  }
  return demands;
}

solver::Settings solver_settings(const Settings& settings, solver::Settings solver) {
  const auto* transient = std::get_if<Transient>(&settings);
  if (transient != nullptr && !transient->tolerance) {
    solver.expected_solves = (transient->end - transient->start) / transient->step;
  }
  return solver;
}

std::string describe(const Settings& settings, model::Model& model,
                     const solver::Settings& solver) {
  std::string text = describe_states(settings, model);
  if (const auto* adaptive = std::get_if<Adaptive>(&settings)) {
    const model::Indicator checked(model.setup, model.equations, adaptive->location);
  }
  if (const auto* eigenproblem = std::get_if<Eigenproblem>(&settings)) {
    return text + describe_eigenproblem(*eigenproblem, model);
  }
  if (const auto* continuation = std::get_if<Continuation>(&settings)) {
    return text + describe_continuation(*continuation, model);
  }
  if (const auto* transient = std::get_if<Transient>(&settings)) {
    text += describe_transient(*transient, model);
  }
  if (const auto* harmonic = std::get_if<Harmonic>(&settings)) {
    text += describe_harmonic(*harmonic);
  }
  if (model.equations.terms().empty()) {
    return text;
  }
  const std::string method =
      std::holds_alternative<Assemble>(settings)
          ? "none, as the analysis only assembles"
          : solver::describe_method(model.equations, solver_settings(settings, solver));
  return text + fmt::format("solver: {}\n", method);
}

model::Handover rehearse(const Settings& settings, model::Model& model) {
  const solver::Settings unused;
  describe(settings, model, unused);
  const auto* transient = std::get_if<Transient>(&settings);
  if (transient == nullptr) {
    return bequeath_equilibrium(model, model.states.stored());
  }
  Instant instant = TimeStepper(*transient, model, unused).initial_instant();
  instant.time = model.setup.problem.stop_condition ? transient->start : transient->end;
  return bequeath_instant(model, instant);
}

Values run(const Settings& settings, const Job& job) {
  if (job.bequest != nullptr) {
    *job.bequest = bequeath_nothing(job.model);
  }
  if (const auto* assemble = std::get_if<Assemble>(&settings)) {
    return run_assemble(*assemble, job.model);
  }
  warn_of_idle_conditions(job.model.setup.problem, job.model.setup.journal);
  if (const auto* adaptive = std::get_if<Adaptive>(&settings)) {
    return run_adaptive(*adaptive, job);
  }
  if (const auto* transient = std::get_if<Transient>(&settings)) {
    return run_transient(
        *transient,
        {job.model, solver_settings(settings, job.solver), job.observer, {}, job.bequest});
  }
  if (const auto* eigenproblem = std::get_if<Eigenproblem>(&settings)) {
    return run_eigenproblem(*eigenproblem, job);
  }
  if (const auto* continuation = std::get_if<Continuation>(&settings)) {
    return run_continuation(*continuation, job);
  }
  if (const auto* harmonic = std::get_if<Harmonic>(&settings)) {
    return run_harmonic(*harmonic, job);
  }
  return run_stationary(job);
}

}  // namespace ritz::analysis
