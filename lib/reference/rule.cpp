#include "reference/rule.h"

#include "reference/families.h"

namespace ritz::reference {
namespace {

constexpr Parameter degree = {.name = "degree", .min = 0, .max = max_rule_degree};
constexpr Parameter dimension = {.name = "dimension", .min = 1, .max = base::max_dimension};
constexpr Parameter divisions = {.name = "divisions", .min = 1, .max = 1000};

const Integration& make_point(const Arguments& /*arguments*/) {
  return integration_of_degree(simplex(0), 0);
}

template <int num_axes>
const Integration& make_simplex(const Arguments& arguments) {
  return integration_of_degree(simplex(num_axes), arguments.integer(0));
}

template <int num_axes>
const Integration& make_cube(const Arguments& arguments) {
  return total_degree_integration(num_axes, arguments.integer(0));
}

const Integration& make_gauss_product(const Arguments& arguments) {
  return integration_of_degree(cube(arguments.integer(0)), arguments.integer(1));
}

const Integration& make_lobatto(const Arguments& arguments) {
  return lobatto_integration(arguments.integer(0));
}

constexpr Registry<Integration>::Family families[] = {
    {{.name = "IM_TRIANGLE",
      .parameters = {degree},
      .summary = "Rule of that total degree on a triangle.",
      .example = "IM_TRIANGLE(4)"},
     make_simplex<2>},
    {{.name = "IM_TETRAHEDRON",
      .parameters = {degree},
      .summary = "Rule of that total degree on a tetrahedron.",
      .example = "IM_TETRAHEDRON(5)"},
     make_simplex<3>},
    {{.name = "IM_SIMPLEX4D",
      .parameters = {degree},
      .summary = "Rule of that total degree on a 4D simplex.",
      .example = "IM_SIMPLEX4D(3)"},
     make_simplex<4>},
    {{.name = "IM_GAUSS1D",
      .parameters = {degree},
      .summary = "Gauss rule on a segment.",
      .example = "IM_GAUSS1D(3)"},
     make_simplex<1>},
    {{.name = "IM_GAUSSLOBATTO1D",
      .parameters = {degree},
      .summary = "Gauss-Lobatto rule on a segment: both ends are among its points.",
      .example = "IM_GAUSSLOBATTO1D(3)"},
     make_lobatto},
    {{.name = "IM_POINT", .summary = "The value at a point.", .example = "IM_POINT"}, make_point},
    {{.name = "IM_QUAD",
      .parameters = {degree},
      .summary = "Rule of that total degree on a quadrilateral.",
      .example = "IM_QUAD(5)"},
     make_cube<2>},
    {{.name = "IM_HEXAHEDRON",
      .parameters = {degree},
      .summary = "Rule of that total degree on a hexahedron.",
      .example = "IM_HEXAHEDRON(5)"},
     make_cube<3>},
    {{.name = "IM_CUBE4D",
      .parameters = {degree},
      .summary = "Rule of that total degree on a 4D cube.",
      .example = "IM_CUBE4D(5)"},
     make_cube<4>},
    {{.name = "IM_GAUSS_PARALLELEPIPED",
      .parameters = {dimension, degree},
      .summary = "Gauss rule of that degree along each axis of a cube.",
      .example = "IM_GAUSS_PARALLELEPIPED(2,3)"},
     make_gauss_product},
    {{.name = "IM_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "Product of two rules, on the product of their shapes.",
      .example = "IM_PRODUCT(IM_TRIANGLE(4),IM_GAUSS1D(3))"},
     make_product_integration},
    {{.name = "IM_STRUCTURED_COMPOSITE",
      .parameters = {nested_descriptor("rule"), divisions},
      .summary = "A rule repeated on equal pieces of the cell and of its faces.",
      .example = "IM_STRUCTURED_COMPOSITE(IM_TRIANGLE(2),3)"},
     make_structured_composite},
};

}  // namespace

const Registry<Integration>& integration_registry() {
  static constexpr Registry<Integration> registry = {.noun = "integration rule",
                                                     .families = families};
  return registry;
}

const Integration& find_integration(const base::Text& descriptor, const Parameters& parameters) {
  return integration_registry().find(descriptor, parameters);
}

}  // namespace ritz::reference
