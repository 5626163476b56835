#include "solver/newton.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/agreement.h"
#include "base/interruption.h"
#include "solver/gauge.h"
#include "solver/line_search.h"
#include "solver/linearization.h"
#include "solver/options.h"
#include "solver/petsc.h"
#include "solver/singularity.h"

// A step from u is lift + P x. The lift takes u to the constraints, and
//   P^T K P x = b = -P^T (R(u) + K lift),
// so the free unknowns follow a prescribed value from the first step on. b is called the load.

namespace ritz::solver {
namespace {

class Newton {
 public:
  Newton(model::System& system, Linearization& linearization, const Settings& settings,
         base::Journal& journal, bool tells_iterations)
      : system_(system),
        ranks_(system.ranks()),
        settings_(settings),
        journal_(journal),
        tells_iterations_(tells_iterations),
        linearization_(linearization),
        elimination_(linearization.elimination()),
        tangent_(linearization.tangent()),
        solver_(linearization.solver()),
        floating_(linearization.floating()),
        state_(system.state()),
        peaks_(absolute(state_)),
        imbalance_(state_.size()) {}

  void run() {
    const bool is_linear = system_.properties().is_linear;
    floating_.forget_loads();
    evaluate(state_);
    residual_ = trial_residual_;
    require_finite_residual();
    try {
      is_linear ? solve_linear() : solve_nonlinear();
    } catch (const Singularity& singularity) {
      if (is_linear) {
        throw base::solve_error({}, "the system is singular: " + singularity.cause,
                                singularity.remedy);
      }
      if (num_steps_ > 0) {
        fail(fmt::format("the tangent became singular, as {}", singularity.cause));
      }
      throw base::solve_error(
          {}, "the system is singular at its initial state: " + singularity.cause,
          singularity.remedy + "; if the terms resist it at other states, set an 'initial' one");
    }
    try {
      floating_.require_balance();
    } catch (const Singularity& singularity) {
      throw base::solve_error({}, "the system is singular: " + singularity.cause,
                              singularity.remedy);
    }
    floating_.warn(journal_);
    solver_.warn_of_conditioning();
  }

  int num_steps() const { return num_steps_; }

 private:
  /// One step, refined with the assembled residual if cancellation has spoilt it.
  void solve_linear() {
    constexpr int max_refinements = 5;
    linearize();
    prepare_solver();
    count_step();
    double distance = 1;
    for (int pass = 0; pass <= max_refinements; ++pass) {
      // The assembled residual judges the step, so a proven factorisation needs no other check.
      const double tolerance = std::min(0.1, 0.5 * settings_.tolerance / distance);
      const bool is_unchecked = pass == 0 && solver_.has_proven_factorization();
      const Vector step =
          to_step(is_unchecked ? solver_.estimate(load()) : solver_.solve(load(), tolerance));
      accept(evaluate(advanced(step, 1)), 1);
      require_finite_residual();
      const Gauge gauge = make_gauge();
      const double before = std::exchange(distance, gauge.excess(load(), settings_.tolerance));
      if (pass == 0) {
        report_step(gauge, 1);
      }
      const bool is_slow = distance > before / 2 || pass == max_refinements;
      if (distance <= settings_.tolerance || (is_slow && is_rounding_only())) {
        return;
      }
      distance = std::min(distance, 1.0);
    }
    fail("refining the solution of the linear system does not reduce its residual");
  }

  /// Each state is judged with its own tangent. An older one may be far stiffer, as after a contact
  /// has opened, and would make a large residual look small.
  void solve_nonlinear() {
    double before = infinity;
    std::optional<double> fraction;
    while (true) {
      linearize();
      const Gauge gauge = make_gauge();
      if (fraction) {
        report_step(gauge, *fraction);
      }
      if (settings_.on_iterate) {
        settings_.on_iterate(num_steps_, gauge.distance(load()));
      }
      const double distance = gauge.distance(gauge.significant(load()));
      const bool is_slow = num_steps_ > 0 && distance >= before / 2;
      if (is_feasible_ && (distance <= settings_.tolerance || (is_slow && is_rounding_only()))) {
        return;
      }
      if (num_steps_ >= settings_.max_iterations) {
        fail("it reached 'max_iterations'");
      }
      base::stop_if_interrupted(ranks_);
      before = distance;
      try {
        prepare_solver();
      } catch (const Singularity&) {
        if (!close_gaps()) {
          throw;
        }
        before = infinity;
        fraction = 1;
        continue;
      }
      const Vector step = to_step(solver_.solve(load(), forcing_term(std::min(distance, 1.0))));
      count_step();
      fraction = move_along(step, gauge);
      if (!fraction) {
        report_step(gauge, 0);
        return;
      }
    }
  }

