#include "language/graph.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "language/hash.h"

namespace ritz::language {
namespace {

constexpr NodeId no_node = -1;

/// Whole powers up to this one become products.
constexpr double max_expanded_power = 32;

std::uint64_t hash_of(const Node& node) {
  const auto pack = [](std::uint32_t high, std::uint32_t low) {
    return std::uint64_t{high} << 32U | low;
  };
  const std::uint64_t head = pack(node.operands[2] + node.input, static_cast<int>(node.op));
  return mix(mix(head, pack(node.operands[0], node.operands[1])),
             std::bit_cast<std::uint64_t>(node.value));
}

bool are_same(const Node& a, const Node& b) {
  return a.op == b.op && a.operands == b.operands && a.input == b.input &&
         std::bit_cast<std::uint64_t>(a.value) == std::bit_cast<std::uint64_t>(b.value);
}

}  // namespace

const Node& Scalar::node() const {
  return graph->node(id);
}

bool Scalar::is_constant() const {
  return node().op == Op::constant;
}

bool Scalar::is_zero() const {
  return is_constant() && node().value == 0;
}

Graph::Graph() : slots_(1024, no_node) {}

Graph::~Graph() = default;

Scalar Graph::constant(double value) {
  return {this, number(value)};
}

Scalar Graph::input(int number) {
  return {this, intern({.op = Op::input, .input = number})};
}

Scalar Graph::apply(Op op, Scalar a, Scalar b, Scalar c) {
  return {this, simplify(op, a.id, b.id, c.id)};
}

NodeId Graph::intern(const Node& node) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = hash_of(node) & mask;
  for (; slots_[slot] != no_node; slot = (slot + 1) & mask) {
    if (are_same(nodes_[slots_[slot]], node)) {
      return slots_[slot];
    }
  }
  const NodeId id = size();
  const auto varies = [&](NodeId operand) { return operand >= 0 && depends_on_input_[operand]; };
  slots_[slot] = id;
  nodes_.push_back(node);
  depends_on_input_.push_back(node.op == Op::input || std::ranges::any_of(node.operands, varies));
  if (2 * depends_on_input_.size() > slots_.size()) {
    grow_slots();
  }
  return id;
}

NodeId Graph::intern(Op op, NodeId a, NodeId b, NodeId c) {
  const bool commutes =
      op == Op::add || op == Op::multiply || op == Op::min || op == Op::max || op == Op::equal;
  // A constant comes first, where `as_multiple` looks for it.
  const auto rank = [&](NodeId id) { return node(id).op == Op::constant ? no_node : id; };
  if (commutes && rank(b) < rank(a)) {
    std::swap(a, b);
  }
  return intern({.op = op, .operands = {a, b, c}});
}

void Graph::grow_slots() {
  slots_.assign(4 * slots_.size(), no_node);
  const std::size_t mask = slots_.size() - 1;
  for (NodeId id = 0; id < size(); ++id) {
    std::size_t slot = hash_of(nodes_[id]) & mask;
    while (slots_[slot] != no_node) {
      slot = (slot + 1) & mask;
    }
    slots_[slot] = id;
  }
}

NodeId Graph::number(double value) {
  return intern({.op = Op::constant, .value = value == 0 ? 0.0 : value});
}

bool Graph::holds(NodeId id, double value) const {
  return node(id).op == Op::constant && node(id).value == value;
}

/// Replaces -x by x, and tells whether it did.
bool Graph::strip_sign(NodeId& id) {
  const Node& signed_node = node(id);
  if (signed_node.op == Op::negate) {
    id = signed_node.operands[0];
    return true;
  }
  if (signed_node.op == Op::constant && signed_node.value < 0) {
    id = number(-signed_node.value);
    return true;
  }
  return false;
}

Graph::Multiple Graph::as_multiple(NodeId id) const {
  const Node& whole = node(id);
  if (whole.op == Op::multiply && depends_on_input_[id] &&
      node(whole.operands[0]).op == Op::constant) {
    return {node(whole.operands[0]).value, whole.operands[1]};
  }
  return {1, id};
}

NodeId Graph::simplify(Op op, NodeId a, NodeId b, NodeId c) {
  if (op == Op::select) {
    return selection(a, b, c);
  }
  const NodeId last = b == no_node ? a : b;
  if (!depends_on_input_[a] && !depends_on_input_[last]) {
    const bool are_numbers = node(a).op == Op::constant && node(last).op == Op::constant;
    const double value = are_numbers ? compute(op, node(a).value, node(last).value) : NAN;
    return std::isfinite(value) ? number(value) : intern(op, a, b);
  }
  switch (op) {
    case Op::add:
    case Op::subtract:
      return sum(a, b, op == Op::subtract);
    case Op::multiply:
      return product(a, b);
    case Op::divide:
      return quotient(a, b);
    case Op::negate:
      return negation(a);
    case Op::pow:
      return power(a, b);
    case Op::abs:
      strip_sign(a);
      return node(a).op == Op::abs ? a : intern(op, a);
    case Op::min:
    case Op::max:
      return a == b ? a : intern(op, a, b);
    case Op::atan2: {
      // Moving signs outwards can turn 0 into -0, and atan2 tells them apart. Adding 0 undoes it.
      const auto unsigned_zero = [&](NodeId x) {
        return depends_on_input_[x] ? intern(Op::add, number(0), x) : x;
      };
      const NodeId y = unsigned_zero(a);
      return intern(op, y, unsigned_zero(b));
    }
    default:
      return intern(op, a, b);
  }
}

NodeId Graph::negation(NodeId a) {
  if (node(a).op == Op::constant) {
    return number(-node(a).value);
  }
  return strip_sign(a) ? a : intern(Op::negate, a);
}

