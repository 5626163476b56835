#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mesh/cells.h"

namespace ritz::mesh {

/// The cells in the order in which a space-filling curve (Morton's) first meets one of their nodes.
std::vector<std::int32_t> order_along_curve(const Cells& cells);

/// Something to be sorted by where it is.
struct Placed {
  Point position{};  ///< Finite.
  std::int32_t index = 0;
};

/// Moves to the front the `count` items that lie lowest along the axis of their widest spread.
void bisect(std::span<Placed> items, std::size_t count);

}  // namespace ritz::mesh
