#include "reference/rule.h"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <numeric>

#include "base/decoding.h"
#include "base/tests/errors.h"
#include "base/threads.h"
#include "reference/basis.h"
#include "reference/cubature.h"
#include "reference/multi_index.h"

namespace ritz::reference {
namespace {

using testing::AllOf;
using testing::DoubleEq;
using testing::Each;
using testing::ElementsAre;
using testing::Gt;
using testing::HasSubstr;
using testing::StartsWith;

const Integration& find(const std::string& descriptor, const Parameters& parameters = {}) {
  return find_integration(base::Text(descriptor), parameters);
}

/// The largest error of a rule over all of the orthonormal basis of that degree.
/// Monomials would prove less: those of high degree are all but combinations of the lower ones.
double error_by_factor(const Shape& shape, const Rule& rule, int degree) {
  base::Matrix weights(1, rule.num_points());
  weights.values = rule.weights;
  base::Matrix errors = base::multiply(
      weights, orthonormal_basis(shape, degree)->tabulate(rule.points, rule.num_points(), {}));
  errors(0, 0) -= std::sqrt(measure(shape));
  double largest = 0;
  for (const double error : errors.values) {
    largest = std::isnan(error) ? HUGE_VAL : std::max(largest, std::abs(error));
  }
  return largest;
}

enum class Degree { total, in_each_factor };

double largest_error(const Shape& shape, const Rule& rule, int degree,
                     Degree meaning = Degree::total) {
  return meaning == Degree::total
             ? integration_error(shape, rule, degree) * std::sqrt(measure(shape))
             : error_by_factor(shape, rule, degree);
}

void expect_exact(const Integration& integration, int degree, Degree meaning = Degree::total) {
  const Shape& shape = *integration.shape;
  EXPECT_GE(integration.degree, degree);
  EXPECT_EQ(&find(integration.name), &integration);
  ASSERT_EQ(integration.rules.size(), shape.entities.size());
  for (int e = 0; e <= shape.interior(); ++e) {
    EXPECT_LT(largest_error(*shape.entities[e].shape, integration.rules[e], degree, meaning), 2e-14)
        << integration.name << " on entity " << e;
    EXPECT_GT(std::ranges::min(integration.rules[e].weights), 0) << integration.name;
  }
}

TEST(Cubature, EveryFileHasItsDegreePositiveWeightsAndInteriorPoints) {
  ASSERT_FALSE(builtin_cubatures().empty());
  for (const auto& [name, shape, degree, source, rule, claim] : builtin_cubatures()) {
    SCOPED_TRACE(fmt::format("{} of degree {}", shape->name, degree));
    EXPECT_LT(largest_error(*shape, rule, degree), 5e-15);
    EXPECT_GT(largest_error(*shape, rule, degree + 1), 1e-3);
    EXPECT_THAT(rule.weights, Each(Gt(0)));
    for (int p = 0; p < rule.num_points(); ++p) {
      EXPECT_THAT(vertex_weights(*shape, base::row(rule.points, p, shape->dimension)), Each(Gt(0)));
    }
  }
}

TEST(Integrations, HaveTheirTotalDegreeOnEveryEntity) {
  const std::pair<const char*, int> families[] = {
      {"IM_GAUSS1D", 99},  {"IM_GAUSSLOBATTO1D", 99}, {"IM_TRIANGLE", 30},   {"IM_TETRAHEDRON", 16},
      {"IM_SIMPLEX4D", 8}, {"IM_QUAD", 22},           {"IM_HEXAHEDRON", 12}, {"IM_CUBE4D", 5}};
  for (const auto& [family, highest] : families) {
    for (int degree = 0; degree <= highest; ++degree) {
      expect_exact(find(fmt::format("{}({})", family, degree)), degree);
    }
  }
  expect_exact(find("IM_TRIANGLE(99)"), 99);
}

TEST(Integrations, OfTheHighestDegreeIntegrateAMonomialOnATetrahedron) {
  const Rule& rule = find("IM_TETRAHEDRON(99)").rules.back();
  double sum = 0;
  for (int p = 0; p < rule.num_points(); ++p) {
    const std::span x = base::row(rule.points, p, 3);
    sum += rule.weights[p] * std::pow(x[0], 20) * std::pow(x[1], 30) * std::pow(x[2], 49);
  }
  EXPECT_NEAR(sum * std::tgamma(103) / (std::tgamma(21) * std::tgamma(31) * std::tgamma(50)), 1,
              1e-12);
}

TEST(Integrations, OfADegreeHaveItInEachFactorOfEveryShape) {
  for (const Shape* shape : all_shapes()) {
    for (int degree = 0; degree <= 5; ++degree) {
      expect_exact(integration_of_degree(*shape, degree), degree, Degree::in_each_factor);
    }
  }
}

TEST(Integrations, EveryRowsExampleHasItsDegree) {
  for (const auto& family : integration_registry().families) {
    const Integration& example = find(std::string(family.signature.example));
    EXPECT_THAT(example.name, StartsWith(std::string(family.signature.name)));
    if (!example.follows_integrand) {
      expect_exact(example, example.degree,
                   example.is_by_factor ? Degree::in_each_factor : Degree::total);
    }
  }
}

TEST(Integrations, OfNewtonAndCotesHaveTheirDegreeOnTheLattice) {
  const std::pair<const char*, int> families[] = {{"IM_NC(1", 20},
                                                  {"IM_NC(2", 12},
                                                  {"IM_NC(3", 8},
                                                  {"IM_NC(4", 5},
                                                  {"IM_NC_PARALLELEPIPED(3", 6},
                                                  {"IM_NC_PRISM(3", 6},
                                                  {"IM_NC_PRISM(4", 3}};
  for (const auto& [family, highest] : families) {
    for (int degree = 0; degree <= highest; ++degree) {
      const Integration& integration = find(fmt::format("{},{})", family, degree));
      for (int e = 0; e <= integration.shape->interior(); ++e) {
        const Rule& rule = integration.rules[e];
        // The weights of high degrees are large, and have both signs.
        EXPECT_LT(error_by_factor(*integration.shape->entities[e].shape, rule, degree),
                  degree <= 8 ? 2e-14 : 5e-12)
            << integration.name;
        for (const double x : rule.points) {
          EXPECT_NEAR(x * degree, std::round(x * degree), 1e-14);
        }
      }
    }
  }
  EXPECT_THAT(find("IM_NC(2,2)").rules.back().points, ElementsAre(0.5, 0, 0, 0.5, 0.5, 0.5));
}

TEST(Integrations, ThatAreImagesOfOthersHaveTheirDegree) {
  const std::pair<const char*, int> rules[] = {
      {"IM_HCT_COMPOSITE(IM_TRIANGLE(7))", 7},
      {"IM_QUADC1_COMPOSITE(IM_TRIANGLE(7))", 7},
      {"IM_PYRAMID_COMPOSITE(IM_TETRAHEDRON(6))", 6},
      {"IM_PYRAMID(IM_GAUSS_PARALLELEPIPED(3,9))", 7},
      {"IM_PYRAMID(IM_HEXAHEDRON(9))", 3},
      {"IM_QUASI_POLAR(IM_GAUSS_PARALLELEPIPED(2,9),1)", 8},
      {"IM_QUASI_POLAR(IM_NC_PARALLELEPIPED(2,4),2)", 3},
      {"IM_QUASI_POLAR(IM_TRIANGLE(9),2)", 4},
      {"IM_QUASI_POLAR(IM_PRODUCT(IM_TRIANGLE(7),IM_GAUSS1D(7)),3)", 5},
      {"IM_QUASI_POLAR(IM_PRODUCT(IM_TRIANGLE(7),IM_GAUSS1D(7)),3,1)", 6},
      {"IM_QUASI_POLAR(IM_TETRAHEDRON(8),0)", 3},
      {"IM_QUASI_POLAR(IM_TETRAHEDRON(7),0,2)", 3}};
  for (const auto& [descriptor, degree] : rules) {
    EXPECT_EQ(find(descriptor).degree, degree) << descriptor;
    expect_exact(find(descriptor), degree);
  }
}

double integrate(const std::string& descriptor, double (*function)(std::span<const double>)) {
  const Integration& integration = find(descriptor);
  const Rule& rule = integration.rules.back();
  double sum = 0;
  for (int p = 0; p < rule.num_points(); ++p) {
    sum += rule.weights[p] * function(base::row(rule.points, p, integration.shape->dimension));
  }
  return sum;
}

TEST(Integrations, FollowTheKinksAndPolesThatTheyAreFor) {
  using Point = std::span<const double>;
  EXPECT_NEAR(integrate("IM_HCT_COMPOSITE(IM_TRIANGLE(1))",
                        [](Point x) { return std::min({x[0], x[1], 1 - x[0] - x[1]}); }),
              1.0 / 18, 1e-15);
  EXPECT_NEAR(integrate("IM_QUADC1_COMPOSITE(IM_TRIANGLE(1))",
                        [](Point x) { return std::min({x[0], x[1], 1 - x[0], 1 - x[1]}); }),
              1.0 / 6, 1e-15);
  EXPECT_NEAR(integrate("IM_QUASI_POLAR(IM_GAUSS_PARALLELEPIPED(2,1),1)",
                        [](Point x) { return 1 / (1 - x[0]); }),
              1, 1e-15);
  EXPECT_NEAR(integrate("IM_QUASI_POLAR(IM_PRODUCT(IM_TRIANGLE(2),IM_GAUSS1D(2)),3)",
                        [](Point x) { return std::pow(1 - x[2], -2); }),
              0.5, 1e-14);
  EXPECT_NEAR(integrate("IM_QUASI_POLAR(IM_PRODUCT(IM_TRIANGLE(2),IM_GAUSS1D(2)),0,3)",
                        [](Point x) { return 1 / (x[0] + x[1]); }),
              0.5, 1e-14);
}

TEST(Integrations, AreThoseOfTheManual) {
  std::string table = "| descriptor | rule | example |\n| --- | --- | --- |\n";
  for (const auto& [signature, make] : integration_registry().families) {
    table += fmt::format("| `{}` | {} | `{}` |\n", signature.usage(), signature.summary,
                         signature.example);
  }
  const std::string path = RITZ_SOURCE_DIR "/docs/integration.md";
  const std::string page = base::read_text_file(path, {});
  const std::size_t begin = page.find("| descriptor |");
  const std::string renewed =
      page.substr(0, begin) + table + page.substr(page.find("\n\n", begin) + 1);
  if (std::getenv("RITZ_UPDATE_DOCS") != nullptr) {
    std::ofstream(path) << renewed;
  }
  EXPECT_EQ(base::read_text_file(path, {}), renewed) << "run this test with RITZ_UPDATE_DOCS=1";
}

std::vector<int> count_points(const Shape& shape, int highest_degree) {
  std::vector<int> counts;
  for (int degree = 0; degree <= highest_degree; ++degree) {
    counts.push_back(integration_of_degree(shape, degree).rules.back().num_points());
  }
  return counts;
}

TEST(Integrations, TakeTheSmallestRule) {
  EXPECT_EQ(count_points(simplex(2), 21),
            std::vector({1,  1,  3,  6,  6,  7,  12, 15, 16, 19, 25,
                         28, 33, 37, 42, 49, 55, 60, 67, 73, 79, 121}));
  EXPECT_EQ(count_points(simplex(3), 14),
            std::vector({1, 1, 4, 8, 14, 14, 24, 35, 46, 59, 79, 98, 123, 145, 175}));
  EXPECT_EQ(count_points(cube(2), 5), std::vector({1, 1, 4, 4, 9, 9}));
  EXPECT_EQ(find("IM_QUAD(3)").rules.back().num_points(), 4);
  EXPECT_EQ(find("IM_QUAD(7)").rules.back().num_points(), 12);
  EXPECT_EQ(find("IM_HEXAHEDRON(4)").rules.back().num_points(), 14);
}

TEST(Integrations, OfLowDegreeHaveTheClassicalPoints) {
  EXPECT_THAT(find("IM_TETRAHEDRON(1)").rules.back().points, Each(DoubleEq(0.25)));
  EXPECT_THAT(find("IM_TRIANGLE(2)").rules.back().points,
              ElementsAre(1.0 / 6, 1.0 / 6, 1.0 / 6, 2.0 / 3, 2.0 / 3, 1.0 / 6));
  EXPECT_DOUBLE_EQ(find("IM_TETRAHEDRON(2)").rules.back().points[0], (5 - std::sqrt(5)) / 20);
  EXPECT_THAT(find("IM_GAUSSLOBATTO1D(3)").rules.back().points, ElementsAre(0, 0.5, 1));
}

TEST(Integrations, OfAProductKeepEachFactorsRuleOnTheFaces) {
  const Integration& product = find("IM_PRODUCT(IM_GAUSS1D(5),IM_TRIANGLE(2))");
  expect_exact(product, 2, Degree::in_each_factor);
  const auto count = [&](const std::vector<int>& vertices) {
    return product.rules[find_entity(*product.shape, vertices)].num_points();
  };
  EXPECT_EQ(count({0, 1}), 3);
  EXPECT_EQ(count({0, 2}), 2);
  EXPECT_EQ(count({0, 1, 2, 3}), 6);
  EXPECT_EQ(count({0, 1, 2, 3, 4, 5}), 9);
}

TEST(Integrations, ThatAreCompositeAreExactAcrossAKinkOnEveryEntity) {
  constexpr double kink = 1.0 / 3;
  for (const Shape* shape : all_shapes().subspan(1)) {
    if (shape->is_pyramid()) {
      continue;
    }
    const Integration& piece = integration_of_degree(*shape, 2);
    const Integration& composite = find("IM_STRUCTURED_COMPOSITE(" + piece.name + ",3)");
    expect_exact(composite, 2, Degree::in_each_factor);
    for (int e = shape->num_vertices(); e <= shape->interior(); ++e) {
      const Shape& own = *shape->entities[e].shape;
      const Rule& rule = composite.rules[e];
      EXPECT_EQ(rule.num_points(), piece.rules[e].num_points() * std::pow(3, own.dimension));
      double sum = 0;
      for (int p = 0; p < rule.num_points(); ++p) {
        sum += rule.weights[p] * std::max(rule.points[p * own.dimension] - kink, 0.0);
      }
      const int n = own.factors[0] + 1;
      EXPECT_NEAR(sum, measure(own) * std::pow(1 - kink, n) / n, 1e-14) << composite.name;
    }
  }
}

TEST(Descriptors, ThatMeanTheSameNameOneObject) {
  const Integration* gauss = &integration_of_degree(cube(2), 3);
  EXPECT_EQ(&find(" im_Gauss_ parallelepiped ( 2 ,\n3.0 ) "), gauss);
  EXPECT_EQ(&find("IM_PRODUCT(IM_GAUSS1D(3), IM_GAUSS_PARALLELEPIPED(1,3))"), gauss);
  EXPECT_EQ(&find("IM_STRUCTURED_COMPOSITE(IM_PRODUCT(IM_POINT()," + gauss->name + "),1)"), gauss);

  std::vector<const Integration*> found(8);
  base::parallel_for(4, found.size(), [&](std::size_t i, int) { found[i] = &find("IM_QUAD(61)"); });
  EXPECT_THAT(found, Each(&find("IM_QUAD(61)")));
}

TEST(Descriptors, HandExpressionsOverWithTheirPositions) {
  const Parameters parameters = [](const base::Text& argument) {
    EXPECT_EQ(argument.value(), "max(im_Order, [1,2](1))");
    EXPECT_EQ(argument.locate(4, 1).label(), "<text>:1:37");
    return 4;
  };
  EXPECT_EQ(find("IM_PRODUCT(IM_POINT,IM_GAUSS1D( max(im_Order, [1,2](1)) ))", parameters).name,
            "IM_GAUSS1D(4)");
}

TEST(Descriptors, NestUpToTheLimit) {
  std::string descriptor = "IM_GAUSS1D(1)";
  const auto wrap = [&] { descriptor = "IM_STRUCTURED_COMPOSITE(" + descriptor + ",1)"; };
  for (int depth = 1; depth < max_descriptor_depth; ++depth) {
    wrap();
  }
  EXPECT_EQ(find(descriptor).name, "IM_GAUSS1D(1)");
  wrap();
  EXPECT_THAT(base::error_of([&] { find(descriptor); }),
              HasSubstr("1:4811: error: the descriptor is nested deeper than the limit of 200"));
}

struct Mistake {
  const char* input;
  const char* message;
  const char* help = "";
};

constexpr Mistake descriptor_mistakes[] = {
    {"", "1:1: error: expected the descriptor of an integration rule, such as IM_TRIANGLE(4)"},
    {"IM_PRODUCT(2,IM_POINT)", "1:12: error: expected the descriptor of an integration rule"},
    {" IM_TRAINGLE(2)", "1:2: error: unknown integration rule 'IM_TRAINGLE'",
     "mean 'IM_TRIANGLE'?"},
    {"quad(2)", "1:1: error: unknown integration rule 'QUAD'", "did you mean 'IM_QUAD'?"},
    {"FEM_PK(2,1)", "1:1: error: unknown integration rule 'FEM_PK'", "rules are 'IM_TRIANGLE', "},
    {"IM_QUAD", "1:1: error: IM_QUAD takes 1 argument, not 0", "IM_QUAD(degree), as in IM_QUAD(5)"},
    {"IM_QUAD(2, 3)", "1:12: error: IM_QUAD takes 1 argument, not 2"},
    {"IM_POINT(1)", "1:10: error: IM_POINT takes 0 arguments, not 1", "write IM_POINT"},
    {"IM_QUAD(100)", "1:9: error: the degree of IM_QUAD must be from 0 to 99, not 100"},
    {"IM_QUAD(-1e30)", "1:9: error: the degree of IM_QUAD must be from 0 to 99, not -1e+30"},
    {"IM_QUAD(2.5)", "1:9: error: the degree of IM_QUAD must be a whole number, not 2.5"},
    {"IM_QUAD(k)", "1:9: error: the degree of IM_QUAD must be a number, not 'k'"},
    {"IM_QUAD(IM_QUAD(1))", "1:9: error: the degree of IM_QUAD must be a number, not a descriptor"},
    {"IM_QUAD(2", "1:8: error: this '(' is never closed", "put it in quotes"},
    {"IM_QUAD(2]", "1:10: error: expected ')', not ']'"},
    {"IM_QUAD(2,)", "1:11: error: expected an argument before ')'"},
    {"IM_QUAD(2))", "1:11: error: unexpected text after the descriptor"},
    {"IM_PRODUCT(IM_QUAD(1),IM_HEXAHEDRON(1))",
     "1:1: error: the product has 5 dimensions, and the limit is 4"},
    {"IM_STRUCTURED_COMPOSITE(IM_HEXAHEDRON(1),1000)",
     "1:1: error: the rule would have 1000000000 points, and the limit is 10000000"},
    {"IM_PRODUCT(IM_GAUSS_PYRAMID(1),IM_GAUSS1D(1))",
     "1:1: error: a pyramid cannot be a factor of a product"},
    {"IM_STRUCTURED_COMPOSITE(IM_GAUSS_PYRAMID(1),2)",
     "1:1: error: a pyramid does not divide into equal pyramids"},
    {"IM_HCT_COMPOSITE(IM_QUAD(3))",
     "1:18: error: IM_HCT_COMPOSITE cannot build on a rule for a quadrilateral", "IM_TRIANGLE(3)"},
    {"IM_PRODUCT(IM_GAUSS1D(1),IM_EXACT_SIMPLEX(1))",
     "1:26: error: IM_EXACT_SIMPLEX(1) has no points for IM_PRODUCT to build on"},
    {"IM_PYRAMID(IM_HEXAHEDRON(1))", "1:12: error: IM_PYRAMID needs a rule of degree 2 or more"},
    {"IM_QUASI_POLAR(IM_QUAD(3),3)", "1:27: error: a triangle has no vertex 3"},
    {"IM_QUASI_POLAR(IM_QUAD(3),0,1)", "1:29: error: a second vertex must be the other end"},
    {"IM_NC_PARALLELEPIPED(2,20)", "1:1: error: the weights of IM_NC_PARALLELEPIPED(2,20) cancel",
     "IM_GAUSS_PARALLELEPIPED(2,20) has that degree"},
};

TEST(Descriptors, MistakesAreLocated) {
  for (const Mistake& mistake : descriptor_mistakes) {
    EXPECT_THAT(base::error_of([&] { find(mistake.input); }),
                AllOf(HasSubstr(mistake.message), HasSubstr(mistake.help)));
  }
}

TEST(Cubature, FilesMayHaveCommentsBlankLinesAndAnyLineEnds) {
  const Cubature cubature = parse_cubature({.name = "rule.txt",
                                            .text = "# Trapezium\r\nshape: segment\r\n\ndegree : "
                                                    "1\nsource: a: b\npoints: 2\n0\t0.5\n 1 5e-1"});
  EXPECT_EQ(cubature.shape, &simplex(1));
  EXPECT_EQ(cubature.degree, 1);
  EXPECT_EQ(cubature.source, "a: b");
  EXPECT_THAT(cubature.rule.points, ElementsAre(0, 1));
  EXPECT_THAT(cubature.rule.weights, ElementsAre(0.5, 0.5));
}

TEST(Cubature, MistakesAreLocated) {
  const auto expect_refused = [](const std::string& start, const Mistake& mistake) {
    EXPECT_THAT(
        base::error_of([&] { parse_cubature({.name = "f", .text = start + mistake.input}); }),
        AllOf(StartsWith(mistake.message), HasSubstr(mistake.help)));
  };
  expect_refused("", {"", "f:1:1: error: expected 'shape:'"});
  expect_refused("",
                 {"shape: segmnet", "f:1:8: error: unknown shape 'segmnet'", "mean 'segment'?"});
  expect_refused("",
                 {"shape: disc", "f:1:8: error: unknown shape 'disc'", "the shapes are 'point'"});
  expect_refused("shape: segment\n", {"order: 1", "f:2:1: error: expected 'degree:'"});
  expect_refused("shape: segment\n",
                 {"degree: 1.5", "f:2:9: error: expected a whole number from 0 to 99"});
  const std::string header = "shape: segment\ndegree: 1\nsource: none\npoints: 1\n";
  expect_refused(header, {"0.5 nan", "f:5:5: error: expected a number, not 'nan'"});
  expect_refused(header, {"0.5 0.5 1", "f:5:1: error: expected 2 numbers, not 3"});
  expect_refused(header, {"-0.5 1", "f:5:1: error: this point lies outside the segment"});
  expect_refused(header, {"", "f:4:9: error: the file has 0 points, not 1"});
  expect_refused(header,
                 {"0.5 2", "f:4:9: error: the weights add up to 2, but the segment measures 1"});
}

TEST(Cubature, OfAUserIsProvedAndThenKnownByName) {
  const auto load = [](const std::string& name, int degree, const std::string& points) -> auto& {
    return load_cubature(
        {"f", fmt::format("{}\nshape: segment\ndegree: {}\nsource: Radau\npoints: 2\n{}", name,
                          degree, points)});
  };
  const std::string radau = "0 0.25\n0.6666666666666667 0.75";
  const Integration& loaded = load("name: im_Radau", 2, radau);
  expect_exact(loaded, 2);
  EXPECT_EQ(&load("name: IM_RADAU", 2, radau), &loaded);
  expect_exact(find("IM_PRODUCT(IM_RADAU,IM_RADAU)"), 2, Degree::in_each_factor);
  EXPECT_THAT(base::error_of([&] { find("IM_RADUA"); }), HasSubstr("did you mean 'IM_RADAU'?"));

  const auto refusal = [&](const std::string& name, int degree, const std::string& points) {
    return base::error_of([&] { load(name, degree, points); });
  };
  EXPECT_THAT(refusal("", 2, radau), StartsWith("f:2:1: error: the rule has no name"));
  EXPECT_THAT(refusal("name: radau", 2, radau), StartsWith("f:1:7: error: a rule's name begins"));
  EXPECT_THAT(refusal("name: IM_NC", 2, radau), StartsWith("f:1:7: error: IM_NC is the name of a"));
  EXPECT_THAT(refusal("name: IM_RADAU", 1, "0 0.5\n1 0.5"),
              StartsWith("f:1:7: error: another rule is already called IM_RADAU"));
  EXPECT_THAT(refusal("name: IM_A", 3, radau),
              StartsWith("f:3:9: error: the rule does not have degree 3: at degree 3 its error"));
  EXPECT_THAT(refusal("name: IM_A", 4, radau),
              StartsWith("f:3:9: error: a rule of degree 4 on a segment has at least 3 points"));
}

}  // namespace
}  // namespace ritz::reference
