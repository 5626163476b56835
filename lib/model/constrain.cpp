#include "model/constrain.h"

#include <fmt/core.h>

#include <ranges>

#include "base/error.h"
#include "model/nodal_conditions.h"
#include "model/periodic.h"

namespace ritz::model {
namespace {

void eliminate(Setup& setup, const space::Layout& layout, const Condition& condition,
               space::Elimination& elimination) {
  const std::vector<NodalEquation> equations = nodal_equations(setup, layout, condition);
  if (!condition.multiplier && !setup.ranks().any(!equations.empty())) {
    const Dirichlet& entry = condition.entry;
    throw base::input_error(
        entry.location,
        fmt::format("'{}' has no node on '{}', so this entry would constrain nothing",
                    setup.variable(entry.field).name, entry.domain.name),
        "name a region that lies within the field's; on a discontinuous field use `method: "
        "nitsche`, `penalty` or `multiplier`");
  }
  for (const NodalEquation& equation : equations) {
    if (equation.multiplier < 0) {
      elimination.add(equation.misfit, equation.tolerance);
    }
  }
}

/// The multipliers' unknowns whose equations add nothing to those that are `eliminated`, or to
/// later ones.
std::vector<std::int64_t> find_idle_multipliers(Setup& setup, const space::Layout& layout,
                                                std::span<const Condition> conditions,
                                                const space::Elimination& eliminated) {
  struct Item {
    std::int64_t multiplier;
    std::int64_t unknown;
    double weight;
  };
  space::Elimination held = eliminated;
  std::vector<std::int64_t> idle;
  for (const Condition& condition : conditions | std::views::reverse) {
    if (!condition.multiplier) {
      continue;
    }
    // Periodicity may tie the nodes of different ranks, so every rank goes through all of them.
    std::vector<Item> items;
    for (const NodalEquation& equation : nodal_equations(setup, layout, condition)) {
      for (const auto& [unknown, weight] : equation.misfit.weights) {
        if (equation.multiplier >= 0) {
          items.push_back({equation.multiplier, unknown, weight});
        }
      }
    }
    std::map<std::int64_t, space::Affine> equations;
    for (const auto& [multiplier, unknown, weight] : setup.ranks().all_gather(items)) {
      equations[multiplier].weights[unknown] = weight;
    }
    for (const auto& [multiplier, equation] : equations) {
      if (held.add(equation, condition.entry.direction ? 0.25 : 1e-8)) {
        idle.push_back(multiplier);
      }
    }
  }
  return idle;
}

}  // namespace

space::Constraints constrain(Setup& setup, const space::Layout& layout,
                             std::span<const Condition> conditions) {
  space::Elimination elimination;
  bool has_multipliers = false;
  for (const Condition& condition : conditions | std::views::reverse) {
    has_multipliers = has_multipliers || condition.multiplier;
    if (condition.entry.method == DirichletMethod::eliminate || condition.multiplier) {
      eliminate(setup, layout, condition, elimination);
    }
  }
  if (has_multipliers || !setup.problem.periodic.empty()) {
    elimination.share(setup.ranks());
  }
  for (const Periodic& entry : setup.problem.periodic) {
    add_periodic(setup, layout, entry, elimination);
  }
  if (has_multipliers) {
    for (const std::int64_t idle : find_idle_multipliers(setup, layout, conditions, elimination)) {
      elimination.add({.weights = {{idle, 1.0}}}, 0);
    }
  }
  return elimination.constraints(layout);
}

}  // namespace ritz::model
