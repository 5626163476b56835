#pragma once

#include "assembly/binding.h"
#include "language/context.h"

namespace ritz::assembly {

/// The geometry of an entity of a cell at a point, as nodes of a binding's graph.
///
/// With N the space's dimension and A the entity's axes in the reference cell, (n, d):
struct Frame {
  language::Tensor k;         ///< K = (dx/dxi) A: the tangents, (N, d).
  language::Tensor b;         ///< B = K (K^T K)^-1, (N, d).
  language::Tensor gradient;  ///< B A^T, (N, n): takes a reference gradient to the tangential one.
  language::Scalar measure;   ///< J = sqrt(det K^T K); 1 for a vertex.

  int space_dimension() const { return k.extents[0]; }
  int dimension() const { return k.extents[1]; }
};

/// The entity within which gradients are taken at the points of `entity`. An edge of a solid is a
/// bar in its own right, while a face or a vertex sees its whole cell.
int tangent_entity(const reference::Shape& shape, int entity);

/// The frame of an entity of the cells on one side.
Frame make_frame(Binding& binding, int side, int entity);

/// Entry (i, j) of a matrix.
inline language::Scalar at(const language::Tensor& matrix, int i, int j) {
  return matrix.entries[i + j * matrix.extents[0]];
}

}  // namespace ritz::assembly
