#pragma once

#include <functional>

#include "deck/deck.h"
#include "model/model.h"

namespace ritz::deck {

/// Hears a stage as a deck of its own, and its model, unless that cannot be made with the fields'
/// initial values.
using StageVisitor = std::function<void(const Deck& stage, model::Model* model)>;

/// Reads and compiles each stage in turn, and solves none. So it throws for any bad input that can
/// be found beforehand. A deck without stages counts as one. Collective.
void rehearse(const Deck& study, base::Journal& journal, const StageVisitor& visit = {});

/// The line that opens what is said of a stage, which may lack a model. Empty for other decks.
std::string heading_of(const Deck& deck, bool has_model);

}  // namespace ritz::deck
