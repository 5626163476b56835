#include "model/nodal_bounds.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "assembly/interpolation.h"
#include "base/error.h"
#include "base/wording.h"
#include "language/check.h"
#include "model/nodal_conditions.h"
#include "model/nodes.h"

namespace ritz::model {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Values that differ by this share of the largest in their field are taken for equal.
constexpr double bound_rounding = 1e-12;

void require_values_as_unknowns(const Setup& setup, int variable) {
  const FieldDefinition& definition = setup.problem.fields[variable];
  const std::string& name = setup.variable(variable).name;
  for (const space::Space::Block& block : setup.environment.fields[variable].space->blocks()) {
    if (!block.element->is_nodal()) {
      throw base::input_error(
          *definition.place_of_bounds(),
          fmt::format("'{}' cannot be bounded, as the unknowns of {} are not its values at nodes",
                      name, block.element->name()),
          "give the field a `degree`, or keep it in with a penalty term");
    }
  }
  if (!definition.cut_by.empty() || !definition.enrich.empty()) {
    throw base::input_error(
        *definition.place_of_bounds(),
        fmt::format("'{}' cannot be bounded, as it is enriched, and its unknowns are not its "
                    "values at nodes",
                    name),
        "leave out `cut_by` and `enrich`, or keep it in with a penalty term");
  }
}

/// A scalar serves every component.
std::optional<assembly::Expressions> check_bound(Setup& setup, int variable,
                                                 const std::optional<language::Formula>& formula) {
  if (!formula) {
    return std::nullopt;
  }
  language::Setting setting = setup.setting_of_field(variable);
  setting.has_variables = true;
  const base::Extents extents = setup.variable(variable).extents;
  const bool is_scalar = language::check_value(setup.context(), *formula, setting).extents.empty();
  std::vector<language::Scalar> roots =
      setup.check_known(*formula, setting, is_scalar ? base::Extents{} : extents, "a bound");
  const language::Scalar first = roots.front();
  roots.resize(base::num_entries(extents), first);
  return assembly::Expressions{std::move(roots), setting, formula->location};
}

/// A field's stretch of a vector over this rank's unknowns.
std::span<double> stretch_of(const space::Layout& layout, int variable, std::vector<double>& all) {
  return std::span(all).subspan(layout.begin(variable), layout.fields()[variable].num_owned());
}

/// The largest magnitude on any rank, but for those so vast that they stand for no bound.
double largest_magnitude(const base::Communicator& ranks, std::span<const double> values) {
  constexpr double vast = 1e20;
  double largest = 0;
  for (const double value : values) {
    largest = std::abs(value) < vast ? std::max(largest, std::abs(value)) : largest;
  }
  return ranks.max(largest);
}

/// What is wrong at one of a field's own unknowns.
struct BoundFault {
  std::size_t index = 0;
  base::Location location;
  std::string message;
};

/// Throws if any rank has a fault, and says where that is.
void raise_fault(Setup& setup, int variable, const std::optional<BoundFault>& fault,
                 base::Failure failure, const std::string& help) {
  if (!setup.ranks().any(fault.has_value())) {
    return;
  }
  const space::Field& field = setup.environment.fields[variable];
  const mesh::Mesh* mesh = field.space->mesh();
  space::Field points = {field.space, mesh != nullptr ? mesh->dimension() : 0};
  if (mesh != nullptr) {
    assembly::interpolate(setup.environment, {position(setup.context(), mesh->dimension())},
                          points);
  }
  if (fault) {
    std::string message = fault->message;
    if (field.num_components > 1) {
      message += fmt::format(", in component {}", fault->index % field.num_components + 1);
    }
    if (mesh != nullptr) {
      const std::size_t node = fault->index / field.num_components;
      message +=
          ", at X = " + base::format_point(base::row(points.values, node, mesh->dimension()));
    }
    throw base::Error(failure, fault->location, message, help);
  }
  setup.ranks().synchronize();
}

/// The unknowns that a weak condition gives values by themselves, by their rows, with those values.
std::vector<std::pair<std::size_t, double>> weakly_prescribed(Setup& setup,
                                                              const space::Layout& layout,
                                                              const Condition& condition) {
  std::vector<std::pair<std::size_t, double>> values;
  const Dirichlet& entry = condition.entry;
  if (entry.method == DirichletMethod::eliminate || condition.is_slope || entry.domain.selection ||
      !setup.problem.fields[entry.field].place_of_bounds()) {
    return values;
  }
  for (const NodalEquation& equation : nodal_equations(setup, layout, condition)) {
    if (equation.misfit.weights.size() == 1) {
      const auto [unknown, weight] = *equation.misfit.weights.begin();
      values.emplace_back(unknown - layout.first_owned(), 0 - equation.misfit.constant / weight);
    }
  }
  return values;
}

}  // namespace

