#pragma once

#include <optional>

#include "language/calculus.h"

namespace ritz::language {

/// How expressions on a solid mesh change, to first order, when its nodes move by V and the nodal
/// values of scalar elements stay. V is a field on the elements of the geometry, so the result is
/// exact for the discrete problem. It is linear in the test function of that field.
///
/// With G = Grad V, at a point that moves with the mesh:
///   X changes by V,  Grad f by Grad(change of f) - G' Grad f,  Normal by (n.G n) n - G' n.
class ShapeChange {
 public:
  /// `mover` is the variable of V.
  ShapeChange(Context& context, const Setting& setting, int mover);

  /// Whether it knows the change of a symbol. It knows none on mapped or secondary sides.
  static bool covers(const Symbol& symbol);

  /// At a point that moves with the mesh.
  Scalar material(const Symbol& symbol);

  /// At a point that stays put in space.
  Scalar spatial(const Symbol& symbol);

  /// The relative change of the measure of cells, faces or vertices, by their dimension. Nothing
  /// for the edges of a 3D mesh.
  std::optional<Scalar> dilation(int dimension);

 private:
  /// V_a, and G_ab.
  Scalar motion(int side, int a);
  Scalar slope(int side, int a, int b);

  /// n.G n.
  Scalar normal_stretch(int side);
  Scalar normal(int side, int a);
  Scalar of_derivative(Symbol symbol);

  Context& context_;
  Calculus calculus_;
  Geometry geometry_;
  int mover_;
};

}  // namespace ritz::language
