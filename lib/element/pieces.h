#pragma once

#include <span>
#include <vector>

#include "reference/basis.h"
#include "reference/rule.h"

namespace ritz::element {

/// A part of a reference cell: the image of its own reference shape under s -> origin + axes s.
struct Piece {
  const reference::Shape* shape = nullptr;
  std::vector<double> origin;
  base::Matrix axes;  ///< (the cell's dimension, the piece's).

  /// The images of points, (num_points, the piece's dimension).
  std::vector<double> map(std::span<const double> points, int num_points) const;
};

/// The piece with these vertices, (num_vertices, dimension), in the order of its shape's.
Piece make_piece(const reference::Shape& shape, std::span<const double> vertices);

/// A shape as its only piece.
Piece whole_piece(const reference::Shape& shape);

/// The simplices that join a cell's centre to its faces, which must be simplices.
std::vector<Piece> split_at_centre(const reference::Shape& shape);

/// What the pieces of a cell cut one of its entities into, in that entity's own coordinates.
std::vector<Piece> pieces_on(const reference::Shape& shape, std::span<const Piece> pieces,
                             int entity);

/// Whether each piece of `fine` lies within one of `coarse`.
bool refines(std::span<const Piece> fine, std::span<const Piece> coarse);

/// The functions of `local` on each piece, and zero on the others: those of the first piece, then
/// those of the second. A point on a border counts to one piece only.
reference::SharedBasis broken_basis(const std::vector<Piece>& pieces, reference::SharedBasis local);

/// The piecewise polynomials of a degree whose derivatives up to `order` are continuous.
reference::SharedBasis spline_basis(const std::vector<Piece>& pieces, int degree, int order);

}  // namespace ritz::element
