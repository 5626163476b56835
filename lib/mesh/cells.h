#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "element/element.h"
#include "mesh/point.h"

namespace ritz::mesh {

/// A cell, or one of its faces, edges or vertices as seen from it.
struct Part {
  std::int32_t cell = 0;
  std::int32_t entity = 0;  ///< Among the `entities` of the cell's shape.

  auto operator<=>(const Part&) const = default;
};

/// A set of parts, ascending. On a distributed mesh it lists those of ghost cells too.
using Region = std::vector<Part>;

/// A region that comes with a mesh. It has a name, a number or both.
struct Group {
  std::string name;
  std::optional<std::int64_t> number;
  int dimension = 0;  ///< Of its parts.
  Region parts;
};

/// Nodes, cells of any shapes and dimensions, and groups, as flat lists.
struct Cells {
  int dimension = 0;                ///< Of the space.
  std::vector<double> coordinates;  ///< (num_nodes, dimension).
  /// Each node's number among all ranks. Only vertices need one.
  std::vector<std::int64_t> node_ids;

  std::vector<const element::Element*> types;  ///< The geometric transformations in use.
  std::vector<std::uint8_t> cell_types;        ///< For each cell, an index into `types`.
  std::vector<std::int64_t> offsets = {0};  ///< Cell c has the nodes [offsets[c], offsets[c + 1]).
  std::vector<std::int32_t> nodes;          ///< In the order of the cell's transformation.
  std::vector<std::int64_t> cell_ids;  ///< Each cell's place in the file, the same on any ranks.
  std::vector<std::int64_t> labels;    ///< The file's own numbers, for messages. Empty: the ids.

  std::vector<Group> groups;

  std::int32_t num_nodes() const { return static_cast<std::int32_t>(node_ids.size()); }
  std::int32_t num_cells() const { return static_cast<std::int32_t>(cell_types.size()); }
  const element::Element& type(std::int32_t cell) const { return *types[cell_types[cell]]; }
  const reference::Shape& shape(std::int32_t cell) const { return type(cell).shape(); }

  std::span<const std::int32_t> nodes_of(std::int32_t cell) const {
    return {nodes.data() + offsets[cell], nodes.data() + offsets[cell + 1]};
  }

  Point position(std::int32_t node) const {
    return to_point(base::row(coordinates, node, dimension));
  }

  /// The node at a vertex of a cell.
  std::int32_t vertex_node(std::int32_t cell, int vertex) const {
    return nodes[offsets[cell] + type(cell).vertex_functions()[vertex]];
  }

  /// The dimension of a part itself: 0 for a vertex.
  int dimension_of(Part part) const { return shape(part.cell).entity_dimension(part.entity); }

  /// A cell as a part.
  Part whole(std::int32_t cell) const { return {cell, shape(cell).interior()}; }

  /// The mean of a part's vertices.
  Point centre(Part part) const;

  /// The box around all nodes.
  Bounds bounds() const;

  /// For each node, whether it is at a vertex of some cell.
  std::vector<bool> vertex_flags() const;

  /// Appends a node, whose id is its index, and returns that.
  std::int32_t add_node(std::span<const double> position);

  /// Appends a cell, whose id is its index, and returns it whole.
  Part add_cell(const element::Element& transformation, std::span<const std::int32_t> cell_nodes);
};

}  // namespace ritz::mesh
