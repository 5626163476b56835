#pragma once

#include <cstdint>

#include "model/grid.h"
#include "output/folder.h"

namespace ritz::output {

/// Writes each rank's share of a mesh of at most three dimensions, and its fields. Collective.
///
/// One rank writes `solution.vtu`. Several write `solution.pvtu`, which names its pieces: the whole
/// as `solution.vtu` if it has at most `most_points_gathered`, so that readers without a parallel
/// format can open it, and else `solution.RANK.vtu` for each rank that has cells. A further mesh
/// has `solution_NAME` for `solution`.
///
/// Cells above degree 1 are VTK's Lagrange cells. Vectors of up to three entries are padded to
/// three, and matrices of up to 3 x 3 to nine; tensors are written row by row.
void write_vtu(const model::Grid& grid, Folder& folder, std::int64_t most_points_gathered = 500000);

}  // namespace ritz::output
