#include "model/condition.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"
#include "model/quadrature.h"

namespace ritz::model {
namespace {

using language::Scalar;

const std::optional<language::Formula>& formula_of(const Condition& condition) {
  return condition.is_slope ? condition.entry.normal_derivative : condition.entry.value;
}

std::vector<Scalar> check_values(Setup& setup, const Condition& condition,
                                 const base::Extents& extents) {
  const std::optional<language::Formula>& formula = formula_of(condition);
  if (!formula) {
    return std::vector(base::num_entries(extents), setup.context().graph().constant(0));
  }
  return setup.check_known(*formula, condition.setting, extents, "a Dirichlet value",
                           setup.variable(condition.entry.field).part);
}

/// A value for each of `count` listed components. A scalar serves them all.
std::vector<Scalar> check_listed_values(Setup& setup, const Condition& condition, int count) {
  const std::optional<language::Formula>& formula = formula_of(condition);
  if (count > 1 && formula &&
      !check_parts(setup.context(), *formula, condition.setting).real.extents.empty()) {
    return check_values(setup, condition, {count});
  }
  return std::vector(count, check_values(setup, condition, {}).front());
}

Condition::Row check_directed_row(Setup& setup, const Condition& condition) {
  const language::Formula& formula = *condition.entry.direction;
  Condition::Row row = {
      setup.check_known(formula, condition.setting, setup.variable(condition.entry.field).extents,
                        "a direction"),
      check_values(setup, condition, {}).front()};
  Scalar length_squared = setup.context().graph().constant(0);
  for (const Scalar entry : row.direction) {
    length_squared += entry * entry;
  }
  if (length_squared.is_zero()) {
    throw base::input_error(formula.location, "this direction is zero");
  }
  const Scalar scale = 1 / apply(language::Op::sqrt, length_squared);
  for (Scalar& entry : row.direction) {
    entry = entry * scale;
  }
  row.value = row.value * scale;
  return row;
}

std::vector<Condition::Row> check_component_rows(Setup& setup, const Condition& condition) {
  const base::Extents& extents = setup.variable(condition.entry.field).extents;
  const int num_components = base::num_entries(extents);
  std::vector<int> components = condition.entry.components;
  const auto num_listed = static_cast<int>(components.size());
  if (components.empty()) {
    components.resize(num_components);
    std::iota(components.begin(), components.end(), 0);
  }
  const std::vector<Scalar> values = num_listed == 0
                                         ? check_values(setup, condition, extents)
                                         : check_listed_values(setup, condition, num_listed);

  language::Graph& graph = setup.context().graph();
  std::vector<Condition::Row> rows;
  for (std::size_t k = 0; k < components.size(); ++k) {
    rows.push_back({std::vector(num_components, graph.constant(0)), values[k]});
    rows.back().direction[components[k]] = graph.constant(1);
  }
  return rows;
}

std::vector<Condition::Row> check_rows(Setup& setup, const Condition& condition) {
  return condition.entry.direction ? std::vector{check_directed_row(setup, condition)}
                                   : check_component_rows(setup, condition);
}

const element::Element& element_of(const Setup& setup, const Dirichlet& entry) {
  return *setup.environment.fields[entry.field].space->blocks().front().element;
}

std::vector<Scalar> normal_of(Setup& setup, const Condition& condition) {
  std::vector<Scalar> normal(condition.setting.geometry.dimension);
  for (int axis = 0; axis < std::ssize(normal); ++axis) {
    normal[axis] =
        setup.context().input({.quantity = language::Quantity::normal, .component = axis});
  }
  return normal;
}

/// Unit vectors orthogonal to a unit normal and to each other: the other columns of the
/// reflection that takes it to the first axis.
std::vector<std::vector<Scalar>> tangents_to(std::vector<Scalar> normal) {
  language::Graph& graph = *normal.front().graph;
  const Scalar scale = 1 / (1 + apply(language::Op::abs, normal[0]));
  normal[0] += apply(language::Op::select, apply(language::Op::less, normal[0], graph.constant(0)),
                     graph.constant(-1), graph.constant(1));
  std::vector<std::vector<Scalar>> tangents(normal.size() - 1);
  for (std::size_t k = 1; k < normal.size(); ++k) {
    for (std::size_t axis = 0; axis < normal.size(); ++axis) {
      tangents[k - 1].push_back(graph.constant(axis == k ? 1 : 0) -
                                scale * normal[axis] * normal[k]);
    }
  }
  return tangents;
}

/// The vector that an entry with `component` or `direction` gives a vector element. Throws unless
/// the entry's rows span the `trace`: the directions in which that element can be held.
std::vector<Scalar> check_partial_vector(Setup& setup, Condition given,
                                         std::span<const std::vector<Scalar>> trace) {
  const Dirichlet& entry = given.entry;
  given.rows = check_rows(setup, given);
  const auto is_given = [&](const std::vector<Scalar>& direction) {
    return share_held(setup, direction, given, entry.domain) > 1 - 1e-12;
  };
  if (!given.setting.has_normal || !std::ranges::all_of(trace, is_given)) {
    const element::Element& element = element_of(setup, entry);
    const bool is_flux = element.continuity() == element::Continuity::h_div;
    throw base::input_error(
        entry.location,
        fmt::format("{} can be held only in its {}, which this entry does not give all over '{}'",
                    element.name(), is_flux ? "normal component" : "tangential components",
                    entry.domain.name),
        is_flux ? "give the whole vector as `value`, or the flux with `direction: Normal`"
                : "give the whole vector as `value`; its normal component is passed over");
  }
  std::vector vector(given.setting.geometry.dimension, setup.context().graph().constant(0));
  for (const Condition::Row& row : given.rows) {
    for (std::size_t c = 0; c < vector.size(); ++c) {
      vector[c] += row.value * row.direction[c];
    }
  }
  return vector;
}

/// Fills in the value and the rows of a condition on an H(div) or H(curl) field.
void check_vector_trace(Setup& setup, Condition& condition) {
  const Dirichlet& entry = condition.entry;
  const element::Element& element = element_of(setup, entry);
  const bool is_flux = element.continuity() == element::Continuity::h_div;
  const base::Extents extents = setup.variable(entry.field).extents;
  const std::vector<Scalar> normal = normal_of(setup, condition);
  const std::vector<std::vector<Scalar>> trace =
      is_flux ? std::vector(1, normal) : tangents_to(normal);
  const bool is_along_normal =
      entry.direction && is_flux &&
      setup.check_known(*entry.direction, condition.setting, extents, "a direction") == normal;
  if (is_along_normal) {
    const Scalar flux = check_values(setup, condition, {}).front();
    condition.vector_value.resize(normal.size());
    std::ranges::transform(normal, condition.vector_value.begin(),
                           [&](Scalar component) { return flux * component; });
  } else if (entry.direction || !entry.components.empty()) {
    condition.vector_value = check_partial_vector(setup, condition, trace);
  } else {
    condition.vector_value = check_values(setup, condition, extents);
  }
  if (!condition.setting.has_normal && entry.method != DirichletMethod::eliminate) {
    throw base::input_error(entry.domain.location,
                            fmt::format("on {} this method needs faces, which '{}' is not",
                                        element.name(), entry.domain.name),
                            "use the method `eliminate`");
  }
  for (const std::vector<Scalar>& direction : trace) {
    const Scalar value =
        std::inner_product(direction.begin(), direction.end(), condition.vector_value.begin(),
                           setup.context().graph().constant(0));
    condition.rows.push_back({direction, value});
  }
}

/// Throws unless the entry's element and method can hold a normal derivative on its region.
void check_slope(Setup& setup, const Condition& condition) {
  const Dirichlet& entry = condition.entry;
  const element::Element& element = element_of(setup, entry);
  const base::Location& location = entry.normal_derivative->location;
  if (!condition.setting.has_normal) {
    throw base::input_error(
        location,
        fmt::format("a normal derivative needs faces, which '{}' is not", entry.domain.name));
  }
  if (element.order() == 0) {
    throw base::input_error(
        location, fmt::format("{} has no unknown for a normal derivative", element.name()),
        "take a C1 element such as FEM_ARGYRIS or FEM_HERMITE(1), or write the condition as terms");
  }
  const bool is_c1 = element.continuity() == element::Continuity::c1;
  if (entry.method == DirichletMethod::nitsche ||
      (entry.method != DirichletMethod::eliminate && !is_c1)) {
    throw base::input_error(
        location,
        fmt::format("this method cannot hold the normal derivative of {}", element.name()),
        is_c1 ? "use the method `eliminate`, `multiplier` or `penalty`"
              : "use the method `eliminate`");
  }
  if (entry.holds_value && !entry.value) {
    setup.journal.warn(location,
                       "the value is held at 0 too; write `value: 0` to say so, or "
                       "`value: free` to hold only the slope");
  }
}

Condition check_condition(Setup& setup, const Dirichlet& entry, bool is_slope) {
  Condition condition = {.entry = entry, .setting = setting_of(entry.domain), .is_slope = is_slope};
  const element::Element& element = element_of(setup, entry);
  if (level_set::has_surface(entry.domain.selection) && entry.method != DirichletMethod::nitsche &&
      entry.method != DirichletMethod::penalty) {
    throw base::input_error(
        entry.location,
        fmt::format("'{}' has no node on the surface '{}', so this method cannot hold it there",
                    setup.variable(entry.field).name, entry.domain.name),
        "use `method: nitsche`");
  }
  if (is_slope) {
    check_slope(setup, condition);
  } else if (element.order() > 0 && element.continuity() == element::Continuity::nonconforming &&
             entry.method != DirichletMethod::eliminate) {
    throw base::input_error(
        entry.location,
        fmt::format("{} has no continuous trace for this method to hold", element.name()),
        "use the method `eliminate`");
  }
  if (element.is_vector()) {
    check_vector_trace(setup, condition);
  } else {
    condition.rows = check_rows(setup, condition);
  }
  return condition;
}

}  // namespace

double share_held(Setup& setup, std::span<const Scalar> direction, const Condition& condition,
                  const Domain& domain) {
  const Scalar zero = setup.context().graph().constant(0);
  Scalar squares = zero;
  for (const Condition::Row& row : condition.rows) {
    Scalar cosine = zero;
    for (std::size_t c = 0; c < direction.size(); ++c) {
      cosine += direction[c] * row.direction[c];
    }
    squares += cosine * cosine;
  }
  if (squares.is_constant()) {
    return squares.node().value;
  }
  const assembly::Expressions integrand = {{squares}, setting_of(domain), condition.entry.location};
  const Quadrature quadrature(setup, {domain}, integrand, Purpose::term);
  const auto symbols = assembly::symbols_with_maps(setup.environment, integrand);
  std::vector<double> sums = assembly::integrate(
      setup.environment, quadrature.patches(setup.environment, symbols), integrand);
  setup.ranks().sum(sums);
  if (sums.back() == 0) {
    // The axis of a body of revolution has no area, so its points count alike.
    for (assembly::Patch& patch : quadrature.patches(setup.environment, symbols)) {
      assembly::sample(setup.environment, std::move(patch), integrand,
                       [&](std::size_t, std::span<const double> values) {
                         sums.front() += values.front();
                         sums.back() += 1;
                       });
    }
    setup.ranks().sum(sums);
  }
  return sums.front() / sums.back();
}

std::vector<Condition> check_conditions(Setup& setup) {
  std::vector<Condition> conditions;
  for (const Dirichlet& entry : setup.problem.dirichlet) {
    if (setup.variable(entry.field).is_held) {
      continue;
    }
    if (entry.holds_value) {
      conditions.push_back(check_condition(setup, entry, false));
    }
    if (entry.normal_derivative) {
      conditions.push_back(check_condition(setup, entry, true));
    }
  }
  return conditions;
}

}  // namespace ritz::model
