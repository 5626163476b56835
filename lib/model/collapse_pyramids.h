#pragma once

#include "model/grid.h"

namespace ritz::model {

/// Turns a grid's pyramids above degree 1, which VTK lacks, into hexahedra of that degree whose top
/// has shrunk to the apex. That loses nothing: in the collapsed coordinates, a pyramid's functions
/// are among the hexahedron's.
void collapse_pyramids(Grid& grid);

}  // namespace ritz::model