NodeId Graph::sum(NodeId a, NodeId b, bool subtracts) {
  if (holds(b, 0)) {
    return a;
  }
  if (holds(a, 0)) {
    return subtracts ? negation(b) : b;
  }
  bool negates_a = strip_sign(a);
  bool negates_b = strip_sign(b) != subtracts;
  const Multiple first = as_multiple(a);
  const Multiple second = as_multiple(b);
  if (first.core == second.core) {
    return scaled(
        (negates_a ? -first.factor : first.factor) + (negates_b ? -second.factor : second.factor),
        first.core);
  }
  if (b < a) {
    std::swap(a, b);
    std::swap(negates_a, negates_b);
  }
  const NodeId result = intern(negates_a == negates_b ? Op::add : Op::subtract, a, b);
  return negates_a ? negation(result) : result;
}

/// `factor` times `a`, which has no sign of its own.
NodeId Graph::scaled(double factor, NodeId a) {
  if (factor == 0) {
    return number(0);
  }
  if (const Multiple inner = as_multiple(a); std::isnormal(factor * inner.factor)) {
    factor *= inner.factor;
    a = inner.core;
  }
  const double size = std::abs(factor);
  const NodeId result = size == 1 ? a : intern(Op::multiply, number(size), a);
  return factor < 0 ? negation(result) : result;
}

/// Whether a node is select(s, sqrt(s), 0), as a norm is. Its square is s, which is smooth at 0.
bool Graph::is_guarded_root(const Node& root) const {
  const auto [condition, if_true, if_false] = root.operands;
  return root.op == Op::select && node(if_true).op == Op::sqrt &&
         node(if_true).operands[0] == condition && holds(if_false, 0);
}

NodeId Graph::product(NodeId a, NodeId b) {
  const bool negates_a = strip_sign(a);
  const bool is_negative = strip_sign(b) != negates_a;
  if (node(b).op == Op::constant) {
    std::swap(a, b);
  }
  if (node(a).op == Op::constant) {
    return scaled(is_negative ? -node(a).value : node(a).value, b);
  }
  if (const Node& root = node(a); a == b && is_guarded_root(root)) {
    return is_negative ? negation(root.operands[0]) : root.operands[0];
  }
  // Factors that do not cancel stay inside, where other products share them.
  const Multiple first = as_multiple(a);
  const Multiple second = as_multiple(b);
  const NodeId result = first.factor * second.factor == 1
                            ? intern(Op::multiply, first.core, second.core)
                            : intern(Op::multiply, a, b);
  return is_negative ? negation(result) : result;
}

NodeId Graph::quotient(NodeId a, NodeId b) {
  if (holds(a, 0)) {
    return a;
  }
  if (node(b).op == Op::constant && std::isnormal(1 / node(b).value)) {
    return product(number(1 / node(b).value), a);
  }
  const bool negates_a = strip_sign(a);
  const bool is_negative = strip_sign(b) != negates_a;
  const NodeId result = intern(Op::divide, a, b);
  return is_negative ? negation(result) : result;
}

NodeId Graph::power(NodeId a, NodeId b) {
  if (holds(b, 0.5)) {
    return intern(Op::sqrt, a);
  }
  const double exponent = node(b).value;
  if (node(b).op != Op::constant || exponent != std::round(exponent) ||
      std::abs(exponent) > max_expanded_power) {
    return intern(Op::pow, a, b);
  }
  NodeId result = number(1);
  NodeId square = exponent < 0 ? quotient(result, a) : a;
  for (int rest = static_cast<int>(std::abs(exponent)); rest > 0; rest /= 2) {
    if (rest % 2 == 1) {
      result = product(result, square);
    }
    square = rest > 1 ? product(square, square) : square;
  }
  return result;
}

NodeId Graph::selection(NodeId a, NodeId b, NodeId c) {
  if (node(a).op == Op::constant && !std::isnan(node(a).value)) {
    return node(a).value != 0 ? b : c;
  }
  const auto tests_the_same = [&](NodeId branch) {
    return node(branch).op == Op::select && node(branch).operands[0] == a;
  };
  b = tests_the_same(b) ? node(b).operands[1] : b;
  c = tests_the_same(c) ? node(c).operands[2] : c;
  return b == c ? b : intern(Op::select, a, b, c);
}

Scalar apply(Op op, Scalar a, Scalar b, Scalar c) {
  return a.graph->apply(op, a, b, c);
}

Scalar select(Scalar condition, Scalar if_true, Scalar if_false) {
  return apply(Op::select, condition, if_true, if_false);
}

Scalar operator+(Scalar a, Scalar b) {
  return apply(Op::add, a, b);
}

Scalar operator-(Scalar a, Scalar b) {
  return apply(Op::subtract, a, b);
}

Scalar operator*(Scalar a, Scalar b) {
  return apply(Op::multiply, a, b);
}

Scalar operator/(Scalar a, Scalar b) {
  return apply(Op::divide, a, b);
}

Scalar operator-(Scalar a) {
  return apply(Op::negate, a);
}

Scalar operator*(double a, Scalar b) {
  return b.graph->constant(a) * b;
}

Scalar operator/(double a, Scalar b) {
  return b.graph->constant(a) / b;
}

Scalar operator+(double a, Scalar b) {
  return b.graph->constant(a) + b;
}

Scalar operator-(double a, Scalar b) {
  return b.graph->constant(a) - b;
}

Scalar operator-(Scalar a, double b) {
  return a - a.graph->constant(b);
}

Scalar& operator+=(Scalar& a, Scalar b) {
  a = a + b;
  return a;
}

}  // namespace ritz::language
