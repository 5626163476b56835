#include "model/state_points.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/memory.h"
#include "element/rule_points.h"
#include "mesh/regions.h"
#include "model/quadrature.h"
#include "space/kinds.h"

namespace ritz::model {
namespace {

using reference::Integration;

int highest_unknown_degree(const Setup& setup) {
  int degree = 1;
  for (int variable = 0; variable < std::ssize(setup.environment.fields); ++variable) {
    const std::shared_ptr<const space::Space>& space = setup.environment.fields[variable].space;
    if (space && setup.variable(variable).has_test()) {
      degree = std::max(degree, space->degree());
    }
  }
  return degree;
}

/// A rule for each shape of the domain's mesh, so that it does not matter which cell a face is
/// seen from.
std::vector<Named<Integration>> state_rules(const Setup& setup, const FieldDefinition& state) {
  const IntegrationChoice& choice = state.integration;
  int degree = choice.degree.value_or(2 * highest_unknown_degree(setup));
  for (const auto& [rule, location] : choice.rules) {
    if (rule->follows_integrand) {
      throw base::input_error(location,
                              fmt::format("{} has no points to keep a state at", rule->name),
                              "give `integration` a degree, or leave it out");
    }
    degree = rule->degree;
  }
  std::vector<Named<Integration>> rules;
  for (const element::Element* type : state.domain.mesh->cells().types) {
    const auto listed = std::ranges::find(choice.rules, &type->shape(),
                                          [](const auto& rule) { return rule.item->shape; });
    rules.push_back(
        listed != choice.rules.end()
            ? *listed
            : Named<Integration>{&reference::integration_of_degree(type->shape(), degree),
                                 state.location});
  }
  return rules;
}

/// Refuses a state whose values would not fit, or the table of its element at its own points.
void require_room_for_state(const Setup& setup, const FieldDefinition& state, int num_components,
                            std::span<const Named<Integration>> rules) {
  const mesh::Mesh& mesh = *state.domain.mesh;
  double num_points = 0;
  double most_points = 0;
  for (const mesh::Part part : *state.domain.parts) {
    const space::Kind kind = space::kind_of(mesh, part);
    const double count = rules[kind.type].item->rules[kind.entity].num_points();
    num_points += count;
    most_points = std::max(most_points, count);
  }
  // A time step holds the values at its start and at its end beside those in use.
  const double num_copies = setup.problem.clock_start ? 4 : 2;
  const double num_numbers =
      num_copies * num_components * num_points + 2 * most_points * most_points;
  base::require_memory(
      sizeof(double) * num_numbers + sizeof(std::int32_t) * num_points, setup.ranks().size(),
      fmt::format("a state of {:.3g} values, at {} points of a cell,", num_components * num_points,
                  most_points),
      "use fewer cells, a lower `integration` or fewer components", state.location);
}

bool is_same_choice(const IntegrationChoice& a, const IntegrationChoice& b) {
  constexpr auto rule = &Named<Integration>::item;
  return a.degree == b.degree && std::ranges::equal(a.rules, b.rules, {}, rule, rule);
}

}  // namespace

std::vector<Named<element::Element>> state_elements(Setup& setup, const FieldDefinition& definition,
                                                    int num_components) {
  const Domain& domain = definition.domain;
  const int dimension = mesh::max_dimension(*domain.mesh, *domain.parts);
  if (dimension != mesh::min_dimension(*domain.mesh, *domain.parts)) {
    throw base::input_error(
        domain.location,
        fmt::format("the parts of '{}' differ in dimension, which a state's cannot", domain.name),
        "keep a state for each kind of part");
  }
  if (!definition.integration.rules.empty()) {
    // It throws if the rules do not fit.
    const Quadrature check(setup, {domain, {}, definition.integration},
                           {{setup.context().graph().constant(1)}}, Purpose::term);
  }
  const std::vector<Named<Integration>> rules = state_rules(setup, definition);
  require_room_for_state(setup, definition, num_components, rules);
  std::vector<Named<element::Element>> elements;
  for (const auto& [rule, location] : rules) {
    if (rule->shape->dimension >= dimension) {
      elements.push_back({&element::at_rule_points(*rule, dimension), location});
    }
  }
  return elements;
}

std::optional<int> find_state(Setup& setup, std::span<const language::Scalar> roots) {
  for (const language::Symbol& symbol : setup.context().symbols_of(roots)) {
    if (symbol.quantity == language::Quantity::value && symbol.side == language::sides::here &&
        setup.variable(symbol.variable).role == language::Role::state) {
      return symbol.variable;
    }
  }
  return std::nullopt;
}

bool is_home_of_state(const Setup& setup, const Domain& domain, int state) {
  const Domain& home = setup.problem.fields[state].domain;
  return domain.mesh == home.mesh && mesh::max_dimension(*domain.mesh, *domain.parts) ==
                                         mesh::max_dimension(*home.mesh, *home.parts);
}

std::optional<Measure> at_state_points(Setup& setup, Measure measure, int state) {
  const FieldDefinition& definition = setup.problem.fields[state];
  const Measure given = measure;
  measure.integration = {.rules = state_rules(setup, definition)};
  if (is_same_choice(given.integration, definition.integration)) {
    return measure;
  }
  const auto points_of = [&](const Measure& one) {
    return Quadrature(setup, one, {{setup.context().graph().constant(1)}}, Purpose::term);
  };
  return points_of(given).has_same_points(points_of(measure)) ? std::optional(measure)
                                                              : std::nullopt;
}

}  // namespace ritz::model
