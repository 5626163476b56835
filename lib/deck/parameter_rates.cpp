#include "deck/parameter_rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "deck/positions.h"
#include "deck/uses.h"
#include "deck/values.h"
#include "kernel/columns.h"
#include "language/check.h"
#include "language/passes.h"
#include "language/rates.h"
#include "output/complex_values.h"

namespace ritz::deck {

using language::Quantity;
using language::Scalar;
using language::Symbol;

ParameterRates::ParameterRates(const Node& deck, language::Scope scope, const std::string& name)
    : context_(std::move(scope)), rates_{{name, {1}}} {
  language::Scope& own = context_.own_scope();
  own.uniforms.clear();
  std::map<std::string, std::vector<Scalar>> waiting;
  for (const std::string& other : with_dependents(deck, {name})) {
    if (const auto constant = own.constants.extract(other)) {
      const base::Array& value = constant.mapped();
      own.uniforms.push_back({other, value.extents, value.is_complex()});
      values_.push_back(output::all_numbers(value));
    }
  }
  for (const language::Uniform& uniform : own.uniforms) {
    if (uniform.name != name) {
      waiting[uniform.name] = check(deck["parameters"][uniform.name]);
    }
  }
  // Parameters form no cycle, so one of them is always ready.
  const auto is_ready = [&](const auto& parameter) {
    return std::ranges::all_of(context_.symbols_of(parameter.second), [&](const Symbol& symbol) {
      return rates_.contains(own.uniforms[symbol.variable].name);
    });
  };
  while (!waiting.empty()) {
    const auto ready = waiting.extract(std::ranges::find_if(waiting, is_ready));
    std::vector<double> rates;
    for (const Scalar rate : differentiate(ready.mapped())) {
      rates.push_back(value_of(rate));
      if (!std::isfinite(rates.back())) {
        throw base::input_error(deck["parameters"][ready.key()].location(),
                                fmt::format("this has no finite derivative by '{}'", name));
      }
    }
    rates_[ready.key()] = std::move(rates);
  }
}

std::vector<Scalar> ParameterRates::check(const Node& value, const language::Setting& setting) {
  return language::check_parts(context_, read_formula(value), setting).entries();
}

double ParameterRates::value_of(Scalar root) const {
  const auto value = [&](int input) {
    const Symbol symbol = context_.symbol(input);
    return values_[symbol.variable][symbol.component];
  };
  return language::evaluate({&root, 1}, value).front();
}

std::vector<Scalar> ParameterRates::differentiate(std::span<const Scalar> roots) {
  return language::differentiate(roots, [&](int input) {
    const Symbol symbol = context_.symbol(input);
    return context_.graph().constant(
        symbol.quantity == Quantity::uniform
            ? rates_.at(context_.scope().uniforms[symbol.variable].name)[symbol.component]
            : 0);
  });
}

std::vector<Scalar> ParameterRates::place_nodes(const Node& section, const mesh::Mesh& unplaced) {
  const int dimension = unplaced.dimension();
  std::vector<Scalar> point(dimension);
  for (int axis = 0; axis < dimension; ++axis) {
    point[axis] = context_.input({.quantity = Quantity::position, .component = axis});
  }
  // Each node keeps its share of the way from one end of an axis to the other.
  const auto stretch = [&](int axis, Scalar first, Scalar last) {
    const double length = value_of(last) - value_of(first);
    point[axis] = first + (last - first) * ((1 / length) * (point[axis] - value_of(first)));
  };
  const auto end_of = [&](const char* key, int axis, double otherwise) {
    const Node* corner = section["box"].find(key);
    return corner != nullptr ? check(*corner)[axis] : context_.graph().constant(otherwise);
  };
  const bool is_extruded = section.find("extrude") != nullptr;
  for (int axis = 0; axis < dimension - (is_extruded ? 1 : 0); ++axis) {
    stretch(axis, end_of("min", axis, 0), end_of("max", axis, 1));
  }
  if (const Node height = section["extrude"]["height"]; !height.is_null()) {
    stretch(dimension - 1, context_.graph().constant(0), check(height).front());
  }
  if (const Node* scale = section.find("scale")) {
    const std::vector<Scalar> factors = check(*scale);
    for (int axis = 0; axis < dimension; ++axis) {
      point[axis] = point[axis] * factors[axis % factors.size()];
    }
  }
  const Node* transform = section.find("transform");
  if (transform == nullptr) {
    return point;
  }
  return replace_symbols(
      context_, check(*transform, setting_of_points(unplaced)), [&](const Symbol& symbol) {
        return symbol.quantity == Quantity::position ? std::optional(point[symbol.component])
                                                     : std::nullopt;
      });
}

std::vector<double> ParameterRates::velocities(const Node& section, const mesh::Mesh& unplaced) {
  const mesh::Cells& cells = unplaced.cells();
  const std::vector<Scalar> rates = differentiate(place_nodes(section, unplaced));
  if (cells.num_nodes() == 0) {
    return {};
  }
  std::vector<double> velocities =
      kernel::evaluate_columns(rates, cells.num_nodes(), [&](int input) {
        const Symbol symbol = context_.symbol(input);
        return symbol.quantity == Quantity::uniform
                   ? kernel::Column{&values_[symbol.variable][symbol.component], 0}
                   : kernel::Column{&cells.coordinates[symbol.component],
                                    static_cast<std::size_t>(cells.dimension)};
      });
  if (!std::ranges::all_of(velocities, [](double rate) { return std::isfinite(rate); })) {
    throw base::input_error(section["transform"].location(),
                            "at some node, this has no finite derivative by its parameters");
  }
  return velocities;
}

}  // namespace ritz::deck
