#pragma once

#include <vector>

#include "assembly/environment.h"
#include "mesh/locator.h"
#include "model/traces.h"

namespace ritz::model {

/// The equations of a periodic entry on a field that is not nodal, from this rank's parts: each
/// unknown there is its own functional of u(map(X)) + offset. Vectors and derivatives are compared
/// as they stand, so for them a map that is no translation is refused.
///
/// `expressions` are the position, the map and the offset; `locator` searches the field's region.
std::vector<TraceEquation> periodic_equations(Setup& setup, const space::Layout& layout,
                                              const Periodic& entry,
                                              const assembly::Expressions& expressions,
                                              const mesh::Locator& locator);

/// Where the image of a point is in the field's region, or an error at the entry's map.
mesh::Nearest locate_image(const Setup& setup, const Periodic& entry, const mesh::Locator& locator,
                           std::span<const double> position, std::span<const double> image);

}  // namespace ritz::model
