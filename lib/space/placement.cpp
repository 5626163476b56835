#include "space/placement.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ritz::space {
namespace {

using base::Matrix;
using element::Functional;
using element::Mapping;
using element::Reading;
using mesh::Point;
using reference::Derivative;

/// sum_k factors_k columns_k.
Point combine(const mesh::Tangents& columns, const Point& factors) {
  Point sum{};
  for (std::size_t k = 0; k < columns.size(); ++k) {
    mesh::add_scaled(sum, factors[k], columns[k]);
  }
  return sum;
}

Point scaled(double factor, const Point& vector) {
  Point result{};
  mesh::add_scaled(result, factor, vector);
  return result;
}

Point normalised(const Point& vector) {
  return scaled(1 / std::sqrt(mesh::dot(vector, vector)), vector);
}

/// The axes that a derivative goes along, each as often as it does.
std::vector<Point> axes_of(const Derivative& derivative, double length) {
  std::vector<Point> directions;
  for (std::size_t axis = 0; axis < derivative.size(); ++axis) {
    Point direction{};
    direction[axis] = length;
    directions.insert(directions.end(), derivative[axis], direction);
  }
  return directions;
}

/// The ratio of the measure of a reference cell's face to that of the face's own shape.
double stretch_of(const reference::Shape& shape, int face) {
  const bool is_slanted =
      std::ranges::count(shape.entities[face].normal, 0.0) < shape.dimension - 1;
  return is_slanted ? std::sqrt(shape.dimension) : 1;
}

}  // namespace

std::vector<Summand> derivative_along(std::span<const Point> directions, int dimension) {
  std::vector<Summand> sum = {{.weight = 1}};
  for (const Point& direction : directions) {
    for (const Summand& lower : std::exchange(sum, {})) {
      for (int axis = 0; axis < dimension; ++axis) {
        if (direction[axis] != 0) {
          Summand& higher = sum.emplace_back(lower);
          ++higher.derivative[axis];
          higher.weight *= direction[axis];
        }
      }
    }
  }
  return sum;
}

Placement::Placement(const Space& space, const Space::Block& block, std::span<const int> positions)
    : space_(space),
      block_(block),
      element_(*block.element),
      shape_(element_.shape()),
      samples_(block.functions.size()),
      positions_(element_.num_unknowns(), -1),
      map_(space.mesh()->cells()) {
  for (int position = 0; position < std::ssize(block.functions); ++position) {
    positions_[block.functions[position]] = position;
  }
  std::map<std::vector<double>, int> numbers;
  for (const int position : positions) {
    const reference::Rule sum = element_.functionals()[block.functions[position]].sum();
    for (int q = 0; q < sum.num_points(); ++q) {
      const std::span point = base::row(sum.points, q, shape_.dimension);
      const auto [entry, is_new] = numbers.try_emplace({point.begin(), point.end()}, num_points_);
      if (is_new) {
        points_.insert(points_.end(), point.begin(), point.end());
        ++num_points_;
      }
      samples_[position].push_back(entry->second);
    }
  }
}

void Placement::select(std::int32_t row) {
  row_ = row;
  map_.select(block_.cells[row]);
  jacobian_.reset();
}

bool Placement::is_affine() const {
  return map_.is_affine() || map_.distortion() <= 1e-9 * map_.size();
}

const Placement::Jacobian& Placement::jacobian(std::span<const double> point) {
  if (jacobian_ && map_.is_affine()) {
    return *jacobian_;
  }
  Jacobian& result = jacobian_.emplace(Jacobian());
  result.k = map_.is_affine() ? map_.edges() : map_.tangents(mesh::to_point(point));
  // Column s of B is what is left of column s of K when the others are taken out, over its square.
  const int n = shape_.dimension;
  for (int s = 0; s < n; ++s) {
    mesh::Tangents reordered = result.k;
    std::swap(reordered[s], reordered[n - 1]);
    mesh::orthogonalize(reordered, n);
    result.b[s] = scaled(1 / mesh::dot(reordered[n - 1], reordered[n - 1]), reordered[n - 1]);
    result.measure = 1;
    for (int t = 0; t < n; ++t) {
      result.measure *= std::sqrt(mesh::dot(reordered[t], reordered[t]));
    }
  }
  return result;
}

