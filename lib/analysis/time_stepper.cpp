#include "analysis/time_stepper.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <utility>

#include "analysis/attempt.h"
#include "solver/box.h"

namespace ritz::analysis {
namespace {

int highest_of(const std::map<int, int>& orders) {
  int highest = 0;
  for (const auto& [variable, order] : orders) {
    highest = std::max(highest, order);
  }
  return highest;
}

/// A variable at the end of a step, given its highest rate there.
Motion motion_after(const Motion& before, const StepFormulas& formulas, const Nodal& highest) {
  return {
      .rates = {formulas.rates[0](highest), formulas.rates[1](highest), formulas.rates[2](highest)},
      .older = {before.rates[0], before.rates[1]},
      .lagged_rate = formulas.lagged_rate(highest)};
}

/// Gives a variable the rates that an earlier stage has left it, and tells whether one has.
bool take_over_rates(const model::Setup& setup, int variable, Motion& motion) {
  for (int order = 1; order <= language::Past::max_order; ++order) {
    const Nodal* rate = find_handed_over(setup, variable, order);
    if (rate == nullptr) {
      return false;
    }
    motion.rates[order] = *rate;
  }
  return true;
}

}  // namespace

TimeStepper::TimeStepper(const Transient& settings, model::Model& model,
                         const solver::Settings& solver)
    : settings_(settings),
      model_(model),
      solver_settings_(solver),
      setup_(model.setup),
      orders_(model::orders_in_time(setup_, model.equations)),
      scheme_(settings, highest_of(orders_)),
      solver_(model.equations, solver, setup_.journal) {
  for (const auto& [variable, order] : orders_) {
    if (scheme_.is_explicit(order)) {
      explicit_fields_.insert(variable);
    }
  }
  if (!scheme_.is_always_stable()) {
    setup_.journal.warn(settings.location,
                        "this scheme is stable only if the step is short enough for the mesh, "
                        "which is not checked");
  }
  bool may_strike = setup_.reach.has_value();
  for (const auto& [variable, order] : orders_) {
    const std::optional<base::Location> bounds = setup_.problem.fields[variable].place_of_bounds();
    if (bounds && order > 0 && !explicit_fields_.empty()) {
      throw base::input_error(
          *bounds,
          fmt::format(
              "an explicit scheme cannot keep '{}' within bounds, as the terms hold its rate",
              setup_.variable(variable).name),
          "take an implicit scheme");
    }
    may_strike = may_strike || (bounds && order == 2);
  }
  if (may_strike && !scheme_.withstands_impacts()) {
    setup_.journal.warn(settings.location,
                        "with this scheme a body may gain energy when it strikes; "
                        "`generalized_alpha` with a `spectral_radius` of 0.5 prevents that");
  }
}

Instant TimeStepper::initial_instant() {
  Instant instant = {.time = settings_.start, .states = model_.states.stored()};
  for (const auto& [variable, order] : orders_) {
    const Nodal& value = setup_.environment.fields[variable].values;
    const Nodal zero(value.size());
    Motion& motion = instant.motions[variable] = {{value, zero, zero}, {zero, zero}, zero};
    const std::optional<language::Formula>& rate = setup_.problem.fields[variable].initial_rate;
    if (setup_.variable(variable).is_held || take_over_rates(setup_, variable, motion) || !rate) {
      continue;
    }
    if (order < 2) {
      const std::string& name = setup_.variable(variable).name;
      throw base::input_error(
          rate->location,
          fmt::format("'initial_rate' needs a term with Dot2_{}; without one, the equations "
                      "decide the rate",
                      name));
    }
    motion.rates[1] = setup_.interpolated(variable, setup_.check_for_field(variable, *rate));
  }
  for (const int variable : model_.equations.layout().unknowns()) {
    if (!orders_.contains(variable)) {
      instant.multipliers[variable] = setup_.environment.fields[variable].values;
    }
  }
  return instant;
}

RateSolver& TimeStepper::rate_solver() {
  if (!rate_solver_) {
    rate_solver_.emplace(model_, solver_settings_, orders_, explicit_fields_);
  }
  return *rate_solver_;
}

void TimeStepper::find_rates(Instant& instant, double time, double duration) {
  Instant consistent = instant;
  consistent.time = time;
  const std::optional<base::Error> failure = attempt(setup_.ranks(), [&] {
    revisit(consistent, consistent, duration);
    require_free_rates();
    rate_solver().make_consistent(consistent, duration);
  });
  if (!failure) {
    consistent.time = instant.time;
    instant = std::move(consistent);
  } else if (!explicit_fields_.empty()) {
    throw base::solve_error(
        settings_.location,
        "an explicit scheme needs equations that give every highest rate, but " +
            failure->summary(),
        "give every part of each field a mass, or take an implicit scheme");
  }
  // Its matrix is kept only if it may be needed again.
  if (explicit_fields_.empty() && (failure || !model_.equations.has_varying_constraints())) {
    rate_solver_.reset();
  }
}

/// The equations do not give the rate of an unknown that a bound may be holding.
void TimeStepper::require_free_rates() {
  const std::vector<int> sides = solver::active_bounds(model_.equations);
  const space::Layout& layout = model_.equations.layout();
  for (const int variable : layout.unknowns()) {
    const std::span<const int> own =
        std::span(sides).subspan(layout.begin(variable), layout.fields()[variable].num_owned());
    if (orders_.contains(variable) && orders_.at(variable) > 0 &&
        std::ranges::any_of(own, [](int side) { return side != 0; })) {
      throw base::solve_error({}, "an unknown rests on a bound");
    }
  }
}

void TimeStepper::begin_step(const Instant& from, double step, double time) {
  const language::Clock& clock = *setup_.context().scope().clock;
  setup_.set_uniform(clock.time, {time});
  setup_.set_uniform(clock.step, {step});
  for (const auto& [variable, past] : clock.pasts) {
    for (std::size_t order = 0; order < past.previous.size(); ++order) {
      setup_.set_field(past.previous[order], from.motions.at(variable).rates[order]);
    }
  }
  model_.states.store(from.states);
}

void TimeStepper::set_rates(int variable, NodalMap first, NodalMap second) {
  const language::Past& past = setup_.context().scope().clock->pasts.at(variable);
  setup_.set_uniform(past.rate_factors, {first.factor, second.factor});
  setup_.set_field(past.rate_offsets[0], std::move(first.offset));
  setup_.set_field(past.rate_offsets[1], std::move(second.offset));
}

void TimeStepper::set_values(const Instant& instant) {
  model::Equations& equations = model_.equations;
  for (const int variable : equations.layout().unknowns()) {
    setup_.environment.fields[variable].values = orders_.contains(variable)
                                                     ? instant.motions.at(variable).rates[0]
                                                     : instant.multipliers.at(variable);
  }
  for (const int variable : model_.convection.variables()) {
    const Nodal& values = instant.motions.at(variable).rates[0];
    if (setup_.environment.fields[variable].values != values) {
      setup_.set_field(variable, values);
    }
  }
  equations.notice_new_state();
}

void TimeStepper::revisit(const Instant& from, const Instant& to, double step) {
  begin_step(from, step, to.time);
  for (const auto& [variable, motion] : to.motions) {
    set_rates(variable, {0, motion.rates[1]}, {0, motion.rates[2]});
  }
  set_values(to);
  model_.refresh();
}

Instant TimeStepper::advance(const Instant& from, double step, double time) {
  begin_step(from, step, time);
  Formulas formulas;
  for (const auto& [variable, order] : orders_) {
    const StepFormulas& own = formulas[variable] = scheme_.formulas(from, variable, order, step);
    if (explicit_fields_.empty() || order == 0) {
      const NodalMap highest = own.rates[0].inverse();
      set_rates(variable, own.rates[1].after(highest), own.rates[2].after(highest));
    }
  }
  set_values(from);
  model_.convection.advance(from.time, time);
  model_.refresh();
  Instant to = {.time = time, .last_step = step, .has_rates = true};
  if (explicit_fields_.empty()) {
    solve_implicitly(from, formulas, to);
  } else {
    solve_explicitly(from, formulas, to);
  }
  for (const auto& [variable, guess] : from.multipliers) {
    to.multipliers[variable] = setup_.environment.fields[variable].values;
  }
  if (!explicit_fields_.empty()) {
    revisit(from, to, step);
  }
  to.states = model_.states.updated();
  return to;
}

void TimeStepper::solve_implicitly(const Instant& from, const Formulas& formulas, Instant& to) {
  if (!setup_.problem.terms.empty()) {
    solver_.solve();
  }
  for (const auto& [variable, own] : formulas) {
    const Nodal& value = setup_.environment.fields[variable].values;
    to.motions[variable] =
        motion_after(from.motions.at(variable), own, own.rates[0].inverse()(value));
    to.motions[variable].rates[0] = value;
  }
  if (scheme_.needs_rates() && model_.equations.properties().has_bounds) {
    for (const int variable : model_.equations.layout().unknowns()) {
      if (orders_.contains(variable) && setup_.problem.fields[variable].place_of_bounds()) {
        stop_on_bounds(variable, to.last_step, to.motions.at(variable));
      }
    }
  }
}

void TimeStepper::stop_on_bounds(int variable, double step, Motion& motion) {
  const model::Bounds& bounds = model_.equations.bounds();
  const std::size_t first = model_.equations.layout().begin(variable);
  const space::Field& field = setup_.environment.fields[variable];
  const int order = orders_.at(variable);
  auto& [value, rate, second_rate] = motion.rates;
  for (std::size_t i = 0; i < field.num_owned() && order > 0; ++i) {
    const bool is_on_lower = value[i] <= bounds.lower[first + i];
    if (is_on_lower || value[i] >= bounds.upper[first + i]) {
      const double mean_rate = (value[i] - motion.older[0][i]) / step;
      rate[i] = is_on_lower ? std::max(mean_rate, 0.0) : std::min(mean_rate, 0.0);
      second_rate[i] = 0;
      motion.lagged_rate[i] = motion.rates[order][i];
    }
  }
  for (Nodal* changed : {&rate, &second_rate, &motion.lagged_rate}) {
    field.space->halo().update_ghosts(*changed, field.num_components);
  }
}

void TimeStepper::solve_explicitly(const Instant& from, Formulas& formulas, Instant& to) {
  for (const auto& [variable, order] : orders_) {
    const Motion& motion = from.motions.at(variable);
    if (order > 0) {
      setup_.environment.fields[variable].values = motion.rates[order];
    }
  }
  rate_solver().solve_step(formulas, to.last_step);
  for (const auto& [variable, own] : formulas) {
    to.motions[variable] =
        motion_after(from.motions.at(variable), own, setup_.environment.fields[variable].values);
  }
}

}  // namespace ritz::analysis
