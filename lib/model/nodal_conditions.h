#pragma once

#include <cstdint>
#include <vector>

#include "model/condition.h"
#include "space/elimination.h"

namespace ritz::model {

/// One row of a condition at one node.
struct NodalEquation {
  space::Affine misfit;          ///< direction . u - value.
  double tolerance = 0;          ///< For `Elimination::add`.
  std::int64_t multiplier = -1;  ///< The unknown that imposes it; else it is eliminated.
};

/// A condition at the nodes that this rank owns.
///
/// The faces around a node may give it different normals. Those within 30 degrees of each other
/// are taken for a smooth surface and averaged; across a sharper edge each one holds. Of different
/// values, that of the first cell in the mesh's file holds. A multiplier has one unknown at a node,
/// so on a sharp edge each normal also comes without it. Collective.
std::vector<NodalEquation> nodal_equations(Setup& setup, const space::Layout& layout,
                                           const Condition& condition);

}  // namespace ritz::model
