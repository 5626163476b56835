#include "solver/newton.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/agreement.h"
#include "base/wording.h"
#include "solver/box.h"
#include "solver/linearization.h"
#include "solver/newton_iteration.h"
#include "solver/options.h"
#include "solver/petsc.h"
#include "solver/staggered.h"

namespace ritz::solver {
namespace {

/// A group's matrix changes with the other groups, so it is not solved with again and again.
Settings settings_for(const model::System& system, Settings settings) {
  if (!system.groups().empty()) {
    settings.expected_solves = 1;
  }
  return settings;
}

std::string describe_steps(const model::System& system) {
  const bool is_linear = system.properties().is_linear;
  if (!system.properties().has_bounds) {
    return is_linear ? "one linear solve" : "Newton's method, each step";
  }
  std::vector<std::string> bounded;
  for (const model::FieldRange& field : system.fields()) {
    if (field.bounds) {
      bounded.push_back(field.name);
    }
  }
  return fmt::format("{}active sets for the bounds on {}, each round",
                     is_linear ? "" : "Newton's method with ", base::quoted_list(bounded));
}

}  // namespace

void solve(model::System& system, const Settings& settings, base::Journal& journal) {
  Solver(system, settings, journal, true).solve();
}

Solver::Solver(model::System& system, Settings settings, base::Journal& journal,
               bool tells_iterations)
    : system_(system),
      settings_(settings_for(system, std::move(settings))),
      journal_(journal),
      tells_iterations_(tells_iterations) {}

Solver::~Solver() = default;

void Solver::forget() {
  linearizations_.clear();
}

void Solver::solve() {
  const base::Stopwatch stopwatch(journal_, base::Phase::solve);
  const std::optional<base::Error> error = base::find_common_error(system_.ranks(), [&] {
    move_into_bounds(system_);
    follow_constraints();
    solve_with_options();
  });
  if (error) {
    forget();  // Freeing PETSc's objects is collective, so it has waited until all ranks are here.
    throw base::Error(*error);
  }
}

Vector Solver::solve_tangent(const Vector& load, const Vector& is_held) {
  const base::Stopwatch stopwatch(journal_, base::Phase::solve);
  const OptionScope options(system_.ranks(), settings_);
  follow_constraints();
  Linearization& linearization = *linearizations_.front();
  Vector reduced = linearization.elimination().reduce(load);
  add_scaled(reduced, -1, times(reduced, is_held));
  if (max_norm(system_.ranks(), reduced) == 0) {
    return reduced;
  }
  linearization.update(Vector(load.size()));
  system_.properties().has_bounds ? linearization.prepare_rest(is_held, {})
                                  : linearization.prepare();
  const auto solve = [&](const Vector& any) {
    return linearization.solver().solve(any, settings_.tolerance);
  };
  FloatingFields& floating = linearization.floating();
  floating.forget_loads();
  add_scaled(reduced, -1,
             floating.find_imbalance(reduced, solve, [&] { return Vector(load.size()); }));
  floating.require_balance();
  return linearization.elimination().expand(solve(reduced));
}

/// Starts afresh wherever the constraints have come to tie other unknowns.
void Solver::follow_constraints() {
  const std::span<const std::unique_ptr<model::System>> groups = system_.groups();
  linearizations_.resize(std::max<std::size_t>(groups.size(), 1));
  for (std::size_t index = 0; index < linearizations_.size(); ++index) {
    model::System& part = groups.empty() ? system_ : *groups[index];
    part.catch_up();
    std::unique_ptr<Linearization>& linearization = linearizations_[index];
    if (!linearization || !linearization->elimination().is_current()) {
      linearization.reset();
      linearization = std::make_unique<Linearization>(part, settings_, journal_);
    }
  }
}

void Solver::solve_with_options() {
  using Role = NewtonIteration::Role;
  const OptionScope options(system_.ranks(), settings_);
  const std::int64_t num_earlier_steps = journal_.counts.newton;
  try {
    if (system_.groups().empty()) {
      NewtonIteration newton(system_, *linearizations_.front(), settings_, journal_,
                             tells_iterations_ ? Role::telling : Role::silent);
      newton.run();
      newton.finish();
    } else {
      solve_staggered(system_, linearizations_, settings_, journal_, tells_iterations_);
    }
    if (journal_.counts.newton > num_earlier_steps && !std::exchange(has_checked_options_, true)) {
      options.finish(journal_);
    }
  } catch (const PetscFailure& failure) {
    blame_options(settings_, failure);
    throw;
  }
}

std::string describe_method(const model::System& system, const Settings& settings) {
  if (!system.groups().empty()) {
    std::string text = fmt::format("staggered, in at most {} sweeps", settings.max_sweeps);
    for (const std::unique_ptr<model::System>& group : system.groups()) {
      text += fmt::format("\n  {}: {}", name_fields(*group),
                          describe_method(*group, settings_for(system, settings)));
    }
    return text;
  }
  const model::Properties properties = system.properties();
  const std::vector<Method> plan =
      plan_methods(system, settings, properties.is_symmetric && !properties.has_zero_block);
  std::string text =
      fmt::format("{} by {}", describe_steps(system), name_method(plan.front(), settings));
  if (plan.front() == Method::cholmod) {
    text += ", or MUMPS if the matrix is not positive definite";
  } else if (plan.size() > 1) {
    text += ", or a direct solver if that fails";
  }
  return text;
}

}  // namespace ritz::solver
