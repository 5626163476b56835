#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "kernel/program.h"

namespace ritz::kernel {

/// A node on its way to becoming an instruction.
struct Operation {
  /// Stands among `operands` for the constant 1, by which a summand that is no product is
  /// multiplied.
  static constexpr language::NodeId one = -2;

  Level level = Level::run;
  bool is_sum = false;  ///< Of products, whose factors are the operands, two by two.
  unsigned signs = 0;   ///< Bit k is set if product k is subtracted.
  int num_operands = 0;
  std::array<language::NodeId, 2 * max_products> operands{};
  int num_users = 0;  ///< How often it is an operand.
  bool is_root = false;
  bool is_hoisted = false;  ///< An operation of another level uses it.

  std::span<const language::NodeId> used() const { return std::span(operands).first(num_operands); }
};

/// An operation for each node that `roots` depend on, by the nodes' numbers.
///
/// Sums, differences, negations and products all become sums of products. One that has a single
/// user at its own level is taken into that user, if that keeps the order of the additions.
std::vector<Operation> fuse(std::span<const language::Scalar> roots,
                            const std::function<Level(int input)>& level_of);

}  // namespace ritz::kernel
