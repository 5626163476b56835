#pragma once

#include <cstdint>
#include <vector>

#include "mesh/cells.h"

namespace ritz::mesh {

/// For each node, the one that stands for it: the first `eligible` node within `tolerance` that
/// stands for itself. A node that is not eligible stands for itself. Linear time.
std::vector<std::int32_t> find_coincident(const Cells& cells, const std::vector<bool>& eligible,
                                          double tolerance);

}  // namespace ritz::mesh
