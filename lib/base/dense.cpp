#include "base/dense.h"

#include <Eigen/LU>
#include <limits>

namespace ritz::base {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const RowMajor> view(const Matrix& a) {
  return {a.values.data(), a.num_rows, a.num_columns};
}

Eigen::Map<RowMajor> view(Matrix& a) {
  return {a.values.data(), a.num_rows, a.num_columns};
}

}  // namespace

Matrix transpose(const Matrix& a) {
  Matrix result(a.num_columns, a.num_rows);
  view(result) = view(a).transpose();
  return result;
}

Matrix multiply(const Matrix& a, const Matrix& b) {
  Matrix result(a.num_rows, b.num_columns);
  view(result).noalias() = view(a) * view(b);
  return result;
}

double determinant(const Matrix& a) {
  return a.values.empty() ? 1 : Eigen::PartialPivLU<RowMajor>(view(a)).determinant();
}

std::optional<Matrix> invert(const Matrix& a) {
  Matrix result(a.num_rows, a.num_columns);
  view(result) = Eigen::PartialPivLU<RowMajor>(view(a)).inverse();
  const double condition = view(a).norm() * view(result).norm();
  if (condition * std::numeric_limits<double>::epsilon() < 1) {
    return result;
  }
  return std::nullopt;
}

}  // namespace ritz::base
