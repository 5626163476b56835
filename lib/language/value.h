#pragma once

#include <span>
#include <string_view>

#include "language/context.h"
#include "language/syntax.h"

namespace ritz::language {

/// A checked part of an expression.
struct Value {
  Tensor tensor;
  base::Location location;
  bool has_test = false;     ///< It is linear in the `Test_` functions.
  bool has_test2 = false;    ///< It holds a `Test2_` function.
  bool is_any_zero = false;  ///< The literal 0, which takes the shape that is asked of it.
  /// Its type, whatever its numbers are. Only then may it depend on the imaginary unit.
  bool is_complex = false;
};

/// Throws if `value` holds a test function, which `role` cannot: "an argument of 'exp'".
void require_no_test(const Value& value, std::string_view role);

/// Throws if `value` is complex, which `role` cannot be.
void require_real(const Value& value, std::string_view role);

/// The one entry of `value`, which as `role` must be a scalar without test functions.
Scalar require_single(const Value& value, std::string_view role);

/// The same, which must be real.
Scalar require_scalar(const Value& value, std::string_view role);

/// The same, which must be a constant whole number from `lowest` to `highest`.
int require_whole_number(const Value& value, std::string_view role, int lowest, int highest);

/// Throws unless a tensor with these extents is within the limits of order and size.
void require_affordable(const base::Extents& extents, const base::Location& location);

/// The error that an expression has too many nodes.
[[noreturn]] void refuse_size(const base::Location& location);

/// Gives `value` these extents, if it has them but for ones at the end or is the literal 0.
bool fit(Value& value, const base::Extents& extents);

/// Gives all `parts` one shape, as alternatives, summands or the entries of a tensor must have, and
/// returns a zero of that shape with their test functions and their type. Throws if shapes differ,
/// or if a part that is not zero lacks the test function of another. `whole` words it: "a sum".
Value unify(std::span<Value> parts, std::string_view whole);

/// Gives `product` the test functions and the type of one more `factor`. Throws if it has such a
/// test function already.
void multiply_tests(Value& product, const Value& factor);

}  // namespace ritz::language
