#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <unordered_map>
#include <vector>

#include "element/element.h"

namespace ritz::mesh {

/// The nodes on one entity of a cell, in an order on which all cells around it agree: ascending by
/// the weights of its vertices at each node, with the vertices taken in the order of their ids.
struct Arrangement {
  std::vector<int> nodes;
  /// The same for two cells if and only if they put their nodes at the same places.
  std::int32_t pattern = 0;
};

/// The patterns met so far, by the rounded weights of their nodes.
using Patterns = std::map<std::vector<std::vector<std::int64_t>>, std::int32_t>;

/// The nodes that a kind of cell has on one of its entities, arranged for every orientation met.
class EntityNodes {
 public:
  /// Picks from `nodes` those that belong to `entity`. `patterns` must outlive the object.
  EntityNodes(const reference::Shape& shape, int entity, std::span<const element::Functional> nodes,
              Patterns& patterns);

  /// Whether one arrangement serves every orientation.
  bool is_symmetric() const { return is_symmetric_; }

  /// The arrangement if the ids ascend along the entity's own vertices.
  const Arrangement& unturned() const { return unturned_; }

  /// The arrangement if the entity's vertices have these ids.
  const Arrangement& arrange(std::span<const std::int64_t> vertex_ids);

 private:
  /// `ranks[v]` vertices come before vertex v.
  Arrangement sort_nodes(std::span<const int> ranks) const;

  Patterns* patterns_;
  std::vector<int> nodes_;
  std::vector<std::vector<std::int64_t>> weights_;  ///< For each node, those of the vertices.
  bool is_symmetric_ = true;
  Arrangement unturned_;
  std::unordered_map<std::uint64_t, Arrangement> by_ranks_;
};

}  // namespace ritz::mesh
