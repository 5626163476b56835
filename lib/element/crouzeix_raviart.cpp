#include "element/bases.h"
#include "element/families.h"

namespace ritz::element {

const Element& crouzeix_raviart() {
  return intern_element("FEM_P1_NONCONFORMING", [] {
    const reference::Shape& triangle = reference::simplex(2);
    const std::vector<Functional> midpoints = at_centres(triangle, 1, Reading::value);
    return Definition{.shape = &triangle,
                      .degree = 1,
                      .total_degree = 1,
                      .continuity = Continuity::nonconforming,
                      .functionals = midpoints,
                      .basis = dual_basis(orthonormal_basis(triangle, 1), 1, midpoints)};
  });
}

}  // namespace ritz::element
