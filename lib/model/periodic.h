#pragma once

#include "model/setup.h"
#include "space/elimination.h"

namespace ritz::model {

/// Adds u(X) = u(map(X)) + offset at each node of a periodic entry to every rank's `elimination`,
/// which must hold all ranks' equations. Nodes need not match: the field is interpolated at the
/// image. Where earlier equations already decide both sides they win, with a warning if they
/// disagree. Collective.
void add_periodic(Setup& setup, const space::Layout& layout, const Periodic& entry,
                  space::Elimination& elimination);

}  // namespace ritz::model
