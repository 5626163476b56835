#include "model/lumping.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "assembly/sampling.h"
#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"
#include "model/quadrature.h"

namespace ritz::model {
namespace {

using language::Quantity;
using language::Scalar;
using language::Symbol;

/// A row sum is safe if it is at least this part of the node's share by the diagonal.
constexpr double least_row_share = 0.1;

/// The field whose values a form tests, at the point itself.
int lumped_field(Setup& setup, Scalar form, const base::Location& location) {
  std::optional<int> field;
  for (Symbol symbol : setup.context().symbols_of({&form, 1})) {
    const bool is_test = symbol.quantity == Quantity::test;
    if (is_test && setup.variable(symbol.variable).part == language::Part::imaginary) {
      symbol.variable = *setup.variable(symbol.variable).counterpart;
    }
    const Symbol plain = {.quantity = Quantity::test,
                          .variable = field.value_or(symbol.variable),
                          .component = symbol.component};
    if (symbol.side == language::sides::neighbor ||
        (is_test && (symbol != plain || setup.variable(symbol.variable).is_global()))) {
      throw base::input_error(location,
                              "a lumped term tests the values of one field, and nothing else",
                              "leave derivatives, other fields and other points to another term");
    }
    field = is_test ? symbol.variable : field;
  }
  return field.value_or(-1);
}

/// The element of a field on a patch, which must have values at nodes for its unknowns.
const element::Element& lumped_element(const Setup& setup, int field, const assembly::View& view,
                                       const base::Location& location) {
  const space::Space& space = *setup.environment.fields[field].space;
  const auto row = space.find(*view.mesh, view.part(0));
  const element::Element& element = *space.blocks()[row->block].element;
  const bool has_nodes_there = view.entity == view.shape().interior() ||
                               element.definition().lagrange ||
                               element.continuity() == element::Continuity::h1;
  if (!element.is_nodal() || element.needs_matrix() || !has_nodes_there) {
    throw base::input_error(
        location,
        fmt::format("'{}' cannot be lumped here: the unknowns of {} are not values at nodes of "
                    "the region",
                    setup.variable(field).name, element.name()),
        "take a Lagrange element, or do not lump");
  }
  return element;
}

/// Turns the row sums of one cell into its masses.
void make_positive(std::span<double> row_sums, std::span<const double> diagonal) {
  const double mass = std::accumulate(row_sums.begin(), row_sums.end(), 0.0);
  const double trace = std::accumulate(diagonal.begin(), diagonal.end(), 0.0);
  const auto is_safe = [&](double row_sum, double entry) {
    return row_sum >= least_row_share * mass * entry / trace;
  };
  if (trace != 0 && !std::ranges::equal(row_sums, diagonal, is_safe)) {
    std::ranges::transform(diagonal, row_sums.begin(),
                           [&](double entry) { return mass * entry / trace; });
  }
}

/// Replaces the points of a rule by the element's nodes on the same entity, with their masses.
assembly::Patch gather_at_nodes(Setup& setup, assembly::Patch patch,
                                const element::Element& element,
                                const assembly::Expressions& density) {
  const int num_points = patch.num_points();
  const base::Matrix basis = element.tabulate(patch.views.front().points, num_points, {});
  std::vector<int> functions;
  std::vector<double> nodes;
  for (int i = 0; i < basis.num_columns; ++i) {
    bool is_there = false;
    for (int q = 0; q < num_points; ++q) {
      is_there = is_there || basis(q, i) != 0;
    }
    if (is_there) {
      functions.push_back(i);
      std::ranges::copy(element.functionals()[i].point, std::back_inserter(nodes));
    }
  }
  const std::size_t count = functions.size();
  std::vector<double> masses(patch.num_items() * count);
  std::vector<double> diagonal(masses.size());
  const assembly::View& view = patch.views.front();
  std::vector<std::size_t> next_points(view.mesh->cells().num_cells());
  for (std::size_t item = 0; item < patch.num_items(); ++item) {
    next_points[view.cells[item]] = item * num_points;
  }
  const auto add = [&](mesh::Part part, double weight, std::span<const double> there) {
    const std::size_t point = next_points[part.cell]++;
    const std::size_t first = point / num_points * count;
    for (std::size_t i = 0; i < count; ++i) {
      const double value = basis(point % num_points, functions[i]);
      masses[first + i] += weight * there[0] * value;
      diagonal[first + i] += weight * there[0] * value * value;
    }
  };
  assembly::sample_weighted(setup.environment, patch, density, add);
  for (std::size_t item = 0; item < patch.num_items(); ++item) {
    make_positive(base::row(masses, item, count), base::row(diagonal, item, count));
  }
  assembly::set_points(patch, std::move(nodes), static_cast<int>(count));
  patch.item_weights = std::move(masses);
  patch.has_real_weights = true;
  return patch;
}

}  // namespace

Lumped lump(Setup& setup, const Term& term, Scalar form) {
  language::Context& context = setup.context();
  const base::Location& location = term.formula.location;
  const language::Setting setting = setting_of(term.measure);
  Scalar density = language::check_value(context, *term.lumped, setting, {}).entries.front();
  const int field = lumped_field(setup, density * form, location);
  if (field < 0) {
    return {density * form, term.measure};
  }
  std::vector<Symbol> symbols = context.symbols_of(std::array{density * form});
  std::erase_if(symbols,
                [](const Symbol& symbol) { return symbol.side >= language::sides::first_mapped; });
  if (term.measure.domain.selection || setup.level_sets.functions_behind(symbols) != 0) {
    throw base::input_error(location, "a term cannot be lumped on cells that a level set cuts",
                            "leave out `lumped`");
  }
  if (!std::ranges::all_of(context.symbols_of({&density, 1}),
                           [&](const Symbol& symbol) { return setup.is_fixed(symbol); })) {
    form = form * std::exchange(density, context.graph().constant(1));
  }
  const Scalar value = context.input({.variable = field});
  const assembly::Expressions diagonal = {{density * value * value}, setting, location};
  const Quadrature rules(setup, {term.measure.domain}, diagonal, Purpose::term);
  auto nodes = std::make_shared<std::vector<assembly::Patch>>();
  for (assembly::Patch& patch :
       rules.patches(setup.environment, context.symbols_of(diagonal.roots))) {
    assembly::check_defined(setup.environment, patch, {{value}, setting, location});
    const element::Element& element = lumped_element(setup, field, patch.views.front(), location);
    nodes->push_back(gather_at_nodes(setup, std::move(patch), element,
                                     {{density}, setting, term.lumped->location}));
  }
  return {form, {.domain = term.measure.domain, .nodes = std::move(nodes)}};
}

}  // namespace ritz::model
