#include "model/hinges.h"

#include <numeric>
#include <utility>

namespace ritz::model {
namespace {

constexpr std::int32_t no_cell = -1;

/// For each of this rank's cells, one of those that it is joined to through faces of `cells`.
std::vector<std::int32_t> join_by_faces(const mesh::Mesh& mesh,
                                        std::span<const std::int32_t> cells) {
  std::vector<std::int32_t> roots(mesh.cells().num_cells());
  std::iota(roots.begin(), roots.end(), 0);
  const auto root_of = [&](std::int32_t cell) {
    while (roots[cell] != cell) {
      roots[cell] = roots[roots[cell]];
      cell = roots[cell];
    }
    return cell;
  };
  const mesh::Entities& faces = mesh.entities(mesh.cell_dimension() - 1);
  std::vector<std::int32_t> last_cells(faces.count, no_cell);
  for (const std::int32_t cell : cells) {
    for (const std::int32_t face : faces.of(cell)) {
      if (const std::int32_t other = std::exchange(last_cells[face], cell); other != no_cell) {
        const std::int32_t root = root_of(other);
        roots[root_of(cell)] = root;
      }
    }
  }
  for (const std::int32_t cell : cells) {
    roots[cell] = root_of(cell);
  }
  return roots;
}

}  // namespace

bool has_hinge(const space::Space& space) {
  if (space.mesh() == nullptr || space.mesh()->cell_dimension() < 2) {
    return false;
  }
  const mesh::Mesh& mesh = *space.mesh();
  std::vector<std::int32_t> cells;
  for (const space::Space::Block& block : space.blocks()) {
    if (block.entity == block.element->shape().interior()) {
      cells.insert(cells.end(), block.cells.begin(), block.cells.end());
    }
  }
  const std::vector<std::int32_t> roots = join_by_faces(mesh, cells);
  // Only the vertices of its own cells have all their cells on this rank.
  std::vector<std::int32_t> parts(mesh.cells().num_nodes(), no_cell);
  for (const std::int32_t cell : cells) {
    for (int k = 0; k < mesh.cells().shape(cell).num_vertices() && mesh.owns(cell); ++k) {
      parts[mesh.vertex_node(cell, k)] = roots[cell];
    }
  }
  for (const std::int32_t cell : cells) {
    for (int k = 0; k < mesh.cells().shape(cell).num_vertices(); ++k) {
      const std::int32_t part = parts[mesh.vertex_node(cell, k)];
      if (part != no_cell && part != roots[cell]) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace ritz::model