NodalBounds::NodalBounds(Setup& setup, const space::Layout& layout,
                         std::span<const Condition> conditions,
                         const space::Constraints& constraints, const Watch& constraints_watch)
    : setup_(setup), layout_(layout), conditions_(conditions), constraints_(constraints) {
  for (const int variable : layout.unknowns()) {
    const FieldDefinition& definition = setup.problem.fields[variable];
    if (!definition.place_of_bounds()) {
      continue;
    }
    require_values_as_unknowns(setup, variable);
    const Entry& entry =
        entries_.emplace_back(Entry{variable, check_bound(setup, variable, definition.lower),
                                    check_bound(setup, variable, definition.upper)});
    for (const std::optional<assembly::Expressions>& bound : {entry.lower, entry.upper}) {
      watch_.add(setup, bound.value_or(assembly::Expressions{}));
    }
  }
  const bool are_fixed = !watch_.may_change(setup);
  watch_.add(constraints_watch);
  if (are_fixed) {
    interpolate();
    require_order(base::Failure::bad_input);
  }
  if (!watch_.may_change(setup)) {
    meet_conditions(base::Failure::bad_input);
    last_change_ = watch_.last_change(setup);
  }
}

const Bounds& NodalBounds::current() {
  const std::int64_t last = watch_.last_change(setup_);
  if (setup_.ranks().any(last != last_change_)) {
    const base::Stopwatch stopwatch(setup_.journal, base::Phase::dofs);
    interpolate();
    require_order(base::Failure::solve_failed);
    meet_conditions(base::Failure::solve_failed);
    last_change_ = last;
  }
  return bounds_;
}

void NodalBounds::interpolate() {
  const auto fill = [&](int variable, const std::optional<assembly::Expressions>& bound,
                        double none, std::vector<double>& all) {
    if (!bound) {
      return;
    }
    const std::vector<double> values = setup_.interpolated(variable, *bound);
    const std::span<double> own = stretch_of(layout_, variable, all);
    for (std::size_t i = 0; i < own.size(); ++i) {
      own[i] = values[i] == std::copysign(FieldDefinition::no_bound, none) ? none : values[i];
    }
  };
  bounds_ = {std::vector(layout_.num_owned(), -unbounded),
             std::vector(layout_.num_owned(), unbounded)};
  for (const Entry& entry : entries_) {
    fill(entry.variable, entry.lower, -unbounded, bounds_.lower);
    fill(entry.variable, entry.upper, unbounded, bounds_.upper);
  }
}

/// Bounds that cross by rounding are made equal.
void NodalBounds::require_order(base::Failure failure, std::string_view cause) {
  for (const Entry& entry : entries_) {
    const std::span<double> lower = stretch_of(layout_, entry.variable, bounds_.lower);
    const std::span<double> upper = stretch_of(layout_, entry.variable, bounds_.upper);
    const double slack = bound_rounding * std::max(largest_magnitude(setup_.ranks(), lower),
                                                   largest_magnitude(setup_.ranks(), upper));
    std::optional<BoundFault> fault;
    for (std::size_t i = 0; i < lower.size() && !fault; ++i) {
      if (lower[i] - upper[i] > slack + bound_rounding * std::abs(upper[i])) {
        fault = {
            i, *setup_.problem.fields[entry.variable].place_of_bounds(),
            fmt::format("{}the lower bound of '{}' is above its upper one: {:.9g} against {:.9g}",
                        cause, setup_.variable(entry.variable).name, lower[i], upper[i])};
      }
      lower[i] = std::min(lower[i], upper[i]);
    }
    raise_fault(setup_, entry.variable, fault, failure, "leave room between `lower` and `upper`");
  }
}

void NodalBounds::meet_conditions(base::Failure failure) {
  for (const Entry& entry : entries_) {
    require_values_within(entry, failure);
  }
  pass_to_masters();
  require_order(failure, "with those of the nodes that a condition ties to it, ");
  release_multiplied_nodes();
}

