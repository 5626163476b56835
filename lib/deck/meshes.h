#pragma once

#include <memory>

#include "base/communicator.h"
#include "base/journal.h"
#include "deck/node.h"
#include "language/scope.h"
#include "mesh/mesh.h"

namespace ritz::deck {

/// The mesh that a checked `mesh` section describes: its source, then its steps, and last the
/// check that every cell can be integrated over. Collective.
std::shared_ptr<const mesh::Mesh> build_mesh(const Node& section, const language::Scope& scope,
                                             mesh::Ghosts ghosts, const base::Communicator& ranks,
                                             base::Journal& journal);

}  // namespace ritz::deck
