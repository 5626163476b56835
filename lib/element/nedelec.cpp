#include <fmt/core.h>

#include "element/families.h"
#include "element/vector_spaces.h"

namespace ritz::element {

const Element& nedelec(int dimension, int degree) {
  const std::string name = degree == 1 ? fmt::format("FEM_NEDELEC({})", dimension)
                                       : fmt::format("FEM_NEDELEC({},{})", dimension, degree);
  return intern_element(name, [&] {
    Definition definition = define_vector_element(dimension, degree, Continuity::h_curl,
                                                  nedelec_span(dimension, degree));
    const reference::Shape& shape = *definition.shape;
    for (int entity = shape.first_entity[1]; entity <= shape.interior(); ++entity) {
      add_component_moments(definition, entity, degree - shape.entity_dimension(entity));
    }
    return definition;
  });
}

}  // namespace ritz::element
