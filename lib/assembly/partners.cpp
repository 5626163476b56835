#include "assembly/partners.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "contact/ray_search.h"
#include "element/catalogue.h"
#include "language/form.h"
#include "level_set/measure.h"
#include "mesh/regions.h"

namespace ritz::assembly {
namespace {

using mesh::Point;

/// Below this cosine a surface does not face a ray.
constexpr double least_facing = 0.01;

/// A tile's place in its mesh.
struct Footing {
  mesh::Part part;
  std::vector<double> points;  ///< Its nodes in the reference cell: (nodes, dimension).
};

/// The tiles of a target, where its displacement puts them.
class Tiling {
 public:
  Tiling(Environment& environment, int side)
      : environment_(environment),
        target_(environment.targets[side - language::sides::first_mapped]),
        mesh_(*target_.mesh),
        expressions_{language::deformed_target(environment.context, side)},
        has_fields_(
            where_defined(environment, mesh_, environment.context.symbols_of(expressions_.roots))) {
    for (const language::Symbol& symbol : environment.context.symbols_of(expressions_.roots)) {
      if (symbol.names_field()) {
        degree_ = std::max(degree_, environment.fields[symbol.variable].space->degree());
      }
    }
    for (const mesh::Part part : *target_.parts) {
      target_.selection ? add_facets(part.cell) : add_face(part);
    }
    for (auto& [key, patch] : patches_) {
      place(std::move(patch));
    }
  }

  std::vector<contact::Tile> tiles;
  std::vector<Footing> footings;

 private:
  void add_face(mesh::Part face) {
    const reference::Entity& entity = mesh_.cells().shape(face.cell).entities[face.entity];
    const element::Element& type =
        element::lagrange(*entity.shape, std::max(degree_, mesh_.cells().type(face.cell).degree()));
    std::vector<double> nodes;
    for (const element::Functional& node : type.functionals()) {
      nodes.insert(nodes.end(), node.point.begin(), node.point.end());
    }
    add(type, {face, reference::embed(entity, nodes, type.num_functions())},
        level_set::Simplex::none);
  }

  void add_facets(std::int32_t cell) {
    const mesh::Part whole = mesh_.cells().whole(cell);
    const element::Element& of_cell = mesh_.cells().type(cell);
    const auto num_factors = std::max<int>(of_cell.shape().factors.size(), 1);
    for (const level_set::Simplex* facet :
         facets_in(environment_.divisions.at(&mesh_), target_.selection, cell)) {
      const int degree =
          std::max(num_factors * std::max(degree_, of_cell.degree()), facet->type->degree());
      const element::Element& type = element::lagrange(facet->type->shape(), degree);
      if ((facet->positive & level_set::bit(facet->function)) == 0 && has_fields_(whole)) {
        add(type, {whole, level_set::nodes_on(*facet, type, 0).points}, facet->function);
      }
    }
  }

  void add(const element::Element& type, Footing footing, int surface) {
    Patch& patch = patches_[{space::kind_of(mesh_, footing.part), type.num_functions(), surface}];
    if (patch.views.empty()) {
      patch.views = {{.mesh = &mesh_,
                      .entity = footing.part.entity,
                      .shares_points = false,
                      .surface = surface}};
      patch.weights.assign(type.num_functions(), 1.0);
    }
    View& view = patch.views.front();
    view.cells.push_back(footing.part.cell);
    view.points.insert(view.points.end(), footing.points.begin(), footing.points.end());
    patch.origins.push_back(owners_.size());
    for (int node = 0; node < type.num_functions(); ++node) {
      owners_.emplace_back(tiles.size(), node);
    }
    tiles.push_back({&type, std::vector<Point>(type.num_functions())});
    footings.push_back(std::move(footing));
  }

  void place(Patch patch) {
    const int dimension = mesh_.dimension();
    sample(environment_, std::move(patch), expressions_, [&](std::size_t point, auto values) {
      const auto [tile, node] = owners_[point];
      tiles[tile].nodes[node] = mesh::to_point(values.first(dimension));
      mesh::add_scaled(tiles[tile].outwards, 1, mesh::to_point(values.last(dimension)));
    });
  }

