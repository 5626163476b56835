#include "solver/gauge.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ritz::solver {
namespace {

constexpr int norms_per_field = 2;

/// Each equation divided by its pivot, which gives it the units of its unknown.
Vector over_pivots(const Tangent& tangent, const Vector& residual) {
  const auto& [rows, columns] = tangent.scaling();
  Vector weighted = residual;
  for (std::size_t i = 0; i < weighted.size(); ++i) {
    weighted[i] = weighted[i] * rows[i] * columns[i];
  }
  return weighted;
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

Gauge::Gauge(const Tangent& tangent, Vector loads, Vector x, Vector other_terms, double rounding)
    : tangent_(tangent),
      loads_(std::move(loads)),
      x_(times(std::move(x), tangent.mask())),
      other_terms_(std::move(other_terms)),
      rounding_(rounding) {}

const Gauge::Scales& Gauge::scales() const {
  if (!scales_) {
    Vector sizes = tangent_.matrix().multiply_absolute(x_);
    add_scaled(sizes, 1, other_terms_);
    scales_ = {.loads = tangent_.system().fields().size() > 1 ? add_coupled_loads() : loads_,
               .terms = residual_norms(tangent_, sizes),
               .sizes = std::move(sizes)};
  }
  return *scales_;
}

const Vector& Gauge::noise() const {
  if (!noise_) {
    // The rounding in an equation blurs its unknown, and that disturbs the equations it enters. In
    // a fluid at rest, this is all that the equation of continuity holds.
    Vector sizes = tangent_.matrix().multiply_absolute(over_pivots(tangent_, scales().sizes));
    add_scaled(sizes, 1, scales().sizes);
    noise_ = scaled(rounding_ * epsilon, std::move(sizes));
  }
  return *noise_;
}

Vector Gauge::add_coupled_loads() const {
  // A field may be driven by the others alone. Their terms largely cancel, so only a share counts.
  constexpr double share = 1e-3;
  Vector coupled(x_.size());
  for (const model::FieldRange& field : tangent_.system().fields()) {
    Vector others = x_;
    std::ranges::fill(part(others, field), 0);
    const Vector sizes = tangent_.matrix().multiply_absolute(std::move(others));
    std::ranges::copy(part(sizes, field), part(coupled, field).begin());
  }
  Vector loads = scaled(share, residual_norms(tangent_, coupled));
  std::ranges::transform(loads, loads_, loads.begin(), std::ranges::max);
  return loads;
}

Vector Gauge::significant(Vector residual) const {
  const Vector& bounds = noise();
  for (std::size_t i = 0; i < residual.size(); ++i) {
    if (std::abs(residual[i]) <= bounds[i] && bounds[i] < infinity) {
      residual[i] = 0;
    }
  }
  return residual;
}

Vector Gauge::compare(const Vector& residual, const Vector& loads, const Vector& terms) const {
  const Vector norms = residual_norms(tangent_, residual);
  Vector sizes(norms.size() / norms_per_field);
  for (std::size_t k = 0; k < norms.size(); ++k) {
    double& size = sizes[k / norms_per_field];
    if (norms[k] == infinity) {
      size = infinity;
    } else if (norms[k] > 0) {
      size = std::max(size, norms[k] / std::min(loads[k], terms[k]));
    }
  }
  return sizes;
}

Vector Gauge::relative_sizes(const Vector& residual) const {
  return compare(residual, scales().loads, scales().terms);
}

double Gauge::excess(const Vector& residual, double tolerance) const {
  Vector least_terms = absolute(times(tangent_.diagonal(), x_));
  add_scaled(least_terms, 1, other_terms_);
  const double bound =
      std::ranges::max(compare(residual, loads_, residual_norms(tangent_, least_terms)));
  return bound <= tolerance ? bound : distance(significant(residual));
}

double Gauge::distance(const Vector& residual) const {
  return std::ranges::max(relative_sizes(residual));
}

double Gauge::merit(const Vector& residual) const {
  const Vector norms = residual_norms(tangent_, significant(residual));
  const Vector& loads = scales().loads;
  double merit = 0;
  for (std::size_t k = 0; k < norms.size(); ++k) {
    if (loads[k] > 0) {
      merit = std::hypot(merit, norms[k] / loads[k]);
    }
  }
  return merit;
}

std::string describe_residual(const model::System& system, const Gauge& gauge,
                              const Vector& residual) {
  const Vector norms = field_norms(system, residual);
  const Vector relative = gauge.relative_sizes(residual);
  std::string text = "the last residual is ";
  for (std::size_t f = 0; f < norms.size(); ++f) {
    text += fmt::format("{}{:.2e} in '{}' (relative {:.1e})", f > 0 ? ", " : "", norms[f],
                        system.fields()[f].name, relative[f]);
  }
  return text;
}

}  // namespace ritz::solver
