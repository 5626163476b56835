#include "solver/newton_iteration.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/interruption.h"
#include "base/wording.h"
#include "solver/active_set.h"

namespace ritz::solver {

NewtonIteration::NewtonIteration(model::System& system, Linearization& linearization,
                                 const Settings& settings, base::Journal& journal, Role role)
    : system_(system),
      ranks_(system.ranks()),
      settings_(settings),
      journal_(journal),
      role_(role),
      linearization_(linearization),
      elimination_(linearization.elimination()),
      tangent_(linearization.tangent()),
      solver_(linearization.solver()),
      floating_(linearization.floating()),
      has_free_unknowns_(max_norm(ranks_, elimination_.mask()) > 0),
      has_bounds_(system.properties().has_bounds),
      box_(box_of(system)),
      state_(system.state()),
      peaks_(absolute(state_)),
      imbalance_(state_.size()) {
  floating_.forget_loads();
}

void NewtonIteration::run() {
  if (!has_free_unknowns_) {
    system_.set_state(elimination_.enforce(state_));
    first_distance_ = 0;
    return;
  }
  const bool is_linear = system_.properties().is_linear;
  num_steps_ = 0;
  watchdog_ = {};
  evaluate(state_);
  residual_ = trial_residual_;
  require_finite_residual();
  try {
    system_.takes_one_step() && role_ != Role::group ? solve_linear() : solve_nonlinear();
  } catch (const Singularity& singularity) {
    if (!is_linear && num_steps_ > 0) {
      fail(fmt::format("the tangent became singular, as {}", singularity.cause));
    }
    throw word_singularity(singularity, !is_linear);
  }
}

void NewtonIteration::finish() {
  if (!has_free_unknowns_) {
    return;
  }
  try {
    floating_.require_balance();
  } catch (const Singularity& singularity) {
    throw word_singularity(singularity, false);
  }
  floating_.warn(journal_);
  solver_.warn_of_conditioning();
  if (has_bounds_) {
    warn_of_bounds(system_, tangent_.diagonal(), journal_);
    warn_of_idle_bounds();
  }
}

/// A floating field that rests on a bound without a force on it is as free as one that does not.
void NewtonIteration::warn_of_idle_bounds() {
  constexpr double negligible = 1e-6;
  const auto& [rows, columns] = tangent_.scaling();
  for (std::size_t index = 0; index < system_.fields().size(); ++index) {
    const model::FieldRange& field = system_.fields()[index];
    if (!field.bounds || field.num_components > 1) {
      continue;
    }
    const Vector z = embed(part(tangent_.mask(), field), field, state_.size());
    if (max_norm(ranks_, z) == 0 ||
        !vanishes(ranks_, times(tangent_.matrix().multiply(z), rows), divided(z, columns))) {
      continue;
    }
    const Gauge gauge = make_gauge();
    if (gauge.relative_sizes(gauge.significant(whole_load(residual_, 1)))[index] <= negligible) {
      warn_of_floating(field, journal_);
    }
  }
}

/// One step, refined with the assembled residual if cancellation has spoilt it.
void NewtonIteration::solve_linear() {
  constexpr int max_refinements = 5;
  linearize();
  linearization_.prepare();
  find_imbalance(load());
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
void NewtonIteration::solve_nonlinear() {
  // A group that starts no nearer than in the last sweep may have only rounding left.
  double before = 2 * first_distance_;
  std::optional<double> fraction;
  while (true) {
    linearize();
    const Gauge gauge = make_gauge();
    if (fraction) {
      report_step(gauge, *fraction);
    }
    if (settings_.on_iterate && role_ != Role::group) {
      settings_.on_iterate(num_steps_, gauge.distance(load()));
    }
    const double distance = gauge.distance(gauge.significant(load()));
    if (num_steps_ == 0) {
      first_distance_ = distance;
      first_residual_ = max_norm(ranks_, load());
    }
    if (has_converged(distance, before)) {
      return;
    }
    if (num_steps_ >= settings_.max_iterations) {
      fail("it reached 'max_iterations'");
    }
    base::stop_if_interrupted(ranks_);
    before = distance;
    Vector step;
    try {
      step = find_step(forcing_term(std::min(distance, 1.0)));
    } catch (const Singularity&) {
      if (!close_gaps()) {
        throw;
      }
      before = infinity;
      fraction = 1;
      continue;
    }
    count_step();
    fraction = move_along(step, gauge);
    if (!fraction) {
      report_step(gauge, 0);
      return;
    }
  }
}

bool NewtonIteration::has_converged(double distance, double before) const {
  const bool is_slow = (num_steps_ > 0 || before < infinity) && distance >= before / 2;
  return is_feasible_ && (distance <= settings_.tolerance || (is_slow && is_rounding_only()));
}

/// A body that only contact holds is loose until it touches. This takes one whole step in which
/// the nearest faces are closed: as few as hold it. Returns false if none do.
bool NewtonIteration::close_gaps() {
  constexpr int max_closings = 5;
  constexpr double tolerance = 1e-6;
  const Vector loads = loads_;
  std::optional<Vector> step;
  const bool may_try = ++num_closings_ <= max_closings;
  while (may_try && !step && system_.reach_further()) {
    accept(evaluate(state_), 0);
    linearize();
    try {
      step = find_step(tolerance);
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
double NewtonIteration::forcing_term(double distance) const {
  constexpr double loosest = 1e-4;
  return std::min(loosest, std::max(loosest * distance, 0.1 * settings_.tolerance / distance));
}

/// Moves the system to `state` and assembles its residual there.
Vector NewtonIteration::evaluate(Vector state) {
  system_.set_state(state);
  trial_residual_ = elimination_.reduce(system_.residual());
  return state;
}

void NewtonIteration::require_finite_residual() {
  if (!is_finite(ranks_, residual_)) {
    system_.fail_not_finite();
  }
}

void NewtonIteration::linearize() {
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
Vector NewtonIteration::whole_load(const Vector& residual, double lift_share) const {
  Vector load = residual;
  for (std::size_t i = 0; i < load.size(); ++i) {
    load[i] = -load[i] - lift_share * lift_load_[i] - imbalance_[i];
  }
  return load;
}

/// The load at the iterate, less what its bounds carry.
Vector NewtonIteration::load() const {
  return box_.unresisted(whole_load(residual_, 1), state_);
}

/// The size of the unknowns. One that falls to zero keeps a trace of what it was, or it would be
/// chased for ever.
Vector NewtonIteration::extent() const {
  constexpr double trace = 1e-12;
  Vector extent = absolute(state_);
  add_scaled(extent, trace, peaks_);
  return extent;
}

Gauge NewtonIteration::make_gauge() const {
  return {tangent_, loads_, extent(), tangent_.prescribed_sizes()};
}

/// A gauge that also knows the rounding inside the terms, for the price of a few residuals.
Gauge NewtonIteration::make_thorough_gauge() const {
  constexpr double rounding = 8 * Gauge::usual_rounding;
  Vector terms = elimination_.reduce_sizes(system_.residual_scale());
  add_scaled(terms, 1, tangent_.prescribed_sizes());
  add_scaled(terms, 1, tangent_.tied_sizes(state_));
  return {tangent_, loads_, extent(), terms, rounding};
}

bool NewtonIteration::is_rounding_only() const {
  const Vector significant = make_thorough_gauge().significant(load());
  return make_gauge().distance(significant) <= settings_.tolerance;
}

/// Of a load from which none has been taken yet.
void NewtonIteration::find_imbalance(const Vector& load) {
  constexpr double tolerance = 1e-12;
  const auto solve = [&](const Vector& b) { return solver_.solve(b, tolerance); };
  imbalance_ = floating_.find_imbalance(load, solve, [&] { return make_thorough_gauge().noise(); });
}

/// lift + P x, with the means of floating fields made zero.
Vector NewtonIteration::to_step(Vector x) const {
  Vector step = elimination_.expand(std::move(x));
  add_scaled(step, 1, lift_);
  floating_.center(state_, step);
  return step;
}

Vector NewtonIteration::find_step(double reduction) {
  std::ranges::fill(imbalance_, 0);
  if (has_bounds_) {
    return find_bounded_step(reduction);
  }
  linearization_.prepare();
  find_imbalance(load());
  return to_step(solver_.solve(load(), reduction));
}

Vector NewtonIteration::find_bounded_step(double reduction) {
  const auto lifted = [&](Vector x) {
    Vector step = elimination_.expand(std::move(x));
    add_scaled(step, 1, lift_);
    return step;
  };
  const auto respond = [&](const Vector& x, Vector load, double tolerance) {
    const Vector& mask = linearization_.solved_mask();
    load = times(std::move(load), mask);
    find_imbalance(load);
    add_scaled(load, -1, imbalance_);
    Vector reached = lifted(x);
    add_scaled(reached, 1, state_);
    Vector change = elimination_.expand(solver_.solve(load, tolerance));
    floating_.center(reached, change, box_);
    return times(std::move(change), mask);
  };
  const auto gauge_at = [&](const Vector& x) {
    Vector sizes = extent();
    add_scaled(sizes, 1, absolute(x));
    return Gauge(tangent_, loads_, std::move(sizes), tangent_.prescribed_sizes());
  };
  const BoundedProblem problem = {
      .tangent = tangent_,
      .load = whole_load(residual_, 1),
      .box = box_.around(state_),
      .tolerance = settings_.tolerance / 2,
      .reduction = reduction,
      .prepare = std::bind_front(&Linearization::prepare_rest, &linearization_),
      .respond = respond,
      .gauge_at = gauge_at};
  const Vector x = solve_within_bounds(problem);
  borne_ = problem.remainder(x);
  add_scaled(borne_, -1, problem.box.unresisted(borne_, x));
  return lifted(x);
}

Vector NewtonIteration::advanced(const Vector& step, double fraction) const {
  Vector state = box_.advance(state_, step, fraction);
  return fraction == 1 || is_feasible_ ? elimination_.enforce(std::move(state)) : state;
}

/// Makes the `state` evaluated last, which lies at a `fraction` of the step, the iterate.
void NewtonIteration::accept(Vector state, double fraction) {
  state_ = std::move(state);
  residual_.swap(trial_residual_);
  lift_ = scaled(1 - fraction, std::move(lift_));
  lift_load_ = scaled(1 - fraction, std::move(lift_load_));
  is_feasible_ = is_feasible_ || fraction == 1;
  std::ranges::transform(peaks_, state_, peaks_.begin(),
                         [](double peak, double value) { return std::max(peak, std::abs(value)); });
}

/// Takes a fraction of the step. Returns nothing if only rounding keeps the state from improving.
std::optional<double> NewtonIteration::move_along(const Vector& step, const Gauge& gauge) {
  const Vector start = load();
  const Vector whole_start = has_bounds_ ? whole_load(residual_, 1) : Vector();
  const auto remainder = [&](double fraction) {
    const Vector state = evaluate(advanced(step, fraction));
    Vector rest = whole_load(trial_residual_, 1 - fraction);
    // An unknown on its way to or from a bound has its share of the force there.
    for (std::size_t i = 0; i < whole_start.size(); ++i) {
      if (box_.lower[i] < state[i] && state[i] < box_.upper[i]) {
        rest[i] -= std::lerp(whole_start[i] - start[i], borne_[i], fraction);
      }
    }
    return box_.unresisted(std::move(rest), state);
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

void NewtonIteration::count_step() {
  ++num_steps_;
  ++journal_.counts.newton;
}

void NewtonIteration::report_step(const Gauge& gauge, double fraction) {
  if (role_ != Role::telling) {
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
  if (has_bounds_) {
    const std::int64_t num_active =
        std::ranges::count_if(active_bounds(system_), [](int side) { return side != 0; });
    line += fmt::format(", {} unknowns on a bound", ranks_.sum(num_active));
  }
  if (journal_.counts.krylov > num_krylov_reported_) {
    line += fmt::format(", {} Krylov iterations", journal_.counts.krylov - num_krylov_reported_);
  }
  num_krylov_reported_ = journal_.counts.krylov;
  journal_.progress(line);
}

/// What a message adds to say which group it is about.
std::string NewtonIteration::subject() const {
  return role_ == Role::group ? " for the staggered group of " + name_fields(system_) : "";
}

base::Error NewtonIteration::word_singularity(const Singularity& singularity,
                                              bool is_at_start) const {
  return base::solve_error(
      {},
      fmt::format("the system{} is singular{}: {}", subject(),
                  is_at_start ? " at its initial state" : "", singularity.cause),
      fmt::format(
          "{}{}{}", singularity.remedy,
          is_at_start ? "; if the terms resist it at other states, set an 'initial' one" : "",
          role_ == Role::group ? "; if another field holds it, put both in one group" : ""));
}

void NewtonIteration::fail(const std::string& reason) const {
  throw base::solve_error(
      {},
      fmt::format("Newton's method{} did not converge in {} iteration{}: {}; {}", subject(),
                  num_steps_, num_steps_ == 1 ? "" : "s", reason,
                  describe_residual(system_, make_gauge(), load())),
      "try an 'initial' value nearer the solution, a smaller load, or a higher 'solver: "
      "{max_iterations}'; past a limit load there is no solution");
}

std::string name_fields(const model::System& system) {
  std::vector<std::string> names;
  for (const model::FieldRange& field : system.fields()) {
    if (!field.is_imaginary()) {
      names.push_back(field.name);
    }
  }
  return base::quoted_list(names);
}

}  // namespace ritz::solver
