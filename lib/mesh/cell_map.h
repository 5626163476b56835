#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "mesh/cells.h"

namespace ritz::mesh {

/// The columns of a Jacobian, dx/dxi_j; those past the cell's dimension are zero.
using Tangents = std::array<Point, base::max_dimension>;

/// The determinant of the leading `count` rows and columns.
double determinant(const Tangents& a, int count);

/// Makes the first `count` tangents orthogonal by Gram and Schmidt's method, and returns the least
/// of their squared lengths: the square of a height of the cell.
double orthogonalize(Tangents& tangents, int count);

/// The points of a shape whose coordinates are multiples of 1 / `num_steps`.
std::vector<Point> lattice(const reference::Shape& shape, int num_steps);

/// A derivative of a transformation's functions at such points: (num_points, num_functions).
base::Matrix tabulate(const element::Element& type, std::span<const Point> points,
                      const reference::Derivative& derivative);

/// The map x(xi) of one cell. Positions are relative to the cell's first vertex, so that a mesh far
/// from the origin loses no digits.
class CellMap {
 public:
  /// `cells` must outlive the map.
  explicit CellMap(const Cells& cells) : cells_(cells) {}

  /// Turns to another cell, without allocating.
  void select(std::int32_t cell);

  const element::Element& type() const { return *type_; }

  /// The first vertex.
  const Point& origin() const { return origin_; }

  /// The nodes, from the origin.
  std::span<const Point> nodes() const { return nodes_; }

  /// The edges at the first vertex: the Jacobian, if the cell is affine.
  const Tangents& edges() const { return edges_; }

  /// How far, along any axis, a node lies from the affine map that the edges span.
  double distortion() const { return distortion_; }

  /// A length that is lost in the rounding of the cell's coordinates.
  double rounding() const { return rounding_; }

  bool is_affine() const { return distortion_ <= rounding_; }

  /// The greatest distance between two vertices.
  double size() const;

  /// x(xi), from the origin.
  Point position(const Point& reference);

  /// The same, by the affine map that the edges span.
  Point affine_position(const Point& reference) const;

  /// The Jacobian at xi.
  Tangents tangents(const Point& reference);

  /// sum_i weights_i nodes_i, for a row of a table of the transformation's functions.
  Point combine(std::span<const double> weights) const;

 private:
  Point evaluate(const Point& reference, const reference::Derivative& derivative);

  const Cells& cells_;
  const element::Element* type_ = nullptr;
  std::array<int, base::max_dimension> edge_ends_{};  ///< The nodes at the unit vectors.
  Point origin_{};
  std::vector<Point> nodes_;
  Tangents edges_{};
  double distortion_ = 0;
  double rounding_ = 0;
  std::vector<double> table_;
};

}  // namespace ritz::mesh
