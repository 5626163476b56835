#include <algorithm>
#include <cmath>
#include <map>

#include "reference/basis.h"
#include "reference/jacobi.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

/// An affine function's value at a point, and its gradient.
struct Affine {
  double value = 0;
  std::array<double, base::max_dimension> gradient{};
};

/// The layout of a jet: all derivatives of a function at a point up to `highest` along each axis,
/// first axis fastest. Its first entry is the value, and its last the highest derivative.
class JetLayout {
 public:
  explicit JetLayout(const Derivative& highest) {
    MultiIndex order{};
    do {
      orders_.push_back(order);
    } while (advance(order, highest));
    for (int axis = 1; axis < base::max_dimension; ++axis) {
      strides_[axis] = strides_[axis - 1] * (highest[axis - 1] + 1);
    }
  }

  std::size_t size() const { return orders_.size(); }

  /// Adds the jet of `scale` l f to `sum`, by Leibniz's rule.
  void add_product(double scale, const Affine& l, std::span<const double> f,
                   std::span<double> sum) const {
    for (std::size_t i = 0; i < size(); ++i) {
      double product = l.value * f[i];
      for (int axis = 0; axis < base::max_dimension; ++axis) {
        if (orders_[i][axis] > 0) {
          product += orders_[i][axis] * l.gradient[axis] * f[i - strides_[axis]];
        }
      }
      sum[i] += scale * product;
    }
  }

 private:
  std::vector<MultiIndex> orders_;
  MultiIndex strides_ = {1};
};

/// Dubiner's polynomials on a simplex of any dimension. That of the index n is, up to its norm,
///   product over the axes a of  s_a^{n_a} P_{n_a}^{(w_a, 0)}(u_a / s_a),
///   s_a = 1 - sum_{b > a} x_b,  u_a = 2 x_a - s_a,  w_a = a + 2 sum_{b < a} n_b,
/// with P the Jacobi polynomials. Their recurrence, multiplied through by s, has no division, and
/// so holds at the vertices too and can be differentiated to any order.
class SimplexPolynomials final : public Basis {
 public:
  SimplexPolynomials(int dimension, const std::vector<MultiIndex>& indices)
      : Basis(dimension, static_cast<int>(indices.size())) {
    std::map<MultiIndex, int> places;
    for (const MultiIndex& index : indices) {
      places[index] = static_cast<int>(steps_.size());
      steps_.push_back(plan_step(index, places));
    }
  }

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    const JetLayout layout(derivative);
    std::vector<double> jets(num_functions() * layout.size());
    std::vector<double> bracket(layout.size());
    const auto jet = [&](int function) { return base::row(jets, function, layout.size()); };
    for (int p = 0; p < num_points; ++p) {
      const auto [s, u] = collapse(base::row(points, p, dimension()));
      std::ranges::fill(jets, 0);
      jets[0] = 1;
      for (int i = 1; i < num_functions(); ++i) {
        // f = slope u f_last + s (offset f_last - decay s f_before)
        const Step& step = steps_[i];
        std::ranges::transform(jet(step.last), bracket.begin(),
                               [&](double entry) { return step.offset * entry; });
        layout.add_product(-step.decay, s[step.axis], jet(step.before), bracket);
        layout.add_product(1, s[step.axis], bracket, jet(i));
        layout.add_product(step.slope, u[step.axis], jet(step.last), jet(i));
      }
      for (int i = 0; i < num_functions(); ++i) {
        base::row(table, p, num_functions())[i] = steps_[i].inverse_norm * jet(i).back();
      }
    }
  }

 private:
  /// How a polynomial follows from the two below it along the last axis on which it has a degree.
  struct Step {
    int axis = 0;
    int last = 0;
    int before = 0;
    double slope = 0;
    double offset = 0;
    double decay = 0;
    double inverse_norm = 0;
  };

  struct Collapse {
    std::array<Affine, base::max_dimension> s;
    std::array<Affine, base::max_dimension> u;
  };

  Step plan_step(const MultiIndex& index, const std::map<MultiIndex, int>& places) const {
    Step step;
    double inverse_square_norm = 1;
    int power = 0;
    for (int axis = 0; axis < dimension(); ++axis) {
      if (index[axis] > 0) {
        const auto below = [&](int by) {
          MultiIndex lower = index;
          lower[axis] = std::max(index[axis] - by, 0);
          return places.at(lower);
        };
        const JacobiStep jacobi(power, 0, index[axis]);
        step = {.axis = axis,
                .last = below(1),
                .before = below(2),
                .slope = static_cast<double>(jacobi.slope),
                .offset = static_cast<double>(jacobi.offset),
                .decay = static_cast<double>(jacobi.decay)};
      }
      power += 2 * index[axis] + 1;
      inverse_square_norm *= power;
    }
    step.inverse_norm = std::sqrt(inverse_square_norm);
    return step;
  }

  Collapse collapse(std::span<const double> x) const {
    Collapse result;
    Affine s = {.value = 1};
    for (int axis = dimension() - 1; axis >= 0; --axis) {
      result.s[axis] = s;
      Affine& u = result.u[axis];
      u.value = 2 * x[axis] - s.value;
      std::ranges::transform(s.gradient, u.gradient.begin(), std::negate{});
      u.gradient[axis] = 2;
      s.value -= x[axis];
      s.gradient[axis] = -1;
    }
    return result;
  }

  std::vector<Step> steps_;
};

}  // namespace

SharedBasis orthonormal_basis(const Shape& shape, int degree) {
  if (shape.is_pyramid()) {
    return pyramid_basis(degree);
  }
  std::vector<SharedBasis> factors;
  factors.reserve(shape.factors.size());
  for (const int factor : shape.factors) {
    factors.push_back(
        std::make_shared<SimplexPolynomials>(factor, simplex_lattice(factor, degree)));
  }
  return product_basis(std::move(factors));
}

}  // namespace ritz::reference
