#pragma once

#include <string_view>

#include "formats/cursor.h"
#include "mesh/cells.h"

namespace ritz::formats {

/// Whether `content` is that of one of Gmsh's MSH files, of any version.
bool is_gmsh(std::string_view content);

/// Reads MSH 2, 4.0 or 4.1, in text or binary, with three coordinates for each node.
///
/// The groups are the physical groups, by dimension and then by number. A partitioned file gives
/// the mesh as it was before: the elements on the cuts, and ghost elements, are left out.
mesh::Cells read_gmsh(Cursor& cursor);

}  // namespace ritz::formats
