// Preparing a list of elements, checking its cells, and finding points in them.

#include <gmock/gmock.h>

#include "base/tests/errors.h"
#include "mesh/cell_map.h"
#include "mesh/locator.h"
#include "mesh/prepare.h"
#include "mesh/quality.h"
#include "mesh/regions.h"
#include "mesh/tests/samples.h"

namespace ritz::mesh {
namespace {

using reference::cube;
using reference::simplex;
using testing::HasSubstr;
using testing::StartsWith;

base::Location blame() {
  return base::Text("mesh", "deck.yaml").location();
}

Point unmoved(const Point& x) {
  return x;
}

TEST(Prepare, TurnsElementsOnOtherCellsIntoTheirParts) {
  Cells cells = with_nodes(2, {0, 0, 1, 0, 0, 1, 1, 1, 2, 2, 3, 3});
  const Part tip = add(cells, simplex(0), {3});
  const Part diagonal = add(cells, simplex(1), {2, 1});
  const Part bar = add(cells, simplex(1), {3, 4});
  add(cells, simplex(1), {4, 5});
  const Part upper = add(cells, simplex(2), {1, 2, 3});
  const Part lower = add(cells, simplex(2), {0, 1, 2});
  const Part again = add(cells, simplex(2), {3, 1, 2});
  cells.groups = {{"tip", {}, 0, {tip}},
                  {"lines", {}, 1, {diagonal, bar}},
                  {"plate", {}, 2, {upper, lower, again}},
                  {"again", {}, 2, {again}}};
  base::Journal journal;
  prepare(cells, journal, blame());

  EXPECT_EQ(cells.labels, (std::vector<std::int64_t>{2, 4, 5}));
  EXPECT_EQ(cells.cell_ids, (std::vector<std::int64_t>{0, 1, 2}));
  EXPECT_EQ(cells.num_nodes(), 5);
  EXPECT_EQ(cells.types.size(), 2);
  EXPECT_TRUE(cells.groups[0].parts == (Region{{1, 2}}));
  ASSERT_EQ(cells.groups[1].parts.size(), 2);
  EXPECT_TRUE(cells.groups[1].parts[0] == cells.whole(0));
  EXPECT_EQ(cells.groups[1].parts[1].cell, 1);
  EXPECT_EQ(cells.centre(cells.groups[1].parts[1]), (Point{0.5, 0.5}));
  EXPECT_TRUE(cells.groups[2].parts == (Region{cells.whole(1), cells.whole(2)}));
  EXPECT_TRUE(cells.groups[3].parts == Region{cells.whole(1)});
  EXPECT_TRUE(journal.warnings().empty());
}

TEST(Prepare, KeepsTwoArcsBetweenTheSameEnds) {
  Cells cells = with_nodes(2, {-1, 0, 1, 0, 0, 1, 0, -1});
  add(cells, simplex(1), {0, 2, 1}, 2);
  add(cells, simplex(1), {0, 3, 1}, 2);
  base::Journal journal;
  prepare(cells, journal, blame());
  EXPECT_EQ(cells.num_cells(), 2);
}

TEST(Prepare, RefusesAMeshWithoutCells) {
  Cells cells = with_nodes(1, {0, 1});
  base::Journal journal;
  EXPECT_THAT(base::error_of([&] { prepare(cells, journal, blame()); }),
              StartsWith("deck.yaml:1:1: error: the mesh has no cells"));
}

TEST(Prepare, WarnsOfOpenSeamsAtAnyScaleUntilTheyAreMerged) {
  std::mt19937 random(3);
  std::uniform_real_distribution noise(-1e-7, 1e-7);
  for (const reference::Shape* shape : sample_shapes()) {
    for (const double scale : {1e-12, 1e9}) {
      const Cells joined = scrambled_grid(*shape, 2);
      Cells cells = bent(joined, 1, shape->dimension, unmoved);
      for (double& x : cells.coordinates) {
        x = scale * (x + 1000 + noise(random));
      }
      base::Journal open;
      prepare(cells, open, blame());
      EXPECT_THAT(open.warnings().at(0),
                  StartsWith("deck.yaml:1:1: warning: distinct nodes lie at the same place"));
      EXPECT_THAT(open.warnings().at(0), HasSubstr("not joined there; `merge: "));

      merge_nodes(cells, 0.01 * scale);
      base::Journal closed;
      prepare(cells, closed, blame());
      EXPECT_EQ(cells.num_nodes(), joined.num_nodes());
      EXPECT_TRUE(closed.warnings().empty());
    }
  }
}

TEST(MergeNodes, JoinsExactlyThePairsWithinTheTolerance) {
  std::mt19937 random(5);
  std::uniform_real_distribution place(0.0, 1000.0);
  Cells cells{.dimension = 3};
  for (int pair = 0; pair < 1000; ++pair) {
    const std::vector a = {place(random), place(random), place(random)};
    const double gap = (pair % 2 == 0 ? 0.099 : 0.101) / std::sqrt(3);
    const std::vector b = {a[0] + gap, a[1] - gap, a[2] + gap};
    add(cells, simplex(1), {cells.add_node(a), cells.add_node(b)});
  }
  merge_nodes(cells, 0.1);
  for (int pair = 0; pair < 1000; ++pair) {
    EXPECT_EQ(cells.nodes_of(pair)[0] == cells.nodes_of(pair)[1], pair % 2 == 0);
  }
}

/// The error or else the warnings about a mesh spread over all ranks.
std::string verdict_on(const Cells& cells, bool is_axisymmetric = false) {
  Mesh mesh = spread(cells);
  mesh.set_axisymmetric(is_axisymmetric);
  base::Journal journal;
  const std::string error =
      base::error_of([&] { check_cells(mesh, journal, blame()); }, mesh.ranks());
  return journal.warnings().empty() ? error : journal.warnings().front();
}

/// A mesh of one cell, with these nodes.
Cells one_cell(const reference::Shape& shape, int degree, int dimension,
               const std::vector<double>& coordinates) {
  Cells cells = with_nodes(dimension, coordinates);
  std::vector<std::int32_t> nodes(cells.num_nodes());
  std::iota(nodes.begin(), nodes.end(), 0);
  add(cells, shape, nodes, degree);
  return cells;
}

/// Bends the unit cube gently, in its own space or out of it.
Move warp(int dimension, double scale = 1, double shift = 0) {
  return [=](const Point& x) {
    Point y{};
    for (int axis = 0; axis < dimension; ++axis) {
      y[axis] = shift + scale * (x[axis] + 0.1 * std::sin(3 * x[(axis + 1) % dimension] + axis));
    }
    return y;
  };
}

TEST(CheckCells, AcceptsAnyOrientationSizeAndPlace) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Cells grid = scrambled_grid(*shape, shape->dimension < 4 ? 2 : 1);
    for (const int dimension : {shape->dimension, 4}) {
      EXPECT_EQ(verdict_on(bent(grid, 1, dimension, warp(dimension, 1e-9))), "no error");
      EXPECT_EQ(verdict_on(bent(grid, 2, dimension, warp(dimension, 1, 6e6))), "no error");
    }
  }
}

