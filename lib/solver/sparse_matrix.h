#pragma once

#include <cstdint>
#include <vector>

#include "base/halo.h"
#include "base/split_matrix.h"
#include "solver/vectors.h"

namespace ritz::solver {

/// Factors R and C that turn a matrix A into R A C: A x = b becomes (R A C) (x / C) = R b.
struct Scaling {
  Vector rows;
  Vector columns;
};

/// The layout of `num_owned` unknowns on this rank, with ghosts for those of the global `numbers`
/// that others own. Replaces each of the `numbers` by its local one. Collective.
base::Halo localize(const base::Communicator& ranks, std::int32_t num_owned,
                    std::vector<std::int64_t>& numbers);

/// `x` followed by the values of its ghosts. Collective.
Vector with_ghosts(const base::Halo& halo, Vector x);

/// Works in place on the arrays of a split matrix A. What takes or gives a vector is collective.
///
/// The arrays may hold A scaled, for a solver's sake. The products are with A all the same.
class SparseMatrix {
 public:
  SparseMatrix(const base::Communicator& ranks, const base::SplitMatrix& arrays);

  const base::SplitMatrix& arrays() const { return arrays_; }
  const base::Communicator& ranks() const { return halo_.ranks(); }

  /// Numbers the columns: this rank's own, and then the foreign ones as ghosts.
  const base::Halo& halo() const { return halo_; }
  std::int32_t num_rows() const { return halo_.num_owned(); }

  /// Calls `visit(column, value)` for the entries of a row, with the values as they are stored.
  template <class Visit>
  void for_each_in_row(std::size_t row, const Visit& visit) const {
    const base::CompressedRows& owned = arrays_.owned;
    for (base::MatrixIndex k = owned.starts[row]; k < owned.starts[row + 1]; ++k) {
      visit(owned.columns[k], owned.values[k]);
    }
    if (!ghost_columns_.empty()) {
      const base::CompressedRows& foreign = arrays_.foreign;
      for (base::MatrixIndex k = foreign.starts[row]; k < foreign.starts[row + 1]; ++k) {
        visit(ghost_columns_[k], foreign.values[k]);
      }
    }
  }

  /// The stored value.
  double& diagonal(std::size_t row) const { return arrays_.owned.values[diagonals_[row]]; }

  /// The diagonal of A.
  Vector diagonal_values() const;

  /// A x.
  Vector multiply(Vector x) const;

  /// The entries `rows` of A x.
  Vector multiply_rows(std::span<const std::int32_t> rows, Vector x) const;

  /// |A| |x|, with absolute values taken entry by entry.
  Vector multiply_absolute(Vector x) const;

  /// A^T x.
  Vector multiply_transposed(Vector x) const;

  /// Makes the arrays hold R A C. That is exact if the factors are powers of two.
  void store_scaled(Scaling scaling);
  const Scaling& stored_scaling() const { return stored_; }

  /// Takes what the arrays hold now as A.
  void accept_new_values();

 private:
  base::SplitMatrix arrays_;
  std::vector<std::int64_t> ghost_columns_;  ///< The local numbers of the foreign columns.
  base::Halo halo_;
  std::vector<base::MatrixIndex> diagonals_;  ///< Where each is among the owned values.
  Scaling stored_;
};

/// Makes zero the rows and the columns where `mask` is zero. Collective.
void clear_outside(const SparseMatrix& matrix, const Vector& mask);

/// Whether R A C, whose entries are to be about one, acts on a random vector as its transpose does.
/// Collective.
bool looks_symmetric(const SparseMatrix& matrix, const Scaling& scaling);

}  // namespace ritz::solver
