#pragma once

#include <string_view>

namespace ritz::base {

/// The release of ritz, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace ritz::base
