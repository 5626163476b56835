#pragma once

#include <span>

#include "element/element.h"
#include "reference/basis.h"

namespace ritz::element {

/// The basis of the span of `space` on which functional i gives 1 for function i and 0 for the
/// others. The functionals must determine a member of the space, which has that highest degree.
reference::SharedBasis dual_basis(reference::SharedBasis space, int degree,
                                  std::span<const Functional> functionals);

/// The polynomials on a simplex that are dual to the values at `simplex_lattice` / degree.
///
/// They have a closed form, which is quicker and rounds less than what `dual_basis` gives.
reference::SharedBasis equispaced_basis(int dimension, int degree);

}  // namespace ritz::element
