// Distribution, topology, regions and numbering: all must agree with a mesh held whole.

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "base/tests/errors.h"
#include "mesh/numbering.h"
#include "mesh/regions.h"
#include "mesh/tests/samples.h"

namespace ritz::mesh {
namespace {

using reference::cube;
using reference::simplex;
using testing::HasSubstr;

/// Parts by the ids of their cells.
using Listing = std::set<std::pair<std::int64_t, int>>;

Listing list(const Mesh& mesh, const std::vector<Part>& parts) {
  Listing listing;
  for (const Part part : parts) {
    listing.emplace(mesh.cells().cell_ids[part.cell], part.entity);
  }
  return listing;
}

Cells grid_of(const reference::Shape& shape) {
  return scrambled_grid(shape, std::array{7, 4, 3, 2}[shape.dimension - 1]);
}

/// A square and a triangle side by side, a bar from the triangle's tip, and a lone point.
Cells mixed_cells() {
  Cells cells = with_nodes(2, {0, 0, 1, 0, 0, 1, 1, 1, 2, 0, 3, 0, 5, 5, 9, 9});
  cells.groups.push_back({"bar", 4, 1, {add(cells, simplex(1), {5, 4})}});
  add(cells, cube(2), {0, 1, 2, 3});
  add(cells, simplex(2), {3, 4, 1});
  add(cells, simplex(0), {6});
  cells.labels = {10, 20, 30, 40};
  return cells;
}

TEST(Distribute, BalancesCellsAndCopiesThoseThatTouch) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Cells whole = grid_of(*shape);
    const Mesh mesh = spread(whole);
    const Cells& cells = mesh.cells();
    EXPECT_EQ(mesh.halo().num_global(), whole.num_cells());
    EXPECT_LT(std::abs(mesh.halo().num_owned() * mesh.ranks().size() - whole.num_cells()),
              mesh.ranks().size());
    EXPECT_EQ(mesh.num_global_nodes(), whole.num_nodes());
    EXPECT_DOUBLE_EQ(mesh.diameter(), std::sqrt(shape->dimension));

    std::set<std::int32_t> own_nodes;
    for (std::int32_t cell = 0; cell < cells.num_cells(); ++cell) {
      const std::span<const std::int32_t> nodes = whole.nodes_of(cells.cell_ids[cell]);
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        EXPECT_EQ(cells.position(cells.nodes_of(cell)[i]), whole.position(nodes[i]));
      }
      own_nodes.insert(nodes.begin(), mesh.owns(cell) ? nodes.end() : nodes.begin());
    }
    std::vector<std::int64_t> touching;
    for (std::int32_t cell = 0; cell < whole.num_cells(); ++cell) {
      if (std::ranges::any_of(whole.nodes_of(cell), [&](int n) { return own_nodes.contains(n); })) {
        touching.push_back(cell);
      }
    }
    std::vector<std::int64_t> ids = cells.cell_ids;
    mesh.halo().update_ghosts(ids);
    EXPECT_EQ(ids, cells.cell_ids);
    std::ranges::sort(ids);
    EXPECT_EQ(ids, touching) << shape->name;
    EXPECT_EQ(spread(whole, Ghosts::all).cells().num_nodes(), whole.num_nodes());
  }
}

TEST(Distribute, GivesARankWithoutCellsTheTypesAndGroups) {
  Cells whole = with_nodes(2, {0, 0, 3, 0, 0, 3, 7, 7});
  whole.groups.push_back({"plate", 12, 2, {add(whole, simplex(2), {0, 1, 2})}});
  const Mesh mesh = spread(whole);
  EXPECT_EQ(mesh.dimension(), 2);
  EXPECT_EQ(mesh.cell_dimension(), 2);
  EXPECT_EQ(mesh.num_global_nodes(), 3);
  EXPECT_EQ(mesh.cells().types, whole.types);
  EXPECT_EQ(mesh.cells().groups.at(0).name, "plate");
  EXPECT_EQ(mesh.cells().groups.at(0).number, 12);
  EXPECT_EQ(count_parts(mesh, mesh.cells().groups[0].parts), 1);
  EXPECT_EQ(count_parts(mesh, boundary_of(mesh, all_cells(mesh))), 3);
}

TEST(Topology, SatisfiesEulersFormula) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Mesh mesh = alone(grid_of(*shape));
    int characteristic = 0;
    for (int dimension = 0; dimension <= shape->dimension; ++dimension) {
      characteristic += (dimension % 2 == 0 ? 1 : -1) * mesh.entities(dimension).count;
    }
    EXPECT_EQ(characteristic, 1) << shape->name;
  }
}

