#include "element/pieces.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "element/bases.h"
#include "element/catalogue.h"
#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using base::Matrix;
using reference::Derivative;
using reference::Shape;

constexpr double rounding = 1e-12;

/// The way back from a cell's coordinates to those of a piece.
struct Chart {
  explicit Chart(const Piece& piece) : shape(piece.shape), origin(piece.origin) {
    const Matrix transposed = transpose(piece.axes);
    inverse = shape->dimension == 0
                  ? transposed
                  : multiply(invert(multiply(transposed, piece.axes)).value(), transposed);
  }

  std::vector<double> coordinates(std::span<const double> point) const {
    std::vector<double> own(shape->dimension);
    for (int s = 0; s < inverse.num_rows; ++s) {
      for (int axis = 0; axis < inverse.num_columns; ++axis) {
        own[s] += inverse(s, axis) * (point[axis] - origin[axis]);
      }
    }
    return own;
  }

  /// The least distance of a point to a face, in the piece's coordinates; negative outside.
  double depth(std::span<const double> point) const {
    const std::vector<double> own = coordinates(point);
    double least = std::numeric_limits<double>::max();
    for (const reference::Entity& face : shape->entities) {
      double distance = face.normal.empty() ? least : 0;
      for (std::size_t s = 0; s < face.normal.size(); ++s) {
        distance += face.normal[s] * (face.origin[s] - own[s]);
      }
      least = std::min(least, distance);
    }
    return least;
  }

  /// A derivative by the cell's coordinates, as a sum of those by the piece's.
  std::map<Derivative, double> expand(const Derivative& derivative) const {
    std::map<Derivative, double> terms = {{{}, 1.0}};
    for (int axis = 0; axis < inverse.num_columns; ++axis) {
      for (int times = 0; times < derivative[axis]; ++times) {
        for (const auto& [lower, factor] : std::exchange(terms, {})) {
          for (int s = 0; s < inverse.num_rows; ++s) {
            Derivative higher = lower;
            ++higher[s];
            terms[higher] += factor * inverse(s, axis);
          }
        }
      }
    }
    return terms;
  }

  /// Adds a derivative of functions of the piece, at a point of the cell, to `values`.
  void add_values(const reference::Basis& local, std::span<const double> point,
                  const Derivative& derivative, std::span<double> values) const {
    const std::vector<double> own = coordinates(point);
    for (const auto& [term, factor] : expand(derivative)) {
      const Matrix table = local.tabulate(own, 1, term);
      for (int j = 0; j < local.num_functions(); ++j) {
        values[j] += factor * table(0, j);
      }
    }
  }

  const Shape* shape;
  std::vector<double> origin;
  Matrix inverse;
};

class BrokenBasis final : public reference::Basis {
 public:
  BrokenBasis(const std::vector<Piece>& pieces, reference::SharedBasis local)
      : Basis(local->dimension(), static_cast<int>(pieces.size()) * local->num_functions()),
        charts_(pieces.begin(), pieces.end()),
        local_(std::move(local)) {}

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    std::ranges::fill(table, 0);
    for (int p = 0; p < num_points; ++p) {
      const std::span point = base::row(points, p, dimension());
      const auto chart = std::ranges::max_element(
          charts_, {}, [&](const Chart& candidate) { return candidate.depth(point); });
      const std::span values = base::row(table, p, num_functions());
      chart->add_values(*local_, point, derivative,
                        base::row(values, chart - charts_.begin(), local_->num_functions()));
    }
  }

 private:
  std::vector<Chart> charts_;
  reference::SharedBasis local_;
};

/// Appends the jumps of the broken functions and their derivatives at a point of piece `first`,
/// one row of `jumps` for each derivative and each later piece that has the point too.
void append_jumps(std::span<const Chart> charts, std::size_t first, const reference::Basis& local,
                  std::span<const double> point, int order, Matrix& jumps) {
  for (std::size_t second = first + 1; second < charts.size(); ++second) {
    if (charts[second].depth(point) < -rounding) {
      continue;
    }
    for (const Derivative& derivative : reference::simplex_lattice(local.dimension(), order)) {
      std::vector<double> row(jumps.num_columns);
      charts[first].add_values(local, point, derivative,
                               base::row(row, first, local.num_functions()));
      std::ranges::transform(row, row.begin(), std::negate{});
      charts[second].add_values(local, point, derivative,
                                base::row(row, second, local.num_functions()));
      jumps.values.insert(jumps.values.end(), row.begin(), row.end());
      ++jumps.num_rows;
    }
  }
}

}  // namespace

