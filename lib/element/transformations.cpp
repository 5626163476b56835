// The table of geometric transformations.

#include "element/catalogue.h"
#include "element/rows.h"

namespace ritz::element {
namespace {

using reference::Arguments;
using reference::cube;
using reference::nested_descriptor;
using reference::prism;
using reference::Shape;
using reference::simplex;
using Registry = reference::Registry<Element>;

template <ShapeOfDimension shape_of>
const Element& make_transformation(const Arguments& arguments) {
  return transformation(shape_of(arguments.integer(0)), arguments.integer(1));
}

const Element& make_linear_cube(const Arguments& arguments) {
  return transformation(cube(arguments.integer(0)), 1);
}

const Element& make_linear_product(const Arguments& arguments) {
  const Element& result = make_product<find_transformation>(arguments);
  if (result.degree() > 1) {
    throw base::input_error(arguments.location(), "the factors of GT_LINEAR_PRODUCT have degree 1",
                            "write GT_PRODUCT for curved cells");
  }
  return result;
}

constexpr Registry::Family transformations[] = {
    {{.name = "GT_PK",
      .parameters = {dimension_from(0), degree_from(1)},
      .summary = "Simplex with equally spaced nodes.",
      .example = "GT_PK(2,1)"},
     make_transformation<simplex>},
    {{.name = "GT_QK",
      .parameters = {dimension_from(1), degree_from(1)},
      .summary = "Cube with equally spaced nodes.",
      .example = "GT_QK(2,1)"},
     make_transformation<cube>},
    {{.name = "GT_PRISM",
      .parameters = {dimension_from(2), degree_from(1)},
      .summary = "Prism with equally spaced nodes.",
      .example = "GT_PRISM(3,1)"},
     make_transformation<prism>},
    {{.name = "GT_PYRAMID",
      .parameters = {degree_from(1)},
      .summary = "Pyramid with equally spaced nodes.",
      .example = "GT_PYRAMID(1)"},
     make_pyramid<Role::geometry>},
    {{.name = "GT_Q2_INCOMPLETE",
      .parameters = {dimension_from(2)},
      .summary = "Quadratic cube with nodes only at its vertices and on its edges.",
      .example = "GT_Q2_INCOMPLETE(2)"},
     make_serendipity_cube<Role::geometry>},
    {{.name = "GT_PRISM_INCOMPLETE_P2",
      .summary = "Quadratic prism of 15 nodes.",
      .example = "GT_PRISM_INCOMPLETE_P2"},
     make_serendipity_prism<Role::geometry>},
    {{.name = "GT_PYRAMID_Q2_INCOMPLETE",
      .summary = "Quadratic pyramid of 13 nodes.",
      .example = "GT_PYRAMID_Q2_INCOMPLETE"},
     make_serendipity_pyramid<Role::geometry>},
    {{.name = "GT_LINEAR_QK",
      .parameters = {dimension_from(1)},
      .summary = "GT_QK of degree 1, so a cell that is no parallelepiped keeps its true shape.",
      .example = "GT_LINEAR_QK(2)"},
     make_linear_cube},
    {{.name = "GT_LINEAR_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "GT_PRODUCT of two transformations of degree 1.",
      .example = "GT_LINEAR_PRODUCT(GT_PK(2,1),GT_PK(1,1))"},
     make_linear_product},
    {{.name = "GT_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "Product of two transformations, on the product of their shapes.",
      .example = "GT_PRODUCT(GT_PK(2,2),GT_PK(1,1))"},
     make_product<find_transformation>},
};

}  // namespace

const Registry& transformation_registry() {
  static constexpr Registry registry = {.noun = "geometric transformation",
                                        .families = transformations};
  return registry;
}

const Element& find_transformation(const base::Text& descriptor,
                                   const reference::Parameters& parameters) {
  return transformation_registry().find(descriptor, parameters);
}

const Element& transformation(const Shape& shape, int degree) {
  return lagrange(shape, {.degree = degree}, Role::geometry);
}

}  // namespace ritz::element
