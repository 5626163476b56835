#include "language/passes.h"

#include <fmt/core.h>

#include <cctype>
#include <cmath>
#include <limits>

#include "language/sweep.h"

namespace ritz::language {
namespace {

constexpr int max_degree = 1000;

std::vector<double> values_at_steps(const Sweep& sweep,
                                    const std::function<double(int input)>& value) {
  return sweep.at_steps<double>([&](const Sweep::Step& step, double a, double b, double c) {
    const Node& node = *step.node;
    if (arity(node.op) == 0) {
      return node.op == Op::input ? value(node.input) : node.value;
    }
    return compute(node.op, a, b, c);
  });
}

/// The place of the operand that is to blame for a step that is not finite, if one is.
std::optional<int> operand_to_blame(const Sweep::Step& step, const std::vector<double>& values) {
  const auto [a, b, c] = step.operands;
  if (step.node->op == Op::select && !std::isnan(values[a])) {
    return values[a] != 0 ? b : c;
  }
  for (int i = 0; i < arity(step.node->op); ++i) {
    if (!std::isfinite(values[step.operands[i]])) {
      return step.operands[i];
    }
  }
  return std::nullopt;
}

std::string spell_operation(Op op, double a, double b) {
  const std::string_view name = spelling(op);
  // Adding zero turns -0 into 0.
  if (arity(op) == 1) {
    return fmt::format("{}({:.6g})", name, a + 0.0);
  }
  if (std::isalpha(name.front()) != 0) {
    return fmt::format("{}({:.6g}, {:.6g})", name, a + 0.0, b + 0.0);
  }
  return fmt::format("{:.6g}{}{:.6g}", a + 0.0, name, b + 0.0);
}

Scalar magnitude(Scalar x) {
  return apply(Op::abs, x);
}

/// The scale of a function's result: its own rounding, and its operands' times its slopes. Where
/// a slope is infinite, as that of sqrt at 0, the first order says nothing and is left out.
Scalar function_scale(Scalar result, const std::array<Scalar, 2>& scales) {
  Graph& graph = *result.graph;
  const Node& node = result.node();
  const Scalar zero = graph.constant(0);
  Scalar scale = magnitude(result);
  if (node.op == Op::atan2) {
    const Scalar radius =
        magnitude({&graph, node.operands[0]}) + magnitude({&graph, node.operands[1]});
    return scale + select(radius, (scales[0] + scales[1]) / radius, zero);
  }
  if (!Scalar{&graph, node.operands[0]}.is_constant()) {
    const Scalar slope = magnitude(partial_derivative(result, 0));
    const Scalar largest = graph.constant(std::numeric_limits<double>::max());
    scale += select(apply(Op::less, slope, largest), slope * scales[0], zero);
  }
  return scale;
}

Scalar scale_of(const Sweep::Step& step, Scalar scale_a, Scalar scale_b, Scalar scale_c) {
  const Scalar a{step.scalar.graph, step.node->operands[0]};
  const Scalar b{step.scalar.graph, step.node->operands[1]};
  switch (step.node->op) {
    case Op::constant:
    case Op::input:
    case Op::less:
    case Op::less_equal:
    case Op::equal:
      return magnitude(step.scalar);
    case Op::add:
    case Op::subtract:
      return scale_a + scale_b;
    case Op::negate:
    case Op::abs:
      return scale_a;
    case Op::multiply:
      return a.is_constant() ? scale_a * scale_b
                             : apply(Op::max, scale_a * magnitude(b), magnitude(a) * scale_b);
    case Op::divide:
      return apply(Op::max, scale_a, magnitude(step.scalar) * scale_b) * magnitude(1.0 / b);
    case Op::min:
      return select(apply(Op::less, a, b), scale_a, scale_b);
    case Op::max:
      return select(apply(Op::less, a, b), scale_b, scale_a);
    case Op::select:
      return select(a, scale_b, scale_c);
    default:
      return function_scale(step.scalar, {scale_a, scale_b});
  }
}

Degree higher(Degree a, Degree b) {
  return {std::max(a.degree, b.degree), a.is_exact && b.is_exact};
}

/// The exponent of a power that is a polynomial, though too high to be multiplied out; else 0.
int whole_exponent(Scalar scalar) {
  const Node& node = scalar.node();
  if (node.op != Op::pow) {
    return 0;
  }
  const Node& exponent = Scalar{scalar.graph, node.operands[1]}.node();
  const bool is_whole = exponent.op == Op::constant && exponent.value == std::round(exponent.value);
  return is_whole && exponent.value > 0 && exponent.value <= max_degree
             ? static_cast<int>(exponent.value)
             : 0;
}

Degree degree_of(Scalar scalar, Degree a, Degree b, Degree c) {
  const Op op = scalar.node().op;
  if (const int exponent = whole_exponent(scalar); exponent > 0) {
    return {exponent * a.degree, a.is_exact};
  }
  const auto function_of = [](Degree argument) {
    return argument.degree == 0 ? argument : Degree{argument.degree + 2, false};
  };
  const auto product_of = [](Degree first, Degree second) {
    return Degree{first.degree + second.degree, first.is_exact && second.is_exact};
  };
  switch (op) {
    case Op::add:
    case Op::subtract:
      return higher(a, b);
    case Op::negate:
      return a;
    case Op::multiply:
      return product_of(a, b);
    case Op::divide:
      return b.degree == 0 ? product_of(a, b) : function_of(higher(a, b));
    case Op::select:
      return higher(function_of(a), higher(b, c));
    default:
      return function_of(arity(op) == 1 ? a : higher(a, b));
  }
}

}  // namespace

std::vector<double> evaluate(std::span<const Scalar> roots,
                             const std::function<double(int input)>& value) {
  const Sweep sweep(roots);
  const std::vector<double> values = values_at_steps(sweep, value);
  std::vector<double> results;
  results.reserve(roots.size());
  for (const int root : sweep.roots()) {
    results.push_back(values[root]);
  }
  return results;
}

std::optional<std::string> explain_not_finite(std::span<const Scalar> roots,
                                              const std::function<double(int input)>& value) {
  const Sweep sweep(roots);
  const std::vector<double> values = values_at_steps(sweep, value);
  for (int place : sweep.roots()) {
    if (std::isfinite(values[place])) {
      continue;
    }
    while (const std::optional<int> cause = operand_to_blame(sweep.steps()[place], values)) {
      place = *cause;
    }
    const Sweep::Step& step = sweep.steps()[place];
    if (arity(step.node->op) == 0) {
      return std::isnan(values[place]) ? "a value that is NaN" : "a value that is infinite";
    }
    return spell_operation(step.node->op, values[step.operands[0]], values[step.operands[1]]);
  }
  return std::nullopt;
}

std::vector<Scalar> rounding_scales(std::span<const Scalar> roots) {
  return Sweep(roots).at_roots<Scalar>(scale_of);
}

Degree polynomial_degree(std::span<const Scalar> roots,
                         const std::function<Degree(int input)>& degree) {
  const auto rule = [&](const Sweep::Step& step, Degree a, Degree b, Degree c) {
    const Op op = step.node->op;
    if (op == Op::constant) {
      return Degree{};
    }
    const Degree result =
        op == Op::input ? degree(step.node->input) : degree_of(step.scalar, a, b, c);
    return result.degree > max_degree ? Degree{max_degree, false} : result;
  };
  Degree highest;
  for (const Degree root : Sweep(roots).at_roots<Degree>(rule)) {
    highest = higher(highest, root);
  }
  return highest;
}

}  // namespace ritz::language
