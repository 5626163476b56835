#pragma once

#include "model/problem.h"

namespace ritz::model {

/// The element that a field has on cells of a shape. Throws if its definition has none for that.
const element::Element& choose_element(const FieldDefinition& definition,
                                       const reference::Shape& shape);

/// Throws if an element with derivatives among its unknowns lies on faces or edges. The derivatives
/// across those would be unknowns that multiply nothing.
void refuse_loose_derivatives(const FieldDefinition& definition, const space::Space& space);

}  // namespace ritz::model
