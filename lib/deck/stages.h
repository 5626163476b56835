#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/communicator.h"
#include "base/journal.h"
#include "deck/brick_library.h"
#include "deck/node.h"
#include "language/scope.h"

namespace ritz::deck {

/// An entry of `stages`, as a deck of its own.
struct Stage {
  base::Text name;
  Node own = Node::null({});       ///< The entry.
  Node document = Node::null({});  ///< The entry merged over the top level. It keeps its `solve`.
  BrickLibrary bricks;
  language::Scope scope;

  bool is_transient() const { return document["analysis"]["type"].value() == "transient"; }
};

/// The stages of a checked deck, once all that concerns them together has been checked. Collective.
std::vector<Stage> read_stages(const Node& deck, const base::Communicator& ranks,
                               base::Journal& journal);

/// The time at which the first stage begins: the `start` of the first one that is transient.
double first_time(std::span<const Stage> stages);

/// A stage's document, with the `start` of a transient analysis set to `time`.
Node starting_at(const Stage& stage, double time);

/// A deck that is equivalent to `deck`, given the documents of its stages with their bricks written
/// out.
Node with_written_stages(const Node& deck, std::span<const Stage> stages,
                         std::span<const Node> written);

/// Whether a stage's document solves for the field of that name. Any other deck does.
bool solves_for(const Node& document, const std::string& field);

}  // namespace ritz::deck
