#pragma once

#include <span>
#include <string>

#include "base/source.h"
#include "reference/rule.h"
#include "reference/shape.h"

namespace ritz::reference {

/// A tabulated rule: the content of a file in the format of docs/integration.md.
struct Cubature {
  base::Text name;  ///< Empty if the file has none.
  const Shape* shape = nullptr;
  int degree = 0;      ///< The total degree that the file claims.
  std::string source;  ///< Where the rule comes from.
  Rule rule;
  base::Location claim;  ///< Of the degree.
};

/// Reads a cubature file, or throws a located error.
Cubature parse_cubature(base::Source file);

/// Reads a user's cubature file and proves its degree, or throws a located error. From then on
/// `find_integration` knows the rule by the file's `name`. Its faces get the rules of that degree.
const Integration& load_cubature(base::Source file);

/// The largest error of a rule over the polynomials of that total degree, in a basis whose members
/// have a mean square of about 1, as a share of the shape's measure.
double integration_error(const Shape& shape, const Rule& rule, int degree);

/// The files of cubature/, which are compiled into the program and read at the first call.
std::span<const Cubature> builtin_cubatures();

/// The built-in rule with the fewest points among those of at least that degree, or null.
const Rule* smallest_tabulated_rule(const Shape& shape, int degree);

}  // namespace ritz::reference