TEST(CheckCells, AcceptsAJacobianThatOnlyTouchesZero) {
  EXPECT_EQ(verdict_on(one_cell(simplex(1), 2, 2, {0.1, 0.1, 0.2, 0.3, 0.5, 0.9})), "no error");
  EXPECT_EQ(verdict_on(one_cell(cube(2), 1, 2, {0, 0, 1, 0, 0.3, 1, 0.3, 1})), "no error");
}

TEST(CheckCells, AcceptsABarThatTurnsMostOfACircle) {
  const Move coil = [](const Point& x) { return Point{std::cos(5 * x[0]), std::sin(5 * x[0])}; };
  EXPECT_EQ(verdict_on(bent(scrambled_grid(simplex(1), 1), 4, 2, coil)), "no error");
}

TEST(CheckCells, NamesTheFirstCellOfZeroSize) {
  const Move flatten = [](const Point& x) { return Point{x[0] + x[1], 0.1 * (x[0] + x[1]) + 7}; };
  for (const int dimension : {2, 3}) {
    Cells cells = bent(scrambled_grid(cube(2), 4), 1, dimension, flatten);
    cells.labels.resize(16);
    std::iota(cells.labels.begin(), cells.labels.end(), 104);
    EXPECT_THAT(verdict_on(cells), StartsWith("deck.yaml:1:1: error: cell 104 near (0.25, 7.025"));
    EXPECT_THAT(verdict_on(cells), HasSubstr("has zero size (the first of 16 bad cells)"));
  }
  EXPECT_THAT(verdict_on(one_cell(simplex(1), 1, 3, {1, 2, 3, 1, 2, 3})), HasSubstr("zero size"));
  EXPECT_THAT(verdict_on(one_cell(cube(2), 1, 2, {0, 0, 1, 1, 2, 2, 7, 7})),
              HasSubstr("zero size"));
}