std::vector<double> Piece::map(std::span<const double> points, int num_points) const {
  std::vector<double> images;
  for (int p = 0; p < num_points; ++p) {
    for (int axis = 0; axis < axes.num_rows; ++axis) {
      images.push_back(origin[axis]);
      for (int s = 0; s < axes.num_columns; ++s) {
        images.back() += axes(axis, s) * base::row(points, p, axes.num_columns)[s];
      }
    }
  }
  return images;
}

Piece make_piece(const Shape& shape, std::span<const double> vertices) {
  const int dimension = static_cast<int>(vertices.size()) / shape.num_vertices();
  Piece piece = {
      &shape, {vertices.begin(), vertices.begin() + dimension}, Matrix(dimension, shape.dimension)};
  for (int s = 0; s < shape.dimension; ++s) {
    std::vector<double> unit(shape.dimension);
    unit[s] = 1;
    const auto end = std::ranges::find(shape.entities, unit, &reference::Entity::origin) -
                     shape.entities.begin();
    for (int axis = 0; axis < dimension; ++axis) {
      piece.axes(axis, s) = base::row(vertices, end, dimension)[axis] - piece.origin[axis];
    }
  }
  return piece;
}

Piece whole_piece(const Shape& shape) {
  Piece piece = {&shape, std::vector<double>(shape.dimension),
                 Matrix(shape.dimension, shape.dimension)};
  for (int axis = 0; axis < shape.dimension; ++axis) {
    piece.axes(axis, axis) = 1;
  }
  return piece;
}

std::vector<Piece> split_at_centre(const Shape& shape) {
  std::vector<Piece> pieces;
  for (int face = shape.first_entity[shape.dimension - 1]; face < shape.interior(); ++face) {
    std::vector<double> vertices = centre_of(shape, shape.interior());
    for (const int vertex : shape.entities[face].vertices) {
      std::ranges::copy(shape.entities[vertex].origin, std::back_inserter(vertices));
    }
    pieces.push_back(make_piece(reference::simplex(shape.dimension), vertices));
  }
  return pieces;
}

std::vector<Piece> pieces_on(const Shape& shape, std::span<const Piece> pieces, int entity) {
  const reference::Entity& place = shape.entities[entity];
  const int dimension = place.shape->dimension;
  if (dimension == 0 || pieces.empty()) {
    return {whole_piece(*place.shape)};
  }
  Piece whole = {place.shape, place.origin, Matrix(shape.dimension, dimension)};
  whole.axes.values = place.axes;
  const Chart chart(whole);
  const auto is_near = [](double a, double b) { return std::abs(a - b) < rounding; };
  std::vector<Piece> result;
  for (const Piece& piece : pieces) {
    for (const reference::Entity& side : piece.shape->entities) {
      std::vector<double> vertices;
      bool lies_there = side.shape->dimension == dimension;
      for (const int vertex : side.vertices) {
        const std::vector<double> point = piece.map(piece.shape->entities[vertex].origin, 1);
        const std::vector<double> own = chart.coordinates(point);
        lies_there = lies_there && std::ranges::equal(whole.map(own, 1), point, is_near);
        vertices.insert(vertices.end(), own.begin(), own.end());
      }
      if (lies_there) {
        result.push_back(make_piece(*side.shape, vertices));
      }
    }
  }
  return result;
}

bool refines(std::span<const Piece> fine, std::span<const Piece> coarse) {
  const std::vector<Chart> charts(coarse.begin(), coarse.end());
  return std::ranges::all_of(fine, [&](const Piece& piece) {
    const int count = piece.shape->num_vertices();
    const std::vector<double> vertices = piece.map(piece.shape->vertices, count);
    return std::ranges::any_of(charts, [&](const Chart& chart) {
      for (int vertex = 0; vertex < count; ++vertex) {
        if (chart.depth(base::row(vertices, vertex, piece.origin.size())) < -rounding) {
          return false;
        }
      }
      return true;
    });
  });
}

reference::SharedBasis broken_basis(const std::vector<Piece>& pieces,
                                    reference::SharedBasis local) {
  return std::make_shared<BrokenBasis>(pieces, std::move(local));
}

reference::SharedBasis spline_basis(const std::vector<Piece>& pieces, int degree, int order) {
  const Element& local = lagrange(*pieces.front().shape, degree);
  const std::vector<Chart> charts(pieces.begin(), pieces.end());
  Matrix jumps(0, static_cast<int>(pieces.size()) * local.num_functions());
  for (std::size_t first = 0; first < pieces.size(); ++first) {
    for (const Functional& node : local.functionals()) {
      append_jumps(charts, first, *local.definition().basis, pieces[first].map(node.point, 1),
                   order, jumps);
    }
  }
  return combined_basis(broken_basis(pieces, local.definition().basis),
                        transpose(orthogonal_complement(jumps)));
}

}  // namespace ritz::element
