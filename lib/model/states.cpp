#include "model/states.h"

#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "language/check.h"

namespace ritz::model {

States::States(Setup& setup) : setup_(setup) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  for (int variable = 0; variable < std::ssize(setup.problem.fields); ++variable) {
    const FieldDefinition& definition = setup.problem.fields[variable];
    if (!definition.update || setup.problem.scope.oscillation) {
      continue;
    }
    const language::Setting setting = setup.setting_of_field(variable);
    const language::Tensor value = language::check_value(setup.context(), *definition.update,
                                                         setting, setup.variable(variable).extents);
    const assembly::Expressions& update =
        updates_[variable] = {value.entries, setting, definition.update->location};
    if (setup.has_moving_points(update)) {
      continue;
    }
    const mesh::Mesh& mesh = *definition.domain.mesh;
    const mesh::Region parts =
        assembly::own_parts(setup.environment, mesh, *definition.domain.parts,
                            assembly::symbols_with_maps(setup.environment, update));
    for (auto& [kind, patch] : assembly::sort_into_patches(mesh, parts)) {
      assembly::set_points(patch, centre_of(patch.views.front().shape(), kind.entity), 1);
      assembly::check_defined(setup.environment, std::move(patch), update);
    }
  }
}

States::Values States::stored() const {
  Values values;
  for (const auto& [variable, update] : updates_) {
    values[variable] = setup_.environment.fields[variable].values;
  }
  return values;
}

States::Values States::updated() {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::residual);
  Values values;
  for (const auto& [variable, update] : updates_) {
    values[variable] = setup_.interpolated(variable, update);
  }
  return values;
}

void States::store(Values values) {
  for (auto& [variable, stored] : values) {
    setup_.set_field(variable, std::move(stored));
  }
}

}  // namespace ritz::model
