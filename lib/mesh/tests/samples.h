#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <random>
#include <vector>

#include "element/catalogue.h"
#include "mesh/distribute.h"

namespace ritz::mesh {

using Move = std::function<Point(const Point&)>;

/// Simplices, cubes and prisms of 1 to 4 dimensions, and the pyramid.
inline std::vector<const reference::Shape*> sample_shapes() {
  using reference::cube;
  using reference::prism;
  using reference::simplex;
  return {&simplex(1), &simplex(2), &cube(2), &simplex(3), &cube(3),
          &prism(3),   &simplex(4), &cube(4), &prism(4),   &reference::pyramid()};
}

/// A mesh of the nodes in a flat list, without cells.
inline Cells with_nodes(int dimension, const std::vector<double>& coordinates) {
  Cells cells{.dimension = dimension};
  for (std::size_t node = 0; node < coordinates.size() / dimension; ++node) {
    cells.add_node(base::row(coordinates, node, dimension));
  }
  return cells;
}

inline Part add(Cells& cells, const reference::Shape& shape, const std::vector<std::int32_t>& nodes,
                int degree = 1) {
  return cells.add_cell(element::transformation(shape, degree), nodes);
}

/// The vertices of a cell that starts at node `lowest` of a lattice, in a random one of their valid
/// orders. Its first factor walks by the leading `strides`, and its others span the rest.
inline std::vector<std::int32_t> turned_cell(const reference::Shape& shape, int lowest,
                                             const std::vector<int>& strides,
                                             std::mt19937& random) {
  std::vector<std::int32_t> nodes = {lowest};
  for (int axis = 0; axis < shape.factors[0]; ++axis) {
    nodes.push_back(nodes.back() + strides[axis]);
  }
  std::ranges::shuffle(nodes, random);
  for (int axis = shape.factors[0]; axis < shape.dimension; ++axis) {
    std::vector<std::int32_t> raised = nodes;
    for (std::int32_t& node : raised) {
      node += strides[axis];
    }
    nodes.insert(random() % 2 == 0 ? nodes.end() : nodes.begin(), raised.begin(), raised.end());
  }
  return nodes;
}

/// Joins each face of a mesh of hexahedra to its cell's centre.
inline Cells as_pyramids(const Cells& hexahedra) {
  const reference::Shape& cube = reference::cube(3);
  Cells cells = with_nodes(3, hexahedra.coordinates);
  for (std::int32_t cell = 0; cell < hexahedra.num_cells(); ++cell) {
    const Point centre = hexahedra.centre(hexahedra.whole(cell));
    const std::int32_t apex = cells.add_node(std::span(centre).first(3));
    for (int face = cube.first_entity[2]; face < cube.interior(); ++face) {
      std::vector<std::int32_t> nodes;
      for (const int vertex : cube.entities[face].vertices) {
        nodes.push_back(hexahedra.vertex_node(cell, vertex));
      }
      nodes.push_back(apex);
      add(cells, reference::pyramid(), nodes);
    }
  }
  return cells;
}

/// The unit cube cut `n` times along each axis, with cells in random orientations and random ids
/// of nodes.
inline Cells scrambled_grid(const reference::Shape& shape, int n) {
  std::mt19937 random(7);
  if (shape.is_pyramid()) {
    Cells pyramids = as_pyramids(scrambled_grid(reference::cube(3), n));
    std::ranges::shuffle(pyramids.node_ids, random);
    return pyramids;
  }
  Cells cells{.dimension = shape.dimension};
  std::vector<int> strides;
  int num_nodes = 1;
  for (int axis = 0; axis < shape.dimension; ++axis, num_nodes *= n + 1) {
    strides.push_back(num_nodes);
  }
  for (int node = 0; node < num_nodes; ++node) {
    std::vector<double> position(shape.dimension);
    std::ranges::transform(strides, position.begin(), [&](int stride) {
      const int step = node / stride % (n + 1);
      return static_cast<double>(step) / n;
    });
    cells.add_node(position);
    if (std::ranges::max(position) == 1) {
      continue;
    }
    std::vector<int> axes = strides;
    if (shape.factors[0] == 1) {
      std::ranges::shuffle(axes, random);
    }
    do {
      add(cells, shape, turned_cell(shape, node, axes, random));
    } while (std::next_permutation(axes.begin(), axes.begin() + shape.factors[0]));
  }
  std::ranges::shuffle(cells.node_ids, random);
  return cells;
}

/// Where the degree 1 transformation on a cell's vertices puts a reference point.
inline Point straight_position(const Cells& cells, std::int32_t cell,
                               std::span<const double> reference) {
  const std::vector<double> weights = reference::vertex_weights(cells.shape(cell), reference);
  Point position{};
  for (int vertex = 0; vertex < std::ssize(weights); ++vertex) {
    add_scaled(position, weights[vertex], cells.position(cells.vertex_node(cell, vertex)));
  }
  return position;
}

/// The cells at another degree, moved into a space of `dimension`. They share no nodes.
inline Cells bent(const Cells& straight, int degree, int dimension, const Move& move) {
  Cells cells{.dimension = dimension};
  for (std::int32_t cell = 0; cell < straight.num_cells(); ++cell) {
    const element::Element& type = element::transformation(straight.shape(cell), degree);
    std::vector<std::int32_t> nodes;
    for (const element::Functional& node : type.functionals()) {
      const Point position = move(straight_position(straight, cell, node.point));
      nodes.push_back(cells.add_node(std::span(position).first(dimension)));
    }
    cells.add_cell(type, nodes);
  }
  return cells;
}

/// A mesh that this rank holds whole.
inline Mesh alone(const Cells& cells) {
  return distribute({}, cells, Ghosts::layer);
}

/// A mesh that all ranks share.
inline Mesh spread(const Cells& cells, Ghosts ghosts = Ghosts::layer) {
  const base::Communicator ranks = base::Communicator::world();
  return distribute(ranks, ranks.rank() == 0 ? cells : Cells{}, ghosts);
}

}  // namespace ritz::mesh
