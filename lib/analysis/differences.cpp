#include "analysis/differences.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/attempt.h"
#include "base/agreement.h"
#include "solver/box.h"
#include "solver/elimination.h"

namespace ritz::analysis {
namespace {

/// What two central differences, over a step and over half of it, tell.
struct Difference {
  double slope = 0;         ///< Extrapolated, so its error goes with the fourth power of the step.
  double disagreement = 0;  ///< Between the two.
  double noise = 0;         ///< What rounding may account for.

  double doubt() const { return std::max(disagreement, noise); }
};

class Differences {
 public:
  Differences(const model::AdjointState& state, const model::Variation& parameter)
      : state_(state),
        parameter_(parameter),
        ranks_(state.model.setup.ranks()),
        velocities_(parameter.find_velocities ? parameter.find_velocities() : model::Velocities{}),
        size_(std::abs(state.model.report.entries()[state.derivative.entry].value[state.part])) {
    if (solves()) {
      const solver::Vector adjoint(state.adjoint.begin(), state.adjoint.end());
      size_ += solver::norm(ranks_, solver::times(state.model.equations.residual_scale(), adjoint));
    }
  }

  /// A thousandth of the parameter, and no more than moves a mesh by a thousandth of itself.
  double first_step() const {
    constexpr double share = 1e-3;
    double scale = parameter_.value != 0 ? std::abs(parameter_.value) : 1;
    for (std::size_t mesh = 0; mesh < velocities_.size(); ++mesh) {
      const double speed = solver::max_norm(ranks_, velocities_[mesh]);
      scale = std::min(scale, state_.model.setup.problem.meshes[mesh]->diameter() / speed);
    }
    return share * scale;
  }

  Difference over(double step) const {
    constexpr double noise_share = 16 * solver::epsilon;
    const auto central = [&](double h) {
      const double ahead = lagrangian(h);
      return (ahead - lagrangian(-h)) / (2 * h);
    };
    const double coarse = central(step);
    const double fine = central(step / 2);
    return {(4 * fine - coarse) / 3, std::abs(fine - coarse), noise_share * size_ / step};
  }

 private:
  bool solves() const { return !state_.model.setup.problem.terms.empty(); }

  /// The solution, with the unknowns that a bound holds on that bound of the changed problem.
  solver::Vector state_within(model::Equations& changed) const {
    solver::Vector state = state_.model.equations.state();
    if (changed.properties().has_bounds) {
      const std::vector<int> sides = solver::active_bounds(state_.model.equations);
      const model::Bounds& bounds = changed.bounds();
      for (std::size_t i = 0; i < state.size(); ++i) {
        if (sides[i] != 0) {
          state[i] = sides[i] < 0 ? bounds.lower[i] : bounds.upper[i];
        }
      }
    }
    return state;
  }

  /// J - a.R of the changed problem, with the same free unknowns in the state and in the adjoint.
  double lagrangian(double step) const {
    base::Journal unheard;
    model::Model twin(twin_problem(state_, parameter_, step, velocities_, unheard),
                      {.solves = solves()}, unheard);
    double work = 0;
    if (solves()) {
      model::Equations& equations = twin.equations;
      if (ranks_.any(equations.layout().num_owned() != state_.adjoint.size())) {
        throw base::solve_error(parameter_.name.location(),
                                "the unknowns change with this parameter",
                                "move the level set a little, so that it passes through no node");
      }
      const solver::Elimination elimination(ranks_, equations.constraints(), state_.adjoint.size());
      equations.set_state(elimination.enforce(state_within(equations)));
      const solver::Vector residual = equations.residual();
      work = solver::dot(ranks_, elimination.expand({state_.adjoint.begin(), state_.adjoint.end()}),
                         residual);
      if (!std::isfinite(work)) {
        equations.fail_not_finite();
      }
    }
    twin.report.evaluate({});
    return twin.report.entries().back().value[state_.part] - work;
  }

  const model::AdjointState& state_;
  const model::Variation& parameter_;
  const base::Communicator& ranks_;
  model::Velocities velocities_;
  double size_;  ///< Of the summands of the Lagrangian.
};

}  // namespace

double slope_by_differences(const model::AdjointState& state, const model::Variation& parameter) {
  constexpr int most_steps = 4;
  constexpr double agreement = 1e-5;
  const std::string& name = parameter.name.value();
  state.model.setup.journal.progress(
      fmt::format("the derivative by '{}' takes differences of the residual", name));
  const Differences differences(state, parameter);
  std::optional<Difference> best;
  std::optional<base::Error> failure;
  double step = differences.first_step();
  for (int count = 0; count < most_steps; ++count) {
    Difference next;
    failure =
        base::find_common_error(state.model.setup.ranks(), [&] { next = differences.over(step); });
    if (!failure && (!best || next.doubt() < best->doubt())) {
      best = next;
    }
    // The value of a parameter tells its scale, unless it is zero.
    const bool is_noise = !failure && next.disagreement <= next.noise;
    if (!failure &&
        (next.doubt() <= agreement * std::abs(next.slope) || (is_noise && parameter.value != 0))) {
      break;
    }
    step *= is_noise ? 1024 : 1.0 / 16;
  }
  if (!best) {
    throw placed(*failure, fmt::format("when '{}' was changed a little, for its derivative", name));
  }
  if (best->disagreement > std::max(1e-3 * std::abs(best->slope), 10 * best->noise)) {
    state.model.setup.journal.warn(
        parameter.name.location(),
        fmt::format("the derivative by '{}' is uncertain by about {:.1e}, as the result is not "
                    "smooth in it",
                    name, best->disagreement));
  }
  return best->slope;
}

}  // namespace ritz::analysis
