#pragma once

#include <set>
#include <string>

#include "language/context.h"

namespace ritz::language {

// Each of these parses a formula, checks it and expands it into scalars. Any mistake is a located
// error that says what was expected.

/// A tensor that may be complex, in real scalars.
struct Parts {
  Tensor real;
  std::vector<Scalar> imaginary;  ///< Empty if its type is real.

  bool is_complex() const { return !imaginary.empty(); }

  /// The real parts, and then the imaginary ones.
  std::vector<Scalar> entries() const;
};

/// An expression without test functions. A tensor with one entry comes back as a scalar.
Parts check_parts(Context& context, const Formula& formula, const Setting& setting);

/// The same, which must be real.
Tensor check_value(Context& context, const Formula& formula, const Setting& setting);

/// One part of it, which must have these extents. A literal 0 fits any, and one entry fits a
/// scalar.
Tensor check_value(Context& context, const Formula& formula, const Setting& setting,
                   const base::Extents& extents, Part part = Part::whole);

/// A term: a scalar that is linear in its test functions. `Test2_u` stands for `u`. The imaginary
/// part of a complex one tests the imaginary parts of its fields.
Scalar check_form(Context& context, const Formula& formula, const Setting& setting);

/// A term that is given as a potential. One of the two is zero.
struct Potential {
  Scalar value;      ///< A real one, which is varied by both parts of each complex field.
  Scalar variation;  ///< The form of a complex one, which must be analytic.
};

Potential check_potential(Context& context, const Formula& formula, const Setting& setting);

/// An expression of the scope's constants, whose value must be finite. It may be complex.
base::Array evaluate_any_constant(const Scope& scope, const Formula& formula);

/// The same, which must be real.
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