TEST(CheckCells, RefusesFoldsAndWarnsOfSlightOnes) {
  const std::string folded = "is folded: its Jacobian changes sign";
  EXPECT_THAT(verdict_on(one_cell(cube(2), 1, 2, {0, 0, 1, 0, 1, 1, 0, 1})), HasSubstr(folded));
  EXPECT_THAT(verdict_on(one_cell(cube(2), 1, 3, {0, 0, 0, 1, 0, 1, 1, 1, 1, 0, 1, 0})),
              HasSubstr(folded));
  EXPECT_THAT(verdict_on(one_cell(simplex(1), 2, 2, {0, 0, 0.1, 0.1, 1, 1})), HasSubstr(folded));
  EXPECT_EQ(verdict_on(one_cell(simplex(1), 2, 1, {0, 0.248, 1})),
            "deck.yaml:1:1: warning: cell 0 near (0.5) is slightly folded: its Jacobian changes "
            "sign, by 0.4% of its largest value");
}

TEST(CheckCells, RefusesCoordinatesThatAreNotFinite) {
  for (const double bad : {infinity, std::nan("")}) {
    Cells cells = scrambled_grid(simplex(2), 4);
    cells.coordinates[13] = bad;
    EXPECT_THAT(verdict_on(cells), HasSubstr("has a coordinate that is not finite"));
  }
}

TEST(CheckCells, RefusesANegativeRadiusBeyondRounding) {
  EXPECT_EQ(verdict_on(one_cell(simplex(2), 1, 2, {-1e-16, 0, 1, 0, 0, 1}), true), "no error");
  EXPECT_THAT(verdict_on(one_cell(simplex(2), 1, 2, {1, 0, -0.5, 0, 0, 1}), true),
              HasSubstr("reaches a negative radius, r = -0.5"));
}

Point position_at(const Mesh& mesh, std::int32_t cell, const Point& reference) {
  CellMap map(mesh.cells());
  map.select(cell);
  Point position = map.origin();
  add_scaled(position, 1, map.position(reference));
  return position;
}

Nearest locate(const Locator& locator, const Point& point) {
  return locator.nearest(point).value();
}

TEST(Locator, FindsEveryPointOfCurvedCellsAtAnyScale) {
  for (const reference::Shape* shape : sample_shapes()) {
    const Cells grid = scrambled_grid(*shape, shape->dimension < 4 ? 2 : 1);
    const std::vector<Point> points = lattice(*shape, shape->dimension < 3 ? 7 : 4);
    for (const auto& [degree, dimension, scale, shift] :
         {std::tuple(1, shape->dimension, 1.0, 6e6), std::tuple(2, shape->dimension, 1e-6, 0.0),
          std::tuple(3, 4, 1.0, 0.0)}) {
      const Mesh mesh = alone(bent(grid, degree, dimension, warp(dimension, scale, shift)));
      const Locator locator(mesh, all_cells(mesh));
      for (std::int32_t cell = 0; cell < mesh.cells().num_cells(); cell += 3) {
        for (const Point& reference : points) {
          const Point point = position_at(mesh, cell, reference);
          const Nearest found = locate(locator, point);
          ASSERT_TRUE(found.is_found && found.distance == 0) << shape->name << degree;
          ASSERT_LE(mesh.cells().cell_ids[found.part.cell], mesh.cells().cell_ids[cell]);
          ASSERT_LT(norm(difference(position_at(mesh, found.part.cell, found.reference), point)),
                    1e-12 * scale + 1e-14 * shift);
        }
      }
    }
  }
}

