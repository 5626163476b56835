#pragma once

#include <string_view>

namespace ritz::base {

/// A text file compiled into the program by `ritz_embed` (cmake/embed.cmake).
struct EmbeddedFile {
  std::string_view name;  ///< Without its folder.
  std::string_view text;
};

}  // namespace ritz::base
