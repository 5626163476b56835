#include <fmt/core.h>
#include <gmock/gmock.h>

#include <complex>
#include <numbers>

#include "deck/tests/simulation.h"

namespace ritz::deck {
namespace {

using namespace std::complex_literals;

constexpr const char* complex_bar = R"(mesh: {box: {cells: [4]}}
fields: {u: {degree: 1, complex: true}, T: {degree: 1}}
terms: [(u - 1i)*Test_u + T*Test_T]
)";

std::complex<double> complex_value(const analysis::Values& report, const std::string& name) {
  const base::Array& value = std::ranges::find(report, name, &model::ReportedValue::name)->value;
  return {value.values.front(), value.imaginary.at(0)};
}

TEST(Harmonic, FollowsAnOscillatorThroughItsFrequenciesInTheirOrder) {
  const Simulation run(R"yaml(
mesh: {box: {cells: [3]}}
data: {push: {degree: 1, value: 1i*frequency}}
fields: {x: {size: 1}, ground: {degree: 1}}
terms: [(2*Dot2_x + 0.5*Dot_x + 80*(x - ground) - push)*Test_x, Grad_ground.Grad_Test_ground]
dirichlet: [{field: ground, region: xmin, value: exp(-0.1i*omega)}]
analysis: {type: harmonic, frequencies: [2, 0, 1]}
report: {x: x}
)yaml");
  EXPECT_THAT(run.times(), testing::ElementsAre(2, 0, 1));
  for (const analysis::Step& step : run.steps) {
    const double frequency = step.coordinates.front().second;
    const double omega = 2 * std::numbers::pi * frequency;
    const std::complex<double> expected =
        (80.0 * std::exp(-0.1i * omega) + 1i * frequency) / (80 - 2 * omega * omega + 0.5i * omega);
    EXPECT_LT(std::abs(complex_value(step.report, "x") - expected), 1e-12 * std::abs(expected));
  }
  EXPECT_TRUE(std::ranges::is_sorted(run.frames, {}, &analysis::Frame::time));
}

TEST(ComplexFields, TakeAdaptiveStepsThoughOnePartIsRoundingAlone) {
  const Simulation run(R"yaml(
mesh: {box: {cells: [3]}}
fields: {u: {degree: 1, complex: true, initial: 1}}
terms: [(0.3 + 0.7i)*(Dot_u + u)*Test_u]
analysis: {type: transient, end: 1, tolerance: 1e-3, scheme: crank_nicolson}
report: {level: {mean: u}}
)yaml");
  EXPECT_LT(std::abs(complex_value(run.report, "level") - std::exp(-1)), 1e-2);
  EXPECT_LT(run.steps.size(), 20);
}

TEST(ComplexFields, AreSolvedForInAnyUnitsAndByEitherKindOfSolver) {
  for (const char* factor : {"1", "1e-14i", "1e13*(1 - 1i)"}) {
    for (const char* method : {"direct", "iterative"}) {
      const Simulation run(fmt::format(R"yaml(
mesh: {{box: {{cells: [4, 4]}}}}
fields: {{u: {{degree: 2, complex: true}}}}
terms: ["{}*(Grad_u.Grad_Test_u + (2i + 5i*(u - 1i*X(1)^2))*Test_u)"]
dirichlet: [{{field: u, region: boundary, value: 1i*X(1)^2}}]
solver: {{linear: {}}}
report: {{level: {{mean: u}}}}
)yaml",
                                       factor, method));
      EXPECT_LT(std::abs(complex_value(run.report, "level") - 1i / 3.0), 1e-9) << factor << method;
    }
  }
}

TEST(ComplexFields, NeverLoseAnImaginaryPartWithoutAWord) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"report: {a: {max: u}}", "4:19: error: `min` and `max` need a real value"},
      {"report: {a: 1i}\nexpect: {a: {max: 2}}", "5:19: error: `min` and `max` need a real value"},
      {"dirichlet: [{field: T, region: xmin, value: 1i}]", "4:45: error: a real value is wanted"},
      {"dirichlet: [{field: u, region: xmin, direction: 1i}]", "a real value is wanted"},
      {"periodic: [{field: T, region: xmax, map: X - 1, offset: 1i}]", "a real value is wanted"},
      {"state: {s: {update: u}}", "a real value is wanted"},
      {"level_sets: {a: {value: X(1) - 1i}}", "a real value is wanted"},
      {"solver: {tolerance: 1e-3i}", "a real value is wanted"},
      {"require: [{value: 1i - 1, above: 0, name: a}]", "'Real(a)' must be at least 0"},
      {"output: {fields: {a: u, a_re: T}}", "two outputs would be named 'a_re'"},
      {"output: {slices: {a: {isovalue: {of: u, values: 1}}}}", "an isovalue needs a real value"},
      {"analysis: {type: eigen, mass: u*Test_u}", "cannot take the complex field 'u'"},
      {"analysis: {type: harmonic}", "needs 'frequencies'"},
      {"analysis: {type: harmonic, frequencies: [1, -1]}", "cannot be negative"},
      {"analysis: {type: harmonic, frequencies: {from: 1, to: 2}}", "'to' needs 'count'"},
      {"analysis: {type: harmonic, frequencies: 1}\nparameters: {omega: 1}", "harmonic analysis"},
      {"analysis: {type: harmonic, frequencies: 1}\nreport: {a: t}", "needs a transient"}};
  for (const auto& [keys, message] : mistakes) {
    EXPECT_THAT(Simulation().error_of(complex_bar + std::string(keys)),
                testing::HasSubstr(message));
  }
  EXPECT_THAT(Simulation().error_of("mesh: {box: {cells: [4]}}\nfields: {u: {degree: 1}}\n"
                                    "terms: [abs(u)*u*Test_u]\n"
                                    "analysis: {type: harmonic, frequencies: 1}"),
              testing::HasSubstr("3:9: error: a harmonic analysis needs linear terms"));
}

}  // namespace
}  // namespace ritz::deck
