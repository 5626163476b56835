#include "element/bases.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <mutex>
#include <numeric>

#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using reference::Derivative;
using reference::MultiIndex;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// Assembly skips zeros, and a function must vanish on the faces that it does not belong to.
double zero_if_below(double noise, double value) {
  return std::abs(value) < noise ? 0 : value;
}

double norm(std::span<const double> values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
}

class DualBasis final : public reference::Basis {
 public:
  DualBasis(reference::SharedBasis space, int degree, std::span<const Functional> functionals,
            const reference::Shape* shape)
      : Basis(space->dimension(), space->num_functions()),
        space_(std::move(space)),
        degree_(degree),
        functionals_(functionals.begin(), functionals.end()),
        shape_(shape) {}

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    // The inverse costs num_functions^3, so it waits for the first table: a problem that is too
    // large is refused before then.
    std::call_once(inverted_, [&] { invert(); });
    const base::Matrix spanning = space_->tabulate(points, num_points, derivative);
    const base::Matrix values = base::multiply(spanning, coefficients_);
    for (int p = 0; p < num_points; ++p) {
      // An entry is a scalar product, whose rounding error goes with the norms of its two vectors.
      const double noise =
          4 * degree_ * epsilon * norm(base::row(spanning.values, p, num_functions()));
      for (int j = 0; j < num_functions(); ++j) {
        base::row(table, p, num_functions())[j] = zero_if_below(noise * norms_[j], values(p, j));
      }
    }
  }

 private:
  /// Inverts the functionals of the space. Its rows are scaled to length 1 first, or those
  /// of the vertices, which are far the longest, would leave their rounding errors in all.
  void invert() const {
    const int n = num_functions();
    base::Matrix table = element::apply(functionals_, *space_, shape_);
    std::vector<double> lengths(n);
    for (int i = 0; i < n; ++i) {
      lengths[i] = norm(base::row(table.values, i, n));
      for (double& entry : base::row(table.values, i, n)) {
        entry /= lengths[i];
      }
    }
    coefficients_ = base::invert(table).value();
    norms_.assign(n, 0);
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        coefficients_(i, j) /= lengths[j];
        norms_[j] = std::hypot(norms_[j], coefficients_(i, j));
      }
    }
  }

  reference::SharedBasis space_;
  int degree_;
  std::vector<Functional> functionals_;
  const reference::Shape* shape_;
  mutable std::once_flag inverted_;
  mutable base::Matrix coefficients_;  ///< Column j has function j in the basis `space_`.
  mutable std::vector<double> norms_;  ///< Of those columns.
};

class CombinedBasis final : public reference::Basis {
 public:
  CombinedBasis(reference::SharedBasis space, base::Matrix coefficients)
      : Basis(space->dimension(), coefficients.num_columns),
        space_(std::move(space)),
        coefficients_(std::move(coefficients)) {}

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    const base::Matrix spanning = space_->tabulate(points, num_points, derivative);
    std::ranges::copy(base::multiply(spanning, coefficients_).values, table.begin());
  }

 private:
  reference::SharedBasis space_;
  base::Matrix coefficients_;
};

/// Takes from `vector` its share of a unit vector.
void remove_share(std::span<const double> unit, std::span<double> vector) {
  const double share = std::inner_product(unit.begin(), unit.end(), vector.begin(), 0.0);
  for (std::size_t j = 0; j < unit.size(); ++j) {
    vector[j] -= share * unit[j];
  }
}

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
      clear_rounding_errors(values);
    }
  }

 private:
  /// Entry [m][n] is the m-th derivative of L_n at one barycentric coordinate.
  using Factors = std::array<std::array<double, max_degree + 1>, max_degree + 1>;

  void tabulate_factors(double b, int order, Factors& factors) const {
    for (int m = 0; m <= order; ++m) {
      factors[m][0] = m == 0 ? 1 : 0;
    }
    for (int j = 0; j < degree_; ++j) {
      // A point that is on a plane of the lattice but for rounding is taken to be on it.
      const double gap = zero_if_below(2 * degree_ * epsilon, degree_ * b - j);
      factors[0][j + 1] = gap * factors[0][j] / (j + 1);
      for (int m = 1; m <= order; ++m) {
        factors[m][j + 1] = (gap * factors[m][j] + m * degree_ * factors[m - 1][j]) / (j + 1);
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

  /// The terms of a derivative may cancel, and leave only their rounding errors.
  void clear_rounding_errors(std::span<double> values) const {
    const double noise = 4 * degree_ * epsilon * norm(values);
    for (double& value : values) {
      value = zero_if_below(noise, value);
    }
  }

  int degree_;
  std::vector<MultiIndex> nodes_;
};

}  // namespace

reference::SharedBasis dual_basis(reference::SharedBasis space, int degree,
                                  std::span<const Functional> functionals,
                                  const reference::Shape* shape) {
  return std::make_shared<DualBasis>(std::move(space), degree, functionals, shape);
}

reference::SharedBasis combined_basis(reference::SharedBasis space, base::Matrix coefficients) {
  return std::make_shared<CombinedBasis>(std::move(space), std::move(coefficients));
}

base::Matrix orthonormal_rows(const base::Matrix& rows) {
  // Gram and Schmidt's method, taking the longest remainder next.
  const double negligible = 1e-10 * norm(rows.values);
  base::Matrix rest = rows;
  base::Matrix result(0, rows.num_columns);
  std::vector<double> lengths(rows.num_rows);
  while (result.num_rows < rows.num_rows) {
    for (int i = 0; i < rest.num_rows; ++i) {
      lengths[i] = norm(base::row(rest.values, i, rest.num_columns));
    }
    const auto longest = std::ranges::max_element(lengths);
    if (*longest <= negligible) {
      break;
    }
    for (const double entry : base::row(rest.values, longest - lengths.begin(), rest.num_columns)) {
      result.values.push_back(entry / *longest);
    }
    const std::span unit = base::row(result.values, result.num_rows++, rest.num_columns);
    for (int i = 0; i < rest.num_rows; ++i) {
      remove_share(unit, base::row(rest.values, i, rest.num_columns));
    }
  }
  return result;
}

base::Matrix orthogonal_complement(const base::Matrix& rows) {
  const base::Matrix units = orthonormal_rows(rows);
  base::Matrix projector = multiply(transpose(units), units);
  for (int i = 0; i < projector.num_rows; ++i) {
    projector(i, i) -= 1;
  }
  return orthonormal_rows(projector);
}

reference::SharedBasis equispaced_basis(int dimension, int degree) {
  return std::make_shared<EquispacedBasis>(dimension, degree,
                                           reference::simplex_lattice(dimension, degree));
}

}  // namespace ritz::element
