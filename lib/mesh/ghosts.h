#pragma once

#include "base/halo.h"
#include "mesh/mesh.h"

namespace ritz::mesh {

/// Appends to this rank's own `cells` its copies of the others', rank by rank, and returns who owns
/// which. Collective.
base::Halo fetch_ghosts(const base::Communicator& ranks, Cells& cells, Ghosts ghosts);

}  // namespace ritz::mesh
