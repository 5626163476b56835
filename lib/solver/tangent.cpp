#include "solver/tangent.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ritz::solver {

Tangent::Tangent(model::System& system, Elimination& elimination)
    : system_(system), elimination_(elimination) {}

Vector Tangent::assemble(const Vector& lift) {
  adopt(assembled_, system_.tangent());
  keep_constrained_columns();
  Vector lift_load = prescribe(lift);
  if (elimination_.has_masters()) {
    adopt(reduced_, elimination_.reduce_to_copy(assembled_->arrays()));
    clear_outside(matrix(), mask());
  }
  analyze();
  return lift_load;
}

void Tangent::copy_rest(const Tangent& whole, const Vector& is_held, const Vector& springs) {
  const base::SplitMatrix& arrays = whole.matrix().arrays();
  const bool is_new = !assembled_ || assembled_->arrays().pattern_version != arrays.pattern_version;
  for (const auto& [from, to] :
       {std::pair(&arrays.owned, &copy_.owned), {&arrays.foreign, &copy_.foreign}}) {
    if (is_new) {
      to->starts.assign(from->starts.begin(), from->starts.end());
      to->columns.assign(from->columns.begin(), from->columns.end());
      to->values.resize(from->values.size());
    }
    std::ranges::copy(from->values, to->values.begin());
  }
  adopt(assembled_, copy_.view(arrays.pattern_version));
  constrained_columns_ = whole.constrained_columns_;
  rest_mask_ = elimination_.mask();
  add_scaled(rest_mask_, -1, times(is_held, rest_mask_));
  for (std::size_t row = 0; row < springs.size(); ++row) {
    matrix().diagonal(row) += springs[row];
  }
  clear_outside(matrix(), rest_mask_);
  analyze();
}

/// Of a matrix whose constrained rows and columns are zero.
void Tangent::analyze() {
  equilibration_ =
      equilibrate(matrix(), system_.fields(), mask(), !system_.properties().is_symmetric);
  fill_constrained_rows();
  is_symmetric_ = test_symmetry();
}

void Tangent::keep_constrained_columns() {
  const Vector is_free = with_ghosts(assembled_->halo(), elimination_.mask());
  const bool clears = !elimination_.has_masters();  // Then this pass is the whole reduction.
  constrained_columns_.clear();
  Vector sums(assembled_->num_rows());
  for (std::int32_t row = 0; row < assembled_->num_rows(); ++row) {
    double sum = 0;
    assembled_->for_each_in_row(row, [&](std::int32_t column, double& value) {
      sum += value;
      if (is_free[column] == 0) {
        constrained_columns_.push_back({row, column, value});
        value = clears ? 0 : value;
      }
    });
    sums[row] = sum;
    if (clears && is_free[row] == 0) {
      assembled_->for_each_in_row(row, [](std::size_t, double& value) { value = 0; });
    }
  }
  if (!is_finite(ranks(), elimination_.reduce(std::move(sums)))) {
    system_.fail_not_finite();
  }
}

Vector Tangent::prescribe(const Vector& lift) {
  const base::Halo& halo = assembled_->halo();
  const Vector offsets = with_ghosts(halo, elimination_.enforce(Vector(lift.size())));
  const Vector lifts = with_ghosts(halo, lift);
  Vector sizes(lift.size());
  Vector load(lift.size());
  for (const auto& [row, column, value] : constrained_columns_) {
    sizes[row] += std::abs(value * offsets[column]);
    load[row] += value * lifts[column];
  }
  prescribed_sizes_ = elimination_.reduce_sizes(std::move(sizes));
  if (!is_finite(ranks(), prescribed_sizes_)) {
    system_.fail_not_finite();
  }
  return elimination_.reduce(std::move(load));
}

Vector Tangent::tied_sizes(const Vector& u) const {
  return reduced_ ? elimination_.reduce_sizes(assembled_->multiply_absolute(u)) : Vector(u.size());
}

std::vector<std::int32_t> Tangent::rows_beside_constraints() const {
  std::vector<std::int32_t> rows;
  for (const Entry& entry : constrained_columns_) {
    if (mask()[entry.row] != 0 && (rows.empty() || rows.back() != entry.row)) {
      rows.push_back(entry.row);
    }
  }
  return rows;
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
  diagonal_.resize(matrix().num_rows());
  for (std::int32_t row = 0; row < matrix().num_rows(); ++row) {
    const double factor = scaling().rows[row] * scaling().columns[row];
    if (mask()[row] == 0) {
      matrix().diagonal(row) = 1 / factor;
    }
    diagonal_[row] = matrix().diagonal(row);
    is_positive = is_positive && factor * diagonal_[row] > 0;
  }
  has_positive_diagonal_ = !ranks().any(!is_positive);
}

bool Tangent::test_symmetry() const {
  const auto& [rows, columns] = scaling();
  if (system_.properties().is_symmetric && !ranks().any(absolute(rows) != columns)) {
    return true;
  }
  return looks_symmetric(matrix(), scaling());
}

}  // namespace ritz::solver
