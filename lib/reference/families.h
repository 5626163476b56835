#pragma once

#include <functional>
#include <vector>

#include "reference/rule.h"

/// The families of integrations, and what they share. rule.cpp has the table that names them.
namespace ritz::reference {

/// The one integration with the name of `header`. At the first call it is `header` with `rule_on`
/// each entity.
const Integration& intern_integration(const Integration& header,
                                      const std::function<Rule(int entity)>& rule_on);

/// The integration that argument `index` names, or a located error if it has no points.
const Integration& nested_rule(const Arguments& arguments, int index);

/// The same, which must also be for one of `shapes`.
const Integration& nested_rule(const Arguments& arguments, int index,
                               const std::vector<const Shape*>& shapes);

/// Throws a located error if the rule that `arguments` ask for would have too many points.
void check_num_points(const Arguments& arguments, double num_points);

/// The Gauss-Lobatto rule with the fewest points that has that degree.
const Integration& lobatto_integration(int degree);

/// The integration of that total degree on a cube of 2 to 4 dimensions, by the fewest points.
const Integration& total_degree_integration(int dimension, int degree);

/// The `IM_EXACT_` integration of a product of simplices.
const Integration& exact_integration(const Shape& shape);

/// The closed Newton-Cotes rule on a simplex, a cube or a prism, with the degree of argument 1.
const Integration& make_newton_cotes(const Shape& shape, const Arguments& arguments);

/// IM_PRODUCT(first, second).
const Integration& make_product_integration(const Arguments& arguments);

/// IM_STRUCTURED_COMPOSITE(rule, divisions).
const Integration& make_structured_composite(const Arguments& arguments);

/// IM_HCT_COMPOSITE(rule), IM_QUADC1_COMPOSITE(rule) and IM_PYRAMID_COMPOSITE(rule).
const Integration& make_hct_composite(const Arguments& arguments);
const Integration& make_quadc1_composite(const Arguments& arguments);
const Integration& make_pyramid_composite(const Arguments& arguments);

/// IM_PYRAMID(rule).
const Integration& make_collapsed_pyramid(const Arguments& arguments);

/// IM_QUASI_POLAR(rule, vertex[, second_vertex]).
const Integration& make_quasi_polar(const Arguments& arguments);

/// A row for each rule that `load_cubature` has added.
std::vector<Registry<Integration>::Family> loaded_families();

}  // namespace ritz::reference