TEST(Locator, FindsEveryPointOfBadlyDistortedCells) {
  const Move thin_arch = [](const Point& x) {
    return Point{(1 + 0.01 * x[0]) * std::cos(3 * x[1]), (1 + 0.01 * x[0]) * std::sin(3 * x[1])};
  };
  const Move quarter_point = [](const Point& x) {
    return Point{x[0] * (x[0] + x[1]), x[1] * (x[0] + x[1])};
  };
  const Move twist = [](const Point& x) {
    const double angle = 1.5 * x[2];
    return Point{x[0] * std::cos(angle) - x[1] * std::sin(angle),
                 x[0] * std::sin(angle) + x[1] * std::cos(angle), x[2]};
  };
  for (const Cells& cells : {bent(scrambled_grid(cube(2), 1), 3, 2, thin_arch),
                             bent(scrambled_grid(simplex(2), 1), 2, 2, quarter_point),
                             bent(scrambled_grid(cube(3), 1), 1, 3, twist),
                             one_cell(cube(2), 1, 2, {0, 0, 1, 0, 0.3, 1, 0.3, 1}),
                             one_cell(cube(2), 1, 2, {0, 0, 1, 0, 0, 1, 50, 70})}) {
    const Mesh mesh = alone(cells);
    const Locator locator(mesh, all_cells(mesh));
    int num_missed = 0;
    for (const Point& reference : lattice(cells.shape(0), cells.dimension == 2 ? 41 : 11)) {
      num_missed += locate(locator, position_at(mesh, 0, reference)).distance > 0 ? 1 : 0;
    }
    EXPECT_EQ(num_missed, 0) << cells.type(0).name();
  }
}

TEST(Locator, MeasuresTheTrueDistanceToCellsAndFaces) {
  std::mt19937 random(11);
  std::uniform_real_distribution place(-0.7, 1.7);
  for (const reference::Shape* shape : sample_shapes()) {
    const Mesh mesh = alone(scrambled_grid(*shape, 2));
    const Locator cells(mesh, all_cells(mesh));
    const Locator faces(mesh, boundary_of(mesh, all_cells(mesh)));
    for (int trial = 0; trial < 100; ++trial) {
      Point point{};
      double depth = infinity;
      for (int axis = 0; axis < shape->dimension; ++axis) {
        point[axis] = place(random);
        depth = std::min({depth, point[axis], 1 - point[axis]});
      }
      const double distance = std::sqrt(mesh.cells().bounds().squared_distance(point));
      EXPECT_NEAR(locate(cells, point).distance, distance, 1e-13);
      EXPECT_NEAR(locate(faces, point).distance, depth > 0 ? depth : distance, 1e-13);
    }
  }
}

TEST(Locator, TakesAPointJustOutsideInTheNearestCell) {
  const Move ring = [](const Point& x) {
    return Point{(1 + x[0]) * std::cos(3 * x[1]), (1 + x[0]) * std::sin(3 * x[1])};
  };
  const Mesh mesh = alone(bent(scrambled_grid(simplex(2), 4), 2, 2, ring));
  const Locator locator(mesh, all_cells(mesh));
  for (int step = 0; step <= 50; ++step) {
    const Point on_circle = ring({1, step / 50.0});
    const Nearest found = locate(locator, on_circle);
    EXPECT_TRUE(found.is_found);
    EXPECT_LT(norm(difference(position_at(mesh, found.part.cell, found.reference), on_circle)),
              1e-13);
    const Nearest missed = locate(locator, ring({1.5, step / 50.0}));
    EXPECT_FALSE(missed.is_found);
    EXPECT_NEAR(missed.distance, 0.5, 2e-3);
  }
}

TEST(Locator, FindsNothingWithoutPartsOrCoordinates) {
  const Mesh mesh = alone(scrambled_grid(cube(2), 2));
  EXPECT_FALSE(Locator(mesh, {}).nearest(std::vector{0.5, 0.5}));
  EXPECT_FALSE(locate(Locator(mesh, all_cells(mesh)), {std::nan(""), 0.5}).is_found);
}

}  // namespace
}  // namespace ritz::mesh
