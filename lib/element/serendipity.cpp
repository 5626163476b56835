// Quadratic elements with nodes only at vertices and on edges.

#include <fmt/core.h>

#include <algorithm>

#include "element/bases.h"
#include "element/families.h"
#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using reference::Shape;

/// For each function of `orthonormal_basis(shape, 2)`, in how many factors it is quadratic. The
/// factors of the pyramid are the two axes of its base.
std::vector<int> count_quadratic_factors(const Shape& shape) {
  if (shape.is_pyramid()) {
    std::vector<int> counts;
    for (const auto& index : reference::pyramid_lattice(2)) {
      counts.push_back(static_cast<int>(std::count(index.begin(), index.begin() + 2, 2)));
    }
    return counts;
  }
  std::vector<int> counts = {0};
  for (const int factor : shape.factors) {
    std::vector<int> products;
    for (const auto& index : reference::simplex_lattice(factor, 2)) {
      for (const int earlier : counts) {
        products.push_back(earlier + (reference::total(index) == 2 ? 1 : 0));
      }
    }
    counts = std::move(products);
  }
  return counts;
}

/// The functions of degree 2 that are quadratic in one factor at most.
reference::SharedBasis serendipity_space(const Shape& shape, int size) {
  const std::vector<int> counts = count_quadratic_factors(shape);
  base::Matrix selection(static_cast<int>(counts.size()), size);
  int next = 0;
  for (std::size_t function = 0; function < counts.size(); ++function) {
    if (counts[function] <= 1) {
      selection(function, next++) = 1;
    }
  }
  return combined_basis(orthonormal_basis(shape, 2), selection);
}

std::string serendipity_name(const Shape& shape, Role role, Continuity continuity) {
  const std::string_view prefix = role == Role::geometry ? "GT" : "FEM";
  const std::string_view suffix = continuity == Continuity::l2 ? "_DISCONTINUOUS" : "";
  if (&shape == &reference::cube(shape.dimension)) {
    return fmt::format("{}_Q2_INCOMPLETE{}({})", prefix, suffix, shape.dimension);
  }
  return fmt::format("{}_{}{}", prefix,
                     shape.is_pyramid() ? "PYRAMID_Q2_INCOMPLETE" : "PRISM_INCOMPLETE_P2", suffix);
}

}  // namespace

const Element& serendipity(const Shape& shape, Role role, Continuity continuity) {
  return intern_element(serendipity_name(shape, role, continuity), [&] {
    const int num_factors = static_cast<int>(shape.factors.size());
    Definition definition = {
        .role = role,
        .shape = &shape,
        .degree = 2,
        .total_degree = shape.is_pyramid() ? unbounded_degree : num_factors + 1,
        .continuity = continuity};
    for (Functional node : lagrange(shape, {.degree = 2}, role).functionals()) {
      if (shape.entity_dimension(node.entity) <= 1) {
        node.entity = continuity == Continuity::l2 ? shape.interior() : node.entity;
        definition.functionals.push_back(std::move(node));
      }
    }
    const auto size = static_cast<int>(definition.functionals.size());
    definition.basis = dual_basis(serendipity_space(shape, size), 2, definition.functionals);
    return definition;
  });
}

}  // namespace ritz::element
