#pragma once

#include <cstdint>
#include <vector>

#include "model/grid.h"

namespace ritz::output {

/// A grid's cells as a VTU file of version 1.0 lists them.
struct VtkCells {
  std::vector<std::uint8_t> types;          ///< VTK's cell types.
  std::vector<std::int64_t> offsets = {0};  ///< Cell c has the points [offsets[c], offsets[c + 1]).
  std::vector<std::int32_t> points;
};

/// Linear cells at degree 1, and Lagrange cells above. A cell that fills its space is mirrored if
/// need be, so that VTK finds its volume positive, or its normal along z.
VtkCells to_vtk_cells(const model::Grid& grid);

}  // namespace ritz::output
