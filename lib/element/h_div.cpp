#include <fmt/core.h>

#include "element/bases.h"
#include "element/families.h"
#include "element/vector_spaces.h"

namespace ritz::element {
namespace {

/// Appends the integrals over the cell of the products with Nedelec's fields of a degree.
void add_nedelec_moments(Definition& definition, int degree) {
  const reference::Shape& shape = *definition.shape;
  const int n = shape.dimension;
  const reference::Rule& rule =
      integration_of_degree(shape, degree + definition.degree + 2).rules.back();
  const base::Matrix table =
      orthonormal_basis(shape, degree)->tabulate(rule.points, rule.num_points(), {});
  const base::Matrix span = nedelec_span(n, degree);
  for (int k = 0; k < span.num_columns; ++k) {
    base::Matrix field(table.num_columns, n);
    for (int entry = 0; entry < span.num_rows; ++entry) {
      field.values[entry] = span(entry, k);
    }
    definition.functionals.push_back({.entity = shape.interior(),
                                      .point = centre_of(shape, shape.interior()),
                                      .samples = rule,
                                      .reading = Reading::component,
                                      .directions = multiply(table, field).values});
  }
}

}  // namespace

const Element& raviart_thomas(int dimension, int degree) {
  const std::string name = degree == 0 ? fmt::format("FEM_RT0({})", dimension)
                                       : fmt::format("FEM_RTK({},{})", dimension, degree);
  return intern_element(name, [&] {
    Definition definition = define_vector_element(dimension, degree + 1, Continuity::h_div,
                                                  raviart_thomas_span(dimension, degree + 1));
    add_flux_moments(definition, degree);
    add_component_moments(definition, definition.shape->interior(), degree - 1);
    return definition;
  });
}

const Element& raviart_thomas_on_cube(int dimension) {
  if (dimension == 1) {
    return raviart_thomas(1, 0);
  }
  return intern_element(fmt::format("FEM_RT0Q({})", dimension), [&] {
    // The basis is 1 - sum x, x_0, x_1, ..., and component c is spanned by 1 and x_c.
    base::Matrix span((dimension + 1) * dimension, 2 * dimension);
    for (int c = 0; c < dimension; ++c) {
      for (int j = 0; j <= dimension; ++j) {
        span(j * dimension + c, c) = 1;
      }
      span((c + 1) * dimension + c, dimension + c) = 1;
    }
    Definition definition = {.shape = &reference::cube(dimension),
                             .degree = 1,
                             .total_degree = 1,
                             .continuity = Continuity::h_div,
                             .mapping = Mapping::contravariant,
                             .basis = equispaced_basis(dimension, 1),
                             .span = std::move(span)};
    add_flux_moments(definition, 0);
    return definition;
  });
}

const Element& brezzi_douglas_marini(int dimension, int degree) {
  return intern_element(fmt::format("FEM_BDMK({},{})", dimension, degree), [&] {
    Definition definition =
        define_vector_element(dimension, degree, Continuity::h_div, full_span(dimension, degree));
    add_flux_moments(definition, degree);
    if (degree > 1) {
      add_nedelec_moments(definition, degree - 1);
    }
    return definition;
  });
}

}  // namespace ritz::element
