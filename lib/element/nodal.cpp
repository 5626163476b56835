#include "element/nodal.h"

#include <fmt/core.h>

#include "base/error.h"

namespace ritz::element {

int entity_at(const reference::Shape& shape, std::span<const double> point) {
  const std::vector<double> weights = vertex_weights(shape, point);
  std::vector<int> vertices;
  for (int vertex = 0; vertex < shape.num_vertices(); ++vertex) {
    if (weights[vertex] > 1e-13) {
      vertices.push_back(vertex);
    }
  }
  return find_entity(shape, vertices);
}

void draw_towards(std::span<const double> centre, double fraction, std::span<double> point) {
  for (std::size_t axis = 0; axis < point.size(); ++axis) {
    point[axis] += fraction * (centre[axis] - point[axis]);
  }
}

base::Matrix at_nodes_of(const Element& host, const Element& element) {
  return element::apply(host.functionals(), *element.definition().basis, nullptr);
}

void require_nodal(const Element& element, const base::Location& location) {
  if (!element.is_nodal()) {
    throw base::input_error(
        location,
        fmt::format("{} cannot be built on, as its unknowns are not values", element.name()));
  }
}

}  // namespace ritz::element