double Placement::length(int position) const {
  const Space::Anchor& anchor = space_.anchor(block_.nodes_of(row_)[position]);
  const Reading reading = element_.functionals()[block_.functions[position]].reading;
  const bool has_side = reading == Reading::flux || reading == Reading::normal_slope;
  const bool is_first = anchor.cell_id == space_.mesh()->cells().cell_ids[block_.cells[row_]];
  return has_side && !is_first ? -anchor.length : anchor.length;
}

/// A functional without an unknown in the block only has to vanish, so any length will do.
double Placement::length_of(int function) const {
  const bool has_node = function < element_.num_unknowns() && positions_[function] >= 0;
  return has_node ? length(positions_[function]) : map_.size();
}

std::vector<Point> Placement::tangents(int entity, std::span<const double> point) {
  const int count = shape_.entity_dimension(entity);
  mesh::Tangents tangents{};
  for (int s = 0; s < count; ++s) {
    Point axis{};
    for (int k = 0; k < shape_.dimension; ++k) {
      axis[k] = shape_.entities[entity].axes[k * count + s];
    }
    tangents[s] = combine(jacobian(point).k, axis);
  }
  mesh::orthogonalize(tangents, count);
  std::vector<Point> units(count);
  std::transform(tangents.begin(), tangents.begin() + count, units.begin(), normalised);
  return units;
}

Point Placement::normal(int face, std::span<const double> point) {
  return normalised(combine(jacobian(point).b, mesh::to_point(shape_.entities[face].normal)));
}

std::vector<int> Placement::vertices_by_id(int entity) const {
  const mesh::Cells& cells = space_.mesh()->cells();
  std::vector<int> vertices = shape_.entities[entity].vertices;
  std::ranges::sort(vertices, {}, [&](int vertex) {
    return cells.node_ids[cells.vertex_node(block_.cells[row_], vertex)];
  });
  return vertices;
}

std::vector<int> Placement::orientation() const {
  if (element_.mapping() == Mapping::covariant) {
    return vertices_by_id(shape_.interior());
  }
  std::vector<int> sides(block_.functions.size());
  for (int position = 0; position < std::ssize(sides); ++position) {
    sides[position] = length(position) < 0 ? -1 : 1;
  }
  return sides;
}

std::vector<Point> Placement::slopes(const Functional& functional, double length) {
  if (functional.reading == Reading::normal_slope) {
    return {scaled(length, normal(functional.entity, functional.point))};
  }
  return axes_of(functional.derivative, length);
}

std::vector<Summand> Placement::pull_back(std::vector<Point> slopes,
                                          std::span<const double> point) {
  for (Point& slope : slopes) {
    const Point direction = slope;
    const mesh::Tangents& b = jacobian(point).b;
    std::ranges::transform(b, slope.begin(),
                           [&](const Point& column) { return mesh::dot(column, direction); });
  }
  return derivative_along(slopes, shape_.dimension);
}

std::vector<Point> Placement::reference_directions(int function) const {
  const Functional& functional = element_.functionals()[function];
  Point direction{};
  if (functional.reading == Reading::flux) {
    direction = scaled(std::copysign(stretch_of(shape_, functional.entity), length_of(function)),
                       mesh::to_point(shape_.entities[functional.entity].normal));
  } else if (functional.entity == shape_.interior()) {
    direction[functional.axis] = 1;
  } else {
    const std::vector<int> vertices = vertices_by_id(functional.entity);
    direction = mesh::to_point(shape_.entities[vertices[functional.axis + 1]].origin);
    mesh::add_scaled(direction, -1, mesh::to_point(shape_.entities[vertices[0]].origin));
  }
  std::vector<Point> directions;
  for (const double weight : functional.sum().weights) {
    if (!functional.directions.empty()) {
      direction =
          mesh::to_point(base::row(functional.directions, directions.size(), shape_.dimension));
    }
    directions.push_back(scaled(weight, direction));
  }
  return directions;
}

