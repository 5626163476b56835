#pragma once

#include <span>
#include <vector>

#include "model/system.h"
#include "solver/sparse_matrix.h"

namespace ritz::solver {

/// Scalings that take the units out of a matrix. All factors are powers of two, up to a sign.
struct Equilibration {
  /// Brings each pivot near one: the diagonal entry or, in a saddle point, that of the Schur
  /// complement. A symmetric matrix stays symmetric.
  Scaling by_row;
  /// The same on average, with one factor for each field, so that smooth vectors stay smooth.
  Scaling by_field;
  /// For each field, whether a free unknown has a zero on the diagonal, as a multiplier does.
  std::vector<bool> is_multiplier;
};

/// Equilibrates the rows and columns where `mask` is one. The others must be zero, and get their
/// field's average factors. Collective.
///
/// A complex matrix A + i B is stored as [A -B; B A], which is symmetric if it is Hermitian. With
/// `negates_imaginary` the lower rows change their sign, which makes a complex symmetric one so.
Equilibration equilibrate(const SparseMatrix& matrix, std::span<const model::FieldRange> fields,
                          const Vector& mask, bool negates_imaginary);

}  // namespace ritz::solver
