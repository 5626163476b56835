#include "model/rate_equations.h"

#include <algorithm>
#include <utility>

#include "assembly/sides.h"
#include "base/error.h"
#include "language/rates.h"

namespace ritz::model {

using language::Past;
using language::Scalar;

std::map<int, int> orders_in_time(Setup& setup, const Equations& equations) {
  const language::Scope& scope = setup.context().scope();
  std::map<int, int> orders;
  for (const auto& [variable, past] : scope.clock->pasts) {
    orders[variable] = 0;
  }
  for (const CheckedTerm& term : equations.terms()) {
    for (const language::Symbol& symbol :
         assembly::symbols_with_maps(setup.environment, term.expressions(setup.context()))) {
      const std::optional<language::Rate> rate = rate_of(scope, symbol);
      if (rate && setup.variable(rate->variable).is_unknown()) {
        orders[rate->variable] = std::max(orders[rate->variable], rate->order);
      }
    }
  }
  for (const Enricher& enricher : setup.level_sets.enrichers()) {
    orders[enricher.variable] = orders[enricher.field];
  }
  return orders;
}

RateEquations::RateEquations(Setup& setup, const Equations& original, std::map<int, int> orders,
                             std::set<int> explicit_fields)
    : setup_(setup),
      orders_(std::move(orders)),
      explicit_fields_(std::move(explicit_fields)),
      gains_(setup.add_uniform({"the gains of the constraints", {Past::max_order}})) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  language::Context& context = setup.context();
  std::map<int, int> copies;
  for (const auto& [variable, order] : orders_) {
    if (order > 0) {
      const std::string name = setup.variable(variable).name;
      extras_[variable] = {setup.add_copy(variable, name),
                           setup.add_uniform({"the factors of " + name, {Past::max_order}})};
      copies[variable] = extras_[variable].held;
    }
  }
  setup.enrich_copies(copies);
  std::vector<CheckedTerm> terms(original.terms().begin(), original.terms().end());
  for (CheckedTerm& term : terms) {
    if (setup.has_moving_points(term.expressions(context))) {
      throw base::solve_error(term.location, "the points of this term move with the unknowns");
    }
    for (language::Form::Row& row : term.parts.residual) {
      row.coefficient = with_plain_rates(context, {&row.coefficient, 1}).front();
    }
  }
  const std::map<int, int> counts = count_derivatives(terms);
  for (std::size_t index = 0; index < terms.size(); ++index) {
    CheckedTerm& term = terms[index];
    const Dirichlet* entry = original.entry_imposed_by(index);
    const bool is_penalty = entry != nullptr && entry->method == DirichletMethod::penalty;
    term.potential = context.graph().constant(0);
    Scalar form = term.potential;
    for (const auto& [test, coefficient] : term.parts.residual) {
      const int count = counts.at(test.variable);
      form += context.input(test) * (is_penalty && count == 0
                                         ? penalize_rate(coefficient, entry->field, term)
                                         : differentiate_row(coefficient, count, term));
    }
    term.form = replace_symbols(context, {&form, 1}, [&](const language::Symbol& symbol) {
                  return in_highest_rates(symbol);
                }).front();
    term.parts = language::linearise(context, term.form, term.potential, term.setting);
  }
  equations_.emplace(original, std::move(terms));
  // The rates at a start are solved for in one piece, since sweeps may converge for a step of some
  // length and not for them.
  if (!explicit_fields_.empty()) {
    equations_->stagger_like(original);
  }
}

/// For each tested variable, how often its equation is differentiated.
std::map<int, int> RateEquations::count_derivatives(std::span<const CheckedTerm> terms) {
  std::map<int, int> counts;
  for (const CheckedTerm& term : terms) {
    for (const auto& [test, coefficient] : term.parts.residual) {
      int& count = counts.try_emplace(test.variable, Past::max_order).first->second;
      for (const language::Symbol& symbol : setup_.context().symbols_of({&coefficient, 1})) {
        if (const auto rate = rate_of(setup_.context().scope(), symbol);
            rate && setup_.variable(rate->variable).is_unknown()) {
          count = std::min(count, orders_.at(rate->variable) - rate->order);
        } else if (setup_.is_unknown(symbol)) {
          count = 0;  // A multiplier, which has no past.
        }
      }
    }
  }
  has_constraints_ = std::ranges::any_of(counts, [](const auto& one) { return one.second > 0; });
  return counts;
}

Scalar RateEquations::differentiate_row(Scalar row, int count, const CheckedTerm& term) {
  language::Context& context = setup_.context();
  Scalar pull = context.graph().constant(0);
  for (int gain = count - 1; gain >= 0; --gain) {
    pull +=
        row * context.input(
                  {.quantity = language::Quantity::uniform, .variable = gains_, .component = gain});
    const auto derivative =
        plain_time_derivative(context, term.setting, {&row, 1}, language::sides::here);
    if (!derivative) {
      throw base::solve_error(term.location, "this constraint needs a third derivative in time");
    }
    row = derivative->front();
  }
  return row + pull;
}

/// A penalty's force is its stiffness times a misfit that is lost in the error of the initial
/// values. So it holds the field's highest rate instead, as firmly as it holds the field in a step.
Scalar RateEquations::penalize_rate(Scalar row, int variable, const CheckedTerm& term) {
  language::Context& context = setup_.context();
  const int order = orders_.at(variable);
  const Scalar step = context.input(
      {.quantity = language::Quantity::uniform, .variable = context.scope().clock->step});
  has_constraints_ = has_constraints_ || order > 0;
  row = differentiate_row(row, order, term);
  for (int power = 0; power < order; ++power) {
    row = step * row;
  }
  return row;
}

std::optional<Scalar> RateEquations::in_highest_rates(const language::Symbol& symbol) {
  language::Context& context = setup_.context();
  const std::optional<language::Rate> rate = rate_of(context.scope(), symbol);
  if (!rate || !extras_.contains(rate->variable)) {
    return std::nullopt;
  }
  const Scalar highest = symbol_of_variable(context, symbol, rate->variable);
  if (rate->order == orders_.at(rate->variable)) {
    return highest;
  }
  const Extras& extras = extras_.at(rate->variable);
  const Scalar offset =
      rate->order == 0 ? symbol_of_variable(context, symbol, extras.held) : context.input(symbol);
  if (explicit_fields_.empty() || (rate->order == 0 && explicit_fields_.contains(rate->variable))) {
    return offset;
  }
  return offset + highest * context.input({.quantity = language::Quantity::uniform,
                                           .variable = extras.factors,
                                           .component = rate->order});
}

void RateEquations::set_rate(int variable, int order, double factor, std::vector<double> offset) {
  const Extras& extras = extras_.at(variable);
  const Past& past = setup_.context().scope().clock->pasts.at(variable);
  std::vector<double> factors = setup_.environment.uniforms[extras.factors];
  factors[order] = factor;
  setup_.set_uniform(extras.factors, factors);
  setup_.set_field(order == 0 ? extras.held : past.rate_offsets[order - 1], std::move(offset));
}

void RateEquations::set_gains(const std::vector<double>& gains) {
  setup_.set_uniform(gains_, gains);
}

}  // namespace ritz::model
