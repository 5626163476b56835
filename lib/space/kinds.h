#pragma once

#include <compare>
#include <vector>

#include "mesh/mesh.h"

namespace ritz::space {

/// What parts must have in common to share tables: their cell's type, and the entity.
struct Kind {
  int type = 0;  ///< Among the mesh's `Cells::types`.
  int entity = 0;

  auto operator<=>(const Kind&) const = default;
};

inline Kind kind_of(const mesh::Mesh& mesh, mesh::Part part) {
  return {mesh.cells().cell_types[part.cell], part.entity};
}

/// The kinds that a region has on any rank, ascending. Collective.
std::vector<Kind> kinds_in(const mesh::Mesh& mesh, const mesh::Region& region);

}  // namespace ritz::space