  Environment& environment_;
  const Target& target_;
  const mesh::Mesh& mesh_;
  Expressions expressions_;  ///< The position and the normal.
  std::function<bool(mesh::Part)> has_fields_;
  int degree_ = 1;
  std::map<std::tuple<space::Kind, int, int>, Patch> patches_;  ///< By kind, nodes and surface.
  std::vector<std::pair<std::size_t, int>> owners_;  ///< The tile and the node of each point.
};

mesh::Nearest place_of(const contact::Hit& hit, const Footing& footing) {
  const std::size_t dimension = footing.points.size() / hit.weights.size();
  mesh::Nearest place = {.part = footing.part, .distance = hit.distance, .is_found = true};
  for (std::size_t node = 0; node < hit.weights.size(); ++node) {
    mesh::add_scaled(place.reference, hit.weights[node],
                     mesh::to_point(base::row(footing.points, node, dimension)));
  }
  return place;
}

/// The pieces of a mesh that share no vertex. They are found when first asked for.
class Bodies {
 public:
  explicit Bodies(const mesh::Cells& cells) : cells_(cells) {}

  bool are_joined(std::int32_t first_cell, std::int32_t second_cell) {
    if (parents_.empty()) {
      join_cells();
    }
    return root_of(first_cell, 0) == root_of(second_cell, 0);
  }

 private:
  void join_cells() {
    parents_.resize(cells_.num_nodes());
    std::iota(parents_.begin(), parents_.end(), 0);
    for (std::int32_t cell = 0; cell < cells_.num_cells(); ++cell) {
      for (int vertex = 1; vertex < cells_.shape(cell).num_vertices(); ++vertex) {
        const std::int32_t root = root_of(cell, 0);
        parents_[root_of(cell, vertex)] = root;
      }
    }
  }

  std::int32_t root_of(std::int32_t cell, int vertex) {
    std::int32_t node = cells_.vertex_node(cell, vertex);
    while (parents_[node] != node) {
      parents_[node] = parents_[parents_[node]];
      node = parents_[node];
    }
    return node;
  }

  const mesh::Cells& cells_;
  std::vector<std::int32_t> parents_;  ///< Of each node, in a forest with a tree for each body.
};

Point undeformed_position(const mesh::Mesh& mesh, std::int32_t cell, const Point& reference) {
  mesh::CellMap map(mesh.cells());
  map.select(cell);
  Point position = map.position(reference);
  mesh::add_scaled(position, 1, map.origin());
  return position;
}

/// The outward normal at a point of a face, as long as the cell's height across it.
Point height_across(const View& view, std::int32_t cell, const Point& own) {
  const reference::Shape& shape = view.shape();
  const reference::Entity& face = shape.entities[view.entity];
  mesh::CellMap map(view.mesh->cells());
  map.select(cell);
  const mesh::Tangents jacobian = map.tangents(own);
  const int last = shape.dimension - 1;
  mesh::Tangents frame{};
  for (int axis = 0; axis < std::ssize(face.normal); ++axis) {
    for (int s = 0; s < last; ++s) {
      mesh::add_scaled(frame[s], face.axes[axis * last + s], jacobian[axis]);
    }
    mesh::add_scaled(frame[last], face.normal[axis], jacobian[axis]);
  }
  mesh::orthogonalize(frame, shape.dimension);
  return frame[last];
}

/// Whether a surface behind a point of the same mesh is the far side of the point's own body: it
/// lay well behind before the deformation too, and about as far.
bool is_far_side(const View& view, std::int32_t cell, const Point& own,
                 const mesh::Nearest& other) {
  Point offset = undeformed_position(*view.mesh, other.part.cell, other.reference);
  mesh::add_scaled(offset, -1, undeformed_position(*view.mesh, cell, own));
  const Point height = height_across(view, cell, own);
  return -mesh::dot(offset, height) > 0.25 * mesh::dot(height, height) &&
         -other.distance > 0.25 * mesh::norm(offset);
}

/// Looks for a `Target::buried_point`.
class BurialSearch {
 public:
  BurialSearch(Target& target, const Patch& patch) : target_(target), patch_(patch) {}

