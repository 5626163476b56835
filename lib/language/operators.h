#pragma once

#include <span>
#include <vector>

#include "language/value.h"

// The operators of the language on checked values. Each throws if shapes do not fit, or if its
// result would not be linear in the test functions.

namespace ritz::language {

/// `left` `sign` `right`. The setting gives the slack of comparisons, and axisymmetry.
Value apply_binary(Context& context, const Sign& sign, Value left, Value right,
                   const Setting& setting);

/// -, `not` or the transpose of `operand`.
Value apply_unary(const Sign& sign, Value operand);

/// A component or slice. An index without entries is a colon.
Value apply_indices(Value tensor, std::span<const Value> indices, const base::Location& location);

/// The tensor that has `parts` along a new last index.
Value stack(std::vector<Value> parts, const base::Location& location);

/// `contract`, unless its cost or its result is past the limits.
Tensor checked_contract(const Tensor& a, const Tensor& b, int count,
                        const base::Location& location);

}  // namespace ritz::language
