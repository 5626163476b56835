#include "element/bases.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using reference::Derivative;
using reference::MultiIndex;

/// Makes those values of a basis at one point zero that are lost in the rounding of the largest.
/// Assembly skips zeros, and a function must vanish on the faces that it does not belong to.
void clear_rounding_errors(std::span<double> values, int degree) {
  double largest = 0;
  for (const double value : values) {
    largest = std::max(largest, std::abs(value));
  }
  const double noise = 4 * degree * degree * std::numeric_limits<double>::epsilon() * largest;
  for (double& value : values) {
    value = std::abs(value) < noise ? 0 : value;
  }
}

class DualBasis final : public reference::Basis {
 public:
  DualBasis(reference::SharedBasis space, int degree, std::span<const Functional> functionals)
      : Basis(space->dimension(), space->num_functions()),
        space_(std::move(space)),
        degree_(degree) {
    std::vector<double> points;
    for (const Functional& functional : functionals) {
      points.insert(points.end(), functional.point.begin(), functional.point.end());
    }
    coefficients_ = base::invert(space_->tabulate(points, num_functions(), {})).value();
  }

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    const base::Matrix values =
        base::multiply(space_->tabulate(points, num_points, derivative), coefficients_);
    std::ranges::copy(values.values, table.begin());
    for (int p = 0; p < num_points; ++p) {
      clear_rounding_errors(base::row(table, p, num_functions()), degree_);
    }
  }

 private:
  reference::SharedBasis space_;
  int degree_;
  base::Matrix coefficients_;  ///< Column j has function j in the basis `space_`.
};

/// Silvester's formula. With the barycentric coordinates b_0 = 1 - sum x and b_{a+1} = x_a, and
/// the degree k, the function of the node b = n / k is
///   product over i of L_{n_i}(b_i),  L_n(b) = product over j < n of (k b - j) / (j + 1).
class EquispacedBasis final : public reference::Basis {
 public:
  EquispacedBasis(int dimension, int degree, std::vector<MultiIndex> nodes)
      : Basis(dimension, static_cast<int>(nodes.size())),
        degree_(degree),
        nodes_(std::move(nodes)) {}

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    std::ranges::fill(table, 0);
    const int order = reference::total(derivative);
    if (order > degree_) {
      return;
    }
    std::array<Factors, base::max_dimension + 1> factors;
    for (int p = 0; p < num_points; ++p) {
      double remainder = 1;
      for (int axis = 0; axis < dimension(); ++axis) {
        const double x = base::row(points, p, dimension())[axis];
        tabulate_factors(x, derivative[axis], factors[axis + 1]);
        remainder -= x;
      }
      tabulate_factors(remainder, order, factors[0]);
      const std::span values = base::row(table, p, num_functions());
      add_derivative(factors, derivative, values);
      clear_rounding_errors(values, degree_);
    }
  }

 private:
  /// Entry [m][n] is the m-th derivative of L_n at one barycentric coordinate.
  using Factors = std::array<std::array<double, max_degree + 1>, max_degree + 1>;

  void tabulate_factors(double b, int order, Factors& factors) const {
    for (int m = 0; m <= order; ++m) {
      factors[m][0] = m == 0 ? 1 : 0;
      for (int j = 0; j < degree_; ++j) {
        const double from_lower = m == 0 ? 0 : m * degree_ * factors[m - 1][j];
        factors[m][j + 1] = ((degree_ * b - j) * factors[m][j] + from_lower) / (j + 1);
      }
    }
  }

  /// As d/dx_a = d/db_{a+1} - d/db_0, the binomial theorem gives one term for each share of the
  /// derivative that falls on b_0.
  void add_derivative(std::span<const Factors> factors, const Derivative& derivative,
                      std::span<double> values) const {
    MultiIndex share{};
    do {
      double coefficient = 1;
      for (int axis = 0; axis < dimension(); ++axis) {
        for (int j = 0; j < share[axis]; ++j) {
          coefficient = -coefficient * (derivative[axis] - j) / (j + 1);
        }
      }
      const auto& first_factors = factors[0][reference::total(share)];
      for (int i = 0; i < num_functions(); ++i) {
        double term = coefficient * first_factors[degree_ - reference::total(nodes_[i])];
        for (int axis = 0; axis < dimension(); ++axis) {
          term *= factors[axis + 1][derivative[axis] - share[axis]][nodes_[i][axis]];
        }
        values[i] += term;
      }
    } while (reference::advance(share, derivative));
  }

  int degree_;
  std::vector<MultiIndex> nodes_;
};

}  // namespace

reference::SharedBasis dual_basis(reference::SharedBasis space, int degree,
                                  std::span<const Functional> functionals) {
  return std::make_shared<DualBasis>(std::move(space), degree, functionals);
}

reference::SharedBasis equispaced_basis(int dimension, int degree) {
  return std::make_shared<EquispacedBasis>(dimension, degree,
                                           reference::simplex_lattice(dimension, degree));
}

}  // namespace ritz::element
