#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/source.h"

namespace ritz::reference {

/// How deep brackets may nest in a descriptor.
constexpr int max_descriptor_depth = 200;

/// Gives the value of a descriptor's argument that is no plain number, such as `order + 1` in
/// `FEM_PK(2, order + 1)`, or throws a located error. It may be empty if there are no parameters.
using Parameters = std::function<double(const base::Text& argument)>;

/// The outermost level of a descriptor, `NAME` or `NAME(argument, ...)`.
struct Descriptor {
  std::string name;  ///< In capitals and without spaces; empty if the text begins with no name.
  base::Location name_location;
  base::Location location;  ///< Of the name and the arguments.
  /// As written, less the spaces around them. Only the family knows which of them are descriptors.
  std::vector<base::Text> arguments;
};

/// Splits a descriptor into its name and its arguments, or throws a located error. A text that
/// begins with no name is not examined further.
Descriptor parse_descriptor(const base::Text& text);

/// Whether a text begins as a descriptor with arguments does, and so is no expression.
bool looks_like_descriptor(const base::Text& text);

}  // namespace ritz::reference
