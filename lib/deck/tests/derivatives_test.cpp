#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <numeric>

#include "deck/tests/simulation.h"

namespace ritz::deck {
namespace {

using testing::HasSubstr;

/// A deck that uses the parameters p and q, and whose last lines are a `report` with J.
struct Study {
  std::string name;
  std::string text;
  int num_by_differences = 0;
};

std::string with_parameters(const std::string& text, double p, double q) {
  return fmt::format("parameters: {{p: {}, q: {}, r: p*q}}\n{}", p, q, text);
}

constexpr double first_p = 1.3;
constexpr double first_q = 0.7;

std::string with_slopes(const std::string& text) {
  return with_parameters(text, first_p, first_q) +
         "  slopes: {derivative: J, parameters: [p, q]}\n";
}

const std::vector<Study> studies = {
    {"UnsymmetricWithDataAndEntriesAbove", R"yaml(
mesh: {box: {cells: [3, 2], max: [p, 1], shape: triangle}}
data:
  k: {degree: 2, value: 1 + r*X(1)}
  g: {degree: 1, value: k*q + X(2)}
fields: {u: {degree: 2}, c: {size: 1}}
terms:
  - (k + sqr(u))*Grad_u.Grad_Test_u + Grad_u(1)*Test_u - c*Test_u + (c + u - q)*Test_c
  - {form: (r*u + Normal(1))*Test_u, region: xmax}
dirichlet: [{field: u, region: ymin, value: 0.2*g*X(1)}]
report:
  average: {mean: u}
  spread: {l2_norm: Grad_u*average}
  probe: {value: Grad_u(2) + X(1), at: [0.52, 0.31]}
  J: spread*probe + c*p
)yaml"},
    {"CurvedHyperelastic", R"yaml(
mesh:
  box: {cells: [2, 2]}
  degree: 2
  scale: [q, 1]
  transform: "(1 + X(1))*[cos(p*X(2)); sin(p*X(2))]"
fields: {u: {degree: 2, components: 2}}
terms:
  - potential: r*Norm_sqr(Grad_u + Grad_u' + Grad_u'*Grad_u) + sqr(Div_u)
  - {form: 0.1*Normal.Test_u, region: xmin}
dirichlet: [{field: u, region: ymin, method: nitsche}, {field: u, region: ymax, component: 1, value: 0.01*p}]
report:
  J: {mean: u.Normal, region: xmax}
)yaml"},
    {"AxisymmetricWithMultiplier", R"yaml(
mesh: {box: {cells: [2, 2], min: [q, 0], max: [2, p]}, axisymmetric: true}
regions: {corner: {point: [2, p]}}
fields: {u: {degree: 2, components: 2}}
terms:
  - {brick: linear_elasticity, field: u, young: 5*p, poisson: 0.3*q}
  - {brick: pressure, field: u, region: xmin, value: 1}
dirichlet: [{field: u, region: ymin, value: [0, 0.1*q*X(1)], method: multiplier}]
report:
  J: {mean: u(1) + u(2), region: corner}
)yaml"},
    {"InnerFacesAndHessians", R"yaml(
mesh: {box: {cells: [2, 2]}, transform: ["X(1)^p", X(2)*(1 + q*X(1))]}
fields: {u: {degree: 2, continuous: false}}
terms:
  - Grad_u.Grad_Test_u + 0.1*Hess_u:Hess_Test_u + (u - X(1)*X(2))*Test_u
  - potential: 5*sqr(u - Interpolate(u, neighbor_element)) + sqr(Interpolate(Grad_u, neighbor_element).Normal)
    region: inner_faces
report:
  J: {integral: sqr(u)}
)yaml"},
    {"NoTerms", R"yaml(
mesh: {box: {cells: [2]}, extrude: {layers: 1, height: r}}
report:
  J: {integral: sqr(X(2))}
)yaml"},
    {"ComplexField", R"yaml(
mesh: {box: {cells: [4], max: [p]}}
fields: {u: {degree: 2, complex: true}}
terms: [Grad_u.Grad_Test_u - (3 - q*1i)*u*Test_u]
dirichlet: [{field: u, region: xmin, value: exp(1i*r)}]
report:
  middle: {value: u, at: [0.4]}
  J: abs(middle + 1)
)yaml"},
    {"HermiteValuesAndShape", R"yaml(
mesh: {box: {cells: [3], max: [p]}}
fields: {w: {fem: FEM_HERMITE(1)}}
terms: [Hess_w:Hess_Test_w - q*Test_w]
dirichlet: [{field: w, region: xmin, value: q, normal_derivative: sqr(q)}]
report:
  J: {integral: sqr(w)}
)yaml",
     1},
    {"SlipAndTable", R"yaml(
mesh: {box: {cells: [3, 2]}, transform: [X(1), X(2) + 0.3*p*X(1)]}
data: {load: {table: [[0, 1], [1, q]]}}
fields: {u: {degree: 1, components: 2}}
terms: ["Grad_u:Grad_Test_u + (u - [load(X(1)); 2]).Test_u"]
dirichlet: [{field: u, region: ymin, direction: Normal, value: 0.1}]
report:
  J: {l2_norm: u}
)yaml",
     2},
    {"PeriodicWithOffset", R"yaml(
mesh: {box: {cells: [3, 2]}}
fields: {u: {degree: 2}}
terms: [(1 + q*X(1))*Grad_u.Grad_Test_u + Grad_u(1)*Test_u]
dirichlet: [{field: u, region: ymin, value: q*X(1)*(1 - X(1)) + p*X(1)}]
periodic: [{field: u, region: xmax, map: "X - [1; 0]", offset: p}]
report:
  J: {integral: sqr(u)}
)yaml",
     1},
    {"StaggeredWithActiveBound", R"yaml(
mesh: {box: {cells: [7]}}
fields: {u: {degree: 1, upper: 0.05*p + 0.01*X(1)}, v: {degree: 1}}
terms: [Grad_u.Grad_Test_u - (q + v)*Test_u + (v - u - X(1))*Test_v]
dirichlet: [{field: u, region: boundary}]
solver: {staggered: [[u], [v]], tolerance: 1e-13}
report:
  J: {integral: u*v}
)yaml",
     1},
    {"LevelSet", R"yaml(
mesh: {box: {cells: [4, 4], shape: triangle}}
level_sets: {hole: {value: Norm(X) - 0.33*p}}
regions: {rest: {outside: hole}}
fields: {u: {degree: 1, region: rest}}
terms: [{form: Grad_u.Grad_Test_u + (q*u - X(1))*Test_u, region: rest}]
report:
  J: {integral: sqr(u), region: rest}
)yaml",
     1},
};

