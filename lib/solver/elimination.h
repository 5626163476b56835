#pragma once

#include <cstdint>
#include <vector>

#include "base/halo.h"
#include "base/split_matrix.h"
#include "solver/sparse_matrix.h"
#include "solver/stored_matrix.h"
#include "solver/vectors.h"
#include "space/constraints.h"

namespace ritz::solver {

/// The constraints as a map u = P v + g onto the states that meet them.
///
/// P is square, and its columns at constrained unknowns are zero. So a reduced vector or matrix
/// keeps the system's numbering, and is zero there. All that computes is collective.
class Elimination {
 public:
  Elimination(const base::Communicator& ranks, const space::Constraints& constraints,
              std::size_t num_unknowns);

  /// Ones at the free unknowns, and zeros at the others.
  const Vector& mask() const { return mask_; }

  /// Whether any constraint, on any rank, ties unknowns together.
  bool has_masters() const { return has_masters_; }

  /// Whether the constraints still tie the same unknowns. Their weights and offsets may change.
  bool is_current() const;

  /// P v.
  Vector expand(Vector v) const;

  /// P u + g: the state that meets the constraints and has the free unknowns of `u`.
  Vector enforce(Vector u) const;

  /// P^T r.
  Vector reduce(Vector r) const;

  /// |P^T| r, for the sizes of terms.
  Vector reduce_sizes(Vector r) const;

  /// P^T K P in arrays of its own, which are valid until the next call. Needs PETSc.
  base::SplitMatrix reduce_to_copy(const base::SplitMatrix& matrix);

 private:
  Vector gather(Vector r, const Vector& weights) const;
  StoredMatrix build_map() const;

  const space::Constraints& constraints_;
  space::Constraints original_;
  std::vector<std::int64_t> masters_;  ///< Local numbers in `halo_`.
  base::Halo halo_;
  Vector mask_;
  bool has_masters_;
  StoredMatrix reduced_;
  std::int64_t reduced_version_ = 0;
};

}  // namespace ritz::solver
