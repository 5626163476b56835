#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace ritz::base {

/// A small dense matrix, row-major.
struct Matrix {
  int num_rows = 0;
  int num_columns = 0;
  std::vector<double> values;

  Matrix() = default;

  /// A matrix of zeros.
  Matrix(int rows, int columns)
      : num_rows(rows), num_columns(columns), values(static_cast<std::size_t>(rows) * columns) {}

  double& operator()(std::size_t i, std::size_t j) { return values[i * num_columns + j]; }
  double operator()(std::size_t i, std::size_t j) const { return values[i * num_columns + j]; }
};

Matrix transpose(const Matrix& a);

/// The product A B.
Matrix multiply(const Matrix& a, const Matrix& b);

/// The determinant of a square matrix; 1 if it is empty.
double determinant(const Matrix& a);

/// The inverse of a square matrix, or nothing if it is singular to working precision.
std::optional<Matrix> invert(const Matrix& a);

}  // namespace ritz::base
