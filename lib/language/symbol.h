#pragma once

#include <array>
#include <compare>

#include "base/array.h"

namespace ritz::language {

/// What an input of a checked expression stands for.
enum class Quantity {
  value,           ///< Of `Scope::variables[variable]`.
  test,            ///< The test function of `Scope::variables[variable]`.
  position,        ///< X.
  normal,          ///< Normal.
  cell_size,       ///< element_size.
  cell_k,          ///< element_K, (meshdim, `variable`), of a cell of that dimension.
  cell_b,          ///< element_B, likewise.
  piece,           ///< Which piece of `Scope::piecewise[variable]` holds in the cell: 0, 1, ...
  sign,            ///< Of level function number `variable`: 1 on its positive side, and else -1.
  found,           ///< 1 if the side's transformation found its point, else 0.
  uniform,         ///< Of `Scope::uniforms[variable]`.
  argument,        ///< Of a macro, while that is differentiated. No checked expression holds one.
  imaginary_unit,  ///< No checked expression holds this either: see complex.h.
};

/// The places from which one integration point can be seen.
namespace sides {
constexpr int here = 0;
constexpr int neighbor = 1;   ///< The other cell of an inner face.
constexpr int secondary = 2;  ///< The second point of a double integral.
constexpr int minus = 3;      ///< The negative side of a level set's surface.
constexpr int plus = 4;       ///< Its positive side.
/// `first_mapped + i` is where `Scope::transformations[i]` leads.
constexpr int first_mapped = 5;

/// Whether a side sees the very point that `here` does.
constexpr bool is_same_point(int side) {
  return side == here || side == neighbor || side == minus || side == plus;
}
}  // namespace sides

/// The cell-wise projections of `Elementary_transformation`.
enum class Projection {
  none,
  p0,
  rotated_rt0,
  mitc,  ///< Its components are along the reference axes: `element_B` makes a vector of them.
};

/// One scalar input of a checked expression.
struct Symbol {
  Quantity quantity = Quantity::value;
  int variable = 0;
  int side = sides::here;
  Projection projection = Projection::none;
  int component = 0;  ///< Of the quantity's tensor, first index fastest.
  /// How often it is differentiated along each axis of its side's space; tangentially on a shell.
  std::array<int, base::max_dimension> derivative{};

  /// Whether it is a variable's value or test function.
  bool names_field() const { return quantity == Quantity::value || quantity == Quantity::test; }

  auto operator<=>(const Symbol&) const = default;
};

}  // namespace ritz::language
