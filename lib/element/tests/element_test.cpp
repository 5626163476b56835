#include "element/element.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <numeric>

#include "base/tests/errors.h"
#include "element/bases.h"
#include "element/catalogue.h"
#include "reference/multi_index.h"
#include "reference/rule.h"

namespace ritz::element {
namespace {

using reference::all_shapes;
using reference::cube;
using reference::Derivative;
using reference::prism;
using reference::Shape;
using reference::simplex;
using testing::DoubleEq;
using testing::DoubleNear;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pointwise;

const Element& find(const std::string& descriptor) {
  const base::Text text(descriptor);
  return descriptor.starts_with("GT_") ? find_transformation(text, {}) : find_element(text, {});
}

/// The examples that are Lagrange elements or their products, and those of every shape at low
/// degrees. The tests of `deck` put every row on a mesh.
std::vector<const Element*> sample_elements() {
  std::vector<const Element*> elements = {&find("FEM_PRISM_PK_DISCONTINUOUS(3,2,0.25)")};
  for (const auto* registry : {&element_registry(), &transformation_registry()}) {
    for (const auto& family : registry->families) {
      const Element& element = find(std::string(family.signature.example));
      if (element.definition().lagrange || !element.factors().empty()) {
        elements.push_back(&element);
      }
    }
  }
  for (const Shape* shape : all_shapes()) {
    for (int degree = 1; degree <= (shape->dimension < 4 || shape->is_simplex() ? 5 : 2);
         ++degree) {
      elements.push_back(&lagrange(*shape, degree));
      elements.push_back(&lagrange(*shape, degree - 1, false));
      elements.push_back(&transformation(*shape, degree));
    }
  }
  return elements;
}

std::vector<double> some_point(const Shape& shape) {
  std::vector<double> point = {0.11, 0.17, 0.31, 0.23};
  point.resize(shape.dimension);
  return point;
}

std::vector<double> nodes_of(const Element& element) {
  std::vector<double> nodes;
  for (const Functional& functional : element.functionals()) {
    nodes.insert(nodes.end(), functional.point.begin(), functional.point.end());
  }
  return nodes;
}

/// Checks every `stride`-th functional.
void expect_dual(const Element& element, int stride) {
  // The condition of the basis grows with the degree.
  const double tolerance = std::pow(element.degree() + 1, 3) * DBL_EPSILON;
  for (int i = 0; i < element.num_functions(); i += stride) {
    const std::vector<double> values =
        element.tabulate(element.functionals()[i].point, 1, {}).values;
    ASSERT_NEAR(values[i], 1, tolerance) << element.name() << ", function " << i;
    ASSERT_EQ(std::ranges::count(values, 0.0), element.num_functions() - 1) << element.name();
  }
}

TEST(Elements, AreDualToTheirFunctionals) {
  for (const Element* element : sample_elements()) {
    expect_dual(*element, 1);
  }
  for (int degree = 6; degree <= max_degree; ++degree) {
    expect_dual(lagrange(simplex(1), degree), 1);
    expect_dual(lagrange(simplex(2), degree), 1);
  }
  expect_dual(find("FEM_PK(3,16)"), 3);
  expect_dual(find("FEM_PK(4,8)"), 1);
  expect_dual(find("FEM_QK(3,20)"), 101);
  expect_dual(find("GT_PK(2,20)"), 1);
}

/// A derivative of (1 + x_0 + 2 x_1 + 3 x_2 + 4 x_3)^degree.
double sample_polynomial(std::span<const double> x, int degree, const Derivative& derivative) {
  double sum = 1;
  double factor = 1;
  for (int axis = 0; axis < std::ssize(x); ++axis) {
    sum += (axis + 1) * x[axis];
    for (int i = 0; i < derivative[axis]; ++i) {
      factor *= (axis + 1) * degree--;
    }
  }
  return factor * std::pow(sum, degree);
}

TEST(Elements, ReproducePolynomialsWithAllTheirDerivatives) {
  for (const Element* element : sample_elements()) {
    int degree = element->degree();
    for (const Element* factor : element->factors()) {
      degree = std::min(degree, factor->degree());
    }
    const std::vector<double> point = some_point(element->shape());
    std::vector<double> unknowns;
    for (const Functional& functional : element->functionals()) {
      unknowns.push_back(sample_polynomial(functional.point, degree, {}));
    }
    for (const Derivative& derivative :
         reference::simplex_lattice(element->shape().dimension, degree)) {
      const std::vector<double> values = element->tabulate(point, 1, derivative).values;
      const double exact = sample_polynomial(point, degree, derivative);
      EXPECT_NEAR(std::inner_product(values.begin(), values.end(), unknowns.begin(), 0.0), exact,
                  1e-9 * exact)
          << element->name();
    }
  }
}

TEST(Elements, HaveExactlyZeroDerivativesAboveTheirDegree) {
  for (const Element* element : sample_elements()) {
    const int last_axis = element->shape().dimension - 1;
    if (last_axis >= 0) {
      const std::vector<double> point = some_point(element->shape());
      if (element->total_degree() < unbounded_degree) {
        Derivative mixed = {element->total_degree()};
        ++mixed[last_axis];
        EXPECT_THAT(element->tabulate(point, 1, mixed).values, Each(0)) << element->name();
      }
      EXPECT_THAT(element->tabulate(point, 1, {element->degree() + 1}).values, Each(0));
    }
  }
}

TEST(Elements, TabulateManyPointsAsTheyDoOne) {
  for (const Element* element : sample_elements()) {
    const Shape& shape = element->shape();
    const Derivative derivative = {std::min(shape.dimension, 1)};
    const base::Matrix table = element->tabulate(shape.vertices, shape.num_vertices(), derivative);
    std::vector<double> values(element->num_functions(), NAN);
    element->tabulate_into(shape.entities[shape.num_vertices() - 1].origin, 1, derivative, values);
    EXPECT_THAT(values, Pointwise(DoubleNear(1e-12), std::span(table.values).last(values.size())));
    EXPECT_THAT(element->tabulate({}, 0, derivative).values, IsEmpty());
  }
}

TEST(Elements, OfLowDegreeAreExact) {
  const std::array point = {0.3, 0.1};
  EXPECT_THAT(find("FEM_PK(2,1)").tabulate(point, 1, {0, 1}).values, ElementsAre(-1, 0, 1));
  EXPECT_THAT(find("FEM_PK(2,2)").tabulate(point, 1, {1, 1}).values,
              ElementsAre(4, -4, 0, -4, 4, 0));
  EXPECT_THAT(find("FEM_PK(2,2)").tabulate(point, 1, {}).values,
              Pointwise(DoubleEq(), {0.12, 0.72, -0.12, 0.24, 0.12, -0.08}));
  // This derivative is 4 (1 - x - y) - 4 x, which rounds to something else than 0.
  EXPECT_EQ(find("FEM_PK(2,2)").tabulate(std::array{1.0 / 3, 1.0 / 3}, 1, {1, 0})(0, 1), 0);
}

TEST(Elements, TheClosedFormIsTheDualBasis) {
  const Element& element = transformation(simplex(3), 4);
  const auto dual = dual_basis(orthonormal_basis(simplex(3), 4), 4, element.functionals());
  const std::vector<double> point = some_point(simplex(3));
  for (const Derivative& derivative : reference::simplex_lattice(3, 2)) {
    EXPECT_THAT(element.tabulate(point, 1, derivative).values,
                Pointwise(DoubleNear(1e-12), dual->tabulate(point, 1, derivative).values));
  }
}

TEST(Elements, VanishOnTheEntitiesThatTheyDoNotBelongTo) {
  std::vector<const Element*> elements = sample_elements();
  elements.push_back(&find("FEM_PK(2,20)"));
  elements.push_back(&find("FEM_PK(3,16)"));
  std::erase_if(elements, [](const Element* element) { return !element->is_continuous(); });
  for (const Element* element : elements) {
    for (const reference::Entity& entity : element->shape().entities) {
      const base::Matrix values =
          element->tabulate(embed(entity, some_point(*entity.shape), 1), 1, {});
      for (int i = 0; i < element->num_functions(); ++i) {
        ASSERT_EQ(values(0, i) != 0,
                  std::ranges::binary_search(entity.closure, element->functionals()[i].entity))
            << element->name() << ", function " << i;
      }
    }
  }
}

TEST(Lagrange, NodesOnAnEntityAreThoseOfItsOwnShape) {
  for (const Shape* shape : all_shapes()) {
    const int degree = shape->dimension < 4 ? 6 : 4;
    for (const reference::Entity& entity : shape->entities) {
      std::vector<double> nodes;
      for (const Functional& node : lagrange(*shape, degree).functionals()) {
        if (std::ranges::binary_search(entity.closure, node.entity)) {
          nodes.insert(nodes.end(), node.point.begin(), node.point.end());
        }
      }
      const Element& trace = lagrange(*entity.shape, degree);
      EXPECT_THAT(nodes, Pointwise(DoubleNear(1e-15),
                                   embed(entity, nodes_of(trace), trace.num_functions())));
    }
  }
}

TEST(Lagrange, NodesAreSymmetricAndWellConditioned) {
  const Element& element = find("FEM_PK(2,15)");
  for (const Functional& node : element.functionals()) {
    const double x = node.point[0];
    const double y = node.point[1];
    for (const std::array image : {std::array{y, x}, std::array{1 - x - y, x}}) {
      EXPECT_TRUE(std::ranges::any_of(element.functionals(), [&](const Functional& other) {
        return std::hypot(other.point[0] - image[0], other.point[1] - image[1]) < 1e-15;
      }));
    }
  }
  // Equally spaced nodes have a Lebesgue constant above 1000 at this degree.
  const reference::Rule& samples = integration_of_degree(simplex(2), 80).rules.back();
  const base::Matrix table = element.tabulate(samples.points, samples.num_points(), {});
  for (int p = 0; p < table.num_rows; ++p) {
    const std::span values = base::row(table.values, p, table.num_columns);
    ASSERT_LT(std::accumulate(values.begin(), values.end(), 0.0,
                              [](double sum, double value) { return sum + std::abs(value); }),
              20);
  }
}

TEST(Lagrange, NodesAreInLexicographicOrder) {
  EXPECT_THAT(nodes_of(find("FEM_PK(2,2)")),
              ElementsAre(0, 0, 0.5, 0, 1, 0, 0, 0.5, 0.5, 0.5, 0, 1));
  EXPECT_THAT(nodes_of(find("FEM_PK(1,3)")), ElementsAre(0, 1.0 / 3, 2.0 / 3, 1));
  EXPECT_THAT(nodes_of(find("GT_PK(1,4)")), ElementsAre(0, 0.25, 0.5, 0.75, 1));
  EXPECT_EQ(nodes_of(find("GT_PRISM(3,1)")), prism(3).vertices);
  EXPECT_TRUE(std::ranges::equal(find("GT_QK(2,2)").vertex_functions(), std::array{0, 2, 6, 8}));
  EXPECT_TRUE(std::ranges::equal(find("FEM_PK(2,4)").vertex_functions(), std::array{0, 4, 14}));
}

TEST(Serendipity, NodesAreThoseOfTheQuadraticCellInTheirOrder) {
  EXPECT_THAT(nodes_of(find("GT_Q2_INCOMPLETE(2)")),
              ElementsAre(0, 0, 0.5, 0, 1, 0, 0, 0.5, 1, 0.5, 0, 1, 0.5, 1, 1, 1));
  EXPECT_THAT(find("GT_PRISM_INCOMPLETE_P2").definition().functionals, testing::SizeIs(15));
  EXPECT_TRUE(std::ranges::equal(find("GT_PYRAMID_Q2_INCOMPLETE").vertex_functions(),
                                 std::array{0, 2, 5, 7, 12}));
}

TEST(Lagrange, DiscontinuousOnesKeepTheirNodesButShareNone) {
  for (const Shape* shape : all_shapes()) {
    const Element& element = lagrange(*shape, 2, false);
    EXPECT_FALSE(element.is_continuous());
    EXPECT_FALSE(lagrange(*shape, 0).is_continuous());
    EXPECT_EQ(nodes_of(element), nodes_of(lagrange(*shape, 2)));
    for (const Functional& functional : element.functionals()) {
      EXPECT_EQ(functional.entity, shape->interior());
    }
  }
  const Element& shrunk = find("FEM_PK_DISCONTINUOUS(2,1,0.3)");
  EXPECT_THAT(nodes_of(shrunk), Pointwise(DoubleEq(), {0.1, 0.1, 0.8, 0.1, 0.1, 0.8}));
  EXPECT_TRUE(shrunk.vertex_functions().empty());
}

TEST(Catalogue, EqualThingsAreOneObject) {
  for (const Element* element : sample_elements()) {
    EXPECT_EQ(&find(element->name()), element);
  }
  const std::pair<const char*, const char*> synonyms[] = {
      {"FEM_QK(1,4)", "FEM_PK(1,4)"},
      {"fem_pk_prism(3, 2)", "FEM_PRISM_PK(3,2)"},
      {"FEM_PRISM_PK(2,2)", "FEM_QK(2,2)"},
      {"FEM_PK_DISCONTINUOUS(2,0,0.5)", "FEM_PK(2,0)"},
      {"FEM_QK_DISCONTINUOUS(2,1,-0.0)", "FEM_QK_DISCONTINUOUS(2,1)"},
      {"FEM_PRODUCT(FEM_PK(1,2),FEM_QK(2,2))", "FEM_QK(3,2)"},
      {"FEM_PRODUCT(FEM_PK(0,1),FEM_PK(2,3))", "FEM_PK(2,3)"},
      {"FEM_PRODUCT(FEM_PK(1,1),FEM_PRODUCT(FEM_PK(1,1),FEM_PK(1,2)))",
       "FEM_PRODUCT(FEM_QK(2,1),FEM_PK(1,2))"},
      {"FEM_PK_HIERARCHICAL(2,4)", "FEM_PK(2,4)"},
      {"FEM_GEN_HIERARCHICAL(FEM_PK(2,3),FEM_PK_WITH_CUBIC_BUBBLE(2,1))", "FEM_PK(2,3)"},
      {"FEM_GEN_HIERARCHICAL(FEM_PK(2,1),FEM_PK_HIERARCHICAL_COMPOSITE(2,1,2))",
       "FEM_STRUCTURED_COMPOSITE(FEM_PK(2,1),2)"},
      {"GT_LINEAR_QK(3)", "GT_QK(3,1)"},
      {"GT_PRODUCT(GT_PK(2,1),GT_QK(1,1))", "GT_PRISM(3,1)"}};
  for (const auto& [synonym, name] : synonyms) {
    EXPECT_EQ(find(synonym).name(), name);
  }
}

TEST(Catalogue, CounterpartsKeepDegreeContinuityAndRole) {
  EXPECT_EQ(counterpart(find("FEM_PK(2,3)"), cube(2)).name(), "FEM_QK(2,3)");
  EXPECT_EQ(counterpart(find("FEM_QK_DISCONTINUOUS(2,1)"), simplex(3)).name(),
            "FEM_PK_DISCONTINUOUS(3,1)");
  EXPECT_EQ(counterpart(find("GT_PK(3,2)"), prism(3)).name(), "GT_PRISM(3,2)");
}

TEST(Catalogue, MistakesAreLocated) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"FEM_KP(2,1)", "1:1: error: unknown element 'FEM_KP'"},
      {"FEM_KP(2,1)", "did you mean 'FEM_PK'"},
      {"FEM_PK(2,21)", "1:10: error: the degree of FEM_PK must be from 0 to 20, not 21"},
      {"GT_QK(5,1)", "1:7: error: the dimension of GT_QK must be from 1 to 4, not 5"},
      {"GT_PK(2,0)", "1:9: error: the degree of GT_PK must be from 1 to 20, not 0"},
      {"GT_PRODUCT(GT_PK(1,1),FEM_QK(1,1))",
       "1:23: error: unknown geometric transformation 'FEM_QK'"},
      {"GT_PRODUCT(GT_PK(1,1),FEM_QK(1,1))", "did you mean 'GT_QK'?"},
      {"FEM_PRODUCT(FEM_PK(3,1),FEM_PK(2,1))", "1:1: error: the product has 5 dimensions"},
      {"FEM_PRODUCT(FEM_PYRAMID_QK(1),FEM_PK(1,1))", "1:1: error: a pyramid cannot be a factor"},
      {"GT_LINEAR_PRODUCT(GT_PK(1,2),GT_PK(1,1))",
       "1:1: error: the factors of GT_LINEAR_PRODUCT have"},
      {"FEM_PK_WITH_CUBIC_BUBBLE(2,3)", "1:28: error: the polynomials of degree 3 have the bubble"},
      {"FEM_STRUCTURED_COMPOSITE(FEM_HERMITE(2),2)",
       "1:1: error: FEM_HERMITE(2) cannot be built on"},
      {"FEM_STRUCTURED_COMPOSITE(FEM_PYRAMID_QK(1),2)", "1:1: error: a pyramid does not divide"},
      {"FEM_STRUCTURED_COMPOSITE(FEM_PK(3,1),10)",
       "1:1: error: the pieces of this element have 4000"},
      {"FEM_GEN_HIERARCHICAL(FEM_PK(2,1),FEM_QK(2,2))",
       "1:1: error: FEM_PK(2,1) and FEM_QK(2,2) are for different shapes"},
      {"FEM_GEN_HIERARCHICAL(FEM_PK(2,0),FEM_PK(2,1))",
       "1:1: error: FEM_PK(2,0) and FEM_PK(2,1) differ in their continuity"},
      {"FEM_GEN_HIERARCHICAL(FEM_PK(2,2),FEM_P1_PIECEWISE_LINEAR_BUBBLE)",
       "have no common set of nodes"},
      {"FEM_PK_DISCONTINUOUS(2)", "1:1: error: FEM_PK_DISCONTINUOUS takes 2 to 3 arguments, not 1"},
      {"FEM_PK_DISCONTINUOUS(2)", "write FEM_PK_DISCONTINUOUS(dimension, degree[, alpha])"},
      {"FEM_PK_DISCONTINUOUS(2,1,1)",
       "1:26: error: the alpha of FEM_PK_DISCONTINUOUS must be at least 0 and less than 1, not 1"},
      {"FEM_PK_DISCONTINUOUS(2,12,0.9)",
       "1:1: error: alpha = 0.9 puts the nodes too close together for degree 12"}};
  for (const auto& mistake : mistakes) {
    EXPECT_THAT(base::error_of([&] { find(mistake.first); }), HasSubstr(mistake.second));
  }
}

}  // namespace
}  // namespace ritz::element
