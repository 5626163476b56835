#pragma once

#include <span>

#include "element/element.h"
#include "reference/basis.h"

namespace ritz::element {

/// The basis of the span of `space` on which functional i gives 1 for function i and 0 for the
/// others. The functionals must determine a member of the space, which has that highest degree.
/// `shape` is needed only if they read normal slopes.
reference::SharedBasis dual_basis(reference::SharedBasis space, int degree,
                                  std::span<const Functional> functionals,
                                  const reference::Shape* shape = nullptr);

/// The functions sum_j coefficients(j, k) space_j.
reference::SharedBasis combined_basis(reference::SharedBasis space, base::Matrix coefficients);

/// Orthonormal rows that span the same space as `rows`, which may depend on each other.
base::Matrix orthonormal_rows(const base::Matrix& rows);

/// Orthonormal rows that span all that is orthogonal to `rows`.
base::Matrix orthogonal_complement(const base::Matrix& rows);

/// The polynomials on a simplex that are dual to the values at `simplex_lattice` / degree.
///
/// They have a closed form, which is quicker and rounds less than what `dual_basis` gives.
reference::SharedBasis equispaced_basis(int dimension, int degree);

}  // namespace ritz::element
