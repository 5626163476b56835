#include "analysis/rate_solver.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "language/rates.h"
#include "solver/elimination.h"

namespace ritz::analysis {
namespace {

constexpr double rounding_share = 16 * solver::epsilon;

}  // namespace

RateSolver::RateSolver(model::Model& model, const solver::Settings& solver,
                       std::map<int, int> orders, std::set<int> explicit_fields)
    : model_(model),
      orders_(std::move(orders)),
      rates_(model.setup, model.equations, orders_, std::move(explicit_fields)),
      solver_(rates_.equations(), solver, model.setup.journal) {}

RateSolver::ByOrder RateSolver::prescribed_rates(double duration) {
  // One-sided differences on five points, of fourth and third order.
  constexpr std::array<std::array<double, 4>, 2> weights = {
      {{4, -3, 4.0 / 3, -0.25}, {-26.0 / 3, 9.5, -14.0 / 3, 11.0 / 12}}};
  constexpr double num_intervals = 32;
  model::Setup& setup = model_.setup;
  const int clock = setup.context().scope().clock->time;
  const double time = setup.environment.uniforms[clock].front();
  const double spacing = duration / num_intervals;
  const auto offsets_at = [&](double when) {
    setup.set_uniform(clock, {when});
    model_.refresh();
    return model_.equations.constraints().offsets;
  };
  const std::vector<double> now = model_.equations.constraints().offsets;
  ByOrder rates = {now, std::vector<double>(now.size()), std::vector<double>(now.size())};
  if (!model_.equations.has_varying_constraints()) {
    return rates;
  }
  rates[0] = offsets_at(std::nextafter(time, time + duration));
  for (std::size_t point = 0; point < weights[0].size(); ++point) {
    std::vector<double> change = offsets_at(time + static_cast<double>(point + 1) * spacing);
    if (change.size() != now.size()) {
      throw base::solve_error({}, "the constraints change their form");
    }
    solver::add_scaled(change, -1, rates[0]);
    solver::add_scaled(rates[1], weights[0][point] / spacing, change);
    solver::add_scaled(rates[2], weights[1][point] / (spacing * spacing), change);
  }
  offsets_at(time);
  return rates;
}

std::vector<int> RateSolver::constrained_variables() const {
  const space::Layout& layout = model_.equations.layout();
  std::vector<int> variables;
  auto variable = layout.unknowns().begin();
  for (const std::size_t row : model_.equations.constraints().rows) {
    while (row >= layout.begin(*variable) + layout.fields()[*variable].num_owned()) {
      ++variable;
    }
    variables.push_back(*variable);
  }
  return variables;
}

std::vector<double> RateSolver::offsets_below_highest(const ByOrder& prescribed, int depth) const {
  std::vector<double> offsets;
  for (const int variable : constrained_variables()) {
    const int order = order_of(variable) - depth;
    offsets.push_back(order >= 0 ? prescribed[order][offsets.size()] : 0);
  }
  return offsets;
}

std::vector<double> RateSolver::misfits(const std::map<int, Nodal>& values,
                                        std::vector<double> offsets) {
  const space::Layout& layout = model_.equations.layout();
  std::vector<double> all(layout.num_owned());
  for (const auto& [variable, nodal] : values) {
    std::copy_n(nodal.begin(), layout.fields()[variable].num_owned(),
                all.data() + layout.begin(variable));
  }
  space::Constraints constraints = model_.equations.constraints();
  constraints.offsets = std::move(offsets);
  const std::vector<double> enforced =
      solver::Elimination(layout.ranks(), constraints, all.size()).enforce(all);
  std::vector<double> misfits;
  misfits.reserve(constraints.rows.size());
  for (const std::int32_t row : constraints.rows) {
    misfits.push_back(enforced[row] - all[row]);
  }
  return misfits;
}

void RateSolver::interpolate_rates_of_data(Instant& instant) {
  model::Setup& setup = model_.setup;
  for (const model::Setup::KnownValue& known : setup.known_values()) {
    const language::Past& past = setup.context().scope().clock->pasts.at(known.field);
    assembly::Expressions rate = known.value;
    rate.roots = with_plain_rates(setup.context(), rate.roots);
    rate.must_be_finite = false;
    for (int order = 1; order <= language::Past::max_order; ++order) {
      const auto derivative =
          plain_time_derivative(setup.context(), rate.setting, rate.roots, language::sides::here);
      if (!derivative) {
        break;
      }
      rate.roots = *derivative;
      Nodal values = setup.interpolated(known.field, rate);
      std::ranges::replace_if(values, [](double value) { return !std::isfinite(value); }, 0);
      instant.motions.at(known.field).rates[order] = values;
      setup.set_field(past.rate_offsets[order - 1], std::move(values));
    }
  }
}

void RateSolver::make_consistent(Instant& instant, double duration) {
  interpolate_rates_of_data(instant);
  const ByOrder prescribed = prescribed_rates(duration);
  rates_.set_gains({0, 0});
  std::map<int, Nodal> highest = solve_at(instant, offsets_below_highest(prescribed, 0));
  for (int depth = language::Past::max_order; depth > 0; --depth) {
    project(instant, depth, prescribed, duration, highest);
  }
  for (auto& [variable, rate] : highest) {
    if (const int order = order_of(variable); order > 0) {
      Motion& motion = instant.motions.at(variable);
      motion.rates[order] = rate;
      motion.lagged_rate = std::move(rate);
    }
  }
  instant.has_rates = true;
}

bool RateSolver::is_pulled_by(const std::vector<double>& gains) {
  if (!rates_.has_constraints()) {
    return false;
  }
  model::Equations& equations = rates_.equations();
  rates_.set_gains(gains);
  std::vector<double> pull = equations.residual();
  const std::vector<double> sizes = equations.residual_scale();
  rates_.set_gains({0, 0});
  solver::add_scaled(pull, -1, equations.residual());
  const auto is_rounding = [](double value, double size) {
    return std::abs(value) <= rounding_share * size;
  };
  return equations.ranks().any(!std::ranges::equal(pull, sizes, is_rounding));
}

/// With a gain of 1 / duration^depth, the highest rates change by just what mends, in that
/// duration, the rates that lie `depth` below them.
void RateSolver::project(Instant& instant, int depth, const ByOrder& prescribed, double duration,
                         std::map<int, Nodal>& highest) {
  std::map<int, Nodal> lower;
  for (const auto& [variable, order] : orders_) {
    if (order >= depth) {
      lower[variable] = instant.motions.at(variable).rates[order - depth];
    }
  }
  const std::vector<double> misfit = misfits(lower, offsets_below_highest(prescribed, depth));
  const double gain = std::pow(duration, -depth);
  const std::vector<double> gains = depth == 1 ? std::vector{gain, 0.0} : std::vector{0.0, gain};
  // Mending what is only rounding would do harm: a long duration magnifies the solves' own errors.
  const base::Communicator& ranks = model_.setup.ranks();
  double size = 0;
  for (const auto& [variable, values] : lower) {
    size = std::max(size, solver::max_norm(ranks, values));
  }
  if (lower.empty() ||
      (solver::max_norm(ranks, misfit) <= rounding_share * size && !is_pulled_by(gains))) {
    return;
  }
  const std::vector<double> offsets = offsets_below_highest(prescribed, 0);
  std::vector<double> pulled_offsets = offsets;
  solver::add_scaled(pulled_offsets, gain, misfit);
  rates_.set_gains(gains);
  const std::map<int, Nodal> pulled = solve_at(instant, pulled_offsets);
  for (const auto& [variable, values] : lower) {
    Nodal change = pulled.at(variable);
    solver::add_scaled(change, -1, highest.at(variable));
    solver::add_scaled(instant.motions.at(variable).rates[order_of(variable) - depth], 1 / gain,
                       change);
  }
  rates_.set_gains({0, 0});
  highest = solve_at(instant, offsets);
}

void RateSolver::solve_step(std::map<int, StepFormulas>& formulas, double step) {
  const ByOrder prescribed = prescribed_rates(step);
  std::map<int, Nodal> predicted;
  for (const int variable : model_.equations.layout().unknowns()) {
    if (order_of(variable) > 0) {
      predicted[variable] = formulas.at(variable).rates[0].offset;
    }
  }
  const std::vector<double> misfit = misfits(predicted, prescribed[0]);
  std::vector<double> offsets = offsets_below_highest(prescribed, 0);
  const std::vector<int> variables = constrained_variables();
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (order_of(variables[i]) == 0) {
      continue;
    }
    NodalMap& value = formulas.at(variables[i]).rates[0];
    if (value.factor == 0) {
      const std::size_t row = model_.equations.constraints().rows[i];
      value.offset[row - model_.equations.layout().begin(variables[i])] += misfit[i];
    } else {
      offsets[i] = misfit[i] / value.factor;
    }
  }
  for (const auto& [variable, values] : predicted) {
    const space::Field& field = model_.setup.environment.fields[variable];
    std::array<NodalMap, 3>& rates = formulas.at(variable).rates;
    field.space->halo().update_ghosts(rates[0].offset, field.num_components);
    for (int order = 0; order < order_of(variable); ++order) {
      rates_.set_rate(variable, order, rates[order].factor, rates[order].offset);
    }
  }
  // Constraints that were differentiated would drift. These gains damp that critically.
  rates_.set_gains({1 / step, 0.25 / (step * step)});
  solve(std::move(offsets));
}

