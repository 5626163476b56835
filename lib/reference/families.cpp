#include "reference/families.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>

#include "base/error.h"
#include "reference/cubature.h"
#include "reference/gauss.h"
#include "reference/store.h"

namespace ritz::reference {
namespace {

Rule simplex_rule(int dimension, int degree) {
  // Up to degree 1 the collapsed rule is the centroid, and on a segment it cannot be bettered.
  const bool may_be_bettered = degree > 1 && dimension > 1;
  const Rule* table =
      may_be_bettered ? smallest_tabulated_rule(simplex(dimension), degree) : nullptr;
  return table != nullptr ? *table : collapsed_gauss(dimension, degree);
}

Rule rule_by_factor(const Shape& shape, int degree) {
  if (shape.is_pyramid()) {
    return pyramid_gauss(degree);
  }
  Rule rule = {.weights = {1}};
  for (const int factor : shape.factors) {
    rule = product_rule(rule, simplex_rule(factor, degree));
  }
  return rule;
}

/// The name of `integration_of_degree(shape, degree)`.
std::string standard_name(const Shape& shape, int degree) {
  constexpr std::array families = {"IM_GAUSS1D", "IM_TRIANGLE", "IM_TETRAHEDRON", "IM_SIMPLEX4D"};
  if (shape.dimension == 0) {
    return "IM_POINT";
  }
  if (shape.is_pyramid()) {
    return fmt::format("IM_GAUSS_PYRAMID({})", degree);
  }
  if (shape.is_simplex()) {
    return fmt::format("{}({})", families[shape.dimension - 1], degree);
  }
  if (&shape == &cube(shape.dimension)) {
    return fmt::format("IM_GAUSS_PARALLELEPIPED({},{})", shape.dimension, degree);
  }
  const Shape& leading = product_shape(std::span(shape.factors).first(shape.factors.size() - 1));
  return fmt::format("IM_PRODUCT({},{})", standard_name(leading, degree),
                     standard_name(simplex(shape.factors.back()), degree));
}

/// The name of `exact_integration(shape)`.
std::string exact_name(const Shape& shape) {
  if (shape.is_simplex()) {
    return fmt::format("IM_EXACT_SIMPLEX({})", shape.dimension);
  }
  if (&shape == &cube(shape.dimension)) {
    return fmt::format("IM_EXACT_PARALLELEPIPED({})", shape.dimension);
  }
  if (&shape == &prism(shape.dimension)) {
    return fmt::format("IM_EXACT_PRISM({})", shape.dimension);
  }
  const Shape& leading = product_shape(std::span(shape.factors).first(shape.factors.size() - 1));
  return fmt::format("IM_PRODUCT({},{})", exact_name(leading),
                     exact_name(simplex(shape.factors.back())));
}

void require_points(const Integration& integration, const Arguments& arguments, int index) {
  if (integration.follows_integrand) {
    throw base::input_error(
        arguments.text(index).location(),
        fmt::format("{} has no points for {} to build on", integration.name, arguments.name()),
        fmt::format("name a rule with a degree, such as {}", standard_name(*integration.shape, 4)));
  }
}

bool is_standard(const Integration& integration, int degree) {
  return integration.name == standard_name(*integration.shape, degree);
}

const Integration& product_integration(const Integration& first, const Integration& second) {
  if (first.shape->dimension == 0 || second.shape->dimension == 0) {
    return first.shape->dimension == 0 ? second : first;
  }
  const Shape& shape = product_shape(*first.shape, *second.shape);
  const int degree = std::min(first.degree, second.degree);
  if (is_standard(first, degree) && is_standard(second, degree)) {
    return integration_of_degree(shape, degree);
  }
  std::vector<std::pair<const Rule*, const Rule*>> factors(shape.entities.size());
  for (int i = 0; i < std::ssize(first.rules); ++i) {
    for (int j = 0; j < std::ssize(second.rules); ++j) {
      factors[product_entity(*first.shape, i, *second.shape, j)] = {&first.rules[i],
                                                                    &second.rules[j]};
    }
  }
  return intern_integration(
      {.name = fmt::format("IM_PRODUCT({},{})", first.name, second.name),
       .shape = &shape,
       .degree = degree,
       .is_by_factor = first.is_by_factor && second.is_by_factor},
      [&](int entity) { return product_rule(*factors[entity].first, *factors[entity].second); });
}

}  // namespace

const Integration& intern_integration(const Integration& header,
                                      const std::function<Rule(int entity)>& rule_on) {
  static Store<Integration> store;
  return store.find_or_make(header.name, [&] {
    Integration integration = header;
    for (int entity = 0; entity <= header.shape->interior(); ++entity) {
      integration.rules.push_back(rule_on(entity));
    }
    return integration;
  });
}

const Integration& nested_rule(const Arguments& arguments, int index) {
  const Integration& rule = find_integration(arguments.text(index), arguments.parameters());
  require_points(rule, arguments, index);
  return rule;
}

const Integration& nested_rule(const Arguments& arguments, int index,
                               const std::vector<const Shape*>& shapes) {
  const Integration& rule = nested_rule(arguments, index);
  if (std::ranges::count(shapes, rule.shape) == 0) {
    throw base::input_error(
        arguments.text(index).location(),
        fmt::format("{} cannot build on a rule for a {}", arguments.name(), rule.shape->name),
        fmt::format("give it one for a {}, such as {}", shapes.front()->name,
                    standard_name(*shapes.front(), rule.degree)));
  }
  return rule;
}

void check_num_points(const Arguments& arguments, double num_points) {
  if (num_points > max_rule_points) {
    throw base::input_error(arguments.location(),
                            fmt::format("the rule would have {:.0f} points, and the limit is {}",
                                        num_points, max_rule_points));
  }
}

const Integration& integration_of_degree(const Shape& shape, int degree) {
  assert(degree >= 0 && degree <= max_rule_degree);
  return intern_integration(
      {standard_name(shape, degree), &shape, shape.dimension == 0 ? max_rule_degree : degree},
      [&](int entity) { return rule_by_factor(*shape.entities[entity].shape, degree); });
}

const Integration& lobatto_integration(int degree) {
  const Shape& segment = simplex(1);
  const auto rule_on = [&](int entity) {
    return entity == segment.interior() ? gauss_lobatto(degree / 2 + 2) : Rule{.weights = {1}};
  };
  return intern_integration({fmt::format("IM_GAUSSLOBATTO1D({})", degree), &segment, degree},
                            rule_on);
}

const Integration& total_degree_integration(int dimension, int degree) {
  constexpr std::array families = {"IM_QUAD", "IM_HEXAHEDRON", "IM_CUBE4D"};
  const Shape& shape = cube(dimension);
  const auto rule_on = [&](int entity) {
    const Shape& part = *shape.entities[entity].shape;
    const int num_gauss_points = degree / 2 + 1;
    const Rule* table = smallest_tabulated_rule(part, degree);
    const bool is_smaller =
        table != nullptr && table->num_points() < std::pow(num_gauss_points, part.dimension);
    return is_smaller ? *table : rule_by_factor(part, degree);
  };
  return intern_integration({.name = fmt::format("{}({})", families[dimension - 2], degree),
                             .shape = &shape,
                             .degree = degree,
                             .is_by_factor = false},
                            rule_on);
}

const Integration& exact_integration(const Shape& shape) {
  return intern_integration({.name = exact_name(shape), .shape = &shape, .follows_integrand = true},
                            [](int /*entity*/) { return Rule(); });
}

const Integration& make_product_integration(const Arguments& arguments) {
  const Integration& first = find_integration(arguments.text(0), arguments.parameters());
  const Integration& second = find_integration(arguments.text(1), arguments.parameters());
  arguments.check_product(*first.shape, *second.shape);
  if (first.follows_integrand && second.follows_integrand) {
    return exact_integration(product_shape(*first.shape, *second.shape));
  }
  require_points(first, arguments, 0);
  require_points(second, arguments, 1);
  check_num_points(arguments, static_cast<double>(first.rules.back().num_points()) *
                                  second.rules.back().num_points());
  return product_integration(first, second);
}

}  // namespace ritz::reference
