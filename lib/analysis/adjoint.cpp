#include "analysis/adjoint.h"

#include <algorithm>
#include <array>
#include <functional>
#include <map>
#include <memory>

#include "analysis/differences.h"
#include "base/agreement.h"
#include "model/lagrangian.h"
#include "model/slopes.h"
#include "solver/box.h"
#include "solver/tangent_solver.h"

namespace ritz::analysis {
namespace {

class Adjoints {
 public:
  Adjoints(model::Model& model, const solver::Settings& solver)
      : model_(model), setup_(model.setup), settings_(solver) {}

  std::vector<double> by_parameters(const model::Derivative& derivative) {
    const base::Stopwatch stopwatch(setup_.journal, base::Stage::solve);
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

  void by_data(const model::Derivative& derivative) {
    model::Lagrangian lagrangian(model_, derivative.entry);
    lagrangian.subtract_equations(adjoint_of(derivative, 0));
    const space::Layout layout(setup_.ranks(), setup_.environment.fields, {derivative.data});
    space::Field result = setup_.environment.fields[derivative.result];
    layout.spread(derivative.data, lagrangian.by_fields(layout), result);
    setup_.set_field(derivative.result, std::move(result.values));
  }

 private:
  /// The solution of K^T a = dJ/du.
  const solver::Vector& adjoint_of(const model::Derivative& derivative, std::size_t part) {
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
    if (!solver_) {
      refuse_active_bounds(derivative.location);
      transposed_ = equations.properties().is_symmetric ? nullptr : equations.transposed();
      solver_.emplace(transposed_ ? *transposed_ : equations, settings_, setup_.journal);
    }
    return known->second =
               solver_->solve(objective.by_fields(equations.layout()), derivative.location);
  }

  void refuse_active_bounds(const base::Location& location) {
    const std::vector<int> sides = solver::active_bounds(model_.equations);
    if (setup_.ranks().any(std::ranges::any_of(sides, [](int side) { return side != 0; }))) {
      throw base::solve_error(location,
                              "a derivative cannot be taken while a bound holds the solution",
                              "write the bound as a penalty term");
    }
  }

  /// What a stage takes over counts as fixed, though it may depend on the same parameters.
  void warn_of_earlier_stages(model::Lagrangian& objective, const base::Location& location) {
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
                          "this derivative takes what the earlier stages have left as fixed");
    }
  }

  model::Model& model_;
  model::Setup& setup_;
  const solver::Settings& settings_;
  std::unique_ptr<model::Equations> transposed_;
  std::optional<solver::TangentSolver> solver_;
  std::map<std::array<std::size_t, 2>, solver::Vector> adjoints_;  ///< By entry and part.
};

}  // namespace

Values report_with_derivatives(model::Model& model, const solver::Settings& solver,
                               std::span<const std::vector<double>> given) {
  Adjoints adjoints(model, solver);
  Values report;
  base::fail_together(model.setup.ranks(), [&] {
    report = model.report.evaluate(given, std::bind_front(&Adjoints::by_parameters, &adjoints));
    for (const model::Derivative& derivative : model.setup.problem.sensitivities) {
      adjoints.by_data(derivative);
    }
  });
  return report;
}

}  // namespace ritz::analysis
