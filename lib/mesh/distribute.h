#pragma once

#include "base/communicator.h"
#include "mesh/mesh.h"

namespace ritz::mesh {

/// Spreads a mesh over the ranks by recursive coordinate bisection. The shares differ by at most
/// one cell. The first rank passes the mesh, and the others an empty `Cells`. Collective.
Mesh distribute(const base::Communicator& ranks, Cells whole, Ghosts ghosts);

}  // namespace ritz::mesh
