#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "reference/basis.h"
#include "reference/multi_index.h"
#include "reference/rule.h"
#include "reference/shape.h"

namespace ritz::reference {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

TEST(Shapes, AreThePyramidAndEveryProductOfSimplicesOnce) {
  std::set<std::string> names;
  for (const Shape* shape : all_shapes()) {
    names.insert(shape->name);
    EXPECT_EQ(shape->is_pyramid() ? &pyramid() : &product_shape(shape->factors), shape);
  }
  EXPECT_EQ(names.size(), 17);
  EXPECT_EQ(&simplex(0), &cube(0));
  EXPECT_EQ(&simplex(1), &cube(1));
  EXPECT_EQ(&prism(2), &cube(2));
  EXPECT_THAT(cube(2).vertices, ElementsAre(0, 0, 1, 0, 0, 1, 1, 1));
  EXPECT_THAT(prism(3).first_entity, ElementsAre(0, 6, 15, 20, 21));
  EXPECT_THAT(pyramid().first_entity, ElementsAre(0, 5, 13, 18, 19));
  EXPECT_EQ(find_entity(cube(2), {0, 3}), -1);
}

TEST(Shapes, EntitiesAreImagesOfTheirOwnShapes) {
  for (const Shape* shape : all_shapes()) {
    int euler_characteristic = 0;
    for (int e = 0; e <= shape->interior(); ++e) {
      const Entity& entity = shape->entities[e];
      const Shape& own = *entity.shape;
      std::vector<double> expected;
      for (const int vertex : entity.vertices) {
        std::ranges::copy(base::row(shape->vertices, vertex, shape->dimension),
                          std::back_inserter(expected));
      }
      EXPECT_EQ(embed(entity, own.vertices, own.num_vertices()), expected) << shape->name;
      EXPECT_EQ(entity.closure.size(), own.entities.size());
      EXPECT_EQ(entity.closure.back(), e);
      EXPECT_EQ(entity.vertices.front() == e, own.dimension == 0);
      EXPECT_EQ(entity.normal.empty(), own.dimension + 1 != shape->dimension);
      euler_characteristic += own.dimension % 2 == 0 ? 1 : -1;
    }
    EXPECT_EQ(euler_characteristic, 1) << shape->name;
  }
}

TEST(Shapes, NormalsAreUnitVectorsOutOfTheirFaces) {
  for (const Shape* shape : all_shapes().subspan(1)) {
    for (int f = shape->first_entity[shape->dimension - 1]; f < shape->interior(); ++f) {
      const Entity& face = shape->entities[f];
      const auto height = [&](std::span<const double> x) {
        return std::inner_product(x.begin(), x.end(), face.normal.begin(), 0.0);
      };
      EXPECT_DOUBLE_EQ(height(face.normal), 1);
      for (int vertex = 0; vertex < shape->num_vertices(); ++vertex) {
        const double rise = height(shape->entities[vertex].origin) - height(face.origin);
        EXPECT_LE(rise, 0);
        EXPECT_EQ(rise == 0, std::ranges::binary_search(face.vertices, vertex)) << shape->name;
      }
    }
  }
}

TEST(Shapes, VertexWeightsAddUpToThePoint) {
  for (const Shape* shape : all_shapes()) {
    std::vector<double> point = {0.1, 0.15, 0.3, 0.2};
    point.resize(shape->dimension);
    const std::vector<double> weights = vertex_weights(*shape, point);
    std::vector<double> sum(shape->dimension);
    for (std::size_t i = 0; i < shape->vertices.size(); ++i) {
      sum[i % sum.size()] += weights[i / sum.size()] * shape->vertices[i];
    }
    EXPECT_THAT(sum, Pointwise(DoubleNear(1e-15), point));
    EXPECT_NEAR(std::accumulate(weights.begin(), weights.end(), 0.0), 1, 1e-15);
  }
}

/// The largest entry of the Gram matrix less the identity, over some of its columns.
double orthonormality_error(const Shape& shape, int degree) {
  constexpr int most_columns = 20;
  const Rule& rule = integration_of_degree(shape, 2 * degree).rules.back();
  const base::Matrix table =
      orthonormal_basis(shape, degree)->tabulate(rule.points, rule.num_points(), {});
  const int num_columns = std::min(table.num_columns, most_columns);
  const auto function = [&](int column) {
    return (column + 1) * table.num_columns / num_columns - 1;
  };
  base::Matrix weighted(num_columns, table.num_rows);
  for (int column = 0; column < num_columns; ++column) {
    for (int p = 0; p < table.num_rows; ++p) {
      weighted(column, p) = rule.weights[p] * table(p, function(column));
    }
  }
  base::Matrix gram = base::multiply(weighted, table);
  for (int column = 0; column < num_columns; ++column) {
    gram(column, function(column)) -= 1;
  }
  return std::max(std::ranges::max(gram.values), -std::ranges::min(gram.values));
}

TEST(OrthonormalBasis, IsOrthonormal) {
  for (const Shape* shape : all_shapes()) {
    EXPECT_LT(orthonormality_error(*shape, 3), 1e-14) << shape->name;
  }
  for (const Shape* shape : {&simplex(1), &simplex(2), &cube(2), &simplex(3)}) {
    EXPECT_LT(orthonormality_error(*shape, 20), 1e-13) << shape->name;
  }
}

TEST(OrthonormalBasis, EachDerivativeIsTheSlopeOfTheOneBelow) {
  constexpr int degree = 4;
  constexpr double step = 1e-5;
  for (const Shape* shape :
       {&simplex(1), &simplex(2), &simplex(3), &simplex(4), &prism(3), &pyramid()}) {
    const SharedBasis basis = orthonormal_basis(*shape, degree);
    for (const Derivative& lower : simplex_lattice(shape->dimension, degree - 1)) {
      for (int axis = 0; axis < shape->dimension; ++axis) {
        const auto table = [&](double shift, const Derivative& derivative) {
          std::array point = {0.1, 0.15, 0.3, 0.2};
          point[axis] += shift;
          return basis->tabulate(std::span(point).first(shape->dimension), 1, derivative).values;
        };
        Derivative higher = lower;
        ++higher[axis];
        const std::vector<double> exact = table(0, higher);
        std::vector<double> slopes = table(step, lower);
        std::ranges::transform(
            slopes, table(-step, lower), slopes.begin(),
            [](double after, double before) { return (after - before) / (2 * step); });
        const double scale = std::max(std::ranges::max(exact), -std::ranges::min(exact));
        EXPECT_THAT(slopes, Pointwise(DoubleNear(1e-7 * scale), exact)) << shape->name;
      }
    }
  }
}

TEST(OrthonormalBasis, DerivativesAboveTheDegreeAreExactlyZero) {
  const std::array point = {0.1, 0.15, 0.3};
  const std::vector<MultiIndex> indices = simplex_lattice(3, 6);
  const base::Matrix table = orthonormal_basis(simplex(3), 6)->tabulate(point, 1, {1, 2, 1});
  for (std::size_t i = 0; i < indices.size(); ++i) {
    EXPECT_TRUE(total(indices[i]) >= 4 || table(0, i) == 0) << i;
  }
}

}  // namespace
}  // namespace ritz::reference
