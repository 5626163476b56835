#include "solver/gauge.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ritz::solver {
namespace {

constexpr int norms_per_field = 2;

/// Each equation divided by its pivot, which gives it the units of its unknown.
Vector over_pivots(const Tangent& tangent, const Vector& residual) {
  return times(times(residual, tangent.scaling().rows), tangent.scaling().columns);
}

}  // namespace

Vector residual_norms(const Tangent& tangent, const Vector& residual) {
  const Vector weighted = over_pivots(tangent, residual);
  Vector norms;
  for (const model::FieldRange& field : tangent.system().fields()) {
    norms.push_back(norm(tangent.ranks(), part(residual, field)));
    norms.push_back(norm(tangent.ranks(), part(weighted, field)));
  }
  return norms;
}

Gauge::Gauge(const Tangent& tangent, Vector loads, const Vector& x, const Vector& other_terms,
             double rounding)
    : tangent_(tangent), loads_(std::move(loads)) {
  const Vector free = times(x, tangent.elimination().mask());
  Vector sizes = tangent.matrix().multiply_absolute(free);
  add_scaled(sizes, 1, other_terms);
  terms_ = residual_norms(tangent, sizes);
  // The rounding in an equation blurs its unknown, and that disturbs the equations it enters. In a
  // fluid at rest, this is all that the equation of continuity holds.
  add_scaled(sizes, 1, tangent.matrix().multiply_absolute(over_pivots(tangent, sizes)));
  noise_ = scaled(rounding * epsilon, std::move(sizes));
  if (tangent.system().fields().size() > 1) {
    add_coupled_loads(free);
  }
}

void Gauge::add_coupled_loads(const Vector& x) {
  // A field may be driven by the others alone. Their terms largely cancel, so only a share counts.
  constexpr double share = 1e-3;
  Vector coupled(x.size());
  for (const model::FieldRange& field : tangent_.system().fields()) {
    Vector others = x;
    std::ranges::fill(part(others, field), 0);
    const Vector sizes = tangent_.matrix().multiply_absolute(std::move(others));
    std::ranges::copy(part(sizes, field), part(coupled, field).begin());
  }
  const Vector norms = residual_norms(tangent_, coupled);
  for (std::size_t k = 0; k < loads_.size(); ++k) {
    loads_[k] = std::max(loads_[k], share * norms[k]);
  }
}

Vector Gauge::significant(Vector residual) const {
  for (std::size_t i = 0; i < residual.size(); ++i) {
    if (std::abs(residual[i]) <= noise_[i] && noise_[i] < infinity) {
      residual[i] = 0;
    }
  }
  return residual;
}

Vector Gauge::relative_sizes(const Vector& residual) const {
  const Vector norms = residual_norms(tangent_, residual);
  Vector sizes(norms.size() / norms_per_field);
  for (std::size_t k = 0; k < norms.size(); ++k) {
    double& size = sizes[k / norms_per_field];
    if (norms[k] == infinity) {
      size = infinity;
    } else if (norms[k] > 0) {
      size = std::max(size, norms[k] / std::min(loads_[k], terms_[k]));
    }
  }
  return sizes;
}

double Gauge::distance(const Vector& residual) const {
  return std::ranges::max(relative_sizes(residual));
}

double Gauge::merit(const Vector& residual) const {
  const Vector norms = residual_norms(tangent_, significant(residual));
  double merit = 0;
  for (std::size_t k = 0; k < norms.size(); ++k) {
    if (loads_[k] > 0) {
      merit = std::hypot(merit, norms[k] / loads_[k]);
    }
  }
  return merit;
}

}  // namespace ritz::solver
