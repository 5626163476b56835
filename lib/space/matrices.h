#pragma once

#include <span>
#include <vector>

#include "space/space.h"

// What a space does for elements that need a matrix M. Errors are blamed on `location`.

namespace ritz::space {

/// Throws unless the blocks' elements mean the same by the unknowns that they may share.
void check_elements_agree(std::span<const Space::Block> blocks, const base::Location& location);

/// The anchor of each local node. Throws if a face with a side has more than two. Collective.
std::vector<Space::Anchor> find_anchors(const Space& space, const base::Location& location);

/// Fills in the matrices of one of the space's blocks, or throws if the element cannot have its
/// continuity on some cell.
void compute_matrices(const Space& space, Space::Block& block, const base::Location& location);

}  // namespace ritz::space
