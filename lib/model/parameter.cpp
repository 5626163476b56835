#include "model/parameter.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.h"
#include "language/passes.h"

namespace ritz::model {

Parameter::Parameter(Model& model, const base::Text& name) : model_(model) {
  const base::Stopwatch stopwatch(model.setup.journal, base::Phase::compile);
  const std::vector<language::Uniform>& uniforms = model.setup.context().scope().uniforms;
  const auto uniform = std::ranges::find(uniforms, name.value(), &language::Uniform::name);
  symbol_ = {.quantity = language::Quantity::uniform,
             .variable = static_cast<int>(uniform - uniforms.begin())};
  if (may_act_indirectly()) {
    return;
  }
  const std::vector<CheckedTerm> terms = differentiate_terms();
  if (terms.empty()) {
    throw base::input_error(name.location(),
                            fmt::format("no term or condition depends on '{}'", name.value()));
  }
  derivative_ = model.equations.assembler_of(terms);
}

bool Parameter::is_in(std::span<const language::Symbol> symbols) const {
  return std::ranges::find(symbols, symbol_) != symbols.end();
}

bool Parameter::may_act_indirectly() const {
  Setup& setup = model_.setup;
  if (!setup.problem.periodic.empty() || !setup.problem.scope.transformations.empty()) {
    return true;
  }
  std::vector<language::Scalar> prescribed;
  for (const Condition& condition : model_.equations.conditions()) {
    for (const Condition::Row& row : condition.rows) {
      prescribed.push_back(row.value);
      std::ranges::copy(row.direction, std::back_inserter(prescribed));
    }
  }
  return is_in(setup.context().symbols_of(prescribed)) ||
         std::ranges::any_of(setup.known_values(),
                             [&](const Setup::KnownValue& known) { return is_in(known.symbols); });
}

std::vector<CheckedTerm> Parameter::differentiate_terms() const {
  language::Context& context = model_.setup.context();
  const auto seed = [&](int input) {
    return context.graph().constant(context.symbol(input) == symbol_ ? 1 : 0);
  };
  std::vector<CheckedTerm> terms;
  for (CheckedTerm term : model_.equations.terms()) {
    if (!is_in(context.symbols_of(std::array{term.form, term.potential}))) {
      continue;
    }
    term.parts.tangent.clear();
    for (language::Form::Row& row : term.parts.residual) {
      row.coefficient = language::differentiate({&row.coefficient, 1}, seed).front();
    }
    std::erase_if(term.parts.residual,
                  [](const language::Form::Row& row) { return row.coefficient.is_zero(); });
    terms.push_back(std::move(term));
  }
  return terms;
}

void Parameter::set(double value) {
  model_.setup.set_uniform(symbol_.variable, {value});
  model_.refresh();
}

std::optional<std::vector<double>> Parameter::exact_derivative() {
  return derivative_ ? std::optional(derivative_->residual()) : std::nullopt;
}

}  // namespace ritz::model
