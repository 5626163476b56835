#include "kernel/fusion.h"

#include <algorithm>
#include <utility>

namespace ritz::kernel {
namespace {

using language::NodeId;
using language::Op;

Operation negated(Operation sum) {
  sum.signs ^= (1U << sum.num_operands / 2) - 1;
  return sum;
}

/// A node as a sum: its own products if it can be taken in and has at most `most`, else itself.
Operation as_sum(const std::vector<Operation>& operations, NodeId id, int most) {
  const Operation& operation = operations[id];
  if (operation.is_sum && operation.num_users == 1 && !operation.is_root && !operation.is_hoisted &&
      operation.num_operands <= 2 * most) {
    return operation;
  }
  return {.num_operands = 2, .operands = {id, Operation::one}};
}

/// a + b or a - b. The longer goes first, and the other is added to it as one product.
Operation add(const std::vector<Operation>& operations, NodeId a, NodeId b, bool subtracts) {
  const bool starts_with_b = as_sum(operations, b, max_products - 1).num_operands >
                             as_sum(operations, a, max_products - 1).num_operands;
  Operation first = as_sum(operations, a, starts_with_b ? 1 : max_products - 1);
  Operation last = as_sum(operations, b, starts_with_b ? max_products - 1 : 1);
  last = subtracts ? negated(last) : last;
  if (starts_with_b) {
    std::swap(first, last);
  }
  first.signs |= last.signs << first.num_operands / 2;
  std::ranges::copy(last.used(), first.operands.begin() + first.num_operands);
  first.num_operands += last.num_operands;
  return first;
}

void rewrite_as_sum(std::vector<Operation>& operations, NodeId id, Op op) {
  Operation& operation = operations[id];
  Operation sum = operation;
  if (op == Op::add || op == Op::subtract) {
    sum = add(operations, operation.operands[0], operation.operands[1], op == Op::subtract);
  } else if (op == Op::negate) {
    sum = negated(as_sum(operations, operation.operands[0], max_products));
  } else if (op != Op::multiply) {
    return;
  }
  operation.is_sum = true;
  operation.signs = sum.signs;
  operation.num_operands = sum.num_operands;
  operation.operands = sum.operands;
}

}  // namespace

std::vector<Operation> fuse(std::span<const language::Scalar> roots,
                            const std::function<Level(int input)>& level_of) {
  const language::Graph& graph = *roots.front().graph;
  const std::vector<NodeId> nodes = language::reachable(roots);
  std::vector<Operation> operations(nodes.back() + 1);
  for (const NodeId id : nodes) {
    const language::Node& node = graph.node(id);
    Operation& operation = operations[id];
    operation.level = node.op == Op::input ? level_of(node.input) : Level::run;
    operation.num_operands = language::arity(node.op);
    std::ranges::copy(node.operands, operation.operands.begin());
    for (const NodeId operand : operation.used()) {
      operation.level = std::max(operation.level, operations[operand].level);
    }
    for (const NodeId operand : operation.used()) {
      Operation& used = operations[operand];
      ++used.num_users;
      used.is_hoisted = used.is_hoisted || used.level != operation.level;
    }
  }
  for (const language::Scalar root : roots) {
    operations[root.id].is_root = true;
  }
  for (const NodeId id : nodes) {
    rewrite_as_sum(operations, id, graph.node(id).op);
  }
  return operations;
}

}  // namespace ritz::kernel
