#include <fmt/core.h>

#include <cmath>

#include "base/dense.h"
#include "base/error.h"
#include "reference/families.h"
#include "reference/gauss.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

double absolute_sum(const std::vector<double>& weights) {
  double sum = 0;
  for (const double weight : weights) {
    sum += std::abs(weight);
  }
  return sum;
}

/// The integrals of the Lagrange polynomials of a simplex's lattice. That of the node n / k is the
/// product over the barycentric coordinates b_i of the binomial coefficients (k b_i choose n_i).
std::vector<double> lattice_weights(int dimension, int degree, std::span<const MultiIndex> nodes) {
  const Rule gauss = collapsed_gauss(dimension, degree);
  std::vector<double> weights(nodes.size());
  base::Matrix binomials(dimension + 1, degree + 1);
  for (int p = 0; p < gauss.num_points(); ++p) {
    const std::vector<double> b =
        vertex_weights(simplex(dimension), base::row(gauss.points, p, dimension));
    for (int i = 0; i <= dimension; ++i) {
      binomials(i, 0) = 1;
      for (int n = 1; n <= degree; ++n) {
        binomials(i, n) = binomials(i, n - 1) * (degree * b[i] - (n - 1)) / n;
      }
    }
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      double term = gauss.weights[p] * binomials(0, degree - total(nodes[node]));
      for (int axis = 0; axis < dimension; ++axis) {
        term *= binomials(axis + 1, nodes[node][axis]);
      }
      weights[node] += term;
    }
  }
  return weights;
}

/// The points of the lattice, less those whose weight is zero. Degree 0 has the centroid.
Rule newton_cotes_simplex(int dimension, int degree) {
  if (degree == 0) {
    return collapsed_gauss(dimension, 0);
  }
  const std::vector<MultiIndex> nodes = simplex_lattice(dimension, degree);
  const std::vector<double> weights = lattice_weights(dimension, degree, nodes);
  const double noise = 1e-15 * absolute_sum(weights);
  Rule rule;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (std::abs(weights[node]) > noise) {
      rule.weights.push_back(weights[node]);
      for (const int count : std::span(nodes[node]).first(dimension)) {
        rule.points.push_back(static_cast<double>(count) / degree);
      }
    }
  }
  return rule;
}

Rule rule_on(const Shape& shape, int degree) {
  Rule rule = {.weights = {1}};
  for (const int factor : shape.factors) {
    rule = product_rule(rule, newton_cotes_simplex(factor, degree));
  }
  return rule;
}

}  // namespace

const Integration& make_newton_cotes(const Shape& shape, const Arguments& arguments) {
  // Weights of both signs magnify the rounding of the integrand by this much at most.
  constexpr double max_magnification = 1e4;
  const int degree = arguments.integer(1);
  const Integration& integration = intern_integration(
      {fmt::format("{}({},{})", arguments.name(), shape.dimension, degree), &shape, degree},
      [&](int entity) { return rule_on(*shape.entities[entity].shape, degree); });
  if (absolute_sum(integration.rules.back().weights) > max_magnification * measure(shape)) {
    throw base::input_error(
        arguments.location(),
        fmt::format("the weights of {} cancel so far that rounding would spoil the result",
                    integration.name),
        fmt::format("{} has that degree and positive weights",
                    integration_of_degree(shape, degree).name));
  }
  return integration;
}

}  // namespace ritz::reference
