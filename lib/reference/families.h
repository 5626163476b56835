#pragma once

#include <functional>
#include <string>

#include "reference/rule.h"

/// The families of integrations, and what they share. rule.cpp has the table that names them.
namespace ritz::reference {

/// The one integration of that name. At the first call it is made of `rule_on` each entity.
const Integration& intern_integration(const std::string& name, const Shape& shape, int degree,
                                      const std::function<Rule(int entity)>& rule_on);

/// Throws a located error if the rule that `arguments` ask for would have too many points.
void check_num_points(const Arguments& arguments, double num_points);

/// The Gauss-Lobatto rule with the fewest points that has that degree.
const Integration& lobatto_integration(int degree);

/// The integration of that total degree on a cube of 2 to 4 dimensions, by the fewest points.
const Integration& total_degree_integration(int dimension, int degree);

/// IM_PRODUCT(first, second).
const Integration& make_product_integration(const Arguments& arguments);

/// IM_STRUCTURED_COMPOSITE(rule, divisions).
const Integration& make_structured_composite(const Arguments& arguments);

}  // namespace ritz::reference
