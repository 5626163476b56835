#pragma once

#include <span>
#include <vector>

#include "model/condition.h"
#include "model/terms.h"

namespace ritz::model {

/// The terms that impose a condition whose method is not `eliminate`. For a row d . u = g, with the
/// misfit r = d . u - g and a test function v:
///
///   multiplier:  m (d . v) + r Test_m, for a new field m on the domain;
///   penalty:     1e8 kappa h^(c - 2) r (d . v), on a domain of codimension c;
///   nitsche:     10 (k + 1)^2 kappa / h r (d . v) - (d . flux) (d . v) - r (d . flux of v).
///
/// The flux and the stiffness kappa come from those of `terms` that hold in the adjoining cell, so
/// that the factors have no units. The penalty takes the greater kappa of the first values and of
/// g, which keeps it linear. Nitsche's method also cancels, along d, the loads on its faces.
///
/// Sets the condition's `multiplier`, and narrows its domain to where the field is. Collective.
std::vector<CheckedTerm> impose_weakly(Setup& setup, Condition& condition,
                                       std::span<const CheckedTerm> terms);

}  // namespace ritz::model
