#include "model/level_sets.h"

#include <algorithm>
#include <cmath>

#include "assembly/signs.h"
#include "model/enriched_nodes.h"
#include "model/setup.h"

namespace ritz::model {
namespace {

using level_set::Bits;

/// Makes zero the nodal values that are nearly so beside those of the cells around. A surface that
/// should pass through a node then does, and leaves no sliver that is only rounding.
void snap_to_zero(space::Field& field) {
  constexpr double negligible = 1e-9;
  const space::Space& space = *field.space;
  std::vector<double> scales(field.values.size());
  for (const space::Space::Block& block : space.blocks()) {
    for (std::int32_t row = 0; row < std::ssize(block.cells); ++row) {
      double largest = 0;
      for (const std::int32_t node : block.nodes_of(row)) {
        largest = std::max(largest, std::abs(field.values[node]));
      }
      for (const std::int32_t node : block.nodes_of(row)) {
        scales[node] = std::max(scales[node], largest);
      }
    }
  }
  // A node's owner has all the cells around it.
  for (std::int32_t node = 0; node < space.halo().num_owned(); ++node) {
    if (std::abs(field.values[node]) <= negligible * scales[node]) {
      field.values[node] = 0;
    }
  }
  space.halo().update_ghosts(field.values);
}

/// Calls `visit(unknown)` for this rank's unknowns of one vigour, counted from its first.
template <class Visit>
void for_each_unknown(const std::map<int, std::vector<Vigour>>& vigours, Vigour wanted,
                      const space::Layout& layout, const Visit& visit) {
  for (const auto& [variable, nodes] : vigours) {
    if (std::ranges::count(layout.unknowns(), variable) == 0) {
      continue;
    }
    const space::Field& field = layout.fields()[variable];
    for (std::size_t entry = 0; entry < field.num_owned(); ++entry) {
      if (nodes[entry / field.num_components] == wanted) {
        visit(layout.begin(variable) + entry);
      }
    }
  }
}

}  // namespace

std::vector<int> LevelSets::variables() const {
  std::vector<int> all;
  all.reserve(setup_.problem.level_functions.size());
  for (const LevelFunction& function : setup_.problem.level_functions) {
    all.push_back(function.variable);
  }
  return all;
}

void LevelSets::divide() {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::mesh);
  std::map<const mesh::Mesh*, std::map<int, level_set::Division::Source>> sources;
  for (const LevelFunction& function : setup_.problem.level_functions) {
    space::Field& field = setup_.environment.fields[function.variable];
    snap_to_zero(field);
    sources[field.space->mesh()][function.number] = {function.variable, &field};
  }
  setup_.environment.divisions.clear();
  for (auto& [mesh, functions] : sources) {
    setup_.environment.divisions.try_emplace(mesh, *mesh, std::move(functions));
  }
}

void LevelSets::enrich() {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::dofs);
  const auto num_fields = static_cast<int>(setup_.problem.fields.size());
  for (int field = 0; field < num_fields; ++field) {
    std::ranges::move(add_enrichments(setup_, field), std::back_inserter(enrichers_));
  }
  find_vigour();
}

void LevelSets::refresh() {
  const std::int64_t last = setup_.last_change(symbols(~Bits{0}));
  if (std::exchange(last_change_, last) != last) {
    divide();
    find_vigour();
  }
}

void LevelSets::find_vigour() {
  for (const auto& [variable, support] : setup_.environment.supports) {
    if (setup_.variable(variable).has_test()) {
      vigour_[variable] = vigour_within(setup_, variable, support);
    }
  }
  for (const Enricher& enricher : enrichers_) {
    vigour_[enricher.variable] = awaken(setup_, enricher);
  }
}

std::vector<language::Symbol> LevelSets::symbols(Bits functions) const {
  std::vector<language::Symbol> values;
  for (const LevelFunction& function : setup_.problem.level_functions) {
    if ((functions & level_set::front_of(function.number / 2 * 2)) != 0) {
      values.push_back({.variable = function.variable});
    }
  }
  return values;
}

bool LevelSets::may_move(Bits functions) const {
  return !std::ranges::all_of(
      symbols(functions), [&](const language::Symbol& value) { return setup_.is_fixed(value); });
}

Bits LevelSets::functions_behind(std::span<const language::Symbol> symbols) const {
  const assembly::Environment& environment = setup_.environment;
  Bits functions = 0;
  for (const language::Symbol& symbol : assembly::with_factors(environment, symbols)) {
    functions |= all_functions(environment.support_of(symbol));
    functions |= assembly::signs_needed(environment, symbol);
  }
  for (const language::Symbol& symbol : symbols) {
    for (const assembly::Enrichment& enrichment : environment.enrichments_of(symbol)) {
      const auto enricher = std::ranges::find(enrichers_, enrichment.zone, &Enricher::zone);
      functions |= enricher->all_functions;
    }
  }
  return functions;
}

bool LevelSets::is_further(int variable) const {
  return std::ranges::count(enrichers_, variable, &Enricher::variable) > 0;
}

std::int64_t LevelSets::count_unknowns(int variable) const {
  const space::Field& field = setup_.environment.fields[variable];
  std::int64_t count = field.num_global();
  if (const auto nodes = vigour_.find(variable); nodes != vigour_.end()) {
    const std::int64_t num_dormant = std::ranges::count(
        std::span(nodes->second).first(field.space->halo().num_owned()), Vigour::dormant);
    count -= field.num_components * setup_.ranks().sum(num_dormant);
  }
  for (const Enricher& enricher : enrichers_) {
    count += enricher.field == variable ? count_unknowns(enricher.variable) : 0;
  }
  return count;
}

void LevelSets::hold_dormant(const space::Layout& layout, space::Elimination& elimination) const {
  for_each_unknown(vigour_, Vigour::dormant, layout, [&](std::size_t unknown) {
    elimination.add({.weights = {{layout.first_owned() + unknown, 1.0}}}, 0);
  });
}

std::map<std::size_t, double> LevelSets::steady(const space::Layout& layout,
                                                base::SplitMatrix& matrix) const {
  // Some way above what the linear solver takes for nearly singular.
  constexpr double hair = 1e-10;
  const auto& [starts, columns, values] = matrix.owned;
  std::map<std::size_t, double> rises;
  for_each_unknown(vigour_, Vigour::frail, layout, [&](std::size_t unknown) {
    const auto diagonal =
        std::lower_bound(columns.begin() + starts[unknown], columns.begin() + starts[unknown + 1],
                         static_cast<base::MatrixIndex>(unknown));
    double& entry = values[diagonal - columns.begin()];
    rises[unknown] = hair * entry;
    entry += hair * entry;
  });
  return rises;
}

}  // namespace ritz::model
