#include "analysis/adjoint.h"

#include <algorithm>
#include <utility>

#include "analysis/differences.h"
#include "model/slopes.h"
#include "solver/box.h"
#include "solver/singularity.h"

namespace ritz::analysis {

Adjoints::Adjoints(model::Model& model, solver::Solver& solver, const solver::Settings& settings)
    : model_(model), setup_(model.setup), solver_(solver), settings_(settings) {}

std::vector<double> Adjoints::by_parameters(const model::Derivative& derivative) {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::solve);
  std::vector<double> slopes;
  for (std::size_t part = 0; part < model_.report.entries()[derivative.entry].value.size();
       ++part) {
    const model::AdjointState state = {model_, derivative, part, adjoint_of(derivative, part)};
    const std::vector<std::optional<double>> exact = model::exact_slopes(state);
    for (std::size_t index = 0; index < exact.size(); ++index) {
      slopes.push_back(exact[index] ? *exact[index]
                                    : slope_by_differences(state, derivative.parameters[index]));
    }
  }
  return slopes;
}

void Adjoints::by_data(const model::Derivative& derivative) {
  model::Lagrangian lagrangian(model_, derivative.entry);
  lagrangian.subtract_equations(adjoint_of(derivative, 0));
  const space::Layout layout(setup_.ranks(), setup_.environment.fields, {derivative.data});
  space::Field result = setup_.environment.fields[derivative.result];
  layout.spread(derivative.data, lagrangian.by_fields(layout), result);
  setup_.set_field(derivative.result, std::move(result.values));
}

const solver::Vector& Adjoints::adjoint_of(const model::Derivative& derivative, std::size_t part) {
  model::Equations& equations = model_.equations;
  const auto [known, is_new] =
      adjoints_.try_emplace({derivative.entry, part}, equations.layout().num_owned());
  if (!is_new) {
    return known->second;
  }
  model::Lagrangian objective(model_, derivative.entry, part);
  warn_of_earlier_stages(objective, derivative.location);
  if (setup_.problem.terms.empty()) {
    return known->second;
  }
  const std::vector<int> sides = solver::active_bounds(equations);
  solver::Vector is_held(known->second.size());
  std::ranges::transform(sides, is_held.begin(), [](int side) { return side != 0 ? 1 : 0; });
  try {
    known->second =
        transposed_solver().solve_tangent(objective.by_fields(equations.layout()), is_held);
  } catch (const solver::Singularity& singularity) {
    throw base::solve_error(
        derivative.location,
        "the adjoint problem of this derivative is singular: " + singularity.cause,
        "fix the field by a `dirichlet` entry, or its mean by a global unknown");
  }
  return known->second;
}

solver::Solver& Adjoints::transposed_solver() {
  model::Equations& equations = model_.equations;
  if (equations.properties().is_symmetric && equations.groups().empty()) {
    return solver_;
  }
  if (!transposed_solver_) {
    solver_.forget();
    transposed_ = equations.transposed();
    if (equations.properties().has_bounds) {
      transposed_->set_bounds(equations.bounds());
    }
    transposed_solver_.emplace(*transposed_, settings_, setup_.journal);
  }
  return *transposed_solver_;
}

void Adjoints::warn_of_earlier_stages(model::Lagrangian& objective,
                                      const base::Location& location) {
  if (!setup_.problem.handover || setup_.problem.handover->fields.empty()) {
    return;
  }
  language::Context& context = setup_.context();
  std::vector<language::Scalar> roots;
  for (const model::CheckedTerm& term : model_.equations.terms()) {
    std::ranges::copy(term.expressions(context).roots, std::back_inserter(roots));
  }
  for (const model::Condition& condition : model_.equations.conditions()) {
    std::ranges::transform(condition.rows, std::back_inserter(roots),
                           &model::Condition::Row::value);
  }
  for (const model::Setup::KnownValue& known : setup_.known_values()) {
    std::ranges::copy(known.value.roots, std::back_inserter(roots));
  }
  const auto is_taken_over = [&](const language::Symbol& symbol) {
    const auto is_its_start = [&](const auto& pair) { return pair.second == symbol.variable; };
    return symbol.names_field() && !setup_.is_unknown(symbol) &&
           (is_handed_over(setup_, symbol.variable) ||
            std::ranges::any_of(context.scope().starts, is_its_start));
  };
  if (std::ranges::any_of(context.symbols_of(roots), is_taken_over) ||
      std::ranges::any_of(objective.symbols(), is_taken_over)) {
    setup_.journal.warn(location,
                        "this derivative takes what the earlier stages have left as fixed, so it "
                        "is only a partial one if they depend on the same quantities");
  }
}

}  // namespace ritz::analysis
