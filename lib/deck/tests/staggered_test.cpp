#include <fmt/core.h>
#include <gtest/gtest.h>

#include <random>

#include "deck/tests/simulation.h"

namespace ritz::deck {
namespace {

/// Three nonlinear fields with seeded couplings, in far different units: one periodic, one bounded
/// and held by a multiplier, and one global.
std::string coupled_deck(std::uint32_t seed, const std::string& rest) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<double> uniform(-1, 1);
  const std::array couplings = {uniform(random), uniform(random), uniform(random)};
  return fmt::format(R"yaml(
mesh:
  box: {{cells: [4, 3]}}
define: {{w: 1e9*v}}
fields:
  u: {{degree: 2}}
  v: {{degree: 1, upper: 0.3e-9}}
  a: {{size: 1}}
terms:
  - (1 + w^2)*Grad_u.Grad_Test_u + (u + u^3 + {}*w - a - X(1))*Test_u
  - 1e-20*(Grad_w.Grad_Test_v + ({}*u - 2)*Test_v)
  - (a + {}*u*w - 1)*Test_a
dirichlet:
  - {{field: v, region: ymin, method: multiplier}}
periodic:
  - {{field: u, region: xmax, map: "X - [1; 0]"}}
report:
  all: {{value: [u, w, a], at: [0.3, 0.4]}}
  top: {{max: w}}
{}
)yaml",
                     couplings[0], couplings[1], couplings[2], rest);
}

TEST(Staggered, EveryGroupingGivesTheSolutionOfTheWhole) {
  std::uint32_t seed = 0;
  for (const char* groups : {"[[u], [v], [a]]", "[[a, v], [u]]", "[[v, u, a]]"}) {
    SCOPED_TRACE(groups);
    const Simulation whole(coupled_deck(++seed, ""));
    const Simulation split(coupled_deck(seed, fmt::format("solver: {{staggered: {}}}", groups)));
    EXPECT_THAT(split.values("all"), are_near(whole.values("all"), 1e-8));
    EXPECT_NEAR(split.last("top"), 0.3, 1e-14);
  }
}

/// A bar that is pulled and let go, with damage that cannot heal.
std::string damaged_bar(const std::string& inertia, const std::string& rest) {
  return fmt::format(R"yaml(
mesh:
  box: {{cells: [5]}}
fields:
  u: {{degree: 1}}
  d: {{degree: 1, lower: Previous_d, upper: 1}}
terms:
  - potential: sqr(1 - d)*Norm_sqr(Grad_u)/2 + 0.02*(d + 4*Norm_sqr(Grad_d))
  - {}*Test_u
dirichlet:
  - {{field: u, region: boundary, value: 0.16*X(1)*sqr(sin(t))}}
report:
  damage: {{mean: d}}
  middle: {{value: u, at: [0.4]}}
{}
)yaml",
                     inertia, rest);
}

TEST(Staggered, StepsWithBoundsGiveThoseOfTheWholeInEverySortOfScheme) {
  for (const char* scheme : {"bdf2", "newmark", "newmark, beta: 0"}) {
    SCOPED_TRACE(scheme);
    const std::string analysis =
        fmt::format("analysis: {{type: transient, end: 2.5, steps: 10, scheme: {}}}\n", scheme);
    const Simulation whole(damaged_bar("6*Dot2_u", analysis));
    const Simulation split(damaged_bar("6*Dot2_u", analysis + "solver: {staggered: [u, d]}"));
    EXPECT_GT(whole.last("damage"), 0.1);
    EXPECT_NEAR(split.last("damage"), whole.last("damage"), 1e-8);
    EXPECT_NEAR(split.last("middle"), whole.last("middle"), 1e-8);
  }
}

TEST(Staggered, DamageStaysThroughARestart) {
  expect_same_after_restart(damaged_bar("0", R"yaml(
analysis: {type: transient, end: 3, steps: 4}
solver: {staggered: [u, d]}
)yaml"),
                            "damage");
}

TEST(Staggered, AGroupWhoseMatrixStaysAssemblesItOnce) {
  const Simulation run(R"yaml(
mesh:
  box: {cells: [6]}
fields:
  u: {degree: 1}
  v: {degree: 1}
terms:
  - Grad_u.Grad_Test_u + (Dot_u - cos(v))*Test_u + (Dot_v - u^2)*Test_v
analysis: {type: transient, end: 1, steps: 2}
solver: {staggered: [u, v]}
)yaml");
  EXPECT_GT(run.journal.counts.newton, 12);
  EXPECT_EQ(run.journal.counts.matrix, 2);
}

}  // namespace
}  // namespace ritz::deck
