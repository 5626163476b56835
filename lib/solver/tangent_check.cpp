#include "solver/tangent_check.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "solver/sparse_matrix.h"
#include "solver/vectors.h"

// No step length suits all units, so steps grow from far too short. The uncertainty of a difference
// first falls with its rounding, then rises with the curvature of the residual. Each block is
// judged at that minimum, which is found without the tangent: it cannot pick a step that flatters
// it.

namespace ritz::solver {
namespace {

constexpr double tolerance = 1e-6;
constexpr double step_ratio = 30;
constexpr double shortest_step = 1e-30;
constexpr double longest_step = 1e30;

/// The residual and the tangent at one state, and their differences around it.
class Probe {
 public:
  /// Moves the system to `state`.
  Probe(model::System& system, const Vector& state) : system_(system), state_(state) {
    system.set_state(state);
    residual_ = system.residual();
    if (!solver::is_finite(system.ranks(), residual_)) {
      return;  // A state that has lost a mapped point has no tangent.
    }
    matrix_.emplace(system.ranks(), system.tangent());
    Vector sizes = matrix_->multiply_absolute(state);
    is_finite_ = solver::is_finite(system.ranks(), sizes);
    add_scaled(sizes, 1, system.residual_scale());
    add_scaled(sizes, 1, absolute(residual_));
    noise_ = scaled(4 * epsilon, field_norms(system, sizes));
  }

  bool is_finite() const { return is_finite_; }

  /// For each field of equations, the error of the tangent by `field`, or nothing if it is zero.
  std::vector<std::optional<double>> compare(int field) {
    // Once the blocks that show are settled, a few longer steps look for faint ones.
    int spare_steps = 3;
    std::vector<Sample> best(noise_.size());
    std::vector<bool> is_settled(noise_.size());
    scan(field, [&](double /*step*/, const std::vector<Sample>& samples) {
      bool shows = false;
      bool is_open = false;
      for (std::size_t f = 0; f < best.size(); ++f) {
        is_settled[f] = is_settled[f] || samples[f].uncertainty > 2 * best[f].uncertainty ||
                        best[f].uncertainty < 1e-3 * tolerance * best[f].size;
        if (!is_settled[f] && samples[f].uncertainty <= best[f].uncertainty) {
          best[f] = samples[f];
        }
        shows = shows || best[f].size > 0;
        is_open = is_open || (best[f].size > 0 && !is_settled[f]);
      }
      return !shows || is_open || spare_steps-- > 0;
    });
    std::vector<std::optional<double>> errors(best.size());
    for (std::size_t f = 0; f < best.size(); ++f) {
      if (best[f].size > 0) {
        errors[f] = std::max(best[f].mismatch - best[f].uncertainty, 0.0) / best[f].size;
      }
    }
    return errors;
  }

  /// A change of `field` that is small, but large enough to wake its nonlinear terms.
  Vector perturbation(int field) {
    constexpr double slight = 1e-2;
    const double size = field_size(field);
    double amplitude = 0;
    bool is_bounded = false;
    scan(field, [&](double step, const std::vector<Sample>& samples) {
      is_bounded = (size > 0 && step > slight * size) ||
                   std::ranges::any_of(samples, [&](const Sample& sample) {
                     return sample.predicted > 0 && sample.curvature > slight * sample.size &&
                            sample.curvature > sample.uncertainty / 2;
                   });
      amplitude = step / step_ratio;
      return !is_bounded;
    });
    const bool is_unlimited = !is_bounded && amplitude * step_ratio * step_ratio > longest_step;
    return scaled(is_unlimited ? slight : amplitude, direction(field, system_.fields().size()));
  }

 private:
  /// One block's part of the difference quotient D and of the product K v, as norms.
  struct Sample {
    double predicted = 0;           ///< |K v|.
    double size = 0;                ///< The larger of |K v| and |D|.
    double mismatch = 0;            ///< |D - K v|.
    double curvature = 0;           ///< How much D depends on the side and the length of the step.
    double uncertainty = infinity;  ///< That, and the rounding in D.
  };

  double field_size(int field) const {
    return max_norm(system_.ranks(), part(state_, system_.fields()[field]));
  }

  Vector direction(int field, std::size_t seed) const {
    const model::FieldRange& range = system_.fields()[field];
    return embed(random_vector(system_.ranks(), range.size, seed + field), range, state_.size());
  }

