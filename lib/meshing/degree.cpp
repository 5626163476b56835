#include "meshing/degree.h"

#include <algorithm>
#include <utility>

#include "element/catalogue.h"
#include "mesh/numbering.h"

namespace ritz::meshing {
namespace {

/// A new node of a cell in terms of the old ones: x = x_anchor + sum_i weight_i (x_i - x_anchor).
/// The anchor is a vertex of the node's entity, so a coordinate that is constant there stays exact.
struct Recipe {
  int anchor = 0;
  std::vector<std::pair<int, double>> weights;
};

std::vector<Recipe> list_recipes(const element::Element& old_type,
                                 std::span<const element::Functional> nodes) {
  constexpr double rounding = 1e-14;
  std::vector<double> points;
  for (const element::Functional& node : nodes) {
    points.insert(points.end(), node.point.begin(), node.point.end());
  }
  const base::Matrix values = old_type.tabulate(points, static_cast<int>(nodes.size()), {});
  std::vector<Recipe> recipes(nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const std::vector<int>& vertices = old_type.shape().entities[nodes[node].entity].vertices;
    recipes[node].anchor = old_type.vertex_functions()[vertices.front()];
    for (int old = 0; old < values.num_columns && vertices.size() > 1; ++old) {
      if (std::abs(values(node, old)) > rounding) {
        recipes[node].weights.emplace_back(old, values(node, old));
      }
    }
  }
  return recipes;
}

mesh::Point follow(const Recipe& recipe, const mesh::Cells& old, std::int32_t cell) {
  const std::span<const std::int32_t> nodes = old.nodes_of(cell);
  mesh::Point position = old.position(nodes[recipe.anchor]);
  mesh::Point offset{};
  for (const auto& [node, weight] : recipe.weights) {
    mesh::add_scaled(offset, weight, mesh::difference(old.position(nodes[node]), position));
  }
  mesh::add_scaled(position, 1, offset);
  return position;
}

/// For each old type, its cells with the nodes of the new one.
std::vector<mesh::NodeBlock> list_blocks(const mesh::Cells& old, int degree) {
  std::vector<mesh::NodeBlock> blocks;
  for (const element::Element* type : old.types) {
    const auto nodes = element::transformation(type->shape(), degree).functionals();
    blocks.push_back({.shape = &type->shape(), .nodes = {nodes.begin(), nodes.end()}});
  }
  for (std::int32_t cell = 0; cell < old.num_cells(); ++cell) {
    blocks[old.cell_types[cell]].cells.push_back(cell);
  }
  return blocks;
}

/// Gives `cells` the nodes of `numbering`. Each is placed from the cell with the lowest id that has
/// it, so that it has the same bits on any number of ranks.
void place_nodes(const mesh::Cells& old, std::span<const mesh::NodeBlock> blocks,
                 const mesh::Numbering& numbering, mesh::Cells& cells) {
  const std::size_t num_nodes = numbering.halo.num_local();
  cells.coordinates.resize(num_nodes * cells.dimension);
  cells.node_ids.assign(num_nodes, -1);
  std::vector<std::int64_t> placed_by(num_nodes, std::numeric_limits<std::int64_t>::max());
  for (std::size_t type = 0; type < blocks.size(); ++type) {
    const mesh::NodeBlock& block = blocks[type];
    const std::vector<Recipe> recipes = list_recipes(*old.types[type], block.nodes);
    auto next = numbering.numbers[type].begin();
    for (const std::int32_t cell : block.cells) {
      for (const Recipe& recipe : recipes) {
        const std::size_t node = *next++;
        if (old.cell_ids[cell] >= placed_by[node]) {
          continue;
        }
        placed_by[node] = old.cell_ids[cell];
        const mesh::Point position = follow(recipe, old, cell);
        std::copy_n(position.begin(), cells.dimension, &cells.coordinates[node * cells.dimension]);
        if (recipe.weights.empty()) {
          cells.node_ids[node] = old.node_ids[old.nodes_of(cell)[recipe.anchor]];
        }
      }
    }
  }
}

}  // namespace

mesh::Mesh with_degree(const mesh::Mesh& mesh, int degree, mesh::Ghosts ghosts) {
  const mesh::Cells& old = mesh.cells();
  const std::vector<mesh::NodeBlock> blocks = list_blocks(old, degree);
  const mesh::Numbering numbering = mesh::number_nodes(mesh, blocks, {});

  mesh::Cells cells{.dimension = old.dimension, .groups = old.groups};
  place_nodes(old, blocks, numbering, cells);
  // Every rank lists every type, in one order, whichever cells it has.
  std::vector<const element::Element*> new_types;
  for (const mesh::NodeBlock& block : blocks) {
    new_types.push_back(&element::transformation(*block.shape, degree));
    if (std::ranges::count(cells.types, new_types.back()) == 0) {
      cells.types.push_back(new_types.back());
    }
  }
  std::vector<std::size_t> rows(blocks.size());
  for (std::int32_t cell = 0; cell < mesh.halo().num_owned(); ++cell) {
    const std::size_t type = old.cell_types[cell];
    cells.add_cell(*new_types[type],
                   base::row(numbering.numbers[type], rows[type]++, blocks[type].nodes.size()));
    cells.cell_ids.back() = old.cell_ids[cell];
    if (!old.labels.empty()) {
      cells.labels.push_back(old.labels[cell]);
    }
  }
  for (mesh::Group& group : cells.groups) {
    std::erase_if(group.parts, [&](mesh::Part part) { return !mesh.owns(part.cell); });
  }
  mesh::Mesh result(mesh.ranks(), std::move(cells), numbering.halo.num_global(), ghosts);
  result.set_axisymmetric(mesh.is_axisymmetric());
  return result;
}

}  // namespace ritz::meshing
