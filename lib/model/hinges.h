#pragma once

#include "space/space.h"

namespace ritz::model {

/// Whether some of a space's cells meet at a vertex or an edge, though no chain of faces joins
/// them on this rank. A displacement may then turn one part about the other. Not collective.
bool has_hinge(const space::Space& space);

}  // namespace ritz::model
