#include "mesh/cells.h"

#include <algorithm>
#include <cassert>

namespace ritz::mesh {

Point Cells::centre(Part part) const {
  const std::vector<int>& vertices = shape(part.cell).entities[part.entity].vertices;
  Point sum{};
  for (const int vertex : vertices) {
    add_scaled(sum, 1, position(vertex_node(part.cell, vertex)));
  }
  for (double& coordinate : sum) {
    coordinate /= static_cast<double>(vertices.size());
  }
  return sum;
}

Bounds Cells::bounds() const {
  Bounds box;
  for (std::int32_t node = 0; node < num_nodes(); ++node) {
    box.include(position(node));
  }
  return box;
}

std::vector<bool> Cells::vertex_flags() const {
  std::vector<bool> is_vertex(num_nodes());
  for (std::int32_t cell = 0; cell < num_cells(); ++cell) {
    for (const int function : type(cell).vertex_functions()) {
      is_vertex[nodes_of(cell)[function]] = true;
    }
  }
  return is_vertex;
}

std::int32_t Cells::add_node(std::span<const double> position) {
  assert(std::ssize(position) == dimension);
  coordinates.insert(coordinates.end(), position.begin(), position.end());
  node_ids.push_back(num_nodes());
  return num_nodes() - 1;
}

Part Cells::add_cell(const element::Element& transformation,
                     std::span<const std::int32_t> cell_nodes) {
  assert(std::ssize(cell_nodes) == transformation.num_functions());
  const auto index = std::ranges::find(types, &transformation) - types.begin();
  if (index == std::ssize(types)) {
    types.push_back(&transformation);
  }
  cell_ids.push_back(num_cells());
  cell_types.push_back(static_cast<std::uint8_t>(index));
  nodes.insert(nodes.end(), cell_nodes.begin(), cell_nodes.end());
  offsets.push_back(std::ssize(nodes));
  return whole(num_cells() - 1);
}

}  // namespace ritz::mesh
