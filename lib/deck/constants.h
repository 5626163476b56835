#pragma once

#include "base/communicator.h"
#include "deck/node.h"
#include "language/scope.h"

namespace ritz::deck {

/// The names of a checked deck that need no mesh: its `parameters`, the macros of `define`, and
/// the `data` that are tables or plain expressions. They may use each other in any order.
/// The scalar parameter named `varied`, if there is one, becomes the scope's first uniform, and the
/// parameters that are derived from it become macros. So it is with `frequency` and `omega` in a
/// harmonic analysis. Collective.
language::Scope read_scope(const Node& deck, const base::Communicator& ranks,
                           std::string_view varied = {});

/// Whether an entry of `data` is interpolated on an element.
bool is_interpolated(const Node& data);

}  // namespace ritz::deck
