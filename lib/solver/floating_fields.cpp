#include "solver/floating_fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/dense.h"

namespace ritz::solver {
namespace {

/// The unit vector at the first of the largest entries of `x`. Collective.
Vector pick_largest(const base::Communicator& ranks, const Vector& x) {
  const double largest = max_norm(ranks, x);
  const auto found = std::ranges::find(x, largest, [](double entry) { return std::abs(entry); });
  const double chooser = ranks.min(found == x.end() ? infinity : ranks.rank());
  Vector unit(x.size());
  if (chooser == ranks.rank()) {
    unit[found - x.begin()] = 1;
  }
  return unit;
}

}  // namespace

void FloatingFields::anchor(Tangent& tangent, std::span<const model::Motion> constants) {
  const base::Communicator& ranks = system_.ranks();
  const auto& [rows, columns] = tangent.scaling();
  tangent_ = &tangent;
  fields_.clear();
  conserves_ = true;
  for (const model::Motion& motion : constants) {
    const model::FieldRange& range = system_.fields()[motion.field];
    const Vector z = free_part(tangent, motion);
    Field field = {.index = motion.field,
                   .constant = tangent.elimination().expand(z),
                   .weights = embed(system_.mean_weights(motion.field), range, z.size()),
                   .spring = pick_largest(ranks, divided(z, columns))};
    field.source = tangent.elimination().reduce(field.weights);
    if (dot(ranks, field.constant, field.weights) == 0) {
      throw free_motion(range, motion.description);
    }
    const Vector image = times(tangent.matrix().multiply_transposed(z), columns);
    conserves_ = vanishes(ranks, image, divided(z, rows)) && conserves_;
    fields_.push_back(std::move(field));
  }
  for (const Field& field : fields_) {
    for (std::size_t i = 0; i < field.spring.size(); ++i) {
      double& diagonal = tangent.matrix().diagonal(i);
      const double stiffness = field.spring[i] / (rows[i] * columns[i]);
      diagonal += diagonal == 0 ? stiffness : std::copysign(stiffness, diagonal);
    }
  }
}

Vector FloatingFields::net_loads(const Vector& load, const Solve& solve) const {
  // Where the equations do not conserve, the net load is what the spring would have to carry.
  const Vector response = conserves_ ? Vector() : solve(load);
  Vector nets;
  for (const Field& field : fields_) {
    nets.push_back(conserves_ ? dot(system_.ranks(), field.constant, load)
                              : dot(system_.ranks(), field.spring, response));
  }
  return nets;
}

/// The multiple of each field's source that must be taken from `load` for it to balance.
Vector FloatingFields::source_factors(const Vector& load, const Solve& solve) const {
  const int count = static_cast<int>(fields_.size());
  base::Matrix effects(count, count);  // Row k: the net loads that source k gives.
  for (int k = 0; k < count; ++k) {
    std::ranges::copy(net_loads(fields_[k].source, solve),
                      base::row(effects.values, k, count).begin());
  }
  base::Matrix nets(1, count);
  nets.values = net_loads(load, solve);
  // Each field has units of its own, which dividing by the diagonal takes out.
  for (int j = 0; j < count; ++j) {
    const double unit = effects(j, j) != 0 ? effects(j, j) : 1;
    for (int k = 0; k < count; ++k) {
      effects(k, j) /= unit;
    }
    nets(0, j) /= unit;
  }
  const std::optional<base::Matrix> inverse = base::invert(effects);
  if (!inverse) {
    throw free_motion(system_.fields()[fields_.front().index], "a constant");
  }
  return base::multiply(nets, *inverse).values;
}

Vector FloatingFields::coupled_load(const Field& field, const Vector& load, Vector response) const {
  std::ranges::fill(part(response, system_.fields()[field.index]), 0);
  Vector coupled = load;
  add_scaled(coupled, -1, tangent_->matrix().multiply(std::move(response)));
  return coupled;
}

Vector FloatingFields::find_imbalance(const Vector& load, const Solve& solve,
                                      const std::function<Vector()>& noise) {
  constexpr double tolerance = 1e-6;
  const base::Communicator& ranks = system_.ranks();
  fault_.reset();
  Vector imbalance(load.size());
  if (fields_.empty()) {
    return imbalance;
  }
  const Vector lambdas = source_factors(load, solve);
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    add_scaled(imbalance, lambdas[k], fields_[k].source);
  }
  for (std::size_t k = 0; k < fields_.size(); ++k) {
    const Field& field = fields_[k];
    const Vector z = absolute(field.constant);
    const double net = std::abs(lambdas[k] * dot(ranks, field.constant, field.source));
    double& size = load_sizes_[field.index];
    size = std::max(size, dot(ranks, z, absolute(load)));
    if (net <= tolerance * size || net <= dot(ranks, z, noise())) {
      continue;
    }
    if (system_.fields().size() > 1) {
      Vector balanced = load;
      add_scaled(balanced, -1, imbalance);
      size = std::max(size, dot(ranks, z, absolute(coupled_load(field, load, solve(balanced)))));
    }
    if (net <= tolerance * size) {
      continue;
    }
    fault_ = free_motion(
        system_.fields()[field.index],
        fmt::format("a constant, and its load does not balance (it is off by {:.2g} of its size)",
                    net / std::max(size, net)));
    if (system_.properties().is_linear ||
        system_.character(field.index) != model::Character::pressure) {
      require_balance();
    }
  }
  return imbalance;
}

void FloatingFields::require_balance() const {
  if (fault_) {
    throw Singularity(*fault_);
  }
}

void FloatingFields::forget_loads() {
  std::ranges::fill(load_sizes_, 0);
  fault_.reset();
}

void FloatingFields::center(const Vector& state, Vector& step, const Box& box) const {
  const base::Communicator& ranks = system_.ranks();
  for (const Field& field : fields_) {
    double integral = dot(ranks, field.weights, state);
    integral += dot(ranks, field.weights, step);
    double shift = -integral / dot(ranks, field.weights, field.constant);
    double least = -infinity;
    double most = infinity;
    for (std::size_t i = 0; i < box.lower.size(); ++i) {
      if (const double z = field.constant[i]; z > 0) {
        least = std::max(least, (box.lower[i] - state[i] - step[i]) / z);
        most = std::min(most, (box.upper[i] - state[i] - step[i]) / z);
      }
    }
    least = ranks.max(least);
    most = ranks.min(most);
    shift = least <= most ? std::clamp(shift, least, most) : shift;
    add_scaled(step, shift, field.constant);
  }
}

void FloatingFields::warn(base::Journal& journal) const {
  for (const Field& field : fields_) {
    warn_of_floating(system_.fields()[field.index], journal);
  }
}

void warn_of_floating(const model::FieldRange& field, base::Journal& journal) {
  journal.warn({}, fmt::format("field '{}' is fixed only up to a constant, so {}", field.name,
                               field.bounds ? "this is one of many solutions within its bounds"
                                            : "its mean was made zero"));
}

}  // namespace ritz::solver
