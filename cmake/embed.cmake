# ritz_embed(TARGET FUNCTION PATTERN) compiles the text files that match PATTERN into TARGET, as
#   std::span<const ritz::base::EmbeddedFile> ritz::embedded::FUNCTION();
function(ritz_embed target function pattern)
  file(GLOB files CONFIGURE_DEPENDS "${pattern}")
  set(rows "")
  foreach(file IN LISTS files)
    cmake_path(GET file FILENAME name)
    file(READ "${file}" text)
    string(APPEND rows "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

  set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded_${function}.cpp")
  file(CONFIGURE OUTPUT "${source}" @ONLY CONTENT [[
#include <span>
#include <vector>

#include "base/embedded_file.h"

namespace ritz::embedded {
std::span<const base::EmbeddedFile> @function@() {
  static const std::vector<base::EmbeddedFile> files = {
@rows@  };
  return files;
}
}  // namespace ritz::embedded
]])
  target_sources(${target} PRIVATE "${source}")
endfunction()
