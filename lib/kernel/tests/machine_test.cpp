#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>

#include "kernel/columns.h"
#include "kernel/contraction.h"
#include "kernel/machine.h"
#include "language/passes.h"

namespace ritz::kernel {
namespace {

using language::Op;
using language::Scalar;

class OnEveryTarget : public testing::TestWithParam<std::string> {
 protected:
  void SetUp() override { use_simd_target(GetParam()); }

  double any_number() { return std::uniform_real_distribution(-1.0, 1.0)(random); }
  int any_below(std::size_t count) { return static_cast<int>(random() % count); }

  std::mt19937 random{7};
  language::Graph graph;
};

INSTANTIATE_TEST_SUITE_P(Simd, OnEveryTarget, testing::ValuesIn(simd_targets()));

TEST_P(OnEveryTarget, EachOperationAgreesWithTheStandardLibrary) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const std::vector<double> numbers = {0, 1, -1, 0.3, -0.7, 2.5, -12, 1e-9, 600, nan};
  std::vector<double> triples;
  for (const double a : numbers) {
    for (const double b : numbers) {
      triples.insert(triples.end(), {a, b, numbers[any_below(numbers.size())]});
    }
  }
  for (int code = static_cast<int>(Op::add); code <= static_cast<int>(Op::erfc); ++code) {
    const auto op = static_cast<Op>(code);
    const auto operand = [&](int i) { return i < arity(op) ? graph.input(i) : Scalar{}; };
    const std::vector roots = {graph.apply(op, operand(0), operand(1), operand(2))};
    const std::vector<double> values = evaluate_columns(
        roots, triples.size() / 3, [&](int input) { return Column{&triples[input], 3}; });
    for (std::size_t i = 0; i < values.size(); ++i) {
      const double expected = compute(op, triples[3 * i], triples[3 * i + 1], triples[3 * i + 2]);
      EXPECT_TRUE(values[i] == expected || (std::isnan(values[i]) && std::isnan(expected)) ||
                  std::abs(values[i] - expected) <= 1e-15 * std::abs(expected))
          << spelling(op) << " of " << triples[3 * i] << ", " << triples[3 * i + 1] << " is "
          << values[i];
    }
  }
}

TEST_P(OnEveryTarget, TheSineOfAHugeArgumentIsRight) {
  const double huge = 1e12;
  const std::vector roots = {apply(Op::sin, graph.input(0))};
  EXPECT_DOUBLE_EQ(evaluate_columns(roots, 1, [&](int) { return Column{&huge}; })[0],
                   std::sin(huge));
}

TEST_P(OnEveryTarget, RandomProgramsAgreeWithTheirGraphs) {
  constexpr int num_inputs = 6;
  constexpr int num_points = 3;
  const std::vector ops = {Op::add, Op::subtract, Op::multiply, Op::multiply,
                           Op::max, Op::negate,   Op::sin};
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<Scalar> nodes = {graph.constant(0.5)};
    for (int input = 0; input < num_inputs; ++input) {
      nodes.push_back(graph.input(input));
    }
    std::vector<Scalar> roots = {nodes[any_below(nodes.size())]};
    for (int i = 0; i < 60; ++i) {
      const Op op = ops[any_below(ops.size())];
      const Scalar recent = nodes[nodes.size() - 1 - any_below(3)];
      nodes.push_back(
          graph.apply(op, recent, arity(op) == 2 ? nodes[any_below(nodes.size())] : Scalar{}));
      if (any_below(8) == 0) {
        roots.push_back(nodes.back());
      }
    }

    Slots slots;
    std::vector<Place> places(num_inputs);
    for (int input = 0; input < num_inputs; ++input) {
      places[input] = {slots.take(num_points), static_cast<Level>(input % 3)};
    }
    const Slot num_input_slots = slots.size();
    const Program program =
        compile(roots, num_points, [&](int input) { return places[input]; }, slots);
    std::vector<Lanes> memory(slots.size());
    for (Slot slot = 0; slot < num_input_slots; ++slot) {
      std::ranges::generate(memory[slot].values, [&] { return any_number(); });
    }
    start(program, memory.data());
    execute(program, memory.data());
    execute(program, memory.data());  // A batch must leave what the next one needs.

    const int lane = any_below(num_lanes);
    for (int q = 0; q < num_points; ++q) {
      const auto at = [&](Place place) { return memory[place.slot + q * place.step()][lane]; };
      const std::vector<double> expected =
          evaluate(roots, [&](int input) { return at(places[input]); });
      for (std::size_t root = 0; root < roots.size(); ++root) {
        ASSERT_NEAR(at(program.outputs[root]), expected[root],
                    1e-12 * (1 + std::abs(expected[root])))
            << listing(program);
      }
    }
  }
}

TEST_P(OnEveryTarget, ContractionsFollowTheirFormula) {
  constexpr std::size_t num_sources = 200;
  for (int trial = 0; trial < 300; ++trial) {
    ContractionPool pool = {.table = std::vector<double>(num_sources)};
    std::ranges::generate(pool.table, [&] { return any_number(); });
    std::vector<Lanes> memory(2 * num_sources);
    for (Lanes& slot : memory) {
      std::ranges::generate(slot.values, [&] { return any_number(); });
    }
    const auto small = [&](std::size_t count) { return static_cast<Slot>(any_below(count)); };
    pool.terms.resize(small(6));
    std::ranges::generate(pool.terms, [&] { return Term{small(50), small(50), small(3)}; });
    const Contraction step = {.num_terms = pool.terms.size(),
                              .count = 1 + small(25),
                              .num_repeats = 1 + small(3),
                              .target = {num_sources, 1 + small(2), 60},
                              .entries = {small(10), 1 + small(2), small(9)},
                              .source_shift = small(10),
                              .has_lane_table = trial % 2 == 0,
                              .accumulates = trial % 3 == 0};
    const std::vector<Lanes> before = memory;
    contract(pool, {&step, 1}, memory.data());

    const int lane = any_below(num_lanes);
    for (std::size_t r = 0; r < step.num_repeats; ++r) {
      for (std::size_t m = 0; m < step.count; ++m) {
        const auto at = [&](Strided place) {
          return place.first + m * place.step + r * place.stride;
        };
        double sum = step.accumulates ? before[at(step.target)][lane] : 0;
        for (const Term& term : pool.terms) {
          const std::size_t entry = term.entry + at(step.entries);
          sum += (step.has_lane_table ? before[entry][lane] : pool.table[entry]) *
                 before[term.source + step.source_shift + r * term.source_stride][lane];
        }
        ASSERT_NEAR(memory[at(step.target)][lane], sum, 1e-14);
      }
    }
  }
}

TEST(Compile, FusesProductsAndHoistsWhatDoesNotVary) {
  language::Graph graph;
  const Scalar a = graph.input(0);
  const Scalar b = graph.input(1);
  const Scalar x = graph.input(2);
  Slots slots;
  const auto place_of = [&](int input) {
    return Place{slots.take(4), input == 2 ? Level::point : Level::cell};
  };
  const Program program =
      compile(std::vector{apply(Op::exp, a * b) * x - b * (x + a)}, 4, place_of, slots);
  EXPECT_EQ(program.at(Level::cell).size(), 2) << listing(program);   // a b, exp
  EXPECT_EQ(program.at(Level::point).size(), 3) << listing(program);  // load, x + a, the rest
}

}  // namespace
}  // namespace ritz::kernel
