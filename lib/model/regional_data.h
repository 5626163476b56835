#pragma once

#include <span>
#include <vector>
#include "model/setup.h"

namespace ritz::model {

// Data that have an expression for each of several regions.

/// Tells the environment which piece of the problem's data number `index` holds where. Call it for
/// each in turn.
void assign_pieces(Setup& setup, std::size_t index);

/// Throws if a region that level sets bound overlaps another of the same data. Collective.
void refuse_overlapping_pieces(const Setup& setup);

/// An expression that is 1 in the cells of a domain and on their faces, and else 0.
language::Scalar add_indicator(Setup& setup, const Domain& domain);

/// The face regions of the data by region that `symbols` use at their own point, such as the faces
/// that have a contact pressure.
std::vector<Domain> faces_of_data(const Setup& setup, std::span<const language::Symbol> symbols);

}  // namespace ritz::model
