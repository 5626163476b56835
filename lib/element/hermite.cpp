#include <fmt/core.h>

#include "element/bases.h"
#include "element/families.h"

namespace ritz::element {
namespace {

/// A polynomial element on a simplex, but for its continuity.
Definition define_polynomial(int dimension, int degree, std::vector<Functional> functionals) {
  const reference::Shape& shape = reference::simplex(dimension);
  Definition definition = {.shape = &shape, .degree = degree, .total_degree = degree};
  definition.basis = dual_basis(orthonormal_basis(shape, degree), degree, functionals, &shape);
  definition.functionals = std::move(functionals);
  return definition;
}

/// Derivatives up to an order at a simplex's vertices, and one reading at the centre of each of
/// its entities of `centre_dimension`.
std::vector<Functional> vertices_and_centres(int dimension, int order, int centre_dimension,
                                             Reading reading) {
  const reference::Shape& shape = reference::simplex(dimension);
  std::vector<Functional> functionals = vertex_derivatives(shape, order);
  for (Functional& functional : at_centres(shape, centre_dimension, reading)) {
    functionals.push_back(std::move(functional));
  }
  return functionals;
}

}  // namespace

const Element& hermite(int dimension) {
  return intern_element(fmt::format("FEM_HERMITE({})", dimension), [&] {
    // The ends of a segment are its faces. Taking the slope across them serves a curve in space
    // too.
    const bool is_segment = dimension == 1;
    Definition definition =
        define_polynomial(dimension, 3,
                          is_segment ? vertices_and_centres(1, 0, 0, Reading::normal_slope)
                                     : vertices_and_centres(dimension, 1, 2, Reading::value));
    definition.continuity = is_segment ? Continuity::c1 : Continuity::h1;
    definition.demand = is_segment ? CellDemand::none : CellDemand::solid;
    return definition;
  });
}

const Element& argyris() {
  return intern_element("FEM_ARGYRIS", [] {
    Definition definition =
        define_polynomial(2, 5, vertices_and_centres(2, 2, 1, Reading::normal_slope));
    definition.continuity = Continuity::c1;
    definition.demand = CellDemand::affine;
    return definition;
  });
}

const Element& morley() {
  return intern_element("FEM_MORLEY", [] {
    Definition definition =
        define_polynomial(2, 2, vertices_and_centres(2, 0, 1, Reading::normal_slope));
    definition.continuity = Continuity::nonconforming;
    definition.demand = CellDemand::affine;
    return definition;
  });
}

}  // namespace ritz::element
