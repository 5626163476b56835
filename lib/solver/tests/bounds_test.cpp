#include <gtest/gtest.h>

#include <random>

#include "solver/box.h"
#include "solver/tests/fixture.h"

namespace ritz::solver {
namespace {

/// A network of springs with random loads and bounds, in the given units of length and force. Some
/// ties push rather than pull, so its matrix is no M-matrix. `twist` makes it unsymmetric, and
/// `hardening` nonlinear.
Toy random_network(std::uint32_t seed, double twist, double hardening, double length = 1,
                   double force = 1) {
  constexpr int n = 40;
  const auto terms = [=](Equations& e) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> uniform(-1, 1);
    const double k = force / length;
    add_chain(e, 0, n, k);
    for (int i = 0; i < n; ++i) {
      const int other = (i + 1 + static_cast<int>(random() % (n - 1))) % n;
      e.add_square({{i, 1}, {other, uniform(random)}}, k);
      e.add_linear(i, other, twist * k);
      e.add_linear(other, i, -twist * k);
      const double x = e.u[i] / length;
      e.add(i, i, hardening * force * x * x * x, 3 * hardening * k * x * x);
      e.add_load(i, 4 * force * uniform(random));
    }
  };
  Toy toy = {.fields = {{"u", n}},
             .terms = terms,
             .constraints = {{0, {0.1 * length}}},
             .properties = {.is_linear = hardening == 0, .cell_dimension = 2}};
  std::mt19937 random(seed + 1);
  std::uniform_real_distribution<double> uniform(0, 1);
  for (int i = 0; i < n; ++i) {
    const double lower = length * (uniform(random) - 0.7);
    const double upper = lower + (i % 7 == 1 ? 0 : length * uniform(random));
    toy.lower.push_back(i % 5 == 0 ? -infinity : lower);
    toy.upper.push_back(i % 3 == 0 ? infinity : upper);
  }
  return toy;
}

/// Returns the number of bounds that carry a force.
int expect_complementary(const Toy& toy, const Outcome& outcome, double tolerance) {
  EXPECT_EQ(outcome.error, "no error");
  Equations equations(outcome.u);
  toy.terms(equations);
  int num_active = 0;
  for (int i = 0; i < std::ssize(outcome.u); ++i) {
    const double u = outcome.u[i];
    const double residual = toy.constraints.contains(i) ? 0 : equations.residual[i];
    EXPECT_TRUE(toy.lower[i] <= u && u <= toy.upper[i]) << i;
    EXPECT_TRUE(residual <= tolerance || u == toy.lower[i]) << i << ": " << residual;
    EXPECT_TRUE(residual >= -tolerance || u == toy.upper[i]) << i << ": " << residual;
    num_active += std::abs(residual) > tolerance ? 1 : 0;
  }
  return num_active;
}

TEST(Bounds, ResidualsOnlyPushAgainstThemOnSeededNetworks) {
  for (std::uint32_t seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Toy toy = random_network(seed, seed % 2 == 0 ? 0 : 0.5, seed % 3 == 0 ? 0 : 5);
    const Outcome outcome = solve_toy(toy, seed % 4 == 2 ? iterative : direct);
    EXPECT_GT(expect_complementary(toy, outcome, 1e-8), 5);
    EXPECT_THAT(outcome.warnings, testing::IsEmpty());
  }
}

TEST(Bounds, TheSolutionDoesNotDependOnUnits) {
  const Outcome plain = solve_toy(random_network(3, 0, 5));
  for (const auto& [length, force] : {std::pair(1e-12, 1e9), {1e10, 1e-15}}) {
    const Outcome other = solve_toy(random_network(3, 0, 5, length, force));
    EXPECT_LT(error_from(other, 40, [&, unit = length](int i) { return unit * plain.u[i]; }),
              1e-9 * length);
  }
}

/// A chain sags onto a floor, over the middle half of its length if its ends are held.
Toy chain_on_floor(int n) {
  const auto terms = [n](Equations& e) {
    add_chain(e, 0, n + 1);
    for (int i = 0; i <= n; ++i) {
      e.add_load(i, -2);
    }
  };
  return {.fields = {{"u", n + 1}},
          .terms = terms,
          .constraints = {{0, {}}, {n, {}}},
          .lower = Values(n + 1, -n * n / 16.0),
          .upper = Values(n + 1, infinity)};
}

TEST(Bounds, AFineObstacleTakesOneMatrixAndFewSteps) {
  constexpr int n = 2000;
  const Toy toy = chain_on_floor(n);
  for (const Settings& settings : {direct, iterative}) {
    const Outcome outcome = solve_toy(toy, settings);
    EXPECT_EQ(expect_complementary(toy, outcome, 1e-6), n / 2 + 1);
    EXPECT_EQ(outcome.counts.matrix, 1);
    EXPECT_LE(outcome.counts.newton, 3);
    EXPECT_LT(outcome.counts.krylov,
              1000);  // One round for each cell would take several times that.
  }
}

TEST(Bounds, TheyAloneMayHoldABodyAndSayWhere) {
  Toy toy = chain_on_floor(20);
  toy.constraints.clear();
  toy.lower[7] = -1;
  ToySystem system(toy);
  base::Journal journal;
  solve(system, direct, journal);
  EXPECT_GT(expect_complementary(toy, {"no error", system.whole()}, 1e-9), 1);
  const std::vector<int> sides = system.ranks().all_gather(active_bounds(system));
  for (int i = 0; i <= 20; ++i) {
    EXPECT_EQ(sides[i], system.whole()[i] == toy.lower[i] ? -1 : 0) << i;
  }
  EXPECT_EQ(sides[7], -1);
}

}  // namespace
}  // namespace ritz::solver
