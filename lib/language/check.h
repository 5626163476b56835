#pragma once

#include <set>
#include <string>

#include "language/context.h"

namespace ritz::language {

// Each of these parses a formula, checks it and expands it into scalars. Any mistake is a located
// error that says what was expected.

/// An expression without test functions. A tensor with one entry comes back as a scalar.
Tensor check_value(Context& context, const Formula& formula, const Setting& setting);

/// The same, which must have these extents. A literal 0 fits any, and one entry fits a scalar.
Tensor check_value(Context& context, const Formula& formula, const Setting& setting,
                   const base::Extents& extents);

/// A term: a scalar that is linear in its test functions. `Test2_u` stands for `u`.
Scalar check_form(Context& context, const Formula& formula, const Setting& setting);

/// An expression of the scope's constants, whose value must be finite.
base::Array evaluate_constant(const Scope& scope, const Formula& formula);

/// Checks only the syntax of a formula, and gives the names that it uses but does not define,
/// without prefixes such as `Grad_`.
std::set<std::string> names_in(const Formula& formula);

/// Checks the syntax of the scope's macros, piecewise data and maps, used or not, and that none of
/// the first two depends on itself.
void check_definitions(const Scope& scope);

/// "a scalar", "a vector of 3", "a 2 x 3 matrix", for messages.
std::string describe(const base::Extents& extents);

}  // namespace ritz::language
