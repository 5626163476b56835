#pragma once

#include "mesh/mesh.h"

namespace ritz::meshing {

/// The same cells, each with `element::transformation(shape, degree)`. The new nodes lie where the
/// old transformation puts them. Groups, labels and the ids of cells and vertices are kept, but not
/// the local order. Collective.
mesh::Mesh with_degree(const mesh::Mesh& mesh, int degree, mesh::Ghosts ghosts);

}  // namespace ritz::meshing
