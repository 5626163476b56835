#include "element/catalogue.h"

#include <fmt/core.h>

#include "base/error.h"
#include "element/families.h"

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
using ShapeOfDimension = const Shape& (*)(int dimension);

constexpr Parameter dimension_from(int min) {
  return {.name = "dimension", .min = min, .max = base::max_dimension};
}

constexpr Parameter degree_from(int min) {
  return {.name = "degree", .min = min, .max = max_degree};
}

constexpr Parameter alpha = {.name = "alpha", .kind = Parameter::Kind::fraction, .fallback = 0};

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

template <ShapeOfDimension shape_of>
const Element& make_transformation(const Arguments& arguments) {
  return transformation(shape_of(arguments.integer(0)), arguments.integer(1));
}

template <auto find>
const Element& make_product(const Arguments& arguments) {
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
  arguments.check_product_dimension(first.shape().dimension + second.shape().dimension);
  return product(first, second);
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
    {{.name = "FEM_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "Product of two elements, on the product of their shapes.",
      .example = "FEM_PRODUCT(FEM_PK(2,2),FEM_PK(1,1))"},
     make_product<find_element>},
};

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
    {{.name = "GT_PRODUCT",
      .parameters = {nested_descriptor("first"), nested_descriptor("second")},
      .summary = "Product of two transformations, on the product of their shapes.",
      .example = "GT_PRODUCT(GT_PK(2,2),GT_PK(1,1))"},
     make_product<find_transformation>},
};

}  // namespace

const Registry& element_registry() {
  static constexpr Registry registry = {.noun = "element", .families = elements};
  return registry;
}

const Registry& transformation_registry() {
  static constexpr Registry registry = {.noun = "geometric transformation",
                                        .families = transformations};
  return registry;
}

const Element& find_element(const base::Text& descriptor, const reference::Parameters& parameters) {
  return element_registry().find(descriptor, parameters);
}

const Element& find_transformation(const base::Text& descriptor,
                                   const reference::Parameters& parameters) {
  return transformation_registry().find(descriptor, parameters);
}

const Element& lagrange(const Shape& shape, int degree, bool continuous) {
  return lagrange(shape, {.degree = degree, .is_continuous = continuous}, Role::field);
}

const Element& transformation(const Shape& shape, int degree) {
  return lagrange(shape, {.degree = degree}, Role::geometry);
}

const Element& counterpart(const Element& element, const Shape& shape) {
  if (&element.shape() == &shape) {
    return element;
  }
  return lagrange(shape, {.degree = element.degree(), .is_continuous = element.is_continuous()},
                  element.definition().role);
}

}  // namespace ritz::element
