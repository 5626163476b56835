#include "solver/box.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace ritz::solver {

Box Box::around(const Vector& state) const {
  Box shifted = *this;
  add_scaled(shifted.lower, -1, state);
  add_scaled(shifted.upper, -1, state);
  return shifted;
}

Vector Box::clamp(Vector x) const {
  for (std::size_t i = 0; i < lower.size(); ++i) {
    x[i] = std::clamp(x[i], lower[i], upper[i]);
  }
  return x;
}

Vector Box::advance(Vector state, const Vector& step, double fraction) const {
  Vector moved = state;
  add_scaled(moved, fraction, step);
  for (std::size_t i = 0; i < lower.size() && fraction == 1; ++i) {
    if (step[i] <= lower[i] - state[i]) {
      moved[i] = lower[i];
    } else if (step[i] >= upper[i] - state[i]) {
      moved[i] = upper[i];
    }
  }
  return clamp(std::move(moved));
}

Vector Box::unresisted(Vector load, const Vector& x) const {
  for (std::size_t i = 0; i < lower.size(); ++i) {
    if ((load[i] < 0 && x[i] <= lower[i]) || (load[i] > 0 && x[i] >= upper[i])) {
      load[i] = 0;
    }
  }
  return load;
}

Box box_of(model::System& system) {
  if (!system.properties().has_bounds) {
    return {};
  }
  const model::Bounds& bounds = system.bounds();
  Box box = {bounds.lower, bounds.upper};
  for (const std::int32_t row : system.constraints().rows) {
    box.lower[row] = -infinity;
    box.upper[row] = infinity;
  }
  return box;
}

std::vector<int> active_bounds(model::System& system) {
  const Box box = box_of(system);
  const Vector state = system.state();
  std::vector<int> sides(state.size());
  for (std::size_t i = 0; i < box.lower.size(); ++i) {
    if (state[i] <= box.lower[i]) {
      sides[i] = -1;
    } else if (state[i] >= box.upper[i]) {
      sides[i] = 1;
    }
  }
  return sides;
}

void move_into_bounds(model::System& system) {
  if (!system.properties().has_bounds) {
    return;
  }
  const Box box = box_of(system);
  Vector state = box.clamp(system.state());
  for (const model::FieldRange& field : system.fields()) {
    const double rounding = 16 * epsilon * max_norm(system.ranks(), part(state, field));
    for (std::size_t i = field.begin; i < field.begin + field.size; ++i) {
      const double nearest =
          state[i] - box.lower[i] <= box.upper[i] - state[i] ? box.lower[i] : box.upper[i];
      if (std::isfinite(nearest) && std::abs(state[i] - nearest) <= rounding) {
        state[i] = nearest;
      }
    }
  }
  system.set_state(state);
}

void warn_of_bounds(model::System& system, const Vector& diagonal, base::Journal& journal) {
  constexpr double noticeable = 1e-9;
  if (!system.properties().has_bounds) {
    return;
  }
  const base::Communicator& ranks = system.ranks();
  const Box box = box_of(system);
  const model::Bounds& bounds = system.bounds();
  const Vector state = system.state();
  for (const model::FieldRange& field : system.fields()) {
    if (!field.bounds) {
      continue;
    }
    double excess = 0;
    bool has_negative = false;
    bool has_positive = false;
    for (std::size_t i = field.begin; i < field.begin + field.size; ++i) {
      excess = std::max({excess, bounds.lower[i] - state[i], state[i] - bounds.upper[i]});
      const bool is_bounded = box.upper[i] < infinity || box.lower[i] > -infinity;
      has_negative = has_negative || (is_bounded && diagonal[i] < 0);
      has_positive = has_positive || (is_bounded && diagonal[i] > 0);
    }
    if (ranks.max(excess) > noticeable * max_norm(ranks, part(state, field))) {
      journal.warn(*field.bounds,
                   fmt::format("'{}' leaves its bounds at nodes that a `dirichlet` or `periodic` "
                               "entry prescribes, or ties to several others",
                               field.name));
    }
    if (ranks.any(has_negative) && !ranks.any(has_positive)) {
      journal.warn(*field.bounds,
                   fmt::format("the residual of '{}' falls as it rises, so its bounds pull rather "
                               "than push; the terms with Test_{} may need the other sign",
                               field.name, field.name));
    }
  }
}

}  // namespace ritz::solver
