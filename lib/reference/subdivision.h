#pragma once

#include <vector>

#include "reference/shape.h"

namespace ritz::reference {

/// The vertices of the equal pieces that dividing each edge of a product of simplices gives:
/// (divisions^dimension, num_vertices, dimension). IM_STRUCTURED_COMPOSITE has the same pieces.
std::vector<double> subdivide(const Shape& shape, int divisions);

}  // namespace ritz::reference
