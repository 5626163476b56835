#pragma once

#include <string>
#include <vector>

#include "base/source.h"
#include "reference/registry.h"
#include "reference/shape.h"

namespace ritz::reference {

constexpr int max_rule_degree = 99;

/// The most points of one rule. A 4D rule of the highest degree has 6.25 million.
constexpr int max_rule_points = 10'000'000;

/// Points and weights on a reference shape. The weights add up to its measure (1 for a point).
struct Rule {
  std::vector<double> points;  ///< (num_points, the shape's dimension).
  std::vector<double> weights;

  int num_points() const { return static_cast<int>(weights.size()); }
};

/// What an `IM_` descriptor names: a rule for a cell and one for each of its entities.
///
/// There is one object of each name. Any thread may ask for one.
struct Integration {
  std::string name;  ///< The descriptor, in capitals and without spaces.
  const Shape* shape = nullptr;
  int degree = 0;  ///< Every polynomial of this total degree is integrated exactly.
  /// Whether so is every polynomial of that degree in each factor of the shape.
  bool is_by_factor = true;
  /// An `IM_EXACT_` descriptor has no points. It stands for the rule of each integrand's degree.
  bool follows_integrand = false;
  /// For each of `shape->entities`, in that entity's own coordinates: see `embed`.
  std::vector<Rule> rules;
};

/// The integration of that degree on a shape: the total degree on a simplex, and the degree in each
/// factor of a product or each collapsed coordinate of the pyramid. It lives as long as the
/// program.
const Integration& integration_of_degree(const Shape& shape, int degree);

/// The integration that a descriptor names, or a located error. It lives as long as the program.
const Integration& find_integration(const base::Text& descriptor, const Parameters& parameters);

/// The table of built-in `IM_` descriptors.
const Registry<Integration>& integration_registry();

}  // namespace ritz::reference
