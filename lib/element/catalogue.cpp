#include "element/catalogue.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "element/families.h"
#include "element/rows.h"
#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using reference::Arguments;
using reference::cube;
using reference::nested_descriptor;
using reference::Parameter;
using reference::prism;
using reference::Shape;
using reference::simplex;
using Registry = reference::Registry<Element>;

constexpr Parameter optional_degree = {
    .name = "degree", .min = 1, .max = max_degree, .fallback = 1};
constexpr Parameter alpha = {.name = "alpha", .kind = Parameter::Kind::fraction, .fallback = 0};
constexpr Parameter divisions = {.name = "divisions", .min = 1, .max = 1000};

template <ShapeOfDimension shape_of>
const Element& make_lagrange(const Arguments& arguments) {
  return lagrange(shape_of(arguments.integer(0)), arguments.integer(1));
}

template <ShapeOfDimension shape_of>
const Element& make_discontinuous(const Arguments& arguments) {
  const Shape& shape = shape_of(arguments.integer(0));
  const LagrangeKind kind = {
      .degree = arguments.integer(1), .is_continuous = false, .alpha = arguments.fraction(2)};
  check_alpha(shape, kind, arguments.location());
  return lagrange(shape, kind, Role::field);
}

const Element& make_discontinuous_pyramid(const Arguments& arguments) {
  const LagrangeKind kind = {
      .degree = arguments.integer(0), .is_continuous = false, .alpha = arguments.fraction(1)};
  check_alpha(reference::pyramid(), kind, arguments.location());
  return lagrange(reference::pyramid(), kind, Role::field);
}

const Element& make_gauss_lobatto(const Arguments& arguments) {
  return gauss_lobatto(arguments.integer(0));
}

const Element& make_cell_bubble(const Arguments& arguments) {
  const int dimension = arguments.integer(0);
  if (arguments.integer(1) > dimension) {
    throw base::input_error(
        arguments.text(1).location(),
        fmt::format("the polynomials of degree {} have the bubble already", arguments.integer(1)),
        fmt::format("write FEM_PK({},{})", dimension, arguments.integer(1)));
  }
  return with_cell_bubble(dimension, arguments.integer(1));
}

const Element& make_triangle_face_bubble(const Arguments& /*arguments*/) {
  return with_face_bubble(2);
}

const Element& make_sum(const Arguments& arguments) {
  const Element& first = find_element(arguments.text(0), arguments.parameters());
  return sum(first, find_element(arguments.text(1), arguments.parameters()), arguments.location());
}

const Element& make_structured_composite(const Arguments& arguments) {
  return structured_composite(find_element(arguments.text(0), arguments.parameters()),
                              arguments.integer(1), arguments.location());
}

const Element& make_composite_lagrange(const Arguments& arguments) {
  return structured_composite(make_lagrange<simplex>(arguments), arguments.integer(2),
                              arguments.location());
}

template <const Element& (*make)()>
const Element& without_arguments(const Arguments& /*arguments*/) {
  return make();
}

template <const Element& (*make)(int dimension)>
const Element& of_dimension(const Arguments& arguments) {
  return make(arguments.integer(0));
}

template <ShapeOfDimension shape_of, bool is_reduced>
const Element& make_c1_composite(const Arguments& /*arguments*/) {
  return c1_composite(shape_of(2), is_reduced);
}

const Element& lowest_raviart_thomas(int dimension) {
  return raviart_thomas(dimension, 0);
}

/// A vector element's polynomials have `excess` more than the degree in its descriptor.
template <const Element& (*make)(int dimension, int degree), int excess = 0>
const Element& make_vector_element(const Arguments& arguments) {
  // The matrix M is dense, and a kernel holds one for each of its lanes.
  constexpr int max_functions = 1400;
  const int dimension = arguments.integer(0);
  const auto count =
      dimension * std::ssize(reference::simplex_lattice(dimension, arguments.integer(1) + excess));
  if (count > max_functions) {
    throw base::input_error(
        arguments.location(),
        fmt::format("this element is built of {} vector polynomials, and the limit is {}", count,
                    max_functions),
        "lower the degree");
  }
  return make(dimension, arguments.integer(1));
}

