#include "mesh/regions.h"

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

namespace ritz::mesh {
namespace {

// Every view of an owned cell's part is on this rank. So each function decides for the owned
// cells, and then asks the ghosts' owners.

/// A value for each distinct vertex, edge, face and cell, at first the same for all.
template <class Value>
class EntityValues {
 public:
  EntityValues(const Mesh& mesh, Value initial) : mesh_(mesh), initial_(initial) {}

  Value& operator[](Part part) {
    const int dimension = mesh_.cells().dimension_of(part);
    std::vector<Value>& values = values_[dimension];
    if (values.empty()) {
      values.assign(mesh_.entities(dimension).count, initial_);
    }
    return values[mesh_.entity_number(part)];
  }

 private:
  const Mesh& mesh_;
  Value initial_;
  std::array<std::vector<Value>, base::max_dimension + 1> values_;
};

/// Calls `visit` on each face of each part of `region`, as the part's cell sees it.
template <class Visit>
void for_each_face(const Mesh& mesh, const Region& region, const Visit& visit) {
  for (const Part part : region) {
    const reference::Shape& shape = mesh.cells().shape(part.cell);
    const int dimension = shape.entity_dimension(part.entity) - 1;
    if (dimension < 0) {
      continue;
    }
    for (const int entity : shape.entities[part.entity].closure) {
      if (entity >= shape.first_entity[dimension] && entity < shape.first_entity[dimension + 1]) {
        visit(Part{part.cell, entity});
      }
    }
  }
}

/// The parts of `region` that `other` has too, in any view; or else those that it lacks.
Region filter(const Mesh& mesh, Region region, const Region& other, bool keeps_common) {
  EntityValues<std::uint8_t> is_in_other(mesh, 0);
  for (const Part part : other) {
    is_in_other[part] = 1;
  }
  std::erase_if(region, [&](Part part) { return (is_in_other[part] == 1) != keeps_common; });
  return region;
}

/// Of several views of one part, keeps that from the cell with the lowest id.
Region count_once(const Mesh& mesh, Region region) {
  const std::vector<std::int64_t>& ids = mesh.cells().cell_ids;
  EntityValues<std::int64_t> lowest(mesh, std::numeric_limits<std::int64_t>::max());
  for (const Part part : region) {
    lowest[part] = std::min(lowest[part], ids[part.cell]);
  }
  std::erase_if(region, [&](Part part) { return lowest[part] != ids[part.cell]; });
  return share_with_ghosts(mesh, std::move(region));
}

/// The parts in one cell.
std::span<const Part> parts_in(const Region& region, std::int32_t cell) {
  const auto found = std::ranges::equal_range(region, cell, {}, &Part::cell);
  return {found.begin(), found.end()};
}

/// A vertex in the search for the nearest. The least is the best.
struct Candidate {
  double distance = infinity;
  int cell_dimension = -1;
  std::int64_t cell_id = 0;
  Part part;

