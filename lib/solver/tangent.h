#pragma once

#include <optional>

#include "model/system.h"
#include "solver/elimination.h"
#include "solver/equilibration.h"
#include "solver/sparse_matrix.h"

namespace ritz::solver {

/// A system's tangent K under its constraints: A = P^T K P, with a diagonal entry of the field's
/// own size in each constrained row. All that computes is collective.
class Tangent {
 public:
  Tangent(model::System& system, Elimination& elimination);

  /// Assembles at the system's state, and returns what `prescribe` does. Throws if K is not finite.
  Vector assemble(const Vector& lift);

  /// Keeps K, and takes in new prescribed values. Returns P^T K `lift`, for a `lift` that is zero
  /// at the free unknowns.
  Vector prescribe(const Vector& lift);

  /// Becomes a copy of `whole`, whose values must be as they were assembled, in which the unknowns
  /// where `is_held` is one are constrained too, and any `springs` are added to the diagonal.
  void copy_rest(const Tangent& whole, const Vector& is_held, const Vector& springs);

  /// Ones at the unknowns that it solves for, and zeros at the others.
  const Vector& mask() const { return rest_mask_.empty() ? elimination_.mask() : rest_mask_; }

  const model::System& system() const { return system_; }
  const base::Communicator& ranks() const { return system_.ranks(); }
  const Elimination& elimination() const { return elimination_; }
  SparseMatrix& matrix() { return reduced_ ? *reduced_ : *assembled_; }
  const SparseMatrix& matrix() const { return reduced_ ? *reduced_ : *assembled_; }
  const Equilibration& equilibration() const { return equilibration_; }

  /// The factors that bring each pivot near one.
  const Scaling& scaling() const { return equilibration_.by_row; }

  /// The diagonal of A as it was assembled.
  const Vector& diagonal() const { return diagonal_; }

  /// |P^T| |K| |g|: the size of the terms that the prescribed values add to each equation.
  const Vector& prescribed_sizes() const { return prescribed_sizes_; }

  /// |P^T| |K| |u| if constraints tie unknowns together, and else zeros. Entries of K may cancel in
  /// A, as those across a periodic cell do, but their rounding stays in the residual.
  Vector tied_sizes(const Vector& u) const;

  /// The free unknowns whose rows of K hold a constrained one, ascending.
  std::vector<std::int32_t> rows_beside_constraints() const;

  /// Whether the equilibrated matrix is symmetric.
  bool is_symmetric() const { return is_symmetric_; }

  /// Whether it also has a positive diagonal, so that it may be positive definite.
  bool may_be_definite() const { return is_symmetric_ && has_positive_diagonal_; }

 private:
  struct Entry {
    std::int32_t row = 0;
    std::int32_t column = 0;
    double value = 0;
  };

  void keep_constrained_columns();
  void adopt(std::optional<SparseMatrix>& matrix, const base::SplitMatrix& arrays) const;
  void analyze();
  void fill_constrained_rows();
  bool test_symmetry() const;

  model::System& system_;
  Elimination& elimination_;
  StoredMatrix copy_;  ///< The arrays of `copy_rest`.
  Vector rest_mask_;
  std::optional<SparseMatrix> assembled_;
  std::optional<SparseMatrix> reduced_;     ///< Only if the constraints have masters.
  std::vector<Entry> constrained_columns_;  ///< Of K, since the reduction overwrites them.
  Equilibration equilibration_;
  Vector diagonal_;
  Vector prescribed_sizes_;
  bool is_symmetric_ = false;
  bool has_positive_diagonal_ = false;
};

}  // namespace ritz::solver
