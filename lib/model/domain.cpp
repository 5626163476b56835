#include "model/domain.h"

#include <algorithm>
#include <utility>

#include "assembly/frame.h"
#include "space/kinds.h"

namespace ritz::model {

language::Setting setting_of(const Domain& domain) {
  const mesh::Mesh& mesh = *domain.mesh;
  language::Setting setting = {.geometry = {.dimension = mesh.dimension(),
                                            .cell_dimension = mesh.cell_dimension(),
                                            .is_axisymmetric = mesh.is_axisymmetric(),
                                            .tolerance = 1e-12 * mesh.diameter()},
                               .has_position = true,
                               .has_cell = true,
                               .has_variables = true,
                               .has_normal = true};
  for (const space::Kind kind : space::kinds_in(mesh, *domain.parts)) {
    const reference::Shape& shape = mesh.cells().types[kind.type]->shape();
    setting.geometry.cell_dimension =
        std::min(setting.geometry.cell_dimension,
                 shape.entity_dimension(assembly::tangent_entity(shape, kind.entity)));
    setting.has_normal =
        setting.has_normal && shape.entity_dimension(kind.entity) == shape.dimension - 1;
  }
  setting.has_neighbor = setting.has_normal;
  return setting;
}

language::Setting setting_of(const Measure& measure) {
  language::Setting setting = setting_of(measure.domain);
  if (measure.secondary) {
    const language::Setting second = setting_of(*measure.secondary);
    setting.secondary = second.geometry;
    setting.has_secondary_normal = second.has_normal;
  }
  return setting;
}

Domain with_parts(Domain domain, mesh::Region parts) {
  domain.parts = std::make_shared<const mesh::Region>(std::move(parts));
  return domain;
}

}  // namespace ritz::model
