#pragma once

#include <cstddef>
#include <memory>

#include "base/source.h"
#include "deck/node.h"

namespace ritz::deck {

/// How deep lists and maps may be nested.
constexpr int max_nesting = 200;

/// The one YAML document that a source holds from byte `begin` on, or a null if it holds none.
///
/// Aliases and `<<` merges are resolved. Scalars stay text: nothing is taken for a number or a
/// truth value. A repeated key, a second document and a document past the limits of size or
/// nesting are located errors.
Node parse_yaml(const std::shared_ptr<const base::Source>& source, std::size_t begin = 0);

}  // namespace ritz::deck
