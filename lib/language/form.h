#pragma once

#include <vector>

#include "language/context.h"

namespace ritz::language {

/// A weak form taken apart: sum_i residual_i test_i, with the derivative
/// sum_ij tangent_ij test_i d(trial_j). No coefficient holds a test function, and none is zero.
struct Form {
  struct Row {
    Symbol test;
    Scalar coefficient;
  };
  struct Entry {
    Symbol test;
    Symbol trial;  ///< A `Quantity::value` of an unknown.
    Scalar coefficient;
  };

  std::vector<Row> residual;
  std::vector<Entry> tangent;
  /// The residual is affine in the unknowns: they reach neither the tangent, nor a condition, nor
  /// the map of a transformation that is used.
  bool is_linear = true;
  /// The tangent is proved symmetric. Then mirrored entries have the same node as coefficient.
  bool is_symmetric = true;
};

/// Which fields have equations, and are differentiated by.
enum class Among { unknowns, all_fields };

/// The residual and exact tangent of `form` plus the variation of `potential` by every unknown in
/// it. Either may be zero. A transformation whose map depends on unknowns is differentiated too.
Form linearise(Context& context, Scalar form, Scalar potential, const Setting& setting,
               Among among = Among::unknowns);

/// The map of the transformation behind `side`, as an expression on `sides::here`. That of a ray is
/// its origin, followed by its unit direction.
std::vector<Scalar> map_of_side(Context& context, int side, const Setting& setting);

/// The displacement of the target of a ray, as an expression on its `side`. Empty for other maps.
std::vector<Scalar> displacement_of_side(Context& context, int side);

/// The position of a ray's displaced target, followed by a vector along its normal, as expressions
/// on `sides::here`.
std::vector<Scalar> deformed_target(Context& context, int side);

}  // namespace ritz::language
