#include "model/reaction.h"

#include <fmt/core.h>
#include <algorithm>
#include <utility>
#include "base/error.h"
#include "model/enriched_conditions.h"
#include "model/motions.h"
#include "model/nodes.h"

namespace ritz::model {

Reaction::Reaction(Setup& setup, Equations& equations, int field, Domain domain)
    : setup_(setup),
      equations_(equations),
      field_(field),
      domain_(std::move(domain)),
      nodes_(find_held_nodes()),
      holding_terms_(equations.holding_terms(field, domain_)) {
  if (const std::optional<int> imaginary = setup.variable(field).counterpart) {
    std::ranges::move(equations.holding_terms(*imaginary, domain_),
                      std::back_inserter(holding_terms_));
  }
  if (holding_terms_.empty() &&
      !setup.ranks().any(std::ranges::find(nodes_, true) != nodes_.end())) {
    throw base::input_error(
        domain_.location,
        fmt::format("'{}' has no constrained node on '{}', so it has no reaction there",
                    setup.variable(field).name, domain_.name),
        "name a region of one of its `dirichlet` entries, or integrate the flux");
  }
}

std::vector<bool> Reaction::find_held_nodes() const {
  std::vector<bool> there = nodes_on(setup_, field_, domain_);
  if (setup_.problem.fields[field_].place_of_bounds() && setup_.variable(field_).is_unknown()) {
    return there;  // A bound may hold any of them, and the residual of the rest is zero.
  }
  std::vector<bool> nodes(there.size());
  for (const Dirichlet& condition : setup_.problem.dirichlet) {
    if (condition.field == field_) {
      const std::vector<bool> held = nodes_on(setup_, field_, condition.domain);
      for (std::size_t node = 0; node < nodes.size(); ++node) {
        nodes[node] = nodes[node] || (there[node] && held[node]);
      }
    }
  }
  return nodes;
}

std::vector<double> Reaction::evaluate() {
  std::vector<double> sums = sum_over_nodes(field_);
  if (const std::optional<int> imaginary = setup_.variable(field_).counterpart) {
    std::ranges::copy(sum_over_nodes(*imaginary), std::back_inserter(sums));
  }
  return sums;
}

std::vector<double> Reaction::sum_over_nodes(int field) {
  // Nitsche's terms also act on nodes off the region, and so do all on a discontinuous field.
  const auto holding_forces = [&](int variable) {
    return holding_terms_.empty()
               ? std::vector<double>(setup_.environment.fields[variable].num_owned())
               : equations_.residual_of(variable, holding_terms_);
  };
  const std::vector<double> reactions = equations_.reactions(field);
  const std::vector<double> held = holding_forces(field);
  const auto jumps = jumps_of_held_unit(setup_, field, domain_);
  const std::vector<bool> nodes = jumps.empty() ? nodes_ : find_held_nodes();
  std::vector<double> sums(base::num_entries(setup_.variable(field).extents));
  const std::size_t width = setup_.environment.fields[field].num_components;
  for (int component = 0; component < std::ssize(sums); ++component) {
    // A force is the work on a unit displacement, whose unknowns need not all be 1.
    const std::vector<double> unit = unit_constant(setup_, field, component);
    for (std::size_t row = 0; row < reactions.size(); ++row) {
      sums[component] += unit[row] * (nodes[row / width] ? reactions[row] : -held[row]);
    }
  }
  for (const auto& [further, unit] : jumps) {
    const std::vector<double> forces = equations_.reactions(further);
    const std::vector<double> holding = holding_forces(further);
    for (std::size_t row = 0; row < forces.size(); ++row) {
      sums[row % width] += unit[row / width] * (forces[row] + holding[row]);
    }
  }
  setup_.ranks().sum(sums);
  return sums;
}

}  // namespace ritz::model
