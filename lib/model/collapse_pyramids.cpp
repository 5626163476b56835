#include "model/collapse_pyramids.h"

#include <algorithm>

#include "element/catalogue.h"

namespace ritz::model {
namespace {

/// The functions of a pyramid at the nodes of a hexahedron that is collapsed onto it.
base::Matrix at_collapsed_nodes(const element::Element& pyramid, const element::Element& cube) {
  std::vector<double> points;
  for (const element::Functional& node : cube.functionals()) {
    const double z = node.point[2];
    points.insert(points.end(), {node.point[0] * (1 - z), node.point[1] * (1 - z), z});
  }
  return pyramid.tabulate(points, cube.num_functions(), {});
}

/// Appends a weighted sum of the rows `points` to a table of that width.
void append_sum(std::vector<double>& table, std::size_t width, std::span<const std::int32_t> points,
                std::span<const double> weights) {
  for (std::size_t column = 0; column < width; ++column) {
    double sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      sum += weights[i] * table[points[i] * width + column];
    }
    table.push_back(sum);
  }
}

/// The point of the grid that has these weights of a cell's points: one of them, or else a new one.
std::int32_t find_or_add_point(Grid& grid, std::span<const std::int32_t> points,
                               std::span<const double> weights) {
  if (std::ranges::count(weights, 0.0) + 1 == std::ssize(weights)) {
    return points[std::ranges::max_element(weights) - weights.begin()];
  }
  append_sum(grid.coordinates, grid.dimension, points, weights);
  for (Grid::Field& field : grid.fields) {
    append_sum(field.values, base::num_entries(field.extents), points, weights);
  }
  return static_cast<std::int32_t>(grid.coordinates.size() / grid.dimension - 1);
}

}  // namespace

void collapse_pyramids(Grid& grid) {
  for (Grid::Block& block : grid.blocks) {
    if (!block.type->shape().is_pyramid() || block.type->degree() == 1) {
      continue;
    }
    Grid::Block collapsed = {&element::transformation(reference::cube(3), block.type->degree())};
    const base::Matrix weights = at_collapsed_nodes(*block.type, *collapsed.type);
    const std::size_t width = weights.num_columns;
    for (std::size_t cell = 0; cell < block.points.size() / width; ++cell) {
      for (int node = 0; node < weights.num_rows; ++node) {
        collapsed.points.push_back(find_or_add_point(grid, base::row(block.points, cell, width),
                                                     base::row(weights.values, node, width)));
      }
    }
    block = std::move(collapsed);
  }
}

}  // namespace ritz::model
