#include "mesh/cell_map.h"

#include <algorithm>
#include <limits>

namespace ritz::mesh {

double determinant(const Tangents& a, int count) {
  const auto minor = [&](int row, int i, int j) {
    return a[row][i] * a[row + 1][j] - a[row][j] * a[row + 1][i];
  };
  switch (count) {
    case 1:
      return a[0][0];
    case 2:
      return minor(0, 0, 1);
    case 3:
      return a[0][0] * minor(1, 1, 2) - a[0][1] * minor(1, 0, 2) + a[0][2] * minor(1, 0, 1);
    default:
      return minor(0, 0, 1) * minor(2, 2, 3) - minor(0, 0, 2) * minor(2, 1, 3) +
             minor(0, 0, 3) * minor(2, 1, 2) + minor(0, 1, 2) * minor(2, 0, 3) -
             minor(0, 1, 3) * minor(2, 0, 2) + minor(0, 2, 3) * minor(2, 0, 1);
  }
}

double orthogonalize(Tangents& tangents, int count) {
  double least = infinity;
  for (int i = 0; i < count; ++i) {
    const double squared = dot(tangents[i], tangents[i]);
    least = std::min(least, squared);
    for (int j = i + 1; j < count && squared > 0; ++j) {
      add_scaled(tangents[j], -dot(tangents[i], tangents[j]) / squared, tangents[i]);
    }
  }
  return least;
}

std::vector<Point> lattice(const reference::Shape& shape, int num_steps) {
  std::vector<Point> points = {Point{}};
  for (int axis = 0; axis < shape.dimension; ++axis) {
    std::vector<Point> extended;
    for (int step = 0; step <= num_steps; ++step) {
      for (Point point : points) {
        point[axis] = static_cast<double>(step) / num_steps;
        const auto weights = vertex_weights(shape, std::span(point).first(shape.dimension));
        if (std::ranges::min(weights) > -1e-12) {
          extended.push_back(point);
        }
      }
    }
    points = std::move(extended);
  }
  return points;
}

base::Matrix tabulate(const element::Element& type, std::span<const Point> points,
                      const reference::Derivative& derivative) {
  std::vector<double> flat;
  for (const Point& point : points) {
    flat.insert(flat.end(), point.begin(), point.begin() + type.shape().dimension);
  }
  return type.tabulate(flat, static_cast<int>(points.size()), derivative);
}

void CellMap::select(std::int32_t cell) {
  const element::Element& type = cells_.type(cell);
  const reference::Shape& shape = type.shape();
  if (&type != type_) {
    type_ = &type;
    nodes_.resize(type.num_functions());
    table_.resize(type.num_functions());
    edges_ = {};
    // In lexicographic order, the first vertex to leave the origin along an axis is its unit
    // vector.
    for (int axis = 0; axis < shape.dimension; ++axis) {
      int vertex = 0;
      while (shape.vertices[vertex * shape.dimension + axis] == 0) {
        ++vertex;
      }
      edge_ends_[axis] = type.vertex_functions()[vertex];
    }
  }
  origin_ = cells_.position(cells_.vertex_node(cell, 0));
  double reach = 0;
  auto next = nodes_.begin();
  for (const std::int32_t node : cells_.nodes_of(cell)) {
    const Point offset = difference(cells_.position(node), origin_);
    reach = std::max(reach, max_norm(offset));
    *next++ = offset;
  }
  rounding_ = 16 * std::numeric_limits<double>::epsilon() * (max_norm(origin_) + reach);
  for (int axis = 0; axis < shape.dimension; ++axis) {
    edges_[axis] = nodes_[edge_ends_[axis]];
  }
  distortion_ = 0;
  if (type.num_functions() > shape.dimension + 1) {
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      const Point straight = affine_position(to_point(type.functionals()[i].point));
      distortion_ = std::max(distortion_, max_norm(difference(nodes_[i], straight)));
    }
  }
}

double CellMap::size() const {
  const std::span<const int> vertices = type_->vertex_functions();
  double greatest = 0;
  for (std::size_t a = 0; a < vertices.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const Point side = difference(nodes_[vertices[a]], nodes_[vertices[b]]);
      greatest = std::max(greatest, dot(side, side));
    }
  }
  return std::sqrt(greatest);
}

Point CellMap::position(const Point& reference) {
  return is_affine() ? affine_position(reference) : evaluate(reference, {});
}

Tangents CellMap::tangents(const Point& reference) {
  Tangents columns = edges_;
  for (int axis = 0; axis < type_->shape().dimension && !is_affine(); ++axis) {
    reference::Derivative derivative{};
    derivative[axis] = 1;
    columns[axis] = evaluate(reference, derivative);
  }
  return columns;
}

Point CellMap::combine(std::span<const double> weights) const {
  Point sum{};
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    add_scaled(sum, weights[i], nodes_[i]);
  }
  return sum;
}

Point CellMap::evaluate(const Point& reference, const reference::Derivative& derivative) {
  type_->tabulate_into(std::span(reference).first(type_->shape().dimension), 1, derivative, table_);
  return combine(table_);
}

Point CellMap::affine_position(const Point& reference) const {
  Point sum{};
#pragma GCC unroll 4
  for (int axis = 0; axis < base::max_dimension; ++axis) {
    add_scaled(sum, reference[axis], edges_[axis]);
  }
  return sum;
}

}  // namespace ritz::mesh
