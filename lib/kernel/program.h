#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "kernel/lanes.h"
#include "language/graph.h"

namespace ritz::kernel {

/// How often a value changes, and so in which loop it is computed.
enum class Level : std::uint8_t { run, cell, point };

/// Where a value is kept. At `Level::point`, point q has the slot `slot + q`.
struct Place {
  Slot slot = 0;
  Level level = Level::cell;

  /// The distance between the slots of two consecutive points.
  Slot step() const { return level == Level::point ? 1 : 0; }
};

/// What an instruction does with the slots a, b and c. The common operations have codes of their
/// own, so that they take one jump.
enum class Code : std::uint8_t {
  add,
  subtract,
  multiply,
  multiply_add,       ///< a b + c
  multiply_subtract,  ///< a b - c
  subtract_multiply,  ///< c - a b
  load,               ///< From slot a + q, at point q.
  store,              ///< Of a, to slot target + q.
  other,              ///< See `Instruction::op`.
};

struct Instruction {
  Code code = Code::other;
  language::Op op = language::Op::constant;
  Slot target = 0;
  std::array<Slot, 3> operands{};
};

/// Nodes of a graph, scheduled for the SIMD machine.
struct Program {
  struct Constant {
    Slot slot;
    double value;
  };

  int num_points = 1;
  std::vector<Constant> constants;
  std::array<std::vector<Instruction>, 3> levels;  ///< The instructions of each `Level`.
  std::vector<Place> outputs;                      ///< Where each root is left.

  const std::vector<Instruction>& at(Level level) const { return levels[static_cast<int>(level)]; }
};

/// Schedules `roots`, whose inputs the caller will put at `place_of(input)`.
///
/// Each node is computed at the lowest level that its inputs allow. A product with one user is
/// fused into that sum, and slots are reused so that the working set stays in the first cache.
Program compile(std::span<const language::Scalar> roots, int num_points,
                const std::function<Place(int input)>& place_of, Slots& slots);

/// The instructions as text, one a line, under a heading for each level.
std::string listing(const Program& program);

}  // namespace ritz::kernel