  bool operator<(const Candidate& other) const {
    return std::tie(distance, other.cell_dimension, cell_id) <
           std::tie(other.distance, cell_dimension, other.cell_id);
  }
};

/// For each dimension, 1 if some rank has a part of it, and otherwise 0.
std::array<double, base::max_dimension + 1> find_dimensions(const Mesh& mesh,
                                                            const Region& region) {
  std::array<double, base::max_dimension + 1> is_present{};
  for (const Part part : region) {
    is_present[mesh.cells().dimension_of(part)] = 1;
  }
  mesh.ranks().max(is_present);
  return is_present;
}

}  // namespace

Region all_cells(const Mesh& mesh) {
  const Cells& cells = mesh.cells();
  Region region;
  region.reserve(cells.num_cells());
  for (std::int32_t cell = 0; cell < cells.num_cells(); ++cell) {
    if (cells.shape(cell).dimension == mesh.cell_dimension()) {
      region.push_back(cells.whole(cell));
    }
  }
  return region;
}

Region boundary_of(const Mesh& mesh, const Region& cells) {
  EntityValues<std::int32_t> num_sides(mesh, 0);
  for_each_face(mesh, cells, [&](Part face) { ++num_sides[face]; });
  Region faces;
  for_each_face(mesh, cells, [&](Part face) {
    if (num_sides[face] == 1) {
      faces.push_back(face);
    }
  });
  return share_with_ghosts(mesh, std::move(faces));
}

Region inner_faces(const Mesh& mesh) {
  const std::vector<std::int64_t>& ids = mesh.cells().cell_ids;
  Region faces;
  for_each_face(mesh, all_cells(mesh), [&](Part face) {
    const std::optional<Part> other = mesh.neighbor(face);
    if (other && ids[face.cell] < ids[other->cell]) {
      faces.push_back(face);
    }
  });
  return share_with_ghosts(mesh, std::move(faces));
}

Region between(const Mesh& mesh, const Region& first, const Region& second) {
  std::vector<bool> is_in_second(mesh.cells().num_cells());
  for (const Part part : second) {
    if (part == mesh.cells().whole(part.cell)) {
      is_in_second[part.cell] = true;
    }
  }
  Region faces;
  for_each_face(mesh, first, [&](Part face) {
    const auto touches = [&](Part view) {
      return view.cell != face.cell && is_in_second[view.cell];
    };
    if (std::ranges::any_of(mesh.views_of(face), touches)) {
      faces.push_back(face);
    }
  });
  return count_once(mesh, std::move(faces));
}

NearestVertex nearest_vertex(const Mesh& mesh, std::span<const double> point) {
  const Cells& cells = mesh.cells();
  const Point target = to_point(point);
  Candidate own;
  for (std::int32_t cell = 0; cell < mesh.halo().num_owned(); ++cell) {
    const reference::Shape& shape = cells.shape(cell);
    for (int vertex = 0; vertex < shape.num_vertices(); ++vertex) {
      const Point offset = difference(cells.position(cells.vertex_node(cell, vertex)), target);
      own = std::min(own, {norm(offset), shape.dimension, cells.cell_ids[cell], {cell, vertex}});
    }
  }
  const std::vector<Candidate> all = mesh.ranks().all_gather(std::vector{own});
  const auto best = std::min_element(all.begin(), all.end());
  Region region;
  if (best - all.begin() == mesh.ranks().rank() && own.cell_dimension >= 0) {
    region.push_back(own.part);
  }
  return {share_with_ghosts(mesh, std::move(region)), best->distance};
}

Region unite(const Mesh& mesh, const Region& a, const Region& b) {
  const Region added = filter(mesh, b, a, false);
  Region both(a.size() + added.size());
  std::ranges::merge(a, added, both.begin());
  return share_with_ghosts(mesh, std::move(both));
}

Region intersect(const Mesh& mesh, const Region& a, const Region& b) {
  return share_with_ghosts(mesh, filter(mesh, a, b, true));
}

Region subtract(const Mesh& mesh, const Region& a, const Region& b) {
  return share_with_ghosts(mesh, filter(mesh, a, b, false));
}

Region all_views(const Mesh& mesh, const Region& region) {
  Region views;
  for (const Part part : region) {
    if (mesh.cells().dimension_of(part) == mesh.cell_dimension()) {
      views.push_back(part);
    } else {
      std::ranges::copy(mesh.views_of(part), std::back_inserter(views));
    }
  }
  return share_with_ghosts(mesh, std::move(views));
}

Region share_with_ghosts(const Mesh& mesh, Region owned) {
  const base::Halo& halo = mesh.halo();
  std::erase_if(owned, [&](Part part) { return !mesh.owns(part.cell); });
  if (!std::ranges::is_sorted(owned)) {
    std::ranges::sort(owned);
  }
  owned.erase(std::unique(owned.begin(), owned.end()), owned.end());

  // On the way, a cell goes by its place in the list that both ranks have.
  std::vector<Region> messages(mesh.ranks().size());
  for (int rank = 0; rank < mesh.ranks().size(); ++rank) {
    const std::span<const std::int32_t> copied = halo.copied_by(rank);
    for (std::int32_t place = 0; place < std::ssize(copied); ++place) {
      for (const Part part : parts_in(owned, copied[place])) {
        messages[rank].push_back({place, part.entity});
      }
    }
  }
  messages = mesh.ranks().exchange(std::move(messages));
  // Ghosts are numbered rank by rank, so the region stays ascending.
  for (int rank = 0; rank < mesh.ranks().size(); ++rank) {
    for (const Part part : messages[rank]) {
      owned.push_back({halo.ghosts_from(rank)[part.cell], part.entity});
    }
  }
  return owned;
}

std::int64_t count_parts(const Mesh& mesh, const Region& region) {
  const std::int64_t count =
      std::ranges::count_if(region, [&](Part part) { return mesh.owns(part.cell); });
  return mesh.ranks().sum(count);
}

int max_dimension(const Mesh& mesh, const Region& region) {
  const auto is_present = find_dimensions(mesh, region);
  const auto highest = std::find(is_present.rbegin(), is_present.rend(), 1.0);
  return static_cast<int>(is_present.rend() - highest) - 1;
}

int min_dimension(const Mesh& mesh, const Region& region) {
  const auto is_present = find_dimensions(mesh, region);
  const auto lowest = std::ranges::find(is_present, 1.0);
  return lowest == is_present.end() ? -1 : static_cast<int>(lowest - is_present.begin());
}

std::vector<double> centres(const Mesh& mesh, const Region& region) {
  std::vector<double> points;
  points.reserve(region.size() * mesh.dimension());
  for (const Part part : region) {
    const Point centre = mesh.cells().centre(part);
    points.insert(points.end(), centre.begin(), centre.begin() + mesh.dimension());
  }
  return points;
}

}  // namespace ritz::mesh
