#include "model/terms.h"

#include <fmt/core.h>

#include <algorithm>

#include "assembly/sides.h"
#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"
#include "model/lumping.h"
#include "model/response.h"
#include "model/state_points.h"

namespace ritz::model {
namespace {

/// A term that uses a state where that lives must be integrated at its points.
Measure measure_of_term(Setup& setup, const Measure& measure,
                        const assembly::Expressions& integrand) {
  const std::optional<int> state = find_state(setup, integrand.roots);
  if (!state || measure.nodes || !is_home_of_state(setup, measure.domain, *state)) {
    return measure;
  }
  if (std::optional<Measure> fitting = at_state_points(setup, measure, *state)) {
    return *std::move(fitting);
  }
  throw base::input_error(
      integrand.location,
      fmt::format("this term has a rule of its own, at whose points the state '{}' is not kept",
                  setup.variable(*state).name),
      "set `integration` at the top of the deck instead");
}

}  // namespace

CheckedTerm make_term(Setup& setup, language::Scalar form, language::Scalar potential,
                      const Measure& measure, const base::Location& location) {
  const language::Setting setting = setting_of(measure);
  const assembly::Expressions integrand = {{form, potential}, setting, location};
  return {.form = form,
          .potential = potential,
          .setting = setting,
          .location = location,
          .quadrature = Quadrature(setup, measure_of_term(setup, measure, integrand), integrand,
                                   Purpose::term),
          .parts = language::linearise(setup.context(), form, potential, setting)};
}

CheckedTerm check_term(Setup& setup, const Term& term) {
  language::Context& context = setup.context();
  const language::Setting setting = setting_of(term.measure);
  const language::Scalar zero = context.graph().constant(0);
  if (!term.is_potential) {
    const language::Scalar form = language::check_form(context, term.formula, setting);
    if (term.lumped) {
      const Lumped lumped = lump(setup, term, form);
      return make_term(setup, lumped.form, zero, lumped.measure, term.formula.location);
    }
    return make_term(setup, form, zero, term.measure, term.formula.location);
  }
  const auto [potential, variation] = language::check_potential(context, term.formula, setting);
  // One that folds to a constant may be a load that a parameter has switched off.
  const auto is_field = [&](const language::Symbol& symbol) {
    return symbol.names_field() && setup.variable(symbol.variable).has_test();
  };
  if (!potential.is_constant() &&
      std::ranges::none_of(assembly::symbols_with_maps(setup.environment, {{potential}, setting}),
                           is_field)) {
    throw base::input_error(term.formula.location, "this potential depends on no unknown",
                            "a potential is differentiated by the fields in it");
  }
  return make_term(setup, variation, potential, term.measure, term.formula.location);
}

std::vector<CheckedTerm> check_terms(Setup& setup) {
  // Those on cells come first, as those on faces may ask how the cells respond.
  const auto is_on_cells = [](const Term& term) {
    return !setting_of(term.measure).has_normal && !term.measure.secondary;
  };
  std::vector<CheckedTerm> on_cells;
  for (const Term& term : setup.problem.terms) {
    if (is_on_cells(term)) {
      on_cells.push_back(check_term(setup, term));
    }
  }
  offer_responses(setup, with_held_fields(setup, on_cells));
  std::vector<CheckedTerm> terms;
  terms.reserve(setup.problem.terms.size());
  auto next = on_cells.begin();
  for (const Term& term : setup.problem.terms) {
    terms.push_back(is_on_cells(term) ? std::move(*next++) : check_term(setup, term));
    if (setup.problem.scope.oscillation && !terms.back().parts.is_linear) {
      throw base::input_error(terms.back().location,
                              "a harmonic analysis needs linear terms, and this one is not",
                              "its response would have other frequencies too: linearise it, or "
                              "take a transient analysis");
    }
  }
  return terms;
}

std::vector<CheckedTerm> with_held_fields(Setup& setup, std::span<const CheckedTerm> terms) {
  std::vector<CheckedTerm> whole(terms.begin(), terms.end());
  if (std::ranges::any_of(setup.context().scope().variables, &language::Variable::is_held)) {
    for (CheckedTerm& term : whole) {
      term.parts = language::linearise(setup.context(), term.form, term.potential, term.setting,
                                       language::Among::all_fields);
    }
  }
  return whole;
}

std::vector<CheckedTerm> merge_terms(Setup& setup, std::span<const CheckedTerm> terms) {
  std::vector<CheckedTerm> sums;
  std::vector<bool> is_sum;
  for (const CheckedTerm& term : terms) {
    const auto sum = std::ranges::find_if(sums, [&](const CheckedTerm& other) {
      return other.quadrature.has_same_points(term.quadrature);
    });
    if (sum == sums.end()) {
      sums.push_back(term);
      is_sum.push_back(false);
    } else {
      sum->form += term.form;
      sum->potential += term.potential;
      is_sum[sum - sums.begin()] = true;
    }
  }
  for (std::size_t i = 0; i < sums.size(); ++i) {
    CheckedTerm& sum = sums[i];
    if (is_sum[i]) {
      sum.parts = language::linearise(setup.context(), sum.form, sum.potential, sum.setting);
    }
  }
  return sums;
}

std::vector<assembly::Integral> integrals_of(Setup& setup, std::span<const CheckedTerm> terms) {
  std::vector<assembly::Integral> integrals;
  for (const CheckedTerm& term : terms) {
    const std::vector<language::Symbol> symbols =
        assembly::symbols_with_maps(setup.environment, term.expressions(setup.context()));
    integrals.push_back({term.parts, term.quadrature.patches(setup.environment, symbols),
                         term.setting, term.location});
  }
  return integrals;
}

}  // namespace ritz::model
