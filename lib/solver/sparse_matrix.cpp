#include "solver/sparse_matrix.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ritz::solver {

base::Halo localize(const base::Communicator& ranks, std::int32_t num_owned,
                    std::vector<std::int64_t>& numbers) {
  const std::int64_t first = ranks.offsets(num_owned)[ranks.rank()];
  const auto is_owned = [&](std::int64_t number) {
    return first <= number && number < first + num_owned;
  };
  std::vector<std::int64_t> ghosts = numbers;
  std::erase_if(ghosts, is_owned);
  std::ranges::sort(ghosts);
  ghosts.erase(std::unique(ghosts.begin(), ghosts.end()), ghosts.end());
  for (std::int64_t& number : numbers) {
    number = is_owned(number)
                 ? number - first
                 : num_owned + (std::ranges::lower_bound(ghosts, number) - ghosts.begin());
  }
  return {ranks, num_owned, std::move(ghosts)};
}

Vector with_ghosts(const base::Halo& halo, Vector x) {
  x.resize(halo.num_local());
  halo.update_ghosts(x);
  return x;
}

SparseMatrix::SparseMatrix(const base::Communicator& ranks, const base::SplitMatrix& arrays)
    : arrays_(arrays),
      ghost_columns_(arrays.foreign.columns.begin(), arrays.foreign.columns.end()),
      halo_(localize(ranks, static_cast<std::int32_t>(arrays.owned.starts.size() - 1),
                     ghost_columns_)),
      diagonals_(num_rows()) {
  const auto columns = arrays.owned.columns.begin();
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    diagonals_[row] = std::lower_bound(columns + arrays.owned.starts[row],
                                       columns + arrays.owned.starts[row + 1], row) -
                      columns;
  }
  accept_new_values();
}

Vector SparseMatrix::diagonal_values() const {
  Vector values(num_rows());
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    values[row] = diagonal(row) / stored_.rows[row] / stored_.columns[row];
  }
  return values;
}

Vector SparseMatrix::multiply(Vector x) const {
  x = with_ghosts(halo_, divided(std::move(x), stored_.columns));
  Vector y(num_rows());
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    double sum = 0;
    for_each_in_row(row, [&](std::size_t column, double value) { sum += value * x[column]; });
    y[row] = sum / stored_.rows[row];
  }
  return y;
}

Vector SparseMatrix::multiply_rows(std::span<const std::int32_t> rows, Vector x) const {
  x = with_ghosts(halo_, divided(std::move(x), stored_.columns));
  Vector y;
  for (const std::int32_t row : rows) {
    double sum = 0;
    for_each_in_row(row, [&](std::size_t column, double value) { sum += value * x[column]; });
    y.push_back(sum / stored_.rows[row]);
  }
  return y;
}

Vector SparseMatrix::multiply_absolute(Vector x) const {
  x = with_ghosts(halo_, divided(std::move(x), stored_.columns));
  Vector y(num_rows());
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    double sum = 0;
    for_each_in_row(row,
                    [&](std::size_t column, double value) { sum += std::abs(value * x[column]); });
    y[row] = sum / std::abs(stored_.rows[row]);
  }
  return y;
}

Vector SparseMatrix::multiply_transposed(Vector x) const {
  x = divided(std::move(x), stored_.rows);
  Vector y(halo_.num_local());
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    for_each_in_row(row, [&](std::size_t column, double value) { y[column] += value * x[row]; });
  }
  halo_.add_to_owners(y);
  y.resize(num_rows());
  return divided(std::move(y), stored_.columns);
}

void SparseMatrix::store_scaled(Scaling scaling) {
  const Vector rows = divided(scaling.rows, stored_.rows);
  const Vector columns = with_ghosts(halo_, divided(scaling.columns, stored_.columns));
  for (std::int32_t row = 0; row < num_rows(); ++row) {
    for_each_in_row(row, [&](std::size_t column, double& value) {
      value = rows[row] * value * columns[column];
    });
  }
  stored_ = std::move(scaling);
}

void SparseMatrix::accept_new_values() {
  stored_.rows.assign(num_rows(), 1);
  stored_.columns.assign(num_rows(), 1);
}

void clear_outside(const SparseMatrix& matrix, const Vector& mask) {
  const Vector is_kept = with_ghosts(matrix.halo(), mask);
  for (std::int32_t row = 0; row < matrix.num_rows(); ++row) {
    matrix.for_each_in_row(row, [&](std::size_t column, double& value) {
      if (is_kept[row] == 0 || is_kept[column] == 0) {
        value = 0;
      }
    });
  }
}

bool looks_symmetric(const SparseMatrix& matrix, const Scaling& scaling) {
  // An asymmetry too slight to show here is mended by iterative refinement.
  constexpr double tolerance = 1e-12;
  const auto& [rows, columns] = scaling;
  const Vector x = random_vector(matrix.ranks(), rows.size(), 1);
  Vector difference = times(matrix.multiply(times(x, columns)), rows);
  add_scaled(difference, -1, times(matrix.multiply_transposed(times(x, rows)), columns));
  return max_norm(matrix.ranks(), difference) <= tolerance;
}

}  // namespace ritz::solver
