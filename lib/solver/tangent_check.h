#pragma once

#include <string>
#include <vector>

#include "model/system.h"

namespace ritz::solver {

/// How well the derivative of one field's equations by one field matches finite differences.
struct TangentBlock {
  std::string test_field;     ///< Whose rows.
  std::string unknown_field;  ///< Whose columns.
  double error = 0;           ///< Relative to the block's size, and beyond what rounding explains.
  bool agrees = true;
};

/// The verdict on a tangent. The same on every rank.
struct TangentCheck {
  std::vector<TangentBlock> blocks;  ///< Row by row, without those that are rightly zero.
  bool agrees = true;                ///< All blocks do.
};

/// Compares the tangent with central differences of the residual along seeded random directions,
/// at the system's state and at one near it. The state is left as it was. Collective.
TangentCheck check_tangent(model::System& system);

}  // namespace ritz::solver