  /// A body that only contact holds is loose until it touches. This takes one whole step in which
  /// the nearest faces are closed: as few as hold it. Returns false if none do.
  bool close_gaps() {
    constexpr int max_closings = 5;
    constexpr double tolerance = 1e-6;
    const Vector loads = loads_;
    std::optional<Vector> step;
    const bool may_try = ++num_closings_ <= max_closings;
    while (may_try && !step && system_.reach_further()) {
      accept(evaluate(state_), 0);
      linearize();
      try {
        prepare_solver();
        step = to_step(solver_.solve(load(), tolerance));
      } catch (const Singularity&) {
        step.reset();
      }
    }
    system_.stop_reaching();
    loads_ = loads;
    if (step) {
      count_step();
      accept(evaluate(advanced(*step, 1)), 1);
      require_finite_residual();
    }
    return step.has_value();
  }

  /// How closely to solve for a step: enough for quadratic convergence, and no closer than the
  /// tolerance needs.
  double forcing_term(double distance) const {
    constexpr double loosest = 1e-4;
    return std::min(loosest, std::max(loosest * distance, 0.1 * settings_.tolerance / distance));
  }

  /// Moves the system to `state` and assembles its residual there.
  Vector evaluate(Vector state) {
    system_.set_state(state);
    trial_residual_ = elimination_.reduce(system_.residual());
    return state;
  }

  void require_finite_residual() {
    if (!is_finite(ranks_, residual_)) {
      system_.fail_not_finite();
    }
  }

  void linearize() {
    lift_ = elimination_.enforce(state_);
    add_scaled(lift_, -1, state_);
    bool is_violated = false;
    for (std::size_t i = 0; i < lift_.size(); ++i) {
      is_violated = is_violated || std::abs(lift_[i]) > 16 * epsilon * std::abs(state_[i]);
    }
    is_feasible_ = !ranks_.any(is_violated);
    lift_load_ = linearization_.update(lift_);
    const Vector norms = residual_norms(tangent_, load());
    loads_.resize(norms.size());
    std::ranges::transform(loads_, norms, loads_.begin(), std::ranges::max);
  }

  /// The load that is left with this reduced residual, and this share of the lift still to make.
  Vector load(const Vector& residual, double lift_share) const {
    Vector load = residual;
    for (std::size_t i = 0; i < load.size(); ++i) {
      load[i] = -load[i] - lift_share * lift_load_[i] - imbalance_[i];
    }
    return load;
  }

  Vector load() const { return load(residual_, 1); }

  /// The size of the unknowns. One that falls to zero keeps a trace of what it was, or it would be
  /// chased for ever.
  Vector extent() const {
    constexpr double trace = 1e-12;
    Vector extent = absolute(state_);
    add_scaled(extent, trace, peaks_);
    return extent;
  }

  Gauge make_gauge() const { return {tangent_, loads_, extent(), tangent_.prescribed_sizes()}; }

  /// A gauge that also knows the rounding inside the terms, for the price of a few residuals.
  Gauge make_thorough_gauge() const {
    constexpr double rounding = 8 * Gauge::usual_rounding;
    Vector terms = elimination_.reduce_sizes(system_.residual_scale());
    add_scaled(terms, 1, tangent_.prescribed_sizes());
    return {tangent_, loads_, extent(), terms, rounding};
  }

  bool is_rounding_only() const {
    const Vector significant = make_thorough_gauge().significant(load());
    return make_gauge().distance(significant) <= settings_.tolerance;
  }

  void prepare_solver() {
    linearization_.prepare();
    std::ranges::fill(imbalance_, 0);
    constexpr double tolerance = 1e-12;
    const auto solve = [&](const Vector& load) { return solver_.solve(load, tolerance); };
    imbalance_ =
        floating_.find_imbalance(load(), solve, [&] { return make_thorough_gauge().noise(); });
  }

  /// lift + P x, with the means of floating fields made zero.
  Vector to_step(Vector x) const {
    Vector step = elimination_.expand(std::move(x));
    add_scaled(step, 1, lift_);
    floating_.center(state_, step);
    return step;
  }

  Vector advanced(const Vector& step, double fraction) const {
    Vector state = state_;
    add_scaled(state, fraction, step);
    return fraction == 1 || is_feasible_ ? elimination_.enforce(std::move(state)) : state;
  }

  /// Makes the `state` evaluated last, which lies at a `fraction` of the step, the iterate.
  void accept(Vector state, double fraction) {
    state_ = std::move(state);
    residual_.swap(trial_residual_);
    lift_ = scaled(1 - fraction, std::move(lift_));
    lift_load_ = scaled(1 - fraction, std::move(lift_load_));
    is_feasible_ = is_feasible_ || fraction == 1;
    std::ranges::transform(peaks_, state_, peaks_.begin(), [](double peak, double value) {
      return std::max(peak, std::abs(value));
    });
  }

  /// Takes a fraction of the step. Returns nothing if only rounding keeps the state from improving.
  std::optional<double> move_along(const Vector& step, const Gauge& gauge) {
    const Vector start = load();
    const auto remainder = [&](double fraction) {
      evaluate(advanced(step, fraction));
      return load(trial_residual_, 1 - fraction);
    };
    SearchResult found = search_line(system_, {state_, step, start, remainder}, gauge, solver_);
    if (!found.longest_finite) {
      system_.fail_not_finite();
    }
    if (!found.fraction) {
      system_.set_state(state_);
      if (is_feasible_ && is_rounding_only()) {
        return std::nullopt;
      }
    }
    if (watchdog_.calls_for_leap(found)) {
      found.fraction = 1;
      evaluate(advanced(step, 1));
    } else if (!found.fraction) {
      fail("no step along its direction reduces the residual");
    }
    accept(advanced(step, *found.fraction), *found.fraction);
    return found.fraction;
  }

