#pragma once

#include <span>

#include "base/source.h"
#include "element/element.h"

/// What the families whose unknowns are values at nodes have in common.
namespace ritz::element {

/// The entity of a shape in whose interior a point lies, but for rounding.
int entity_at(const reference::Shape& shape, std::span<const double> point);

/// Moves a point that fraction of the way to `centre`.
void draw_towards(std::span<const double> centre, double fraction, std::span<double> point);

/// The values of the functions of `element` at the nodes of `host`: (host's nodes, functions). If
/// the space of `host` holds them, these are their coefficients in its basis.
base::Matrix at_nodes_of(const Element& host, const Element& element);

/// Throws an error at `location` unless the unknowns of `element` are values at nodes.
void require_nodal(const Element& element, const base::Location& location);

}  // namespace ritz::element
