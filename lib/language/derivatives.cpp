#include <numbers>

#include "language/passes.h"
#include "language/sweep.h"

namespace ritz::language {
namespace {

Scalar operand(Scalar result, int index) {
  return {result.graph, result.node().operands[index]};
}

bool branches(Op op) {
  return op == Op::select || op == Op::min || op == Op::max;
}

bool compares(Op op) {
  return op == Op::less || op == Op::less_equal || op == Op::equal;
}

/// The derivative of `result` = f(x), for an elementary function f.
Scalar elementary_derivative(Op op, Scalar x, Scalar result) {
  constexpr double erf_slope = 2 * std::numbers::inv_sqrtpi;
  switch (op) {
    case Op::sqrt:
      return 0.5 * (1.0 / result);
    case Op::exp:
      return result;
    case Op::log:
      return 1.0 / x;
    case Op::log10:
      return std::numbers::log10e * (1.0 / x);
    case Op::sin:
      return apply(Op::cos, x);
    case Op::cos:
      return -apply(Op::sin, x);
    case Op::tan:
      return 1.0 + result * result;
    case Op::asin:
      return 1.0 / apply(Op::sqrt, (1.0 - x) * (1.0 + x));
    case Op::acos:
      return -1.0 / apply(Op::sqrt, (1.0 - x) * (1.0 + x));
    case Op::atan:
      return 1.0 / (1.0 + x * x);
    case Op::sinh:
      return apply(Op::cosh, x);
    case Op::cosh:
      return apply(Op::sinh, x);
    case Op::tanh:
      return 1.0 - result * result;
    case Op::asinh:
      return 1.0 / apply(Op::sqrt, 1.0 + x * x);
    case Op::acosh:
      return 1.0 / apply(Op::sqrt, (x - 1.0) * (1.0 + x));
    case Op::atanh:
      return 1.0 / ((1.0 - x) * (1.0 + x));
    case Op::erf:
      return erf_slope * apply(Op::exp, -(x * x));
    case Op::erfc:
      return -erf_slope * apply(Op::exp, -(x * x));
    default:
      return x.graph->constant(0);
  }
}

/// The change of a step's node, given those of its operands. At a tie, `min` and `max` follow
/// their second operand, which is never the constant one.
Scalar change_of(const Sweep::Step& step, const std::array<Scalar, 3>& changes, Scalar zero) {
  const Op op = step.node->op;
  const Scalar result = step.scalar;
  if (op == Op::select) {
    return select(operand(result, 0), changes[1], changes[2]);
  }
  if (branches(op)) {
    const Scalar a = operand(result, 0);
    const Scalar b = operand(result, 1);
    const Scalar takes_a = op == Op::min ? apply(Op::less, a, b) : apply(Op::less, b, a);
    return select(takes_a, changes[0], changes[1]);
  }
  Scalar change = zero;
  for (int i = 0; i < arity(op) && !compares(op); ++i) {
    if (changes[i] != zero) {
      change += partial_derivative(result, i) * changes[i];
    }
  }
  return change;
}

std::vector<Scalar> sweep_forwards(const Sweep& sweep, Scalar zero,
                                   const std::function<Scalar(int input)>& seed) {
  return sweep.at_roots<Scalar>([&](const Sweep::Step& step, Scalar a, Scalar b, Scalar c) {
    const int count = arity(step.node->op);
    if (count == 0) {
      return step.node->op == Op::input ? seed(step.node->input) : zero;
    }
    const bool is_still = a == zero && (count < 2 || b == zero) && (count < 3 || c == zero);
    return is_still ? zero : change_of(step, {a, b, c}, zero);
  });
}

/// The derivative of the one root by each step that `is_wanted` inputs reach. It stops at branches.
std::vector<Scalar> sweep_backwards(const Sweep& sweep, Graph& graph,
                                    const std::function<bool(int input)>& is_wanted) {
  const auto varies = sweep.at_steps<int>([&](const Sweep::Step& step, int a, int b, int c) {
    const Op op = step.node->op;
    if (arity(op) == 0) {
      return op == Op::input && is_wanted(step.node->input);
    }
    return op == Op::select ? b + c > 0 : !compares(op) && a + (arity(op) > 1 ? b : 0) > 0;
  });
  const Scalar zero = graph.constant(0);
  std::vector<Scalar> weights(varies.size(), zero);
  weights.back() = graph.constant(varies.back());
  for (std::size_t place = weights.size(); place-- > 0;) {
    const Sweep::Step& step = sweep.steps()[place];
    if (weights[place] == zero || branches(step.node->op)) {
      continue;
    }
    for (int i = 0; i < arity(step.node->op); ++i) {
      if (varies[step.operands[i]] != 0) {
        weights[step.operands[i]] += partial_derivative(step.scalar, i) * weights[place];
      }
    }
  }
  return weights;
}

}  // namespace

Scalar partial_derivative(Scalar result, int index) {
  Graph& graph = *result.graph;
  const Op op = result.node().op;
  const Scalar a = operand(result, 0);
  const Scalar b = operand(result, 1);
  switch (op) {
    case Op::add:
      return graph.constant(1);
    case Op::subtract:
      return graph.constant(index == 0 ? 1 : -1);
    case Op::negate:
      return graph.constant(-1);
    case Op::multiply:
      return index == 0 ? b : a;
    case Op::divide:
      return index == 0 ? 1.0 / b : -(result * (1.0 / b));
    case Op::abs:
      return select(apply(Op::less, a, graph.constant(0)), graph.constant(-1), graph.constant(1));
    case Op::pow:
      return index == 0 ? select(b, b * apply(Op::pow, a, b - 1.0), graph.constant(0))
                        : select(a, result * apply(Op::log, a), graph.constant(0));
    case Op::atan2:
      return (index == 0 ? b : -a) * (1.0 / (a * a + b * b));
    default:
      return elementary_derivative(op, a, result);
  }
}

std::vector<Scalar> differentiate(std::span<const Scalar> roots,
                                  const std::function<Scalar(int input)>& seed) {
  if (roots.empty()) {
    return {};
  }
  return sweep_forwards(Sweep(roots), roots.front().graph->constant(0), seed);
}

std::vector<std::vector<Scalar>> jacobian(std::span<const Scalar> roots,
                                          std::span<const int> inputs) {
  std::vector<std::vector<Scalar>> columns(inputs.size());
  if (roots.empty()) {
    return columns;
  }
  const Sweep sweep(roots);
  const Scalar zero = roots.front().graph->constant(0);
  const Scalar one = roots.front().graph->constant(1);
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    columns[j] =
        sweep_forwards(sweep, zero, [&](int input) { return input == inputs[j] ? one : zero; });
  }
  return columns;
}

