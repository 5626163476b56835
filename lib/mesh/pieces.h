#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mesh/buckets.h"
#include "mesh/cells.h"

namespace ritz::mesh {

/// Copies pieces out of a mesh, each at a cost in proportion to its own size.
class Cutter {
 public:
  /// `cells` must outlive the cutter.
  explicit Cutter(const Cells& cells);

  /// The `chosen` cells in that order, with their nodes in the order of first use and their share
  /// of every group. Types, ids and labels are kept.
  Cells cut(std::span<const std::int32_t> chosen);

 private:
  struct Membership {
    std::int32_t group = 0;
    std::int32_t entity = 0;
  };

  void copy_nodes(std::span<const std::int32_t> chosen, Cells& piece);
  void copy_groups(std::span<const std::int32_t> chosen, Cells& piece) const;

  const Cells& cells_;
  Buckets<Membership> memberships_;      ///< By cell.
  std::vector<std::int32_t> new_nodes_;  ///< Each node's index in the piece being cut, or -1.
};

/// Appends the cells of `pieces`, which have the types and groups of `cells`. Vertices that have
/// the same id become one node.
void join(Cells& cells, std::span<const Cells> pieces);

/// A piece as bytes, to be sent to another rank.
std::vector<std::byte> pack(const Cells& piece);
Cells unpack(std::span<const std::byte> bytes);

}  // namespace ritz::mesh
