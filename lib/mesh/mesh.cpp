#include "mesh/mesh.h"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "base/wording.h"
#include "mesh/ghosts.h"
#include "mesh/ordering.h"
#include "mesh/pieces.h"

namespace ritz::mesh {
namespace {

int highest_dimension(const Cells& cells) {
  std::vector<int> dimensions;
  dimensions.reserve(cells.types.size());
  for (const element::Element* type : cells.types) {
    dimensions.push_back(type->shape().dimension);
  }
  int highest = 0;
  for (const std::uint8_t type : cells.cell_types) {
    highest = std::max(highest, dimensions[type]);
  }
  return highest;
}

}  // namespace

Mesh::Mesh(const base::Communicator& ranks, Cells owned, std::int64_t num_global_nodes,
           Ghosts ghosts)
    : cells_(std::move(owned)), ghosts_(ghosts), num_global_nodes_(num_global_nodes) {
  const std::vector<std::int32_t> order = order_along_curve(cells_);
  cells_ = Cutter(cells_).cut(order);
  halo_ = fetch_ghosts(ranks, cells_, ghosts);
  cell_dimension_ = static_cast<int>(ranks.max(highest_dimension(cells_)));
  measure_diameter();
}

void Mesh::move_nodes(std::vector<double> coordinates, int dimension) {
  assert(coordinates.size() == cells_.node_ids.size() * dimension);
  cells_.coordinates = std::move(coordinates);
  cells_.dimension = dimension;
  measure_diameter();
}

const Entities& Mesh::entities(int dimension) const {
  std::optional<Entities>& table = entities_[dimension];
  if (!table) {
    const bool are_cells = dimension > 0 && dimension == cell_dimension_;
    table = are_cells ? distinct_cells(cells_, dimension) : find_entities(cells_, dimension);
  }
  return *table;
}

std::int32_t Mesh::entity_number(Part part) const {
  const reference::Shape& shape = cells_.shape(part.cell);
  return entities(shape.entity_dimension(part.entity)).number(part, shape);
}

std::vector<Part> Mesh::views_of(Part part) const {
  const std::span<const Part> views = stored_views(part);
  return {views.begin(), views.end()};
}

std::optional<Part> Mesh::neighbor(Part face) const {
  const int dimension = cells_.shape(face.cell).dimension;
  for (const Part view : stored_views(face)) {
    if (view.cell != face.cell && cells_.shape(view.cell).dimension == dimension) {
      return view;
    }
  }
  return std::nullopt;
}

std::string Mesh::describe(std::int32_t cell) const {
  const std::int64_t label = cells_.labels.empty() ? cells_.cell_ids[cell] : cells_.labels[cell];
  const Point centre = cells_.centre(cells_.whole(cell));
  return fmt::format("cell {} near {}", label,
                     base::format_point(std::span(centre).first(dimension())));
}

std::span<const Part> Mesh::stored_views(Part part) const {
  const reference::Shape& shape = cells_.shape(part.cell);
  const Entities& table = entities(shape.entity_dimension(part.entity));
  std::optional<Views>& views = views_[table.dimension];
  if (!views) {
    views = list_views(cells_, table);
  }
  return views->of(table.number(part, shape));
}

void Mesh::measure_diameter() {
  Bounds bounds = cells_.bounds();
  ranks().min(bounds.min);
  ranks().max(bounds.max);
  diameter_ = halo_.num_global() > 0 ? norm(bounds.extent()) : 0;
  const double reach =
      halo_.num_global() > 0 ? std::max(max_norm(bounds.min), max_norm(bounds.max)) : 0;
  rounding_ = 8 * std::numeric_limits<double>::epsilon() * reach;
}

}  // namespace ritz::mesh
