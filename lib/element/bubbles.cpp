// Lagrange simplices with one function more, which vanishes on all faces or on all but one.

#include <fmt/core.h>

#include <algorithm>

#include "element/bases.h"
#include "element/catalogue.h"
#include "element/families.h"
#include "element/nodal.h"

namespace ritz::element {
namespace {

using reference::Shape;

/// The Lagrange element of `degree`, and the product of the barycentric coordinates of an entity's
/// vertices, with a node at that entity's centre.
Definition add_bubble(const Shape& shape, int degree, int entity) {
  const std::vector<int>& vertices = shape.entities[entity].vertices;
  const auto bubble_degree = static_cast<int>(vertices.size());
  const Element& plain = lagrange(shape, degree);
  const Element& host = lagrange(shape, bubble_degree);
  const base::Matrix polynomials = at_nodes_of(host, plain);
  base::Matrix span(host.num_functions(), plain.num_functions() + 1);
  for (int node = 0; node < span.num_rows; ++node) {
    std::ranges::copy(base::row(polynomials.values, node, polynomials.num_columns), &span(node, 0));
    const std::vector<double> weights = vertex_weights(shape, host.functionals()[node].point);
    double bubble = 1;
    for (const int vertex : vertices) {
      bubble *= bubble_degree * weights[vertex];
    }
    span(node, plain.num_functions()) = bubble;
  }

  Definition definition = {.shape = &shape,
                           .degree = bubble_degree,
                           .total_degree = bubble_degree,
                           .continuity = plain.continuity(),
                           .functionals = plain.definition().functionals};
  if (degree == 0) {
    // The constant's node makes way for the bubble's.
    draw_towards(shape.entities[0].origin, 0.5, definition.functionals[0].point);
  }
  definition.functionals.push_back({.entity = entity, .point = centre_of(shape, entity)});
  definition.basis = dual_basis(combined_basis(host.definition().basis, span), bubble_degree,
                                definition.functionals);
  return definition;
}

}  // namespace

const Element& with_cell_bubble(int dimension, int degree) {
  const Shape& shape = reference::simplex(dimension);
  return intern_element(fmt::format("FEM_PK_WITH_CUBIC_BUBBLE({},{})", dimension, degree),
                        [&] { return add_bubble(shape, degree, shape.interior()); });
}

const Element& with_face_bubble(int dimension) {
  const Shape& shape = reference::simplex(dimension);
  return intern_element(fmt::format("FEM_P1_BUBBLE_FACE({})", dimension), [&] {
    Definition definition = add_bubble(shape, 1, shape.interior() - 1);
    // The cell across that face may have its bubble on another one.
    definition.continuity = Continuity::nonconforming;
    return definition;
  });
}

const Element& with_piecewise_linear_bubble() {
  const Shape& shape = reference::simplex(2);
  return intern_element("FEM_P1_PIECEWISE_LINEAR_BUBBLE", [&] {
    Definition definition = {.shape = &shape,
                             .degree = 1,
                             .total_degree = 1,
                             .functionals = at_centres(shape, 0, Reading::value),
                             .pieces = split_at_centre(shape)};
    definition.functionals.push_back(at_centres(shape, 2, Reading::value).front());
    definition.basis = dual_basis(spline_basis(definition.pieces, 1, 0), 1, definition.functionals);
    return definition;
  });
}

}  // namespace ritz::element
