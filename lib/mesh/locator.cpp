#include "mesh/locator.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "mesh/box_tree.h"
#include "mesh/cell_map.h"
#include "mesh/projection.h"

namespace ritz::mesh {
namespace {

/// A point this near to a cell, as a share of the cell's size, is taken in it.
constexpr double nearness = 0.01;

/// Bounds how far a curved cell strays from the straight one on its vertices.
///
/// The difference is sum_i N_i d_i, with d_i its value at node i. So it is at most max_i |d_i|
/// times the Lebesgue constant, the greatest sum_i |N_i|.
class Bulge {
 public:
  explicit Bulge(const element::Element& type) {
    if (type.degree() <= 1) {
      return;
    }
    for (const element::Functional& node : type.functionals()) {
      vertex_weights_.push_back(reference::vertex_weights(type.shape(), node.point));
    }
    // The constant of a product is the product of its factors'.
    for (const element::Element* factor : type.factors()) {
      lebesgue_ *= estimate_lebesgue(*factor);
    }
    if (type.factors().empty()) {
      lebesgue_ = estimate_lebesgue(type);
    }
  }

  /// The bound along each axis.
  Point of(const CellMap& map) const {
    Point bound{};
    for (std::size_t node = 0; node < vertex_weights_.size(); ++node) {
      Point offset = map.nodes()[node];
      for (std::size_t vertex = 0; vertex < vertex_weights_[node].size(); ++vertex) {
        add_scaled(offset, -vertex_weights_[node][vertex],
                   map.nodes()[map.type().vertex_functions()[vertex]]);
      }
      for (int axis = 0; axis < base::max_dimension; ++axis) {
        bound[axis] = std::max(bound[axis], lebesgue_ * std::abs(offset[axis]));
      }
    }
    return bound;
  }

 private:
  /// The greatest value on a lattice three times as fine as the nodes, and a margin for the rest.
  static double estimate_lebesgue(const element::Element& type) {
    double greatest = 1;
    for (const Point& point : lattice(type.shape(), 3 * type.degree())) {
      double sum = 0;
      for (const double value : tabulate(type, std::span(&point, 1), {}).values) {
        sum += std::abs(value);
      }
      greatest = std::max(greatest, sum);
    }
    return 1.2 * greatest;
  }

  std::vector<std::vector<double>> vertex_weights_;  ///< At each node. Empty for a straight cell.
  double lebesgue_ = 1;
};

/// For each part, a box that holds it and all that is within rounding of it.
std::vector<Bounds> enclose(const Cells& cells, const Region& region) {
  std::vector<std::optional<Bulge>> bulges(cells.types.size());
  CellMap map(cells);
  std::vector<Bounds> boxes(region.size());
  for (std::size_t index = 0; index < region.size(); ++index) {
    const Part part = region[index];
    Bounds& box = boxes[index];
    for (const int vertex : cells.shape(part.cell).entities[part.entity].vertices) {
      box.include(cells.position(cells.vertex_node(part.cell, vertex)));
    }
    map.select(part.cell);
    Point margin{};
    if (!map.is_affine()) {
      std::optional<Bulge>& bulge = bulges[cells.cell_types[part.cell]];
      if (!bulge) {
        bulge.emplace(map.type());
      }
      margin = bulge->of(map);
    }
    const double tolerance = Projection(map, {}).tolerance();
    add_scaled(margin, 2 * tolerance, {1, 1, 1, 1});
    add_scaled(box.min, -1, margin);
    add_scaled(box.max, 1, margin);
  }
  return boxes;
}

}  // namespace

class Locator::Search {
 public:
  Search(const Cells& cells, Region region)
      : cells_(cells), region_(std::move(region)), tree_(enclose(cells, region_)) {}

  std::optional<Nearest> nearest(const Point& point) const {
    if (region_.empty()) {
      return std::nullopt;
    }
    CellMap map(cells_);
    const std::optional<Nearest> inside = find_inside(point, map);
    return inside ? inside : find_closest(point, map);
  }

 private:
  bool comes_before(Part a, Part b) const {
    return std::tie(cells_.cell_ids[a.cell], a.entity) <
           std::tie(cells_.cell_ids[b.cell], b.entity);
  }

  std::optional<Nearest> find_inside(const Point& point, CellMap& map) const {
    std::optional<Nearest> best;
    tree_.search(point, 0, [&](std::int32_t index) {
      const Part part = region_[index];
      if (best && !comes_before(part, best->part)) {
        return;
      }
      map.select(part.cell);
      if (const std::optional<Point> reference = Projection(map, point).find_inside(part.entity)) {
        best = {.part = part, .reference = *reference, .is_found = true};
      }
    });
    return best;
  }

  /// Distances that differ by rounding count as equal, so that ids decide between them.
  Nearest find_closest(const Point& point, CellMap& map) const {
    Nearest best = {.part = region_.front(), .distance = infinity};
    if (!is_finite(point)) {
      return best;
    }
    double radius = infinity;
    tree_.search(point, radius, [&](std::int32_t index) {
      const Part part = region_[index];
      map.select(part.cell);
      Projection projection(map, point);
      const Foot foot = projection.find_closest(part.entity);
      const double tolerance = projection.tolerance() + 1e-14 * foot.distance;
      const double distance = foot.distance <= projection.tolerance() ? 0 : foot.distance;
      if (distance < best.distance - tolerance ||
          (distance <= best.distance + tolerance && comes_before(part, best.part))) {
        best = {.part = part, .reference = foot.reference, .distance = distance};
        radius = distance + tolerance;
      }
    });
    map.select(best.part.cell);
    best.is_found = best.distance <= nearness * map.size();
    if (best.is_found && best.distance > 0) {
      best.reference = Projection(map, point)
                           .continue_from(best.part.entity, best.reference)
                           .value_or(best.reference);
    }
    return best;
  }

  const Cells& cells_;
  Region region_;
  BoxTree tree_;
};

Locator::Locator(const Mesh& mesh, Region region)
    : search_(std::make_shared<const Search>(mesh.cells(), std::move(region))) {}

std::optional<Nearest> Locator::nearest(std::span<const double> point) const {
  return search_->nearest(to_point(point));
}

}  // namespace ritz::mesh