std::vector<Scalar> gradient(Scalar root, std::span<const int> inputs) {
  const auto index_of = [&](int input) -> std::size_t {
    return std::ranges::find(inputs, input) - inputs.begin();
  };
  const Sweep sweep({&root, 1});
  const std::vector<Scalar> weights = sweep_backwards(
      sweep, *root.graph, [&](int input) { return index_of(input) < inputs.size(); });

  std::vector<Scalar> result(inputs.size(), root.graph->constant(0));
  std::vector<Scalar> forks;
  std::vector<Scalar> fork_weights;
  for (std::size_t place = 0; place < weights.size(); ++place) {
    const Sweep::Step& step = sweep.steps()[place];
    if (weights[place].is_zero()) {
      continue;
    }
    if (step.node->op == Op::input) {
      result[index_of(step.node->input)] = weights[place];
    } else if (branches(step.node->op)) {
      forks.push_back(step.scalar);
      fork_weights.push_back(weights[place]);
    }
  }
  const std::vector<std::vector<Scalar>> columns = jacobian(forks, inputs);
  for (std::size_t j = 0; j < inputs.size(); ++j) {
    for (std::size_t i = 0; i < forks.size(); ++i) {
      result[j] += fork_weights[i] * columns[j][i];
    }
  }
  return result;
}

}  // namespace ritz::language
