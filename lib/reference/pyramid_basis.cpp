#include <algorithm>
#include <cmath>

#include "reference/basis.h"
#include "reference/jacobi.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

/// The first terms of a power series.
using Series = std::vector<double>;

/// The derivatives up to `order` of the Jacobi polynomials P_n^(power, 0)(2 x - 1) up to `degree`:
/// (degree + 1, order + 1).
base::Matrix jacobi_derivatives(int power, int degree, double x, int order) {
  base::Matrix table(degree + 1, order + 1);
  table(0, 0) = 1;
  for (int n = 1; n <= degree; ++n) {
    const JacobiStep step(power, 0, n);
    for (int m = 0; m <= order; ++m) {
      const double lower = m > 0 ? table(n - 1, m - 1) : 0;
      const double before = n > 1 ? table(n - 2, m) : 0;
      table(n, m) = static_cast<double>((step.slope * (2 * x - 1) + step.offset) * table(n - 1, m) +
                                        2 * m * step.slope * lower - step.decay * before);
    }
  }
  return table;
}

Series multiply(const Series& a, const Series& b) {
  Series product(a.size());
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t j = 0; i + j < a.size(); ++j) {
      product[i + j] += a[i] * b[j];
    }
  }
  return product;
}

/// (1 - d)^power, as a series in d.
Series binomial_series(int power, int order) {
  Series series = {1};
  for (int q = 1; q <= order; ++q) {
    series.push_back(series.back() * (q - 1 - power) / q);
  }
  return series;
}

/// For each Legendre polynomial up to `degree`, a derivative of it at s / (1 - d), as a series in
/// d.
std::vector<Series> legendre_series(int degree, int derivative, double s, int order) {
  const base::Matrix table = jacobi_derivatives(0, degree, s, derivative + order);
  std::vector<Series> all(degree + 1, Series(order + 1));
  // Taylor's formula about s, with the step s d / (1 - d).
  double scale = 1;
  for (int n = 0; n <= order; ++n) {
    const Series stretch = binomial_series(-n, order - n);
    for (int i = 0; i <= degree; ++i) {
      for (int q = n; q <= order; ++q) {
        all[i][q] += table(i, derivative + n) * scale * stretch[q - n];
      }
    }
    scale *= s / (n + 1);
  }
  return all;
}

/// The functions of Bergot, Cohen and Durufle. With w = 1 - z and m = max(i, j), that of the index
/// (i, j, l) is, up to its norm,
///   P_i(x / w) P_j(y / w) w^m P_l^(2 m + 2, 0)(z).
/// Derivatives along x and y fall on one factor each. Those along z are read off the series in
/// d = dz / w.
class PyramidBasis final : public Basis {
 public:
  explicit PyramidBasis(int degree)
      : Basis(3, (degree + 1) * (degree + 2) * (2 * degree + 3) / 6),
        degree_(degree),
        indices_(pyramid_lattice(degree)) {}

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    for (int p = 0; p < num_points; ++p) {
      tabulate_point(base::row(points, p, 3), derivative, base::row(table, p, num_functions()));
    }
  }

 private:
  /// At the apex, a slope is its limit along the line to the centre of the base, and the terms of
  /// higher derivatives that have no limit are left out.
  void tabulate_point(std::span<const double> x, const Derivative& derivative,
                      std::span<double> values) const {
    const int order = derivative[2];
    const bool is_apex = std::abs(1 - x[2]) < 1e-13;
    const double w = is_apex ? 0 : 1 - x[2];
    const auto along_x = legendre_series(degree_, derivative[0], is_apex ? 0.5 : x[0] / w, order);
    const auto along_y = legendre_series(degree_, derivative[1], is_apex ? 0.5 : x[1] / w, order);
    std::vector<base::Matrix> along_z;
    for (int m = 0; m <= degree_; ++m) {
      along_z.push_back(jacobi_derivatives(2 * m + 2, degree_ - m, x[2], order));
    }
    for (std::size_t function = 0; function < indices_.size(); ++function) {
      const auto [i, j, l, unused] = indices_[function];
      const int m = std::max(i, j);
      const int power = m - derivative[0] - derivative[1];
      const Series across =
          multiply(multiply(along_x[i], along_y[j]), binomial_series(power, order));
      double sum = 0;
      double falling_factorial = 1;
      for (int q = 0; q <= order && (q <= power || !is_apex); ++q) {
        sum += falling_factorial * across[q] * std::pow(w, power - q) * along_z[m](l, order - q);
        falling_factorial *= order - q;
      }
      values[function] = sum * std::sqrt((2 * i + 1) * (2 * j + 1) * (2 * l + 2 * m + 3));
    }
  }

  int degree_;
  std::vector<MultiIndex> indices_;
};

}  // namespace

SharedBasis pyramid_basis(int degree) {
  return std::make_shared<PyramidBasis>(degree);
}

}  // namespace ritz::reference
