#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "language/context.h"

namespace ritz::language {

/// The mesh and cells of a side.
Geometry geometry_of_side(const Scope& scope, const Setting& setting, int side);

/// Whether a symbol is the value, or a derivative in space, of an unknown.
bool is_unknown(const Scope& scope, const Symbol& symbol);

/// Differentiates expressions whose inputs are symbols: in space, and by the unknowns.
///
/// An expression is either written on `sides::here`, from where it may look at other sides, or
/// wholly on one other `side`. Seen from here, what lies on a mapped side moves with its map.
class Calculus {
 public:
  using Change = std::function<Scalar(const Symbol& symbol)>;

  Calculus(Context& context, const Setting& setting);

  /// The change of `roots` when each symbol changes by `change`, at a fixed point of its side.
  std::vector<Scalar> vary(std::span<const Scalar> roots, int side, const Change& change);

  /// The change of `roots` when each field, held or not, changes by its test function.
  std::vector<Scalar> variation(std::span<const Scalar> roots, int side);

  /// The same, but the imaginary parts of complex unknowns stay as they are.
  std::vector<Scalar> real_variation(std::span<const Scalar> roots, int side);

  /// The derivative of `roots` along an axis of `side`.
  std::vector<Scalar> along_axis(std::span<const Scalar> roots, int side, int axis);

  /// The derivatives along all axes, as a last index. Under axisymmetry, vectors of 2 and 3 x 3
  /// matrices are in cylindrical components (r, z, angle), and all extents of the result are 3.
  Tensor gradient(const Tensor& tensor, int side);

  /// The derivative of one symbol along an axis of its own side.
  Scalar raised(Symbol symbol, int axis);

  /// How far the point on a mapped side moves, along its axes, when each symbol changes.
  std::vector<Scalar> motion(int side, const Change& change);

  /// Inv(F) for F = Id + Grad(v), with v the displacement of the target of a ray.
  Tensor inverse_deformation(int side);

  /// `map_of_side`, checked once.
  const std::vector<Scalar>& map(int side);

 private:
  /// The test function of the symbol of an unknown, and 0 for any other.
  Scalar test_of(Symbol symbol);
  Tensor along_all_axes(const Tensor& tensor, int side);
  Tensor cylindrical_gradient(const Tensor& tensor, int side);

  Context& context_;
  Setting setting_;
  std::map<int, std::vector<Scalar>> maps_;
};

}  // namespace ritz::language
