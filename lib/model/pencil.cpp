#include "model/pencil.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"

namespace ritz::model {
namespace {

/// The report's names are in the scope by now, but have no values until the modes are known.
void refuse_reported_values(Setup& setup, const CheckedTerm& term) {
  for (const language::Symbol& symbol :
       setup.context().symbols_of(std::array{term.form, term.potential})) {
    if (symbol.quantity != language::Quantity::uniform) {
      continue;
    }
    const std::string& name = setup.context().scope().uniforms[symbol.variable].name;
    const auto has_name = [&](const ReportEntry& entry) { return entry.name.value() == name; };
    if (name == "eigenvalues" || std::ranges::any_of(setup.problem.report, has_name)) {
      throw base::input_error(term.location,
                              fmt::format("'mass' cannot use '{}', which is a result", name));
    }
  }
}

}  // namespace

std::vector<CheckedTerm> check_mass_terms(Setup& setup, const Equations& equations) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  std::vector<CheckedTerm> terms;
  for (const Term& statement : setup.problem.mass_terms) {
    const CheckedTerm& term = terms.emplace_back(check_term(setup, statement));
    refuse_reported_values(setup, term);
    if (term.parts.tangent.empty() && !term.parts.residual.empty()) {
      throw base::input_error(term.location, "this term of 'mass' holds no unknown",
                              "M is the derivative of a form such as density*u*Test_u");
    }
    equations.assembler_of({&term, 1});  // It throws if the term needs what its cells lack.
  }
  setup.ranks().synchronize();
  return terms;
}

Pencil::Pencil(Setup& setup, Equations& equations, std::vector<CheckedTerm> mass_terms)
    : setup_(setup),
      equations_(equations),
      mass_terms_(std::move(mass_terms)),
      shift_(setup.add_uniform({"the shift"})) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  const language::Scalar factor =
      -setup.context().input({.quantity = language::Quantity::uniform, .variable = shift_});
  std::vector<CheckedTerm> terms(equations.terms().begin(), equations.terms().end());
  for (CheckedTerm term : mass_terms_) {
    term.form = factor * term.form;
    term.potential = factor * term.potential;
    term.parts = language::linearise(setup.context(), term.form, term.potential, term.setting);
    terms.push_back(std::move(term));
  }
  mass_ = equations.assembler_of(merge_terms(setup, mass_terms_));
  shifted_ = equations.assembler_of(merge_terms(setup, terms));
}

base::SplitMatrix Pencil::own_stiffness() {
  own_ = equations_.assembler_of(equations_.terms().first(setup_.problem.terms.size()));
  return own_->tangent();
}

Properties Pencil::properties() const {
  Properties properties = equations_.properties();
  for (const CheckedTerm& term : mass_terms_) {
    properties.is_symmetric = properties.is_symmetric && term.parts.is_symmetric;
  }
  return properties;
}

void Pencil::fail_not_finite() {
  for (const CheckedTerm& term : mass_terms_) {
    const assembly::Expressions expressions = term.expressions(setup_.context());
    const std::vector<language::Symbol> symbols =
        assembly::symbols_with_maps(setup_.environment, expressions);
    for (assembly::Patch& patch : term.quadrature.patches(setup_.environment, symbols)) {
      assembly::sample(setup_.environment, std::move(patch), expressions, [](auto, auto) {});
    }
    ranks().synchronize();
  }
  equations_.Equations::fail_not_finite();  // Only a direct call is known not to return.
}

}  // namespace ritz::model
