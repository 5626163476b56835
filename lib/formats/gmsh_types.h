#pragma once

#include <cstdint>
#include <vector>

#include "element/element.h"
#include "formats/cursor.h"

namespace ritz::formats {

/// One of Gmsh's element types, in our terms.
struct GmshType {
  const element::Element* transformation = nullptr;
  /// For each node in the file's order, its place in the transformation's.
  std::vector<int> places;
};

/// The type that Gmsh gives `number`, which `cursor` has just read, or an error there.
GmshType gmsh_type(std::int64_t number, const Cursor& cursor);

}  // namespace ritz::formats
