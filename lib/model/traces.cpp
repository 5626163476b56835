#include "model/traces.h"

#include <algorithm>
#include <tuple>

#include "model/nodes.h"

namespace ritz::model {
namespace {

/// One weight of an equation, as it is sent.
struct Item {
  std::int64_t cell_id;
  std::int64_t entity;
  std::size_t serial;
  double tolerance;
  std::int64_t subject;
  double constant;
  std::int64_t unknown;
  double weight;
  bool is_of_multiplier;

  auto key() const { return std::tie(cell_id, entity, serial); }
};

std::vector<TraceEquation> unpack(std::vector<Item> items) {
  std::ranges::sort(items, {}, &Item::key);
  std::vector<TraceEquation> equations;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Item& item = items[i];
    if (i == 0 || item.key() != items[i - 1].key()) {
      equations.push_back({item.cell_id,
                           static_cast<int>(item.entity),
                           item.tolerance,
                           item.subject,
                           {item.constant}});
    }
    TraceEquation& equation = equations.back();
    (item.is_of_multiplier ? equation.of_multiplier : equation.misfit).weights[item.unknown] =
        item.weight;
  }
  return equations;
}

}  // namespace

void for_each_trace(Setup& setup, int field, const Domain& domain,
                    const assembly::Expressions& expressions,
                    const std::function<void(const Trace&)>& visit) {
  const space::Space& space = *setup.environment.fields[field].space;
  for (const BlockPatch& piece : patches_by_block(setup, field, domain, expressions)) {
    const space::Space::Block& block = *piece.block;
    const assembly::View& view = piece.patch.views.front();
    space::Placement placement(space, block, piece.positions);
    assembly::sample_jets(
        setup.environment, view, placement, expressions, block.element->order(),
        [&](std::size_t item, const assembly::Jets& jets) {
          const mesh::Part part = view.part(item);
          const std::int32_t row = space.find(*view.mesh, part)->index;
          placement.select(row);
          visit({part, block, block.nodes_of(row), piece.positions, placement, jets});
        });
  }
}

std::vector<TraceEquation> share(const space::Layout& layout,
                                 std::span<const TraceEquation> equations, bool with_all) {
  std::vector<std::vector<Item>> outgoing(layout.ranks().size());
  for (std::size_t serial = 0; serial < equations.size(); ++serial) {
    const TraceEquation& equation = equations[serial];
    std::vector<Item>& items = outgoing[with_all ? 0 : layout.owner(equation.subject)];
    for (const space::Affine* side : {&equation.misfit, &equation.of_multiplier}) {
      for (const auto& [unknown, weight] : side->weights) {
        items.push_back({equation.cell_id, equation.entity, serial, equation.tolerance,
                         equation.subject, equation.misfit.constant, unknown, weight,
                         side == &equation.of_multiplier});
      }
    }
  }
  if (with_all) {
    return unpack(layout.ranks().all_gather(outgoing.front()));
  }
  std::vector<Item> incoming;
  for (const std::vector<Item>& items : layout.ranks().exchange(std::move(outgoing))) {
    incoming.insert(incoming.end(), items.begin(), items.end());
  }
  return unpack(std::move(incoming));
}

}  // namespace ritz::model
