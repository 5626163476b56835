#include "reference/subdivision.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "reference/families.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

/// The vertices of a small simplex, in steps of the subdivision.
using Piece = std::vector<MultiIndex>;

/// Freudenthal's split of a simplex into divisions^dimension simplices of equal measure.
///
/// In the coordinates y_a = x_a + x_{a+1} + ..., each piece is a walk across a cube of the lattice,
/// one axis at a time. A step along y_a adds 1 to x_a and takes 1 from x_{a-1}.
std::vector<Piece> split_simplex(int dimension, int divisions) {
  std::vector<Piece> pieces;
  std::vector<int> axes(dimension);
  std::iota(axes.begin(), axes.end(), 0);
  const auto is_inside = [](const MultiIndex& x) { return std::ranges::min(x) >= 0; };
  for (const MultiIndex& corner : simplex_lattice(dimension, divisions - 1)) {
    do {
      Piece piece = {corner};
      for (const int axis : axes) {
        MultiIndex next = piece.back();
        ++next[axis];
        if (axis > 0) {
          --next[axis - 1];
        }
        piece.push_back(next);
      }
      if (std::ranges::all_of(piece, is_inside)) {
        pieces.push_back(std::move(piece));
      }
    } while (std::ranges::next_permutation(axes).found);
  }
  return pieces;
}

/// Repeats a rule on each piece of one factor of its shape, whose axes begin at `first_axis`.
Rule repeat_on_factor(const Rule& rule, int first_axis, int factor, int divisions) {
  const std::size_t dimension = rule.points.size() / rule.weights.size();
  const std::vector<Piece> pieces = split_simplex(factor, divisions);
  Rule repeated;
  for (const Piece& piece : pieces) {
    for (int p = 0; p < rule.num_points(); ++p) {
      const std::span point = base::row(rule.points, p, dimension);
      repeated.points.insert(repeated.points.end(), point.begin(), point.end());
      const std::span image = std::span(repeated.points).last(dimension);
      for (int axis = 0; axis < factor; ++axis) {
        double steps = piece[0][axis];
        for (int edge = 0; edge < factor; ++edge) {
          steps += (piece[edge + 1][axis] - piece[0][axis]) * point[first_axis + edge];
        }
        image[first_axis + axis] = steps / divisions;
      }
      repeated.weights.push_back(rule.weights[p] / static_cast<double>(pieces.size()));
    }
  }
  return repeated;
}

Rule repeat(Rule rule, const Shape& shape, int divisions) {
  int first_axis = 0;
  for (const int factor : shape.factors) {
    rule = repeat_on_factor(rule, first_axis, factor, divisions);
    first_axis += factor;
  }
  return rule;
}

}  // namespace

std::vector<double> subdivide(const Shape& shape, int divisions) {
  return repeat({shape.vertices, std::vector(shape.num_vertices(), 1.0)}, shape, divisions).points;
}

const Integration& make_structured_composite(const Arguments& arguments) {
  const Integration& piece = nested_rule(arguments, 0);
  const int divisions = arguments.integer(1);
  const Shape& shape = *piece.shape;
  if (divisions == 1 || shape.dimension == 0) {
    return piece;
  }
  if (shape.is_pyramid()) {
    throw base::input_error(arguments.location(), "a pyramid does not divide into equal pyramids",
                            "divide the rule inside IM_PYRAMID or IM_PYRAMID_COMPOSITE instead");
  }
  check_num_points(arguments,
                   piece.rules.back().num_points() * std::pow(divisions, shape.dimension));
  return intern_integration(
      {.name = fmt::format("IM_STRUCTURED_COMPOSITE({},{})", piece.name, divisions),
       .shape = &shape,
       .degree = piece.degree,
       .is_by_factor = piece.is_by_factor},
      [&](int entity) {
        return repeat(piece.rules[entity], *shape.entities[entity].shape, divisions);
      });
}

}  // namespace ritz::reference
