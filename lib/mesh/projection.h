#pragma once

#include <optional>

#include "mesh/cell_map.h"

namespace ritz::mesh {

/// A point of a cell, or of its continuation, and how far it is from a target.
struct Foot {
  Point reference{};
  double distance = infinity;
};

/// Finds the points of one cell's entities that are nearest to a target, by Gauss and Newton's
/// method. It is Newton's own where the entity has the dimension of the space.
class Projection {
 public:
  /// `map` must stay on its cell while the projection is used.
  Projection(CellMap& map, const Point& target);

  /// Distances up to this are rounding.
  double tolerance() const { return tolerance_; }

  /// The target's reference coordinates, if it lies in the entity. This is the quick test, and may
  /// miss a point of a badly distorted cell.
  std::optional<Point> find_inside(int entity);

  /// The nearest point of the entity, its border included.
  Foot find_closest(int entity);

  /// The nearest point of the entity's continuation, sought from `start` and not far from there.
  std::optional<Point> continue_from(int entity, const Point& start);

 private:
  /// The solution, in the entity's own coordinates, if the cell were affine.
  Point solve_affine(const reference::Entity& entity) const;

  /// The entity's own coordinates of a point nearest to the target. Nothing if that lies more than
  /// `reach` outside the entity.
  std::optional<Point> solve(const reference::Entity& entity, const Point& start, double reach);

  /// The damped iteration from `local`, which gives up once it is bound beyond `reach`.
  std::optional<Point> iterate(const reference::Entity& entity, Point local, double reach,
                               double longest_step);

  /// The foot at the entity's own coordinates, once they are drawn back into it.
  Foot measure(const reference::Entity& entity, const Point& local);

  /// The entity's own coordinates of the point to start from, if its centre may be a poor one.
  Point best_start(const reference::Entity& entity);

  CellMap& map_;
  const reference::Shape& shape_;
  Point target_;  ///< From the map's origin.
  double tolerance_;
};

}  // namespace ritz::mesh
