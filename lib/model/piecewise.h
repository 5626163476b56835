#pragma once

#include <span>
#include <vector>

#include "model/setup.h"

// How rules, extrema and pictures follow the pieces of piecewise elements.

namespace ritz::model {

/// The piecewise element with the most pieces that the fields in `symbols` have on cells of a
/// shape, or null. Warns at `location`, if there is one, of others that its pieces do not follow.
const element::Element* most_divided(Setup& setup, std::span<const language::Symbol> symbols,
                                     const reference::Shape& shape,
                                     const base::Location* location = nullptr);

/// The pieces that those fields cut an entity of the shape into, in its own coordinates: the whole
/// entity, unless some are piecewise.
std::vector<element::Piece> pieces_for(Setup& setup, std::span<const language::Symbol> symbols,
                                       const reference::Shape& shape, int entity);

/// An element's nodes on one of `num_pieces` pieces, with the weight 1. Unless that is the only
/// one, they lie a rounding's width inside it, so that what jumps at its border is taken from it.
reference::Rule nodes_on_piece(const element::Element& element, const element::Piece& piece,
                               std::size_t num_pieces);

/// The integration that has a rule of that degree on each piece of an element.
const reference::Integration& integration_on_pieces(const element::Element& element, int degree);

}  // namespace ritz::model
