#pragma once

#include <optional>

#include "formats/cursor.h"

namespace ritz::formats {

/// How an MSH file lays out its sections.
struct GmshLayout {
  enum class Version { msh2, msh40, msh41 };

  std::optional<Version> version;  ///< Nothing before $MeshFormat is read.
  int count_bytes = 4;             ///< The width of a count in a binary file.
  int label_bytes = 4;             ///< The width of a node's or an element's number.
};

/// Reads the content of $MeshFormat. In a binary file it gives `cursor` the byte order.
GmshLayout read_gmsh_layout(Cursor& cursor);

}  // namespace ritz::formats