  /// (R(u + step v) - R(u)) / step.
  Vector slope(const Vector& v, double step) {
    Vector moved = state_;
    add_scaled(moved, step, v);
    system_.set_state(moved);
    Vector difference = system_.residual();
    add_scaled(difference, -1, residual_);
    return scaled(1 / step, std::move(difference));
  }

  Vector distances(Vector a, const Vector& b) const {
    add_scaled(a, -1, b);
    return field_norms(system_, a);
  }

  /// Calls `visit(step, samples)` for ever longer steps, while it returns true and all is finite.
  template <class Visit>
  void scan(int field, const Visit& visit) {
    const Vector v = direction(field, 0);
    const Vector product = matrix_->multiply(v);
    const Vector predicted = field_norms(system_, product);
    const Vector terms = field_norms(system_, matrix_->multiply_absolute(v));
    const double first = std::max(shortest_step, 100 * epsilon * field_size(field));
    Vector previous;
    for (double step = first; step < longest_step;) {
      const Vector forward = slope(v, step);
      const Vector backward = slope(v, -step);
      Vector central = scaled(0.5, forward);
      add_scaled(central, 0.5, backward);
      if (!solver::is_finite(system_.ranks(), central)) {
        return;
      }
      if (step > first) {
        const Vector sizes = field_norms(system_, central);
        const Vector mismatches = distances(central, product);
        const Vector sides = distances(forward, backward);
        const Vector drifts = distances(central, previous);
        std::vector<Sample> samples;
        for (std::size_t f = 0; f < sizes.size(); ++f) {
          const double curvature = sides[f] + 2 * drifts[f];
          samples.push_back({.predicted = predicted[f],
                             .size = std::max(sizes[f], predicted[f]),
                             .mismatch = mismatches[f],
                             .curvature = curvature,
                             .uncertainty = curvature + step_ratio * noise_[f] / step +
                                            step_ratio * epsilon * terms[f]});
        }
        if (!visit(step, samples)) {
          return;
        }
      }
      previous = std::move(central);
      step *= step_ratio;
    }
  }

  model::System& system_;
  Vector state_;
  Vector residual_;
  std::optional<SparseMatrix> matrix_;
  Vector noise_;  ///< The rounding in each field's residual.
  bool is_finite_ = false;
};

/// The worst error of each block so far, (num_fields, num_fields).
using BlockErrors = std::vector<std::optional<double>>;

void compare_blocks(Probe& probe, int num_fields, BlockErrors& worst) {
  for (int column = 0; column < num_fields; ++column) {
    const std::vector<std::optional<double>> errors = probe.compare(column);
    for (int row = 0; row < num_fields; ++row) {
      std::optional<double>& error = worst[row * num_fields + column];
      error = std::max(error, errors[row]);
    }
  }
}

BlockErrors compare_near(model::System& system, const Vector& state) {
  constexpr int max_attempts = 8;
  const int num_fields = static_cast<int>(system.fields().size());
  BlockErrors worst(num_fields * num_fields);
  Probe here(system, state);
  if (!here.is_finite()) {
    system.fail_not_finite();
  }
  compare_blocks(here, num_fields, worst);
  Vector change(state.size());
  for (int field = 0; field < num_fields; ++field) {
    add_scaled(change, 1, here.perturbation(field));
  }
  for (int attempt = 0; attempt < max_attempts; ++attempt) {
    Vector nearby = state;
    add_scaled(nearby, std::pow(step_ratio, -attempt), change);
    Probe there(system, nearby);
    if (there.is_finite()) {
      compare_blocks(there, num_fields, worst);
      return worst;
    }
  }
  system.fail_not_finite();
  return worst;
}

}  // namespace

TangentCheck check_tangent(model::System& system) {
  const Vector state = system.state();
  const BlockErrors errors = compare_near(system, state);
  system.set_state(state);
  const std::span<const model::FieldRange> fields = system.fields();
  TangentCheck check;
  for (std::size_t block = 0; block < errors.size(); ++block) {
    if (errors[block]) {
      check.blocks.push_back({.test_field = fields[block / fields.size()].name,
                              .unknown_field = fields[block % fields.size()].name,
                              .error = *errors[block],
                              .agrees = *errors[block] <= tolerance});
      check.agrees = check.agrees && check.blocks.back().agrees;
    }
  }
  return check;
}

}  // namespace ritz::solver