TEST(Topology, NeighborsSeeEachOtherAtOnePlace) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Mesh mesh = spread(grid_of(*shape));
    const Cells& cells = mesh.cells();
    for (const Part face : inner_faces(mesh)) {
      if (mesh.owns(face.cell)) {
        const Part other = mesh.neighbor(face).value();
        EXPECT_LT(cells.cell_ids[face.cell], cells.cell_ids[other.cell]);
        EXPECT_TRUE(mesh.neighbor(other) == face);
        EXPECT_LT(norm(difference(cells.centre(face), cells.centre(other))), 1e-15);
      }
    }
    const std::int64_t num_sides = count_parts(mesh, boundary_of(mesh, all_cells(mesh))) +
                                   2 * count_parts(mesh, inner_faces(mesh));
    EXPECT_EQ(num_sides, mesh.halo().num_global() * shape->num_entities(shape->dimension - 1));
  }
}

TEST(Topology, JoinsCellsOfDifferentDimensions) {
  const Mesh mesh = spread(mixed_cells(), Ghosts::all);
  const Part bar = mesh.cells().groups[0].parts.at(0);
  EXPECT_EQ(mesh.describe(bar.cell), "cell 10 near (2.5, 0)");
  EXPECT_EQ(list(mesh, mesh.views_of({bar.cell, 1})), (Listing{{0, 1}, {2, 1}}));
  EXPECT_FALSE(mesh.neighbor({bar.cell, 1}));
  EXPECT_EQ(count_parts(mesh, inner_faces(mesh)), 1);

  const NearestVertex tip = nearest_vertex(mesh, std::vector{2.0, 0.25});
  EXPECT_EQ(list(mesh, tip.region), (Listing{{2, 1}}));
  EXPECT_EQ(tip.distance, 0.25);
  EXPECT_EQ(centres(mesh, tip.region), (std::vector{2.0, 0.0}));
  EXPECT_EQ(max_dimension(mesh, unite(mesh, tip.region, {bar})), 1);
  EXPECT_EQ(min_dimension(mesh, unite(mesh, tip.region, {bar})), 0);
  EXPECT_EQ(max_dimension(mesh, {}), -1);
}

Region left_half(const Mesh& mesh) {
  Region cells = all_cells(mesh);
  std::erase_if(cells, [&](Part cell) { return mesh.cells().centre(cell)[0] > 0.5; });
  return cells;
}

/// One region of every kind.
std::vector<Region> sample_regions(const Mesh& mesh) {
  const Region all = all_cells(mesh);
  const Region left = left_half(mesh);
  const Region right = subtract(mesh, all, left);
  const Region seam = between(mesh, right, left);
  const Region skin = boundary_of(mesh, left);
  const Region pin = nearest_vertex(mesh, std::vector(mesh.dimension(), 0.5)).region;
  return {all,
          right,
          seam,
          skin,
          pin,
          inner_faces(mesh),
          between(mesh, all, left),
          unite(mesh, seam, skin),
          intersect(mesh, skin, seam),
          subtract(mesh, skin, seam),
          all_views(mesh, seam),
          all_views(mesh, pin),
          boundary_of(mesh, seam)};
}

TEST(Regions, AreTheSameOnAnyNumberOfRanks) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Mesh whole = alone(grid_of(*shape));
    const Mesh mesh = spread(grid_of(*shape));
    const std::vector<Region> expected = sample_regions(whole);
    const std::vector<Region> found = sample_regions(mesh);
    const std::set here(mesh.cells().cell_ids.begin(), mesh.cells().cell_ids.end());
    for (std::size_t kind = 0; kind < found.size(); ++kind) {
      Listing listing = list(whole, expected[kind]);
      EXPECT_EQ(count_parts(mesh, found[kind]), std::ssize(listing));
      std::erase_if(listing, [&](const auto& part) { return !here.contains(part.first); });
      EXPECT_EQ(list(mesh, found[kind]), listing) << shape->name << ", kind " << kind;
      EXPECT_TRUE(std::ranges::is_sorted(found[kind]));
    }
  }
}

TEST(Regions, CountTheirPartsOnceOnAGridOfSquares) {
  const Mesh mesh = spread(scrambled_grid(cube(2), 4));
  std::vector<std::int64_t> counts;
  for (const Region& region : sample_regions(mesh)) {
    counts.push_back(count_parts(mesh, region));
  }
  EXPECT_EQ(counts, (std::vector<std::int64_t>{16, 8, 4, 12, 1, 24, 14, 12, 4, 8, 8, 4, 2}));
}

/// One block for each type of cell, of Lagrange elements.
std::vector<NodeBlock> lagrange_blocks(const Mesh& mesh, int degree, bool continuous = true) {
  std::vector<NodeBlock> blocks;
  for (const element::Element* type : mesh.cells().types) {
    const auto nodes = element::lagrange(type->shape(), degree, continuous).functionals();
    blocks.push_back({&type->shape(), {nodes.begin(), nodes.end()}});
  }
  for (std::int32_t cell = 0; cell < mesh.cells().num_cells(); ++cell) {
    blocks[mesh.cells().cell_types[cell]].cells.push_back(cell);
  }
  return blocks;
}

