#include "solver/tangent.h"

#include <utility>

namespace ritz::solver {

Tangent::Tangent(model::System& system, Elimination& elimination)
    : system_(system), elimination_(elimination) {}

Vector Tangent::assemble(const Vector& lift) {
  adopt(assembled_, system_.tangent());
  // The sizes take in every entry, and zero times an entry that is not finite is NaN.
  Vector sizes = assembled_->multiply_absolute(elimination_.enforce(Vector(lift.size())));
  prescribed_sizes_ = elimination_.reduce_sizes(std::move(sizes));
  if (!is_finite(ranks(), prescribed_sizes_)) {
    system_.fail_not_finite();
  }
  Vector lift_load =
      max_norm(ranks(), lift) == 0 ? lift : elimination_.reduce(assembled_->multiply(lift));
  if (elimination_.has_masters()) {
    adopt(reduced_, elimination_.reduce_to_copy(assembled_->arrays()));
  }
  elimination_.reduce_in_place(matrix());
  equilibration_ = equilibrate(matrix(), system_.fields(), elimination_.mask());
  fill_constrained_rows();
  is_symmetric_ = test_symmetry();
  return lift_load;
}

void Tangent::adopt(std::optional<SparseMatrix>& matrix, const base::SplitMatrix& arrays) const {
  if (matrix && matrix->arrays().pattern_version == arrays.pattern_version) {
    matrix->accept_new_values();
  } else {
    matrix.emplace(ranks(), arrays);
  }
}

void Tangent::fill_constrained_rows() {
  bool is_positive = true;
  for (std::int32_t row = 0; row < matrix().num_rows(); ++row) {
    const double factor = scaling().rows[row] * scaling().columns[row];
    if (elimination_.mask()[row] == 0) {
      matrix().diagonal(row) = 1 / factor;
    }
    is_positive = is_positive && factor * matrix().diagonal(row) > 0;
  }
  has_positive_diagonal_ = !ranks().any(!is_positive);
}

bool Tangent::test_symmetry() const {
  const auto& [rows, columns] = scaling();
  if (system_.properties().is_symmetric && !ranks().any(absolute(rows) != columns)) {
    return true;
  }
  // An asymmetry too slight to show here is mended by iterative refinement.
  constexpr double tolerance = 1e-12;
  const Vector x = random_vector(ranks(), rows.size(), 1);
  Vector difference = times(matrix().multiply(times(x, columns)), rows);
  add_scaled(difference, -1, times(matrix().multiply_transposed(times(x, rows)), columns));
  return max_norm(ranks(), difference) <= tolerance;
}

}  // namespace ritz::solver
