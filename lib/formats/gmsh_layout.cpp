#include "formats/gmsh_layout.h"

#include <fmt/core.h>

namespace ritz::formats {

GmshLayout read_gmsh_layout(Cursor& cursor) {
  using Version = GmshLayout::Version;
  GmshLayout layout;
  const std::string_view version = cursor.word("the format's version");
  if (version == "2" || version.starts_with("2.")) {
    layout.version = Version::msh2;
  } else if (version == "4" || version == "4.0") {
    layout.version = Version::msh40;
  } else if (version == "4.1") {
    layout.version = Version::msh41;
  } else {
    throw cursor.error(fmt::format("MSH version {} is not supported", version),
                       "save the mesh in version 4.1 or 2.2");
  }
  const bool is_binary = cursor.text_integer("0 for text or 1 for binary") != 0;
  const std::int64_t data_size = cursor.text_integer("the data size");
  if (!is_binary) {
    return layout;
  }
  // The data size is that of a double up to MSH 4.0, and that of a size_t since.
  if (data_size != 8 && (data_size != 4 || layout.version != Version::msh41)) {
    throw cursor.error(fmt::format("binary data of size {} is not supported", data_size));
  }
  layout.count_bytes = layout.version == Version::msh2 ? 4 : static_cast<int>(data_size);
  layout.label_bytes = layout.version == Version::msh41 ? layout.count_bytes : 4;

  cursor.rest_of_line();
  const std::string_view one = cursor.bytes(4, "the number 1 in binary");
  const bool is_big_endian = one == std::string_view("\0\0\0\1", 4);
  cursor.set_binary(is_big_endian ? std::endian::big : std::endian::little);
  if (!is_big_endian && one != std::string_view("\1\0\0\0", 4)) {
    throw cursor.error("expected the number 1 in binary, which shows the byte order");
  }
  return layout;
}

}  // namespace ritz::formats
