#include "solver/vectors.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <random>

namespace ritz::solver {

Vector embed(std::span<const double> values, const model::FieldRange& field, std::size_t size) {
  Vector whole(size);
  std::ranges::copy(values, part(whole, field).begin());
  return whole;
}

void add_scaled(Vector& y, double a, const Vector& x) {
  for (std::size_t i = 0; i < y.size(); ++i) {
    y[i] += a * x[i];
  }
}

Vector scaled(double a, Vector x) {
  for (double& entry : x) {
    entry *= a;
  }
  return x;
}

Vector times(Vector x, const Vector& y) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] *= y[i];
  }
  return x;
}

Vector divided(Vector x, const Vector& y) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] /= y[i];
  }
  return x;
}

Vector absolute(Vector x) {
  for (double& entry : x) {
    entry = std::abs(entry);
  }
  return x;
}

double dot(const base::Communicator& ranks, std::span<const double> x, std::span<const double> y) {
  return ranks.sum(std::inner_product(x.begin(), x.end(), y.begin(), 0.0));
}

double norm(const base::Communicator& ranks, std::span<const double> x) {
  // Dividing by the largest entry keeps the squares from overflowing or vanishing.
  const double largest = std::max(max_norm(ranks, x), std::numeric_limits<double>::min());
  if (largest == infinity) {
    return infinity;
  }
  const double factor = 1 / largest;
  double sum = 0;
  for (const double entry : x) {
    sum += (factor * entry) * (factor * entry);
  }
  return largest * std::sqrt(ranks.sum(sum));
}

double max_norm(const base::Communicator& ranks, std::span<const double> x) {
  double largest = 0;
  for (const double entry : x) {
    largest = std::isnan(entry) ? infinity : std::max(largest, std::abs(entry));
  }
  return ranks.max(largest);
}

bool is_finite(const base::Communicator& ranks, std::span<const double> x) {
  return !ranks.any(std::ranges::any_of(x, [](double entry) { return !std::isfinite(entry); }));
}

Vector field_norms(const model::System& system, const Vector& x) {
  Vector norms;
  for (const model::FieldRange& field : system.fields()) {
    norms.push_back(norm(system.ranks(), part(x, field)));
  }
  return norms;
}

Vector random_vector(const base::Communicator& ranks, std::size_t size, std::uint32_t seed) {
  std::seed_seq seeds = {seed, static_cast<std::uint32_t>(ranks.rank())};
  std::mt19937_64 generator(seeds);
  std::uniform_real_distribution<double> uniform(-1, 1);
  Vector x(size);
  std::ranges::generate(x, [&] { return uniform(generator); });
  return x;
}

}  // namespace ritz::solver
