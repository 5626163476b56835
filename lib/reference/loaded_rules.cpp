// The rules that a user's cubature files add to the built-in ones.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "base/error.h"
#include "reference/basis.h"
#include "reference/cubature.h"
#include "reference/families.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

/// The loaded rules by name. Like all integrations, they last as long as the program.
struct Shelf {
  std::mutex mutex;
  std::map<std::string, const Integration*> rules;
};

Shelf& shelf() {
  static Shelf the_shelf;
  return the_shelf;
}

const Integration& take_from_shelf(const Arguments& arguments) {
  const std::scoped_lock lock(shelf().mutex);
  return *shelf().rules.at(arguments.name());
}

/// The total degree of each function of `orthonormal_basis(shape, degree)`.
std::vector<int> total_degrees(const Shape& shape, int degree) {
  std::vector<int> degrees = {0};
  for (const int factor : shape.factors) {
    std::vector<int> products;
    for (const MultiIndex& index : simplex_lattice(factor, degree)) {
      for (const int earlier : degrees) {
        products.push_back(earlier + total(index));
      }
    }
    degrees = std::move(products);
  }
  return degrees;
}

/// What a rule gives for the integral of each function of a basis.
std::vector<double> integrate(const Basis& basis, const Rule& rule) {
  std::vector<double> sums(basis.num_functions());
  std::vector<double> values(sums.size());
  for (int p = 0; p < rule.num_points(); ++p) {
    basis.tabulate_into(base::row(rule.points, p, basis.dimension()), 1, {}, values);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] += rule.weights[p] * values[i];
    }
  }
  return sums;
}

/// The descriptor by which a file's rule is known.
std::string checked_name(const base::Text& text) {
  if (text.value().empty()) {
    throw base::input_error(text.location(), "the rule has no name",
                            "begin the file with a line such as 'name: IM_MY_RULE'");
  }
  const Descriptor descriptor = parse_descriptor(text);
  if (!descriptor.name.starts_with("IM_") || !descriptor.arguments.empty()) {
    throw base::input_error(text.location(),
                            "a rule's name begins with 'IM_' and has no arguments");
  }
  for (const auto& family : integration_registry().families) {
    if (family.signature.name == descriptor.name) {
      throw base::input_error(text.location(),
                              fmt::format("{} is the name of a built-in rule", descriptor.name));
    }
  }
  return descriptor.name;
}

void prove_degree(const Cubature& cubature) {
  constexpr double tolerance = 1e-12;
  const Shape& shape = *cubature.shape;
  // With fewer points, a polynomial of half the degree vanishes at all, and its square gives 0.
  const std::size_t fewest = simplex_lattice(shape.dimension, cubature.degree / 2).size();
  if (cubature.rule.weights.size() < fewest) {
    throw base::input_error(cubature.claim,
                            fmt::format("a rule of degree {} on a {} has at least {} points",
                                        cubature.degree, shape.name, fewest));
  }
  const auto error_at = [&](int degree) { return integration_error(shape, cubature.rule, degree); };
  if (error_at(cubature.degree) <= tolerance) {
    return;
  }
  int failing = 0;
  while (error_at(failing) <= tolerance) {
    ++failing;
  }
  throw base::input_error(
      cubature.claim,
      fmt::format("the rule does not have degree {}: at degree {} its error is {:.2g}",
                  cubature.degree, failing, error_at(failing)),
      fmt::format("the error may be {}, so give the points and weights to 15 digits or more",
                  tolerance));
}

}  // namespace

double integration_error(const Shape& shape, const Rule& rule, int degree) {
  // The pyramid's own basis is rational, so it borrows that of the cube around it.
  const Shape& host = shape.is_pyramid() ? cube(3) : shape;
  const SharedBasis basis = orthonormal_basis(host, degree);
  std::vector<double> exact(basis->num_functions());
  exact[0] = std::sqrt(measure(shape));
  if (shape.is_pyramid()) {
    exact = integrate(*basis, integration_of_degree(shape, degree).rules.back());
  }
  const std::vector<double> sums = integrate(*basis, rule);
  const std::vector<int> degrees = total_degrees(host, degree);
  double largest = 0;
  for (std::size_t i = 0; i < sums.size(); ++i) {
    if (degrees[i] <= degree) {
      largest = std::isnan(sums[i]) ? HUGE_VAL : std::max(largest, std::abs(sums[i] - exact[i]));
    }
  }
  return largest * std::sqrt(measure(host)) / measure(shape);
}

const Integration& load_cubature(base::Source file) {
  const Cubature cubature = parse_cubature(std::move(file));
  const Shape& shape = *cubature.shape;
  const std::string name = checked_name(cubature.name);
  prove_degree(cubature);
  const Integration& integration = intern_integration(
      {.name = name,
       .shape = &shape,
       .degree = cubature.degree,
       .is_by_factor = shape.is_simplex()},
      [&](int entity) {
        const Shape& part = *shape.entities[entity].shape;
        return &part == &shape ? cubature.rule
                               : integration_of_degree(part, cubature.degree).rules.back();
      });
  const Rule& known = integration.rules.back();
  if (integration.shape != &shape || known.points != cubature.rule.points ||
      known.weights != cubature.rule.weights) {
    throw base::input_error(cubature.name.location(),
                            fmt::format("another rule is already called {}", name));
  }
  const std::scoped_lock lock(shelf().mutex);
  shelf().rules.emplace(name, &integration);
  return integration;
}

std::vector<Registry<Integration>::Family> loaded_families() {
  const std::scoped_lock lock(shelf().mutex);
  std::vector<Registry<Integration>::Family> families;
  for (const auto& [name, rule] : shelf().rules) {
    families.push_back({{.name = name, .example = name}, take_from_shelf});
  }
  return families;
}

}  // namespace ritz::reference
