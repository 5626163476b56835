#include "reference/rule.h"

#include "reference/families.h"

namespace ritz::reference {
namespace {

constexpr Parameter degree = {.name = "degree", .min = 0, .max = max_rule_degree};
constexpr Parameter dimension = {.name = "dimension", .min = 1, .max = base::max_dimension};
constexpr Parameter divisions = {.name = "divisions", .min = 1, .max = 1000};
constexpr Parameter prism_dimension = {.name = "dimension", .min = 2, .max = base::max_dimension};
constexpr Parameter lattice_degree = {.name = "degree", .min = 0, .max = 20};
constexpr Parameter vertex = {.name = "vertex", .min = 0, .max = 3};
constexpr Parameter second_vertex = {.name = "second_vertex", .min = 0, .max = 3, .fallback = -1};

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

const Integration& make_gauss_pyramid(const Arguments& arguments) {
  return integration_of_degree(pyramid(), arguments.integer(0));
}

template <const Shape& (*shape)(int)>
const Integration& make_lattice(const Arguments& arguments) {
  return make_newton_cotes(shape(arguments.integer(0)), arguments);
}

template <const Shape& (*shape)(int)>
const Integration& make_exact(const Arguments& arguments) {
  return exact_integration(shape(arguments.integer(0)));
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
    {{.name = "IM_GAUSS_PYRAMID",
      .parameters = {degree},
      .summary = "Gauss-Jacobi rule of that degree along each collapsed axis of a pyramid.",
      .example = "IM_GAUSS_PYRAMID(4)"},
     make_gauss_pyramid},
    {{.name = "IM_NC",
      .parameters = {dimension, lattice_degree},
      .summary = "Newton-Cotes rule on a simplex: its points are equally spaced.",
      .example = "IM_NC(2,1)"},
     make_lattice<simplex>},
    {{.name = "IM_NC_PARALLELEPIPED",
      .parameters = {dimension, lattice_degree},
      .summary = "Newton-Cotes rule along each axis of a cube.",
      .example = "IM_NC_PARALLELEPIPED(2,2)"},
     make_lattice<cube>},
    {{.name = "IM_NC_PRISM",
      .parameters = {prism_dimension, lattice_degree},
      .summary = "Newton-Cotes rules across a prism and along it.",
      .example = "IM_NC_PRISM(3,2)"},
     make_lattice<prism>},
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
    {{.name = "IM_HCT_COMPOSITE",
      .parameters = {nested_descriptor("rule")},
      .summary = "A triangle's rule on the three triangles that meet at a triangle's centroid.",
      .example = "IM_HCT_COMPOSITE(IM_TRIANGLE(6))"},
     make_hct_composite},
    {{.name = "IM_QUADC1_COMPOSITE",
      .parameters = {nested_descriptor("rule")},
      .summary = "A triangle's rule on the four triangles between a quadrilateral's diagonals.",
      .example = "IM_QUADC1_COMPOSITE(IM_TRIANGLE(6))"},
     make_quadc1_composite},
    {{.name = "IM_PYRAMID_COMPOSITE",
      .parameters = {nested_descriptor("rule")},
      .summary = "A tetrahedron's rule on the two halves of a pyramid.",
      .example = "IM_PYRAMID_COMPOSITE(IM_TETRAHEDRON(5))"},
     make_pyramid_composite},
    {{.name = "IM_PYRAMID",
      .parameters = {nested_descriptor("rule")},
      .summary = "A hexahedron's rule, collapsed onto a pyramid.",
      .example = "IM_PYRAMID(IM_GAUSS_PARALLELEPIPED(3,5))"},
     make_collapsed_pyramid},
    {{.name = "IM_QUASI_POLAR",
      .parameters = {nested_descriptor("rule"), vertex, second_vertex},
      .summary = "A rule collapsed onto a vertex or an edge of a simplex, for a singularity there.",
      .example = "IM_QUASI_POLAR(IM_GAUSS_PARALLELEPIPED(2,7),0)"},
     make_quasi_polar},
    {{.name = "IM_EXACT_SIMPLEX",
      .parameters = {dimension},
      .summary = "Exact integration of polynomials on affine simplices.",
      .example = "IM_EXACT_SIMPLEX(2)"},
     make_exact<simplex>},
    {{.name = "IM_EXACT_PARALLELEPIPED",
      .parameters = {dimension},
      .summary = "Exact integration of polynomials on parallelepipeds.",
      .example = "IM_EXACT_PARALLELEPIPED(2)"},
     make_exact<cube>},
    {{.name = "IM_EXACT_PRISM",
      .parameters = {prism_dimension},
      .summary = "Exact integration of polynomials on affine prisms.",
      .example = "IM_EXACT_PRISM(3)"},
     make_exact<prism>},
};

}  // namespace

const Registry<Integration>& integration_registry() {
  static constexpr Registry<Integration> registry = {.noun = "integration rule",
                                                     .families = families};
  return registry;
}

const Integration& find_integration(const base::Text& descriptor, const Parameters& parameters) {
  std::vector<Registry<Integration>::Family> all = loaded_families();
  all.insert(all.begin(), std::begin(families), std::end(families));
  return Registry<Integration>{integration_registry().noun, all}.find(descriptor, parameters);
}

}  // namespace ritz::reference