std::map<int, Nodal> RateSolver::solve_at(const Instant& instant, std::vector<double> offsets) {
  for (const auto& [variable, highest_order] : orders_) {
    const Motion& motion = instant.motions.at(variable);
    for (int order = 0; order < highest_order; ++order) {
      rates_.set_rate(variable, order, 0, motion.rates[order]);
    }
    if (highest_order > 0) {
      model_.setup.environment.fields[variable].values = motion.rates[highest_order];
    }
  }
  return solve(std::move(offsets));
}

model::Bounds RateSolver::bounds_without_rates() {
  const space::Layout& layout = model_.equations.layout();
  model::Bounds bounds = model_.equations.bounds();
  for (const int variable : layout.unknowns()) {
    if (order_of(variable) > 0) {
      const std::size_t size = layout.fields()[variable].num_owned();
      std::fill_n(bounds.lower.data() + layout.begin(variable), size, -solver::infinity);
      std::fill_n(bounds.upper.data() + layout.begin(variable), size, solver::infinity);
    }
  }
  return bounds;
}

std::map<int, Nodal> RateSolver::solve(std::vector<double> offsets) {
  space::Constraints constraints = model_.equations.constraints();
  constraints.offsets = std::move(offsets);
  rates_.equations().refresh();
  rates_.equations().set_constraints(std::move(constraints));
  if (model_.equations.properties().has_bounds) {
    rates_.equations().set_bounds(bounds_without_rates());
  }
  solver_.solve();
  std::map<int, Nodal> highest;
  for (const int variable : model_.equations.layout().unknowns()) {
    highest[variable] = model_.setup.environment.fields[variable].values;
  }
  return highest;
}

}  // namespace ritz::analysis