constexpr Registry::Family elements[] = {
    {{.name = "FEM_PK",
      .parameters = {dimension_from(0), degree_from(0)},
      .summary = "Lagrange element on a simplex.",
      .example = "FEM_PK(2,2)"},
     make_lagrange<simplex>},
    {{.name = "FEM_QK",
      .parameters = {dimension_from(1), degree_from(0)},
      .summary = "Lagrange element on a cube, of that degree along each axis.",
      .example = "FEM_QK(2,2)"},
     make_lagrange<cube>},
    {{.name = "FEM_PRISM_PK",
      .alias = "FEM_PK_PRISM",
      .parameters = {dimension_from(2), degree_from(0)},
      .summary = "Lagrange element on a prism, of that degree across it and along it.",
      .example = "FEM_PRISM_PK(3,2)"},
     make_lagrange<prism>},
    {{.name = "FEM_PYRAMID_QK",
      .alias = "FEM_PYRAMID_LAGRANGE",
      .parameters = {degree_from(0)},
      .summary = "Rational Lagrange element on a pyramid, which matches FEM_PK and FEM_QK.",
      .example = "FEM_PYRAMID_QK(2)"},
     make_pyramid<Role::field>},
    {{.name = "FEM_PK_GAUSSLOBATTO1D",
      .parameters = {degree_from(1)},
      .summary = "Lagrange element on a segment, with its nodes at the Gauss-Lobatto points.",
      .example = "FEM_PK_GAUSSLOBATTO1D(3)"},
     make_gauss_lobatto},
    {{.name = "FEM_Q2_INCOMPLETE",
      .parameters = {dimension_from(2)},
      .summary = "Serendipity cube: 8 nodes on a quadrilateral, 20 on a hexahedron.",
      .example = "FEM_Q2_INCOMPLETE(3)"},
     make_serendipity_cube<Role::field>},
    {{.name = "FEM_PRISM_INCOMPLETE_P2",
      .summary = "Serendipity prism of 15 nodes.",
      .example = "FEM_PRISM_INCOMPLETE_P2"},
     make_serendipity_prism<Role::field>},
    {{.name = "FEM_PYRAMID_Q2_INCOMPLETE",
      .summary = "Serendipity pyramid of 13 nodes.",
      .example = "FEM_PYRAMID_Q2_INCOMPLETE"},
     make_serendipity_pyramid<Role::field>},
    {{.name = "FEM_PK_DISCONTINUOUS",
      .parameters = {dimension_from(0), degree_from(0), alpha},
      .summary = "FEM_PK with no unknown shared; alpha draws the nodes towards the centroid.",
      .example = "FEM_PK_DISCONTINUOUS(2,1)"},
     make_discontinuous<simplex>},
    {{.name = "FEM_QK_DISCONTINUOUS",
      .parameters = {dimension_from(1), degree_from(0), alpha},
      .summary = "FEM_QK with no unknown shared; alpha draws the nodes towards the centroid.",
      .example = "FEM_QK_DISCONTINUOUS(2,1)"},
     make_discontinuous<cube>},
    {{.name = "FEM_PRISM_PK_DISCONTINUOUS",
      .alias = "FEM_PK_PRISM_DISCONTINUOUS",
      .parameters = {dimension_from(2), degree_from(0), alpha},
      .summary = "FEM_PRISM_PK with no unknown shared; alpha draws the nodes towards the centroid.",
      .example = "FEM_PRISM_PK_DISCONTINUOUS(3,1)"},
     make_discontinuous<prism>},
    {{.name = "FEM_PYRAMID_QK_DISCONTINUOUS",
      .alias = "FEM_PYRAMID_DISCONTINUOUS_LAGRANGE",
      .parameters = {degree_from(0), alpha},
      .summary = "FEM_PYRAMID_QK with no unknown shared; alpha draws the nodes to the centre.",
      .example = "FEM_PYRAMID_QK_DISCONTINUOUS(1)"},
     make_discontinuous_pyramid},
    {{.name = "FEM_Q2_INCOMPLETE_DISCONTINUOUS",
      .parameters = {dimension_from(2)},
      .summary = "FEM_Q2_INCOMPLETE with no unknown shared.",
      .example = "FEM_Q2_INCOMPLETE_DISCONTINUOUS(2)"},
     make_serendipity_cube<Role::field, Continuity::l2>},
    {{.name = "FEM_PRISM_INCOMPLETE_P2_DISCONTINUOUS",
      .summary = "FEM_PRISM_INCOMPLETE_P2 with no unknown shared.",
      .example = "FEM_PRISM_INCOMPLETE_P2_DISCONTINUOUS"},
     make_serendipity_prism<Role::field, Continuity::l2>},
    {{.name = "FEM_PYRAMID_Q2_INCOMPLETE_DISCONTINUOUS",
      .summary = "FEM_PYRAMID_Q2_INCOMPLETE with no unknown shared.",
      .example = "FEM_PYRAMID_Q2_INCOMPLETE_DISCONTINUOUS"},
     make_serendipity_pyramid<Role::field, Continuity::l2>},
    {{.name = "FEM_PK_WITH_CUBIC_BUBBLE",
      .parameters = {dimension_from(1), degree_from(0, base::max_dimension)},
      .summary = "FEM_PK and the bubble of degree dimension + 1; at degree 1, the MINI element.",
      .example = "FEM_PK_WITH_CUBIC_BUBBLE(2,1)"},
     make_cell_bubble},
    {{.name = "FEM_P1_BUBBLE_FACE",
      .parameters = {dimension_from(2)},
      .summary = "Linear simplex with a bubble on the face across from its first vertex.",
      .example = "FEM_P1_BUBBLE_FACE(3)"},
     of_dimension<with_face_bubble>},
    {{.name = "FEM_P1_BUBBLE_FACE_LAG",
      .summary = "The same as FEM_P1_BUBBLE_FACE(2).",
      .example = "FEM_P1_BUBBLE_FACE_LAG"},
     make_triangle_face_bubble},
    {{.name = "FEM_P1_PIECEWISE_LINEAR_BUBBLE",
      .summary = "Triangle that is linear on each of the three pieces around its centroid.",
      .example = "FEM_P1_PIECEWISE_LINEAR_BUBBLE"},
     without_arguments<with_piecewise_linear_bubble>},
    {{.name = "FEM_PK_HIERARCHICAL",
      .parameters = {dimension_from(1), degree_from(1)},
      .summary = "The space of FEM_PK, in its nodal basis.",
      .example = "FEM_PK_HIERARCHICAL(2,4)"},
     make_lagrange<simplex>},
    {{.name = "FEM_QK_HIERARCHICAL",
      .parameters = {dimension_from(1), degree_from(1)},
      .summary = "The space of FEM_QK, in its nodal basis.",
      .example = "FEM_QK_HIERARCHICAL(2,3)"},
     make_lagrange<cube>},
    {{.name = "FEM_PRISM_PK_HIERARCHICAL",
      .alias = "FEM_PK_PRISM_HIERARCHICAL",
      .parameters = {dimension_from(2), degree_from(1)},
      .summary = "The space of FEM_PRISM_PK, in its nodal basis.",
      .example = "FEM_PRISM_PK_HIERARCHICAL(3,2)"},
     make_lagrange<prism>},
    {{.name = "FEM_GEN_HIERARCHICAL",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "The sum of the spaces of two nodal elements, in a nodal basis.",
      .example = "FEM_GEN_HIERARCHICAL(FEM_PK(2,2),FEM_PK_WITH_CUBIC_BUBBLE(2,1))"},
     make_sum},
    {{.name = "FEM_STRUCTURED_COMPOSITE",
      .parameters = {nested_descriptor("element"), divisions},
      .summary = "A nodal element repeated on equal pieces of its cell.",
      .example = "FEM_STRUCTURED_COMPOSITE(FEM_PK(2,1),3)"},
     make_structured_composite},
    {{.name = "FEM_PK_HIERARCHICAL_COMPOSITE",
      .alias = "FEM_PK_FULL_HIERARCHICAL_COMPOSITE",
      .parameters = {dimension_from(1), degree_from(0), divisions},
      .summary = "The space of FEM_STRUCTURED_COMPOSITE of FEM_PK, in its nodal basis.",
      .example = "FEM_PK_HIERARCHICAL_COMPOSITE(2,2,2)"},
     make_composite_lagrange},
    {{.name = "FEM_P1_NONCONFORMING",
      .summary = "Crouzeix-Raviart triangle: linear, and continuous at the midpoints of edges.",
      .example = "FEM_P1_NONCONFORMING"},
     without_arguments<crouzeix_raviart>},
    {{.name = "FEM_MORLEY",
      .summary = "Quadratic plate triangle: values at vertices, normal slopes at midpoints.",
      .example = "FEM_MORLEY"},
     without_arguments<morley>},
    {{.name = "FEM_HERMITE",
      .parameters = {dimension_from(1, 3)},
      .summary = "Cubic simplex with the gradient at its vertices; C1 in one dimension.",
      .example = "FEM_HERMITE(2)"},
     of_dimension<hermite>},
    {{.name = "FEM_ARGYRIS",
      .summary = "Quintic C1 triangle, with second derivatives at its vertices.",
      .example = "FEM_ARGYRIS"},
     without_arguments<argyris>},
    {{.name = "FEM_HCT_TRIANGLE",
      .summary = "Hsieh-Clough-Tocher C1 triangle: cubic on each of three pieces.",
      .example = "FEM_HCT_TRIANGLE"},
     make_c1_composite<simplex, false>},
    {{.name = "FEM_REDUCED_HCT_TRIANGLE",
      .summary = "FEM_HCT_TRIANGLE with a normal slope that is linear along each edge.",
      .example = "FEM_REDUCED_HCT_TRIANGLE"},
     make_c1_composite<simplex, true>},
    {{.name = "FEM_QUADC1_COMPOSITE",
      .summary = "C1 parallelogram: cubic on each of the four pieces between its diagonals.",
      .example = "FEM_QUADC1_COMPOSITE"},
     make_c1_composite<cube, false>},
    {{.name = "FEM_REDUCED_QUADC1_COMPOSITE",
      .summary = "FEM_QUADC1_COMPOSITE with a normal slope that is linear along each edge.",
      .example = "FEM_REDUCED_QUADC1_COMPOSITE"},
     make_c1_composite<cube, true>},
    {{.name = "FEM_RT0",
      .parameters = {dimension_from(1)},
      .summary = "Lowest Raviart-Thomas simplex: one flux through each face.",
      .example = "FEM_RT0(2)"},
     of_dimension<lowest_raviart_thomas>},
    {{.name = "FEM_RT0Q",
      .parameters = {dimension_from(1)},
      .summary = "Lowest Raviart-Thomas cube: one flux through each face.",
      .example = "FEM_RT0Q(2)"},
     of_dimension<raviart_thomas_on_cube>},
    {{.name = "FEM_RTK",
      .parameters = {dimension_from(1), degree_from(0, max_degree - 1)},
      .summary = "Raviart-Thomas simplex whose divergence has that degree.",
      .example = "FEM_RTK(2,1)"},
     make_vector_element<raviart_thomas, 1>},
    {{.name = "FEM_BDMK",
      .parameters = {dimension_from(1), degree_from(1)},
      .summary = "Brezzi-Douglas-Marini simplex: all vector polynomials of that degree.",
      .example = "FEM_BDMK(2,2)"},
     make_vector_element<brezzi_douglas_marini>},
    {{.name = "FEM_NEDELEC",
      .parameters = {dimension_from(2), optional_degree},
      .summary = "Nedelec's edge element of the first kind, on a simplex; degree 1 is the lowest.",
      .example = "FEM_NEDELEC(3,2)"},
     make_vector_element<nedelec>},
    {{.name = "FEM_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "Product of two elements, on the product of their shapes.",
      .example = "FEM_PRODUCT(FEM_PK(2,2),FEM_PK(1,1))"},
     make_product<find_element>},
};

