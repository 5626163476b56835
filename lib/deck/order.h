#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "base/source.h"

namespace ritz::deck {

/// A name that a deck defines in terms of other names.
struct Definition {
  base::Text name;
  std::vector<std::string> uses;  ///< Those that no definition has are passed over.
};

/// The indices of `definitions`, each after those that it uses. A cycle is a located error that
/// names its members.
std::vector<std::size_t> order_by_use(std::span<const Definition> definitions);

}  // namespace ritz::deck
