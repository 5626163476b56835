#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "deck/keys.h"
#include "deck/node.h"

// Where a checked deck uses its parameters, as far as the names in it tell.

namespace ritz::deck {

/// The stretches of a text that are spelt like names.
std::vector<std::string_view> words_in(std::string_view text);

/// A text that uses some names.
struct Use {
  std::vector<std::string> keys;  ///< They lead to it from the top of the deck.
  Kind kind = Kind::expression;
  base::Location location;
};

/// Some names, and those of the parameters, macros and data that depend on them.
std::set<std::string> with_dependents(const Node& deck, std::set<std::string> names);

/// The numbers, expressions, tables and descriptors that hold one of the `names`, also behind a
/// prefix. The values of bricks count as expressions.
std::vector<Use> find_uses(const Node& deck, const std::set<std::string>& names);

}  // namespace ritz::deck