/// An element on `shape` with the continuity of one whose unknowns are not values, if any.
const Element* relative_with_continuity(const Element& element, const Shape& shape) {
  const int n = shape.dimension;
  if (!element.needs_matrix() || n == 0) {
    return nullptr;
  }
  const int degree = std::min(element.degree(), 4);
  switch (element.continuity()) {
    case Continuity::h_div:
      if (shape.is_simplex()) {
        return &raviart_thomas(n, degree - 1);
      }
      return &shape == &cube(n) ? &raviart_thomas_on_cube(n) : nullptr;
    case Continuity::h_curl:
      return shape.is_simplex() && n > 1 ? &nedelec(n, degree) : nullptr;
    case Continuity::h1:
      return shape.is_simplex() && n <= 3 ? &hermite(n) : nullptr;
    default:
      if (n == 2) {
        return &c1_composite(shape, !element.definition().constraints.empty());
      }
      return n == 1 ? &hermite(1) : nullptr;
  }
}

}  // namespace

const Registry& element_registry() {
  static constexpr Registry registry = {.noun = "element", .families = elements};
  return registry;
}

const Element& find_element(const base::Text& descriptor, const reference::Parameters& parameters) {
  return element_registry().find(descriptor, parameters);
}

const Element& lagrange(const Shape& shape, int degree, bool continuous) {
  return lagrange(shape, {.degree = degree, .is_continuous = continuous}, Role::field);
}

const Element& counterpart(const Element& element, const Shape& shape) {
  if (&element.shape() == &shape) {
    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): no element is a temporary.
    return element;
  }
  if (const Element* relative = relative_with_continuity(element, shape)) {
    return *relative;
  }
  return lagrange(shape, {.degree = element.degree(), .is_continuous = element.is_continuous()},
                  element.definition().role);
}

}  // namespace ritz::element
