#include "base/version.h"

namespace ritz::base {

std::string_view version() {
  return RITZ_VERSION;
}

}  // namespace ritz::base