  void count_step() {
    ++num_steps_;
    ++journal_.counts.newton;
  }

  void report_step(const Gauge& gauge, double fraction) {
    if (!tells_iterations_) {
      return;
    }
    const double distance = gauge.distance(load());
    std::string line = fmt::format("Newton {}: relative residual {:.2e}", num_steps_, distance);
    if (distance > settings_.tolerance &&
        gauge.distance(gauge.significant(load())) <= settings_.tolerance) {
      line += " (rounding)";
    }
    if (fraction < 1) {
      line += fmt::format(", step length {:.3g}", fraction);
    }
    if (journal_.counts.krylov > num_krylov_reported_) {
      line += fmt::format(", {} Krylov iterations", journal_.counts.krylov - num_krylov_reported_);
    }
    num_krylov_reported_ = journal_.counts.krylov;
    journal_.progress(line);
  }

  [[noreturn]] void fail(const std::string& reason) const {
    throw base::solve_error(
        {},
        fmt::format("Newton's method did not converge in {} iteration{}: {}; {}", num_steps_,
                    num_steps_ == 1 ? "" : "s", reason,
                    describe_residual(system_, make_gauge(), load())),
        "try an 'initial' value nearer the solution, a smaller load, or a higher 'solver: "
        "{max_iterations}'; past a limit load there is no solution");
  }

  model::System& system_;
  const base::Communicator& ranks_;
  const Settings& settings_;
  base::Journal& journal_;
  bool tells_iterations_;
  Linearization& linearization_;
  const Elimination& elimination_;
  const Tangent& tangent_;
  LinearSolver& solver_;
  FloatingFields& floating_;
  Watchdog watchdog_;

  Vector state_;
  Vector peaks_;           ///< The largest magnitude that each unknown has had.
  Vector residual_;        ///< P^T R at `state_`.
  Vector trial_residual_;  ///< P^T R at the state evaluated last.
  Vector lift_;
  Vector lift_load_;          ///< P^T K lift.
  Vector imbalance_;          ///< The slight part of the load that floating fields cannot carry.
  Vector loads_;              ///< The largest `residual_norms` of the load so far.
  bool is_feasible_ = false;  ///< The state meets the constraints.
  int num_steps_ = 0;
  int num_closings_ = 0;
  std::int64_t num_krylov_reported_ = journal_.counts.krylov;
};

}  // namespace

void solve(model::System& system, const Settings& settings, base::Journal& journal) {
  Solver(system, settings, journal, true).solve();
}

Solver::Solver(model::System& system, Settings settings, base::Journal& journal,
               bool tells_iterations)
    : system_(system),
      settings_(std::move(settings)),
      journal_(journal),
      tells_iterations_(tells_iterations) {}

Solver::~Solver() = default;

void Solver::forget() {
  linearization_.reset();
}

void Solver::solve() {
  const base::Stopwatch stopwatch(journal_, base::Stage::solve);
  const base::Communicator& ranks = system_.ranks();
  const std::optional<base::Error> error = base::find_common_error(ranks, [&] {
    if (!linearization_ || !linearization_->elimination().is_current()) {
      forget();
      linearization_ = std::make_unique<Linearization>(system_, settings_, journal_);
    }
    const Elimination& elimination = linearization_->elimination();
    if (max_norm(ranks, elimination.mask()) == 0) {
      system_.set_state(elimination.enforce(system_.state()));
    } else {
      solve_with_options();
    }
  });
  if (error) {
    forget();  // Freeing PETSc's objects is collective, so it has waited until all ranks are here.
    throw base::Error(*error);
  }
}

void Solver::solve_with_options() {
  const OptionScope options(system_.ranks(), settings_);
  try {
    Newton newton(system_, *linearization_, settings_, journal_, tells_iterations_);
    newton.run();
    if (newton.num_steps() > 0 && !std::exchange(has_checked_options_, true)) {
      options.finish(journal_);
    }
  } catch (const PetscFailure& failure) {
    blame_options(settings_, failure);
    throw;
  }
}

std::string describe_method(const model::System& system, const Settings& settings) {
  const model::Properties properties = system.properties();
  const std::vector<Method> plan =
      plan_methods(system, settings, properties.is_symmetric && !properties.has_zero_block);
  std::string text = fmt::format(
      "{} by {}", properties.is_linear ? "one linear solve" : "Newton's method, each step",
      name_method(plan.front(), settings));
  if (plan.front() == Method::cholmod) {
    text += ", or MUMPS if the matrix is not positive definite";
  } else if (plan.size() > 1) {
    text += ", or a direct solver if that fails";
  }
  return text;
}

}  // namespace ritz::solver