  /// Notes a point that has no partner behind it or just ahead, if there are cells just ahead.
  void test(std::size_t item, const contact::Hits& hits) {
    constexpr double just_ahead = 0.02;
    const View& view = patch_.views.front();
    const mesh::Mesh& mesh = *view.mesh;
    if (!target_.seeks_buried_point || !target_.buried_point.empty() ||
        mesh.neighbor(view.part(item))) {
      return;
    }
    const Point own = mesh::to_point(patch_.points(0, item));
    const Point height = height_across(view, view.cells[item], own);
    if (hits.ahead && hits.ahead->facing > least_facing &&
        hits.ahead->distance < 2 * just_ahead * mesh::norm(height)) {
      return;
    }
    if (!cells_) {
      cells_.emplace(mesh, mesh::all_cells(mesh));
    }
    const Point position = undeformed_position(mesh, view.cells[item], own);
    Point ahead = position;
    mesh::add_scaled(ahead, just_ahead, height);
    const auto nearest = cells_->nearest(std::span(ahead).first(mesh.dimension()));
    if (nearest && nearest->distance == 0) {
      target_.buried_point.assign(position.begin(), position.begin() + mesh.dimension());
    }
  }

 private:
  Target& target_;
  const Patch& patch_;
  std::optional<mesh::Locator> cells_;
};

}  // namespace

std::vector<mesh::Nearest> find_partners(Environment& environment, const Patch& patch, int side,
                                         std::span<const double> rays) {
  Target& target = environment.targets[side - language::sides::first_mapped];
  const View& view = patch.views.front();
  const int dimension = target.mesh->dimension();
  Tiling tiling(environment, side);
  const contact::RaySearch search(std::move(tiling.tiles), dimension);

  const auto lists = [](const std::shared_ptr<const mesh::Region>& region, mesh::Part part) {
    return region && std::ranges::binary_search(*region, part);
  };
  Bodies bodies(target.mesh->cells());
  BurialSearch burials(target, patch);
  const auto is_other_body = [&](std::size_t item, const mesh::Nearest& place) {
    return view.mesh != target.mesh || (!lists(target.parts, view.part(item)) &&
                                        !bodies.are_joined(view.cells[item], place.part.cell));
  };
  const auto partner_of = [&](std::size_t item) -> mesh::Nearest {
    const std::span<const double> ray = base::row(rays, item, 2 * dimension);
    const contact::Hits hits =
        search.trace(mesh::to_point(ray.first(dimension)), mesh::to_point(ray.last(dimension)));
    if (hits.behind && hits.behind->facing > least_facing) {
      const mesh::Nearest place = place_of(*hits.behind, tiling.footings[hits.behind->tile]);
      if (is_other_body(item, place) ||
          !is_far_side(view, view.cells[item], mesh::to_point(patch.points(0, item)), place)) {
        return place;
      }
      burials.test(item, hits);
    }
    if (hits.ahead && hits.ahead->facing > least_facing) {
      return place_of(*hits.ahead, tiling.footings[hits.ahead->tile]);
    }
    return {};
  };
  std::vector<mesh::Nearest> partners(patch.num_items());
  for (std::size_t item = 0; item < partners.size(); ++item) {
    mesh::Nearest& partner = partners[item] = partner_of(item);
    const std::vector<std::int64_t>& ids = view.mesh->cells().cell_ids;
    if (partner.is_found && view.mesh == target.mesh && lists(target.parts, view.part(item)) &&
        lists(target.sources, partner.part) && ids[partner.part.cell] < ids[view.cells[item]]) {
      partner.is_found = false;
    }
  }
  return partners;
}

}  // namespace ritz::assembly
