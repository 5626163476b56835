#include <fmt/core.h>

#include <algorithm>

#include "element/bases.h"
#include "element/families.h"

namespace ritz::element {
namespace {

constexpr int degree = 3;

/// How far the normal slope at the middle of an edge is from the mean of those at its ends.
Functional departure_from_linear(const reference::Shape& shape, Functional slope) {
  slope.samples = {slope.point, {1, -0.5, -0.5}};
  for (const int vertex : shape.entities[slope.entity].vertices) {
    std::ranges::copy(shape.entities[vertex].origin, std::back_inserter(slope.samples.points));
  }
  return slope;
}

}  // namespace

const Element& c1_composite(const reference::Shape& shape, bool is_reduced) {
  const std::string name = fmt::format("FEM_{}{}", is_reduced ? "REDUCED_" : "",
                                       shape.is_simplex() ? "HCT_TRIANGLE" : "QUADC1_COMPOSITE");
  return intern_element(name, [&] {
    Definition definition = {.shape = &shape,
                             .degree = degree,
                             .total_degree = degree,
                             .continuity = Continuity::c1,
                             .demand = CellDemand::affine,
                             .functionals = vertex_derivatives(shape, 1),
                             .pieces = split_at_centre(shape)};
    std::vector<Functional> all = definition.functionals;
    for (const Functional& slope : at_centres(shape, 1, Reading::normal_slope)) {
      all.push_back(is_reduced ? departure_from_linear(shape, slope) : slope);
      (is_reduced ? definition.constraints : definition.functionals).push_back(all.back());
    }
    definition.basis = dual_basis(spline_basis(definition.pieces, degree, 1), degree, all, &shape);
    return definition;
  });
}

}  // namespace ritz::element
