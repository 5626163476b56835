#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/halo.h"
#include "element/element.h"
#include "mesh/mesh.h"

namespace ritz::mesh {

/// Cells of one shape that each carry the same set of nodes.
struct NodeBlock {
  const reference::Shape* shape = nullptr;
  /// Each node's entity, through which it is shared, and its point in the closure of that entity.
  std::vector<element::Functional> nodes;
  std::vector<std::int32_t> cells;  ///< Ascending, ghosts too. A cell may be in several blocks.
  /// Whether another cell may put nodes on an entity where these have none.
  bool is_nonconforming = false;
};

struct Numbering {
  base::Halo halo;
  /// For each block, the local numbers of its cells' nodes: (num_cells, num_nodes).
  std::vector<std::vector<std::int32_t>> numbers;
};

/// Numbers nodes so that cells agree on those of a shared entity, whatever its orientation in
/// each. Numbers follow the order of the cells, for locality. The blocks are the same list on
/// every rank, and a ghost is in the blocks that its owner has it in. Collective.
///
/// Cells that put different nodes on one entity are an error at `blame`. So is a cell that has
/// nodes on all vertices of an entity, and none on the entity itself where another cell has some,
/// unless its block `is_nonconforming`.
Numbering number_nodes(const Mesh& mesh, std::span<const NodeBlock> blocks,
                       const base::Location& blame);

}  // namespace ritz::mesh
