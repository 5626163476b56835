#include "analysis/bequest.h"

#include <utility>

namespace ritz::analysis {
namespace {

void leave(const model::Setup& setup, int variable, int order, Nodal values,
           model::Handover& handover) {
  const space::Field& field = setup.environment.fields[variable];
  handover.fields[handover_name(setup, variable, order)] = {field.space, field.num_components,
                                                            std::move(values)};
}

/// A field that has not been through a time step has no rates, so its `initial_rate` still holds.
bool has_moved(const model::Setup& setup, int variable) {
  return find_handed_over(setup, variable, 1) != nullptr;
}

}  // namespace

model::Handover bequeath_nothing(const model::Model& model) {
  const model::Setup& setup = model.setup;
  model::Handover handover = {setup.problem.meshes, setup.problem.handover->time};
  for (const auto& [variable, start] : setup.environment.context.scope().starts) {
    if (is_handed_over(setup, variable) && find_handed_over(setup, variable) == nullptr) {
      leave(setup, variable, 0, setup.environment.fields[start].values, handover);
    }
  }
  return handover;
}

model::Handover bequeath_equilibrium(const model::Model& model, model::States::Values states) {
  const model::Setup& setup = model.setup;
  model::Handover handover = bequeath_nothing(model);
  for (const auto& [variable, start] : setup.environment.context.scope().starts) {
    if (!is_handed_over(setup, variable)) {
      continue;
    }
    const Nodal& values = setup.environment.fields[variable].values;
    leave(setup, variable, 0, values, handover);
    if (setup.variable(variable).is_unknown() && has_moved(setup, variable)) {
      for (int order = 1; order <= language::Past::max_order; ++order) {
        leave(setup, variable, order, Nodal(values.size()), handover);
      }
    }
  }
  for (auto& [variable, values] : states) {
    leave(setup, variable, 0, std::move(values), handover);
  }
  return handover;
}

model::Handover bequeath_instant(const model::Model& model, const Instant& instant) {
  const model::Setup& setup = model.setup;
  model::Handover handover = {.meshes = setup.problem.meshes, .time = instant.time};
  for (const auto& [variable, motion] : instant.motions) {
    if (!is_handed_over(setup, variable)) {
      continue;
    }
    const bool has_rates = !setup.variable(variable).is_held || has_moved(setup, variable);
    for (int order = 0; order <= (has_rates ? language::Past::max_order : 0); ++order) {
      leave(setup, variable, order, motion.rates[order], handover);
    }
  }
  for (const auto& [variable, values] : instant.states) {
    leave(setup, variable, 0, values, handover);
  }
  return handover;
}

}  // namespace ritz::analysis