class Derivatives : public testing::TestWithParam<Study> {};

TEST_P(Derivatives, MatchDifferencesOfWholeRuns) {
  const std::string& text = GetParam().text;
  int num_by_differences = 0;
  const auto count = [&](const std::string& line) {
    num_by_differences += line.find("takes differences") != std::string::npos ? 1 : 0;
  };
  const Simulation run(with_slopes(text), base::Journal({}, count));
  constexpr double step = 1e-4;
  const auto value = [&](double dp, double dq) {
    return Simulation(with_parameters(text, first_p + dp, first_q + dq)).last("J");
  };
  const std::vector<double> expected = {(value(step, 0) - value(-step, 0)) / (2 * step),
                                        (value(0, step) - value(0, -step)) / (2 * step)};
  EXPECT_THAT(run.values("slopes"),
              are_near(expected, 1e-6 * std::hypot(expected[0], expected[1])));
  EXPECT_EQ(num_by_differences, GetParam().num_by_differences);
}

INSTANTIATE_TEST_SUITE_P(Studies, Derivatives, testing::ValuesIn(studies),
                         [](const auto& study) { return study.param.name; });

/// A bar of `count` cells in a row, each with a conductivity of its own.
std::string bar_of_pieces(int count) {
  std::string parameters;
  std::string conductivity = "0";
  std::string names;
  for (int piece = 0; piece < count; ++piece) {
    parameters += fmt::format("k{}: {}, ", piece, piece + 1);
    conductivity += fmt::format(" + k{0}*(X(1) > {0})*(X(1) < {0} + 1)", piece);
    names += fmt::format("k{}, ", piece);
  }
  return fmt::format(R"yaml(
parameters: {{{0}}}
mesh: {{box: {{cells: [{1}], max: [{1}]}}}}
fields: {{u: {{degree: 1}}}}
terms: ["({2})*Grad_u.Grad_Test_u", {{form: -Test_u, region: xmax}}]
dirichlet: [{{field: u, region: xmin}}]
report:
  end: {{mean: u, region: xmax}}
  slopes: {{derivative: end, parameters: [{3}]}}
)yaml",
                     parameters, count, conductivity, names);
}

