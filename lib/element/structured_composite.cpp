// An element repeated on the equal pieces of its cell, and joined as it is on a mesh.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.h"
#include "element/bases.h"
#include "element/families.h"
#include "element/nodal.h"
#include "reference/subdivision.h"

namespace ritz::element {
namespace {

using reference::Shape;

std::vector<Piece> equal_pieces(const Shape& shape, int divisions) {
  const std::vector<double> vertices = subdivide(shape, divisions);
  std::vector<Piece> pieces;
  const std::size_t num_pieces = vertices.size() / shape.vertices.size();
  pieces.reserve(num_pieces);
  for (std::size_t piece = 0; piece < num_pieces; ++piece) {
    pieces.push_back(make_piece(shape, base::row(vertices, piece, shape.vertices.size())));
  }
  return pieces;
}

/// The pieces of `local` within each of `pieces`.
std::vector<Piece> nested_pieces(const std::vector<Piece>& pieces, const Element& local) {
  std::vector<Piece> nested;
  for (const Piece& outer : pieces) {
    for (const Piece& inner : pieces_on(local.shape(), local.pieces(), local.shape().interior())) {
      const int count = inner.shape->num_vertices();
      nested.push_back(
          make_piece(*inner.shape, outer.map(inner.map(inner.shape->vertices, count), count)));
    }
  }
  return nested;
}

/// The element of one piece. A discontinuous one has its nodes drawn off the borders, where they
/// could not tell the pieces apart.
Definition define_piece(const Element& local) {
  Definition piece = local.definition();
  if (!local.is_continuous()) {
    for (Functional& node : piece.functionals) {
      draw_towards(centre_of(local.shape(), local.shape().interior()), 0.01, node.point);
    }
    piece.basis = dual_basis(piece.basis, piece.degree, piece.functionals);
  }
  return piece;
}

/// The image of a node. It keeps no rounding error where it lies on a side of the unit cube.
std::vector<double> map_node(const Piece& piece, const Functional& node) {
  std::vector<double> point = piece.map(node.point, 1);
  for (double& x : point) {
    x = std::abs(x - std::round(x)) < 1e-14 ? std::abs(std::round(x)) : x;
  }
  return point;
}

Definition define_composite(const Element& local, int divisions) {
  const Shape& shape = local.shape();
  const std::vector<Piece> pieces = equal_pieces(shape, divisions);
  const Definition on_piece = define_piece(local);
  Definition definition = {.shape = &shape,
                           .degree = local.degree(),
                           .total_degree = local.total_degree(),
                           .continuity = local.continuity(),
                           .pieces = nested_pieces(pieces, local)};
  std::map<std::vector<std::int64_t>, int> unknown_at;
  std::vector<int> unknowns;  // Of each function of each piece.
  for (const Piece& piece : pieces) {
    for (const Functional& node : on_piece.functionals) {
      const std::vector<double> point = map_node(piece, node);
      std::vector<std::int64_t> place(point.size());
      std::ranges::transform(point, place.begin(),
                             [](double x) { return std::llround(x * 0x1p30); });
      const auto [entry, is_new] = unknown_at.try_emplace(place, unknown_at.size());
      unknowns.push_back(entry->second);
      if (is_new) {
        definition.functionals.push_back({entity_at(shape, point), point});
      }
    }
  }
  base::Matrix joins(static_cast<int>(unknowns.size()), static_cast<int>(unknown_at.size()));
  for (std::size_t function = 0; function < unknowns.size(); ++function) {
    joins(function, unknowns[function]) = 1;
  }
  definition.basis = combined_basis(broken_basis(pieces, on_piece.basis), std::move(joins));
  return definition;
}

}  // namespace

const Element& structured_composite(const Element& local, int divisions,
                                    const base::Location& location) {
  // Cell matrices are dense, so their cost grows as the cube of this.
  constexpr int max_functions = 2000;
  if (divisions == 1 || local.shape().dimension == 0) {
    return local;  // NOLINT(bugprone-return-const-ref-from-parameter): elements are never freed.
  }
  require_nodal(local, location);
  if (local.shape().is_pyramid()) {
    throw base::input_error(location, "a pyramid does not divide into equal pyramids");
  }
  const double count = local.num_functions() * std::pow(divisions, local.shape().dimension);
  if (count > max_functions) {
    throw base::input_error(
        location,
        fmt::format("the pieces of this element have {:.0f} functions, and the limit is {}", count,
                    max_functions),
        "a finer mesh gives the same space at far less cost");
  }
  return intern_element(fmt::format("FEM_STRUCTURED_COMPOSITE({},{})", local.name(), divisions),
                        [&] { return define_composite(local, divisions); });
}

}  // namespace ritz::element
