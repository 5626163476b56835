#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

namespace ritz::language {

/// What a node of the scalar graph computes from its operands a, b and c.
///
/// No operation hides a NaN: `min`, `max`, a comparison, and `select` by its condition, all pass
/// it on. Only the branch that `select` does not take is without effect.
enum class Op : std::uint8_t {
  constant,
  input,
  add,
  subtract,
  multiply,
  divide,
  negate,
  abs,
  sqrt,
  min,
  max,
  less,        ///< 1 if a < b, else 0.
  less_equal,  ///< 1 if a <= b, else 0.
  equal,       ///< 1 if a == b, else 0.
  select,      ///< b if a is not 0, else c.
  pow,
  atan2,
  exp,
  log,
  log10,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  erfc,
};

/// How many operands an operation takes.
int arity(Op op);

/// How messages and listings spell an operation: "+", "log".
std::string_view spelling(Op op);

/// The result of an operation on numbers. Operands past its arity are ignored.
double compute(Op op, double a, double b = 0, double c = 0);

/// Numbers the nodes of a graph. Operands have lower numbers than their users, so a pass in the
/// order of the numbers needs no recursion.
using NodeId = std::int32_t;

struct Node {
  Op op = Op::constant;
  std::array<NodeId, 3> operands = {-1, -1, -1};
  int input = -1;    ///< Of an input: its number, which means something to the graph's owner.
  double value = 0;  ///< Of a constant.
};

class Graph;

/// A node together with its graph, so that formulas can be written with operators.
struct Scalar {
  Graph* graph = nullptr;
  NodeId id = -1;

  const Node& node() const;
  bool is_constant() const;
  bool is_zero() const;
  bool operator==(const Scalar&) const = default;
};

/// Scalar operations in which equal nodes are one node and constants fold.
///
/// It simplifies x + 0, x * 1, x * 0, x - x, a `select` on a constant and the like, and orders the
/// operands of commutative operations. Signs move outwards, constant factors gather, a division by
/// a constant becomes a product, and so does a small whole power. An operation on constants whose
/// result is not finite stays a node, so that a message can name it.
///
/// Scalars point to the graph, so it never moves. References to its nodes stay valid as it grows.
class Graph {
 public:
  Graph();
  ~Graph();
  Graph(const Graph&) = delete;
  Graph& operator=(const Graph&) = delete;

  Scalar constant(double value);
  Scalar input(int number);
  Scalar apply(Op op, Scalar a, Scalar b = {}, Scalar c = {});

  const Node& node(NodeId id) const { return nodes_[id]; }
  NodeId size() const { return static_cast<NodeId>(depends_on_input_.size()); }

 private:
  /// A node seen as `factor` times `core`.
  struct Multiple {
    double factor;
    NodeId core;
  };

  NodeId intern(const Node& node);
  NodeId intern(Op op, NodeId a, NodeId b = -1, NodeId c = -1);
  void grow_slots();
  NodeId number(double value);
  bool holds(NodeId id, double value) const;
  bool is_guarded_root(const Node& root) const;
  bool strip_sign(NodeId& id);
  Multiple as_multiple(NodeId id) const;

  NodeId simplify(Op op, NodeId a, NodeId b = -1, NodeId c = -1);
  NodeId negation(NodeId a);
  NodeId sum(NodeId a, NodeId b, bool subtracts);
  NodeId scaled(double factor, NodeId a);
  NodeId product(NodeId a, NodeId b);
  NodeId quotient(NodeId a, NodeId b);
  NodeId power(NodeId a, NodeId b);
  NodeId selection(NodeId a, NodeId b, NodeId c);

  std::deque<Node> nodes_;
  std::vector<bool> depends_on_input_;
  std::vector<NodeId> slots_;  ///< An open hash table of the nodes, at most half full.
};

Scalar operator+(Scalar a, Scalar b);
Scalar operator-(Scalar a, Scalar b);
Scalar operator*(Scalar a, Scalar b);
Scalar operator/(Scalar a, Scalar b);
Scalar operator-(Scalar a);
Scalar operator*(double a, Scalar b);
Scalar operator/(double a, Scalar b);
Scalar operator+(double a, Scalar b);
Scalar operator-(double a, Scalar b);
Scalar operator-(Scalar a, double b);
Scalar& operator+=(Scalar& a, Scalar b);
Scalar apply(Op op, Scalar a, Scalar b = {}, Scalar c = {});

/// `if_true` where `condition` is not 0, else `if_false`.
Scalar select(Scalar condition, Scalar if_true, Scalar if_false);

/// The nodes that `roots` depend on, themselves included, ascending.
std::vector<NodeId> reachable(std::span<const Scalar> roots);

/// The numbers of the inputs that `roots` depend on, ascending.
std::vector<int> inputs_of(std::span<const Scalar> roots);

/// Rebuilds `roots` in `target`, which may be their own graph, with each input replaced.
std::vector<Scalar> substitute(std::span<const Scalar> roots, Graph& target,
                               const std::function<Scalar(int input)>& replacement);

}  // namespace ritz::language
