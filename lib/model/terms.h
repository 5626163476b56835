#pragma once

#include <span>
#include <vector>

#include "assembly/assembler.h"
#include "model/quadrature.h"
#include "model/setup.h"

namespace ritz::model {

/// A term of the weak form, checked and taken apart, with its rules chosen.
struct CheckedTerm {
  language::Scalar form;       ///< Linear in the test functions; zero for a potential.
  language::Scalar potential;  ///< Zero for a form.
  language::Setting setting;
  base::Location location;
  Quadrature quadrature;
  language::Form parts;

  /// All that must be known at its points.
  assembly::Expressions expressions(language::Context& context) const {
    return assembly::expressions_of(context, parts, setting, location);
  }
};

/// Takes apart `form` plus the variation of `potential`, and chooses its rules. Collective.
CheckedTerm make_term(Setup& setup, language::Scalar form, language::Scalar potential,
                      const Measure& measure, const base::Location& location);

/// Checks one term. Collective.
CheckedTerm check_term(Setup& setup, const Term& term);

/// The problem's own terms. Collective.
std::vector<CheckedTerm> check_terms(Setup& setup);

/// The same terms, taken apart as if no field were held.
std::vector<CheckedTerm> with_held_fields(Setup& setup, std::span<const CheckedTerm> terms);

/// The sums of the terms that have the same points, so that each point is visited once.
std::vector<CheckedTerm> merge_terms(Setup& setup, std::span<const CheckedTerm> terms);

/// This rank's share of terms, for an assembler.
std::vector<assembly::Integral> integrals_of(Setup& setup, std::span<const CheckedTerm> terms);

}  // namespace ritz::model
