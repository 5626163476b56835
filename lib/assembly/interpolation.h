#pragma once

#include <functional>
#include <span>
#include <vector>

#include "assembly/environment.h"
#include "assembly/patch.h"
#include "space/placement.h"

namespace ritz::assembly {

/// The values and the derivatives of some expressions, at the points of one item.
struct Jets {
  std::span<const reference::Derivative> derivatives;
  std::size_t num_roots = 0;
  std::span<const double> values;  ///< (points, derivatives, roots).

  double at(int point, std::size_t root, const reference::Derivative& derivative = {}) const;

  /// A functional of the function whose components are the roots from `first_root` on.
  double apply(std::span<const space::Summand> functional, std::size_t first_root) const;
};

using JetVisitor = std::function<void(std::size_t item, const Jets& jets)>;

/// Evaluates expressions and their derivatives in space up to an order, at the points of a
/// placement on each item of `view`, in their order. The derivatives are symbolic.
void sample_jets(Environment& environment, const View& view, const space::Placement& placement,
                 const Expressions& expressions, int order, const JetVisitor& visit);

/// Gives each unknown of a field its functional of expressions, which are one for each component.
/// Where cells disagree, the first in the mesh's file decides. Collective.
void interpolate(Environment& environment, const Expressions& expressions, space::Field& field);

}  // namespace ritz::assembly
