#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The names that the language keeps for itself, besides those of functions.

namespace ritz::language {

/// What can stand in front of a name, joined to it by `_`.
enum class Prefix { grad, hess, div, curl, test, test2, dot, dot2, previous, start };

/// Takes one prefix off the front of `name`, if it has one.
std::optional<Prefix> take_prefix(std::string_view& name);

/// Whether `name` stands for the other cell of an inner face.
bool names_neighbor(std::string_view name);

/// The names of built-in values and functions.
std::vector<std::string> built_in_names();

}  // namespace ritz::language