/// For each of a field's own unknowns, the value that the conditions give it, if they do.
std::vector<std::optional<double>> NodalBounds::prescribed_values(const Entry& entry) {
  const space::Field& field = layout_.fields()[entry.variable];
  const std::size_t begin = layout_.begin(entry.variable);
  std::vector<std::optional<double>> values(field.num_owned());
  for (const Condition& condition : conditions_) {
    if (condition.entry.field == entry.variable) {
      for (const auto& [row, value] : weakly_prescribed(setup_, layout_, condition)) {
        values[row - begin] = value;
      }
    }
  }
  const bool may_be_dormant = setup_.environment.supports.contains(entry.variable);
  for (std::size_t c = 0; c < constraints_.rows.size(); ++c) {
    const auto row = static_cast<std::size_t>(constraints_.rows[c]);
    if (row < begin || row >= begin + values.size() ||
        constraints_.starts[c] < constraints_.starts[c + 1]) {
      continue;
    }
    const auto node = static_cast<std::int32_t>((row - begin) / field.num_components);
    if (may_be_dormant && setup_.level_sets.vigour(entry.variable, node) == Vigour::dormant) {
      bounds_.lower[row] = -unbounded;
      bounds_.upper[row] = unbounded;
    } else {
      values[row - begin] = constraints_.offsets[c];
    }
  }
  return values;
}

void NodalBounds::require_values_within(const Entry& entry, base::Failure failure) {
  // Nothing here can tell a tinier excess from a rounded zero. The solver has the solution's size,
  // and warns of one that is not.
  constexpr double least_excess = 1e-13;
  const std::vector<std::optional<double>> prescribed = prescribed_values(entry);
  std::vector<double> sizes = layout_.fields()[entry.variable].values;
  for (const std::optional<double>& value : prescribed) {
    sizes.push_back(value.value_or(0));
  }
  const double size = largest_magnitude(setup_.ranks(), sizes);
  std::optional<BoundFault> fault;
  for (const bool is_lower : {true, false}) {
    const std::span<double> bounds =
        stretch_of(layout_, entry.variable, is_lower ? bounds_.lower : bounds_.upper);
    const double slack =
        least_excess + bound_rounding * std::max(size, largest_magnitude(setup_.ranks(), bounds));
    for (std::size_t i = 0; i < bounds.size() && !fault; ++i) {
      const double value = prescribed[i].value_or(bounds[i]);
      if ((is_lower ? bounds[i] - value : value - bounds[i]) >
          slack + bound_rounding * std::abs(value)) {
        fault = {i, (is_lower ? entry.lower : entry.upper).value().location,
                 fmt::format("a condition gives '{}' the value {:.9g}, {} bound of {:.9g}",
                             setup_.variable(entry.variable).name, value,
                             is_lower ? "below its lower" : "above its upper", bounds[i])};
      }
    }
  }
  raise_fault(setup_, entry.variable, fault, failure,
              "change the `dirichlet` value, or let the bound give way there");
}

void NodalBounds::release_multiplied_nodes() {
  for (const Condition& condition : conditions_) {
    if (!condition.multiplier) {
      continue;
    }
    for (const auto& [row, value] : weakly_prescribed(setup_, layout_, condition)) {
      bounds_.lower[row] = -unbounded;
      bounds_.upper[row] = unbounded;
    }
  }
}

void NodalBounds::pass_to_masters() {
  struct Range {
    std::int64_t master;
    double lower;
    double upper;
  };
  std::vector<std::vector<Range>> outgoing(setup_.ranks().size());
  for (std::size_t c = 0; c < constraints_.rows.size(); ++c) {
    const std::int32_t first = constraints_.starts[c];
    if (constraints_.starts[c + 1] != first + 1) {
      continue;
    }
    const auto of_master = [&](const std::vector<double>& bounds) {
      return (bounds[constraints_.rows[c]] - constraints_.offsets[c]) / constraints_.weights[first];
    };
    const auto [lower, upper] = std::minmax({of_master(bounds_.lower), of_master(bounds_.upper)});
    const std::int64_t master = constraints_.masters[first];
    outgoing[layout_.owner(master)].push_back({master, lower, upper});
  }
  for (const std::vector<Range>& ranges : setup_.ranks().exchange(std::move(outgoing))) {
    for (const auto& [master, lower, upper] : ranges) {
      const std::int64_t row = master - layout_.first_owned();
      bounds_.lower[row] = std::max(bounds_.lower[row], lower);
      bounds_.upper[row] = std::min(bounds_.upper[row], upper);
    }
  }
}

}  // namespace ritz::model
