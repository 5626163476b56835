#include "model/nodes.h"

#include <algorithm>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"

namespace ritz::model {
namespace {

/// Samples a patch whose parts are all in one block of the space.
void sample_block(Setup& setup, const space::Space& space, const space::Space::Block& block,
                  assembly::Patch patch, const assembly::Expressions& expressions,
                  const NodeVisitor& visit) {
  const assembly::View view = patch.views.front();
  const std::vector<int> positions = space::Space::functions_on(block, view.entity);
  if (positions.empty()) {
    return;
  }
  std::vector<double> points;
  for (const int position : positions) {
    std::ranges::copy(base::row(block.points, position, view.shape().dimension),
                      std::back_inserter(points));
  }
  patch.origins.clear();
  assembly::set_points(patch, std::move(points), static_cast<int>(positions.size()));
  assembly::sample(setup.environment, std::move(patch), expressions,
                   [&](std::size_t point, std::span<const double> values) {
                     const mesh::Part part = view.part(point / positions.size());
                     const int position = positions[point % positions.size()];
                     const std::int32_t row = space.find(*view.mesh, part)->index;
                     visit({part, block.nodes_of(row)[position], block.functions[position]},
                           values);
                   });
}

}  // namespace

void sample_at_nodes(Setup& setup, int field, const Domain& domain,
                     const assembly::Expressions& expressions, const NodeVisitor& visit) {
  const mesh::Mesh& mesh = *domain.mesh;
  const space::Space& space = *setup.environment.fields[field].space;
  std::vector<language::Symbol> symbols =
      assembly::symbols_with_maps(setup.environment, expressions);
  symbols.push_back({.variable = field});
  const mesh::Region parts = assembly::own_parts(setup.environment, mesh, *domain.parts, symbols);
  for (auto& [kind, patch] : assembly::sort_into_patches(mesh, parts)) {
    std::vector<std::int64_t> blocks;
    for (std::size_t item = 0; item < patch.num_items(); ++item) {
      const auto row = space.find(mesh, patch.views.front().part(item));
      blocks.push_back(row ? row->block : -1);
    }
    for (auto& [block, piece] : assembly::split(std::move(patch), blocks)) {
      if (block >= 0) {
        sample_block(setup, space, space.blocks()[block], std::move(piece), expressions, visit);
      }
    }
  }
}

std::vector<bool> nodes_on(Setup& setup, int field, const Domain& domain) {
  const base::Halo& halo = setup.environment.fields[field].space->halo();
  std::vector<int> counts(halo.num_local());
  sample_at_nodes(setup, field, domain, {}, [&](const NodeOfPart& found, std::span<const double>) {
    counts[found.node] = 1;
  });
  halo.add_to_owners(counts);
  return {counts.begin(), counts.begin() + halo.num_owned()};
}

std::vector<language::Scalar> position(language::Context& context, int dimension) {
  std::vector<language::Scalar> coordinates;
  coordinates.reserve(dimension);
  for (int axis = 0; axis < dimension; ++axis) {
    coordinates.push_back(
        context.input({.quantity = language::Quantity::position, .component = axis}));
  }
  return coordinates;
}

}  // namespace ritz::model
