#include "reference/gauss.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "reference/jacobi.h"

namespace ritz::reference {
namespace {

/// Roots are found with digits to spare, so that they come out well rounded.
using Wide = long double;

struct ValueAndSlope {
  Wide value;
  Wide slope;
};

ValueAndSlope jacobi(int a, int b, int degree, Wide t) {
  ValueAndSlope before = {.value = 0, .slope = 0};
  ValueAndSlope last = {.value = 1, .slope = 0};
  for (int n = 1; n <= degree; ++n) {
    const JacobiStep step(a, b, n);
    const Wide factor = step.slope * t + step.offset;
    const ValueAndSlope next = {
        .value = factor * last.value - step.decay * before.value,
        .slope = factor * last.slope + step.slope * last.value - step.decay * before.slope};
    before = last;
    last = next;
  }
  return last;
}

/// The roots of a Jacobi polynomial, ascending: by Newton's method from Chebyshev's points, with
/// the roots already found divided out.
std::vector<Wide> jacobi_roots(int a, int b, int degree) {
  constexpr int max_iterations = 100;
  std::vector<Wide> roots;
  for (int i = 0; i < degree; ++i) {
    Wide t = -std::cos(std::numbers::pi * (i + 0.5) / degree);
    if (i > 0) {
      t = (t + roots.back()) / 2;
    }
    for (int iteration = 0; iteration < max_iterations; ++iteration) {
      Wide repulsion = 0;
      for (const Wide root : roots) {
        repulsion += 1 / (t - root);
      }
      const auto [value, slope] = jacobi(a, b, degree, t);
      const Wide correction = value / (slope - value * repulsion);
      t -= correction;
      if (std::abs(correction) < std::numeric_limits<double>::epsilon()) {
        break;
      }
    }
    roots.push_back(t);
  }
  return roots;
}

void add_point(Rule& rule, Wide t, Wide weight) {
  rule.points.push_back(static_cast<double>((1 + t) / 2));
  rule.weights.push_back(static_cast<double>(weight));
}

/// A rule on the cone over a shape, whose section has shrunk by 1 - x at the height x.
Rule cone_over(const Rule& section, int section_dimension, int degree) {
  Rule rule = product_rule(section, gauss_jacobi(degree / 2 + 1, section_dimension));
  for (int p = 0; p < rule.num_points(); ++p) {
    const std::span point = base::row(rule.points, p, section_dimension + 1);
    for (double& coordinate : point.first(section_dimension)) {
      coordinate *= 1 - point.back();
    }
  }
  return rule;
}

}  // namespace

Rule gauss_jacobi(int num_points, int power) {
  Rule rule;
  for (const Wide t : jacobi_roots(power, 0, num_points)) {
    const Wide slope = jacobi(power, 0, num_points, t).slope;
    add_point(rule, t, 1 / ((1 - t) * (1 + t) * slope * slope));
  }
  return rule;
}

Rule gauss_lobatto(int num_points) {
  std::vector<Wide> nodes = jacobi_roots(1, 1, num_points - 2);
  nodes.insert(nodes.begin(), -1);
  nodes.push_back(1);
  Rule rule;
  for (const Wide t : nodes) {
    const Wide legendre = jacobi(0, 0, num_points - 1, t).value;
    add_point(rule, t, 1 / (num_points * (num_points - 1) * legendre * legendre));
  }
  return rule;
}

Rule collapsed_gauss(int dimension, int degree) {
  Rule rule = {.weights = {1}};
  for (int axis = 0; axis < dimension; ++axis) {
    rule = cone_over(rule, axis, degree);
  }
  return rule;
}

Rule pyramid_gauss(int degree) {
  const Rule side = collapsed_gauss(1, degree);
  return cone_over(product_rule(side, side), 2, degree);
}

Rule product_rule(const Rule& first, const Rule& second) {
  const std::size_t first_dimension = first.points.size() / first.weights.size();
  const std::size_t second_dimension = second.points.size() / second.weights.size();
  const std::size_t num_points = first.weights.size() * second.weights.size();
  Rule rule;
  rule.points.reserve(num_points * (first_dimension + second_dimension));
  rule.weights.reserve(num_points);
  for (int j = 0; j < second.num_points(); ++j) {
    for (int i = 0; i < first.num_points(); ++i) {
      for (const std::span part : {base::row(first.points, i, first_dimension),
                                   base::row(second.points, j, second_dimension)}) {
        rule.points.insert(rule.points.end(), part.begin(), part.end());
      }
      rule.weights.push_back(first.weights[i] * second.weights[j]);
    }
  }
  return rule;
}

}  // namespace ritz::reference
