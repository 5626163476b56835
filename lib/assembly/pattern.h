#pragma once

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

#include "assembly/operand.h"
#include "kernel/lanes.h"
#include "space/layout.h"

namespace ritz::assembly {

/// For every item of a patch, all the entries between the nodes of two of its operands.
struct Coupling {
  const Operand* test = nullptr;
  const Operand* trial = nullptr;
};

/// For each coupling, where each entry of its cell matrices lies within its row of the matrix, by
/// its first component: (batches, test functions, trial functions, lanes). Reading them is much of
/// an assembly's traffic, so they have the narrowest type that holds them all.
class Offsets {
 public:
  Offsets() = default;
  explicit Offsets(std::span<const Coupling> couplings);

  /// Where the offsets of an item's row begin among those of its coupling.
  static std::size_t index(std::size_t item, std::size_t row, std::size_t num_rows,
                           std::size_t num_columns) {
    const std::size_t lane = item % kernel::num_lanes;
    return ((item - lane) * num_rows + row * kernel::num_lanes) * num_columns + lane;
  }

  /// Makes room for offsets below `row_length`.
  void allow(std::size_t row_length);

  /// Calls `action` with a pointer to a coupling's first offset.
  template <class Action>
  void visit(std::size_t coupling, const Action& action) {
    std::visit([&](auto& all) { action(all.data() + firsts_[coupling]); }, all_);
  }

 private:
  std::variant<std::vector<std::uint8_t>, std::vector<std::uint16_t>, std::vector<std::uint32_t>>
      all_;
  std::vector<std::size_t> firsts_;
};

/// Which nodes are coupled on this rank. Its rows and columns number the local nodes, ghosts too,
/// field after field. An owned node is always coupled with itself.
struct Pattern {
  std::vector<std::int32_t> first_node;  ///< By field; one that is no unknown has no nodes.
  std::vector<std::int32_t> fields;      ///< By node.
  std::vector<std::size_t> starts = {0};
  std::vector<std::int32_t> columns;  ///< Ascending within each row.
  std::vector<std::size_t> lengths;   ///< Of each row, in scalar columns.
  Offsets offsets;

  std::int32_t num_nodes() const { return first_node.back(); }

  std::span<const std::int32_t> columns_of(std::int32_t row) const {
    return {columns.data() + starts[row], columns.data() + starts[row + 1]};
  }
};

Pattern find_pattern(const space::Layout& layout, std::span<const Coupling> couplings);

}  // namespace ritz::assembly
