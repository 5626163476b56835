#include "mesh/coincidence.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>

namespace ritz::mesh {
namespace {

/// Nodes in a hashed grid. Its boxes are so much wider than the tolerance that most searches look
/// into only one, and none into more than two along an axis.
class NodeGrid {
 public:
  NodeGrid(const Cells& cells, const Bounds& bounds, double tolerance)
      : cells_(cells),
        origin_(bounds.min),
        tolerance_(tolerance),
        spacing_(std::max({8 * tolerance, 1e-12 * max_norm(bounds.extent()),
                           std::numeric_limits<double>::min()})),
        heads_(std::bit_ceil(2 * cells.node_ids.size()), -1),
        links_(cells.num_nodes()) {}

  void insert(std::int32_t node) {
    std::int32_t& head = heads_[chain_at(cells_.position(node), 0)];
    links_[node] = head;
    head = node;
  }

  /// The lowest of `node` and the inserted ones within the tolerance of it.
  std::int32_t lowest_near(std::int32_t node) const {
    const Point point = cells_.position(node);
    unsigned split_axes = 0;
    for (int axis = 0; axis < cells_.dimension; ++axis) {
      const bool is_split = box(point, axis, -tolerance_) != box(point, axis, tolerance_);
      split_axes |= static_cast<unsigned>(is_split) << axis;
    }
    std::int32_t lowest = node;
    for (unsigned corner = 0; corner <= split_axes; ++corner) {
      if ((corner & ~split_axes) != 0) {
        continue;
      }
      const std::size_t chain = chain_at(point, tolerance_, corner);
      for (std::int32_t other = heads_[chain]; other >= 0; other = links_[other]) {
        if (norm(difference(cells_.position(other), point)) <= tolerance_) {
          lowest = std::min(lowest, other);
        }
      }
    }
    return lowest;
  }

 private:
  /// The index along an axis of the box that holds the shifted point. The grid is offset so that
  /// the nodes of a structured mesh do not lie on its walls.
  double box(const Point& point, int axis, double shift) const {
    return std::floor((point[axis] - origin_[axis] + shift) / spacing_ + 0.3183);
  }

  /// The chain of the box that holds a corner of the cube `point` +- `reach`, given by its bits.
  std::size_t chain_at(const Point& point, double reach, unsigned corner = 0) const {
    constexpr std::uint64_t multiplier = 0x9e3779b97f4a7c15;  // 2^64 over the golden ratio.
    std::uint64_t hash = 0;
    for (int axis = 0; axis < cells_.dimension; ++axis) {
      const double index = box(point, axis, ((corner >> axis) & 1U) != 0 ? reach : -reach);
      const auto bits = std::bit_cast<std::uint64_t>(index);
      hash = (hash ^ bits ^ (bits >> 32U)) * multiplier;
      hash ^= hash >> 32U;
    }
    return hash & (heads_.size() - 1);
  }

  const Cells& cells_;
  Point origin_;
  double tolerance_;
  double spacing_;
  std::vector<std::int32_t> heads_;  ///< The latest node of each chain, or -1.
  std::vector<std::int32_t> links_;  ///< For each node, the one before it in its chain.
};

}  // namespace

std::vector<std::int32_t> find_coincident(const Cells& cells, const std::vector<bool>& eligible,
                                          double tolerance) {
  std::vector<std::int32_t> candidates;
  Bounds bounds;
  for (std::int32_t node = 0; node < cells.num_nodes(); ++node) {
    if (eligible[node] && is_finite(cells.position(node))) {
      candidates.push_back(node);
      bounds.include(cells.position(node));
    }
  }
  std::vector<std::int32_t> firsts(cells.num_nodes());
  std::iota(firsts.begin(), firsts.end(), 0);
  NodeGrid grid(cells, bounds, tolerance);
  for (const std::int32_t node : candidates) {
    firsts[node] = grid.lowest_near(node);
    if (firsts[node] == node) {
      grid.insert(node);
    }
  }
  return firsts;
}

}  // namespace ritz::mesh
