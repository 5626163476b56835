#pragma once

#include <fmt/core.h>

#include "base/error.h"
#include "element/families.h"
#include "reference/registry.h"

/// The parameters and makers that the tables of elements and of transformations share.
namespace ritz::element {

using ShapeOfDimension = const reference::Shape& (*)(int dimension);

constexpr reference::Parameter dimension_from(int min, int max = base::max_dimension) {
  return {.name = "dimension", .min = min, .max = max};
}

constexpr reference::Parameter degree_from(int min, int max = max_degree) {
  return {.name = "degree", .min = min, .max = max};
}

template <Role role>
const Element& make_pyramid(const reference::Arguments& arguments) {
  return lagrange(reference::pyramid(), {.degree = arguments.integer(0)}, role);
}

template <Role role, Continuity continuity = Continuity::h1>
const Element& make_serendipity_cube(const reference::Arguments& arguments) {
  return serendipity(reference::cube(arguments.integer(0)), role, continuity);
}

template <Role role, Continuity continuity = Continuity::h1>
const Element& make_serendipity_prism(const reference::Arguments& /*arguments*/) {
  return serendipity(reference::prism(3), role, continuity);
}

template <Role role, Continuity continuity = Continuity::h1>
const Element& make_serendipity_pyramid(const reference::Arguments& /*arguments*/) {
  return serendipity(reference::pyramid(), role, continuity);
}

template <auto find>
const Element& make_product(const reference::Arguments& arguments) {
  const Element& first = find(arguments.text(0), arguments.parameters());
  const Element& second = find(arguments.text(1), arguments.parameters());
  for (const int index : {0, 1}) {
    const Element& factor = index == 0 ? first : second;
    if (factor.needs_matrix()) {
      throw base::input_error(
          arguments.text(index).location(),
          fmt::format("{} cannot be a factor, as its unknowns are not values", factor.name()),
          "FEM_QUADC1_COMPOSITE and FEM_RT0Q are the like on a quadrilateral");
    }
  }
  arguments.check_product(first.shape(), second.shape());
  return product(first, second);
}

}  // namespace ritz::element
