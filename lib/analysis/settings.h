#pragma once

namespace ritz::analysis {

enum class Type { stationary, assemble };

/// The deck's `analysis`.
struct Settings {
  Type type = Type::stationary;
  int repeat = 1;  ///< Of `assemble`.
};

}  // namespace ritz::analysis
