#pragma once

#include <span>
#include <string>

#include "base/source.h"
#include "reference/rule.h"
#include "reference/shape.h"

namespace ritz::reference {

/// A tabulated rule: the content of a file in the format of docs/integration.md.
struct Cubature {
  const Shape* shape = nullptr;
  int degree = 0;      ///< The total degree that the file claims.
  std::string source;  ///< Where the rule comes from.
  Rule rule;
};

/// Reads a cubature file, or throws a located error.
Cubature parse_cubature(base::Source file);

/// The files of cubature/, which are compiled into the program and read at the first call.
std::span<const Cubature> builtin_cubatures();

/// The built-in rule with the fewest points among those of at least that degree, or null.
const Rule* smallest_tabulated_rule(const Shape& shape, int degree);

}  // namespace ritz::reference
