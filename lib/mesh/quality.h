#pragma once

#include "base/journal.h"
#include "base/source.h"
#include "mesh/mesh.h"

namespace ritz::mesh {

/// Refuses, at `blame`, a mesh with a cell that cannot be integrated over: one with a coordinate
/// that is not finite, of zero size, folded so that its Jacobian changes sign, or reaching a
/// negative radius in an axisymmetric mesh. A fold by less than 1% of the Jacobian's largest value
/// is only a warning. Either orientation of a cell is fine.
///
/// Of several such cells, the message names the one with the lowest id. Collective.
void check_cells(const Mesh& mesh, base::Journal& journal, const base::Location& blame);

}  // namespace ritz::mesh