/// Numbers the blocks, and checks that a number has one place on every cell and rank, and an owner
/// that uses it. Returns how many there are.
std::int64_t count_nodes(const Mesh& mesh, const std::vector<NodeBlock>& blocks) {
  const Numbering numbering = number_nodes(mesh, blocks, {});
  std::vector<Point> places(numbering.halo.num_local(), {infinity});
  const auto for_each_node = [&](const auto& visit) {
    for (std::size_t index = 0; index < blocks.size(); ++index) {
      auto number = numbering.numbers[index].begin();
      for (const std::int32_t cell : blocks[index].cells) {
        for (const element::Functional& node : blocks[index].nodes) {
          visit(cell, places.at(*number++), straight_position(mesh.cells(), cell, node.point));
        }
      }
    }
  };
  for_each_node([&](std::int32_t cell, Point& place, const Point& position) {
    place = mesh.owns(cell) ? position : place;
  });
  numbering.halo.update_ghosts(places);
  double error = 0;
  for_each_node([&](std::int32_t, const Point& place, const Point& position) {
    error = std::max(error, norm(difference(place, position)));
  });
  EXPECT_LT(error, 1e-13);
  return numbering.halo.num_global();
}

TEST(Numbering, SharesNodesInEveryOrientation) {
  for (const reference::Shape* shape : sample_shapes()) {
    const int n = shape->dimension <= 2 ? 5 : 2;
    const Mesh mesh = spread(scrambled_grid(*shape, n));
    for (int degree = 1; degree <= (shape->dimension < 4 ? 5 : 3); ++degree) {
      // The nodes of pyramids also fill the centres of the lattice's cubes.
      const double num_centres = shape->is_pyramid() ? std::pow(n * degree, 3) : 0;
      EXPECT_EQ(count_nodes(mesh, lagrange_blocks(mesh, degree)),
                std::pow(n * degree + 1, shape->dimension) + num_centres)
          << shape->name << " at degree " << degree;
    }
    const std::vector<NodeBlock> broken = lagrange_blocks(mesh, 2, false);
    EXPECT_EQ(count_nodes(mesh, broken), mesh.halo().num_global() * std::ssize(broken[0].nodes));
  }
}

TEST(Numbering, SharesNodesBetweenShapesAndDimensions) {
  const Mesh mesh = spread(mixed_cells());
  EXPECT_EQ(count_nodes(mesh, lagrange_blocks(mesh, 3)), 16 + (10 - 4) + (4 - 1) + 1);
}

TEST(Numbering, GivesASubregionsNodesToRanksThatUseThem) {
  const Mesh mesh = spread(scrambled_grid(simplex(2), 6));
  std::vector<NodeBlock> blocks = lagrange_blocks(mesh, 3);
  std::erase_if(blocks[0].cells, [&](std::int32_t cell) {
    return mesh.cells().centre(mesh.cells().whole(cell))[0] < 1.0 / 3;
  });
  EXPECT_EQ(count_nodes(mesh, blocks), 13 * 19);
}

/// One block for each face of the mesh's only shape, with the nodes of degree 2 on that face.
std::vector<NodeBlock> trace_blocks(const Mesh& mesh, const Region& faces, bool continuous) {
  const reference::Shape& shape = mesh.cells().types[0]->shape();
  const int first = shape.first_entity[shape.dimension - 1];
  std::vector<NodeBlock> blocks;
  for (int face = first; face < shape.interior(); ++face) {
    NodeBlock& block = blocks.emplace_back(NodeBlock{&shape});
    for (const element::Functional& node : element::lagrange(shape, 2).functionals()) {
      if (std::ranges::binary_search(shape.entities[face].closure, node.entity)) {
        block.nodes.push_back({continuous ? node.entity : face, node.point});
      }
    }
  }
  for (const Part face : faces) {
    blocks[face.entity - first].cells.push_back(face.cell);
  }
  return blocks;
}

TEST(Numbering, NumbersTracesWithACellInSeveralBlocks) {
  const Mesh mesh = spread(scrambled_grid(cube(3), 3));
  const Region skin = boundary_of(mesh, all_cells(mesh));
  EXPECT_EQ(count_nodes(mesh, trace_blocks(mesh, skin, true)), 7 * 7 * 7 - 5 * 5 * 5);
  const Region both_sides = all_views(mesh, inner_faces(mesh));
  EXPECT_EQ(count_nodes(mesh, trace_blocks(mesh, both_sides, false)), 54 * 9);
}

TEST(Numbering, RefusesDifferentNodesOnASharedEdge) {
  const Mesh mesh = spread(mixed_cells());
  const base::Text fem("fem", "deck.yaml");
  for (const int degree : {1, 3}) {
    std::vector<NodeBlock> blocks = lagrange_blocks(mesh, 2);
    blocks[1] = lagrange_blocks(mesh, degree)[1];
    const std::string error =
        base::error_of([&] { number_nodes(mesh, blocks, fem.location()); }, mesh.ranks());
    EXPECT_THAT(error, HasSubstr("deck.yaml:1:1: error: cell "));
    EXPECT_THAT(error, HasSubstr("and a neighbor put different nodes on an edge that they share"));
  }
}

}  // namespace
}  // namespace ritz::mesh