std::vector<Summand> Placement::functional(int position) {
  const int function = block_.functions[position];
  const Functional& functional = element_.functionals()[function];
  const std::vector<int>& samples = samples_[position];
  const int dimension = space_.mesh()->dimension();
  std::vector<Summand> sum;
  if (!element_.is_vector()) {
    const double length = functional.order() > 0 ? length_of(function) : 1;
    for (const Summand& slope : derivative_along(slopes(functional, length), dimension)) {
      for (std::size_t q = 0; q < samples.size(); ++q) {
        const double weight =
            functional.samples.weights.empty() ? 1 : functional.samples.weights[q];
        sum.push_back({samples[q], 0, slope.derivative, weight * slope.weight});
      }
    }
    return sum;
  }
  // The inverses of the two maps are v = J B^T u and v = K^T u.
  const std::vector<Point> directions = reference_directions(function);
  for (std::size_t q = 0; q < samples.size(); ++q) {
    const Jacobian& there = jacobian(base::row(points_, samples[q], shape_.dimension));
    const Point weights = element_.mapping() == Mapping::covariant
                              ? combine(there.k, directions[q])
                              : scaled(there.measure, combine(there.b, directions[q]));
    for (int component = 0; component < dimension; ++component) {
      sum.push_back({samples[q], component, {}, weights[component]});
    }
  }
  return sum;
}

/// The functionals, and then the constraints, of each mapped reference function.
Matrix Placement::scalar_readings() {
  const int count = element_.num_functions();
  const int num_unknowns = element_.num_unknowns();
  sums_.resize(count);
  Matrix readings(count, count);
  for (int i = 0; i < count; ++i) {
    const Functional& functional = i < num_unknowns
                                       ? element_.functionals()[i]
                                       : element_.definition().constraints[i - num_unknowns];
    for (const Summand& summand : pull_back(slopes(functional, length_of(i)), functional.point)) {
      const auto [sum, is_new] = sums_[i].try_emplace(summand.derivative);
      if (is_new) {
        const Functional plain = {.samples = functional.sum(), .derivative = summand.derivative};
        sum->second = element::apply({&plain, 1}, *element_.definition().basis, &shape_).values;
      }
      for (int j = 0; j < count; ++j) {
        readings(i, j) += summand.weight * sum->second[j];
      }
    }
  }
  return readings;
}

/// The functionals of each function of the span, on which the cell's shape has no effect.
Matrix Placement::vector_readings() const {
  const int n = shape_.dimension;
  Matrix readings(element_.num_unknowns(), element_.num_functions() * n);
  reference::Rule last;
  Matrix table;
  for (int i = 0; i < readings.num_rows; ++i) {
    if (reference::Rule sum = element_.functionals()[i].sum(); sum.points != last.points) {
      table = element_.tabulate(sum.points, sum.num_points(), {});
      last = std::move(sum);
    }
    const std::vector<Point> directions = reference_directions(i);
    for (int q = 0; q < table.num_rows; ++q) {
      for (int entry = 0; entry < readings.num_columns; ++entry) {
        readings(i, entry) += directions[q][entry % n] * table(q, entry / n);
      }
    }
  }
  return multiply(readings, element_.definition().span);
}

std::optional<Matrix> Placement::matrix() {
  std::optional<Matrix> all = invert(element_.is_vector() ? vector_readings() : scalar_readings());
  if (!all) {
    return std::nullopt;
  }
  if (element_.is_vector()) {
    all = multiply(element_.definition().span, *all);
  }
  Matrix used(all->num_rows, static_cast<int>(block_.functions.size()));
  for (int j = 0; j < used.num_rows; ++j) {
    for (int position = 0; position < used.num_columns; ++position) {
      used(j, position) = (*all)(j, block_.functions[position]);
    }
  }
  return used;
}

std::vector<double> Placement::tabulate(std::span<const double> point, int component,
                                        const Derivative& derivative) {
  std::vector<Summand> summands = pull_back(axes_of(derivative, 1), point);
  const int width = element_.is_vector() ? shape_.dimension : 1;
  if (element_.is_vector()) {
    const Jacobian& there = jacobian(point);
    summands.resize(width);
    for (int c = 0; c < width; ++c) {
      summands[c] = {.component = c,
                     .weight = element_.mapping() == Mapping::covariant
                                   ? there.b[c][component]
                                   : there.k[c][component] / there.measure};
    }
  }
  Matrix reference(1, element_.num_functions() * width);
  for (const Summand& summand : summands) {
    const Matrix table = element_.tabulate(point, 1, summand.derivative);
    for (int j = 0; j < table.num_columns; ++j) {
      reference(0, j * width + summand.component) += summand.weight * table(0, j);
    }
  }
  std::vector<double> values(block_.functions.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!element_.needs_matrix()) {
      values[i] = reference(0, block_.functions[i]);
      continue;
    }
    for (int j = 0; j < reference.num_columns; ++j) {
      values[i] += reference(0, j) * block_.matrix(row_)[j * values.size() + i];
    }
  }
  return values;
}

}  // namespace ritz::space
