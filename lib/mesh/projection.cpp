#include "mesh/projection.h"

#include <algorithm>

namespace ritz::mesh {
namespace {

/// The direction in the cell of one of an entity's own axes.
Point axis_of(const reference::Entity& entity, int axis) {
  const auto at = [&](std::size_t i) {
    return i < entity.origin.size() ? entity.axes[i * entity.shape->dimension + axis] : 0;
  };
  return {at(0), at(1), at(2), at(3)};
}

Point to_cell(const reference::Entity& entity, const Point& local) {
  if (entity.shape->dimension == std::ssize(entity.origin)) {
    return local;
  }
  Point reference = to_point(entity.origin);
  for (int axis = 0; axis < entity.shape->dimension; ++axis) {
    add_scaled(reference, local[axis], axis_of(entity, axis));
  }
  return reference;
}

/// The coefficients of the combination of `count` columns that is nearest to `target`. A column
/// that adds no direction gets 0.
Point least_squares(Tangents columns, int count, Point target) {
  Tangents upper{};
  Point solution{};
  for (int i = 0; i < count; ++i) {
    const double squared = dot(columns[i], columns[i]);
    const double inverse = squared > 0 ? 1 / squared : 0;
    solution[i] = dot(columns[i], target) * inverse;
    add_scaled(target, -solution[i], columns[i]);
    for (int j = i + 1; j < count; ++j) {
      upper[i][j] = dot(columns[i], columns[j]) * inverse;
      add_scaled(columns[j], -upper[i][j], columns[i]);
    }
  }
  for (int i = count - 2; i >= 0; --i) {
    solution[i] -= dot(upper[i], solution);
  }
  return solution;
}

/// A cell's tangents along an entity's own axes.
Tangents along(const reference::Entity& entity, const Tangents& in_cell) {
  if (entity.shape->dimension == std::ssize(entity.origin)) {
    return in_cell;
  }
  Tangents tangents{};
  for (int axis = 0; axis < entity.shape->dimension; ++axis) {
    const Point direction = axis_of(entity, axis);
    for (std::size_t j = 0; j < entity.origin.size(); ++j) {
      add_scaled(tangents[axis], direction[j], in_cell[j]);
    }
  }
  return tangents;
}

Point to_entity(const reference::Entity& entity, const Point& reference) {
  Tangents axes{};
  for (int axis = 0; axis < entity.shape->dimension; ++axis) {
    axes[axis] = axis_of(entity, axis);
  }
  return least_squares(axes, entity.shape->dimension,
                       difference(reference, to_point(entity.origin)));
}

Point centre_of(const reference::Shape& shape) {
  if (shape.is_pyramid()) {
    return {0.375, 0.375, 0.25};
  }
  Point centre{};
  auto next = centre.begin();
  for (const int factor : shape.factors) {
    next = std::fill_n(next, factor, 1.0 / (factor + 1));
  }
  return centre;
}

/// A point of the shape near `point`: that itself, if it is inside.
Point draw_inside(const reference::Shape& shape, Point point) {
  if (shape.is_pyramid()) {
    const double z = std::clamp(point[2], 0.0, 1.0);
    return {std::clamp(point[0], 0.0, 1 - z), std::clamp(point[1], 0.0, 1 - z), z};
  }
  int first = 0;
  for (const int factor : shape.factors) {
    double sum = 0;
    for (int axis = first; axis < first + factor; ++axis) {
      point[axis] = std::max(point[axis], 0.0);
      sum += point[axis];
    }
    for (int axis = first; axis < first + factor && sum > 1; ++axis) {
      point[axis] /= sum;
    }
    first += factor;
  }
  return point;
}

/// A point to start from near `point`: a little inside, as the Jacobian may vanish on the border.
Point step_inside(const reference::Shape& shape, const Point& point) {
  Point start = draw_inside(shape, point);
  add_scaled(start, 0.05, difference(centre_of(shape), start));
  return start;
}

/// How far a point lies outside the shape.
double overshoot(const reference::Shape& shape, const Point& point) {
  return max_norm(difference(point, draw_inside(shape, point)));
}

}  // namespace

Projection::Projection(CellMap& map, const Point& target)
    : map_(map), shape_(map.type().shape()), target_(difference(target, map.origin())) {
  double length = 0;
  for (const Point& edge : map.edges()) {
    length = std::max(length, max_norm(edge));
  }
  tolerance_ = 1e-12 * length + 2 * map.rounding();
}

std::optional<Point> Projection::find_inside(int entity) {
  const reference::Entity& where = shape_.entities[entity];
  const Point start = map_.is_affine() ? Point{} : step_inside(*where.shape, solve_affine(where));
  const std::optional<Point> local = solve(where, start, 0.01);
  if (!local) {
    return std::nullopt;
  }
  const Foot foot = measure(where, *local);
  return foot.distance <= tolerance_ ? std::optional(foot.reference) : std::nullopt;
}

Foot Projection::find_closest(int entity) {
  // The nearest point lies within one entity of the closure, and is stationary there.
  const std::vector<int>& closure = shape_.entities[entity].closure;
  Foot best;
  for (auto index = closure.rbegin(); index != closure.rend(); ++index) {
    const reference::Entity& where = shape_.entities[*index];
    const Point start = best_start(where);
    const std::optional<Point> local = solve(where, start, 0.5);
    const Foot foot = measure(where, local.value_or(start));
    if (foot.distance < best.distance) {
      best = foot;
    }
    const bool is_final =
        *index == entity && map_.is_affine() && local && overshoot(*where.shape, *local) == 0;
    if (is_final || best.distance <= tolerance_) {
      break;
    }
  }
  return best;
}

std::optional<Point> Projection::continue_from(int entity, const Point& start) {
  const reference::Entity& where = shape_.entities[entity];
  const std::optional<Point> local = solve(where, to_entity(where, start), 0.5);
  return local ? std::optional(to_cell(where, *local)) : std::nullopt;
}

Point Projection::solve_affine(const reference::Entity& entity) const {
  const Point offset = difference(target_, map_.affine_position(to_point(entity.origin)));
  return least_squares(along(entity, map_.edges()), entity.shape->dimension, offset);
}

std::optional<Point> Projection::solve(const reference::Entity& entity, const Point& start,
                                       double reach) {
  const reference::Shape& shape = *entity.shape;
  if (map_.is_affine() || shape.dimension == 0) {
    const Point local = solve_affine(entity);
    return overshoot(shape, local) <= reach ? std::optional(local) : std::nullopt;
  }
  // In a cell that bends by more than its thickness, good steps lead far outside and back again.
  Tangents edges = map_.edges();
  if (2 * map_.distortion() > std::sqrt(orthogonalize(edges, shape_.dimension))) {
    const std::optional<Point> local = iterate(entity, best_start(entity), infinity, infinity);
    if (local && overshoot(shape, *local) <= reach) {
      return local;
    }
  }
  return iterate(entity, start, reach, 0.5);
}

std::optional<Point> Projection::iterate(const reference::Entity& entity, Point local, double reach,
                                         double longest_step) {
  constexpr int max_iterations = 60;
  const reference::Shape& shape = *entity.shape;
  Point residual = difference(target_, map_.position(to_cell(entity, local)));
  for (int iteration = 0; iteration < max_iterations; ++iteration) {
    const Tangents tangents = along(entity, map_.tangents(to_cell(entity, local)));
    const Point step = least_squares(tangents, shape.dimension, residual);
    const double length = max_norm(step);
    const Point from = local;
    add_scaled(local, 1, step);
    // A step is trusted to end within half its length of the solution, unless it is a long one.
    if (overshoot(shape, length < longest_step ? local : from) >
        reach + std::min(length / 2, 0.25)) {
      return std::nullopt;
    }
    if (length < 1e-9) {
      return local;
    }
    // Halve the step until it brings the point nearer.
    const double before = dot(residual, residual);
    for (double share = std::min(1.0, longest_step / length); dot(residual, residual) >= before;
         share /= 2) {
      if (!(share * length > 1e-10)) {
        return from;
      }
      local = from;
      add_scaled(local, share, step);
      residual = difference(target_, map_.position(to_cell(entity, local)));
    }
  }
  return local;
}

Foot Projection::measure(const reference::Entity& entity, const Point& local) {
  const Point reference = to_cell(entity, draw_inside(*entity.shape, local));
  return {reference, norm(difference(target_, map_.position(reference)))};
}

Point Projection::best_start(const reference::Entity& entity) {
  const Point centre = centre_of(*entity.shape);
  if (map_.is_affine() || entity.shape->dimension == 0) {
    return centre;
  }
  double least = infinity;
  Point nearest{};
  for (std::size_t node = 0; node < map_.nodes().size(); ++node) {
    const element::Functional& functional = map_.type().functionals()[node];
    const double distance = norm(difference(map_.nodes()[node], target_));
    if (distance < least && std::ranges::binary_search(entity.closure, functional.entity)) {
      least = distance;
      nearest = to_point(functional.point);
    }
  }
  return step_inside(*entity.shape, to_entity(entity, nearest));
}

}  // namespace ritz::mesh