TEST(Derivative, TakesNoMoreWorkForMoreParameters) {
  const Simulation few(bar_of_pieces(2));
  const Simulation many(bar_of_pieces(40));
  EXPECT_EQ(many.journal.counts.matrix, few.journal.counts.matrix);
  EXPECT_EQ(many.journal.counts.residual, few.journal.counts.residual);
  for (int piece = 0; piece < 40; ++piece) {
    EXPECT_NEAR(many.values("slopes")[piece], -std::pow(piece + 1, -2), 1e-12);
  }
}

TEST(Derivative, ByDataSumsToThatByAParameterWhichShiftsTheData) {
  base::Journal journal;
  const Deck deck = read(with_slopes(R"yaml(
mesh: {box: {cells: [3, 3]}}
data: {rho: {degree: 2, value: p + X(1)}}
fields: {u: {degree: 1}}
terms: [(rho^3 + Norm_sqr(Grad_rho))*Grad_u.Grad_Test_u + (Grad_u(2) - 1)*Test_u]
dirichlet: [{field: u, region: xmin, value: rho, method: nitsche}]
output: {fields: {map: {derivative: J, data: rho}}}
report:
  J: {integral: rho*sqr(u)}
)yaml"),
                         journal);
  model::Model model(deck.problem, {}, journal);
  Simulation observer;
  const analysis::Values report = analysis::run(deck.analysis, {model, deck.solver, observer});
  const space::Field& map =
      model.setup.environment.fields[deck.problem.sensitivities.front().result];
  const double sum = std::reduce(map.values.begin(), map.values.begin() + map.num_owned());
  EXPECT_NEAR(world().sum(sum), Simulation::values(report, "slopes").front(), 1e-10);
}

TEST(Derivative, RefusesWhatHasNone) {
  const std::string deck = R"yaml(
mesh: {box: {cells: [2]}}
fields: {u: {degree: 1}}
terms: [Grad_u.Grad_Test_u + q*(X(1) - 0.5)*Test_u]
)yaml";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"report:\n  top: {max: u}\n  J: 2*top\n", "'top' is a 'max', which has no derivative"},
      {"report:\n  J: {mean: \"[u; u]\"}\n", "needs a scalar"},
      {"report:\n  I: {mean: u}\n", "unknown report entry 'J'"},
      {"integration: 10*p\nreport:\n  J: {mean: u}\n", "no derivative by 'p'"},
      {"analysis: {type: transient, end: 1, steps: 1}\nreport:\n  J: {mean: u}\n", "static"},
      {"report:\n  J: {value: u, at: [0]}\n", "adjoint problem of this derivative is singular"}};
  for (const auto& [rest, message] : cases) {
    EXPECT_THAT(Simulation().error_of(with_slopes(deck + rest)), HasSubstr(message));
  }
}

}  // namespace
}  // namespace ritz::deck
