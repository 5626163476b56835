#include "language/rates.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "language/calculus.h"

namespace ritz::language {
namespace {

Scalar uniform_input(Context& context, int uniform, int component = 0) {
  return context.input(
      {.quantity = Quantity::uniform, .variable = uniform, .component = component});
}

bool is_the_uniform(const Symbol& symbol, int uniform) {
  return symbol.quantity == Quantity::uniform && symbol.variable == uniform;
}

/// Throws unless all that `roots` use is known as a function of time around the present.
void require_present(Context& context, std::span<const Scalar> roots,
                     const base::Location& location, std::string_view prefix) {
  const Scope& scope = context.scope();
  for (const Symbol& symbol : context.symbols_of(roots)) {
    std::string name;
    if (symbol.quantity == Quantity::value && !rate_of(scope, symbol)) {
      name = scope.variables[symbol.variable].name;
    } else if (symbol.quantity == Quantity::uniform && symbol.variable != scope.clock->time) {
      name = scope.uniforms[symbol.variable].name;
    } else if (symbol.quantity == Quantity::test) {
      name = "Test_" + scope.variables[symbol.variable].name;
    } else {
      continue;
    }
    throw base::input_error(
        location, fmt::format("'{}' cannot be applied to '{}'", prefix, name),
        "it applies to fields, to their rates and to expressions of those and of t; the name of a "
        "state is already its previous value");
  }
}

/// Whether a variable is the imaginary part of a field that is real outside this harmonic stage.
bool starts_at_zero(const Scope& scope, const Variable& variable) {
  return scope.oscillation && variable.part == Part::imaginary &&
         std::ranges::count(scope.oscillation->real_fields, variable.counterpart) > 0;
}

/// slope t + intercept.
struct LinearInTime {
  double slope = 0;
  double intercept = 0;
};

/// The result of an operation, if that is affine too.
std::optional<LinearInTime> combine_linear(Op op, LinearInTime a, LinearInTime b) {
  if (op == Op::add || op == Op::subtract) {
    const double sign = op == Op::add ? 1 : -1;
    return {{a.slope + sign * b.slope, a.intercept + sign * b.intercept}};
  }
  if (op == Op::negate) {
    return {{-a.slope, -a.intercept}};
  }
  if (op == Op::multiply && (a.slope == 0 || b.slope == 0)) {
    return {{a.slope * b.intercept + b.slope * a.intercept, a.intercept * b.intercept}};
  }
  return std::nullopt;
}

bool compares_operands(Op op) {
  return op == Op::less || op == Op::less_equal || op == Op::min || op == Op::max || op == Op::abs;
}

}  // namespace

std::vector<Scalar> replace_symbols(
    Context& context, std::span<const Scalar> roots,
    const std::function<std::optional<Scalar>(const Symbol&)>& replacement) {
  return substitute(roots, context.graph(), [&](int input) {
    return replacement(context.symbol(input)).value_or(context.graph().input(input));
  });
}

std::vector<Scalar> on_side(Context& context, std::span<const Scalar> roots, int side) {
  return replace_symbols(context, roots, [&](Symbol symbol) {
    const bool is_everywhere =
        symbol.quantity == Quantity::uniform ||
        (symbol.names_field() && context.scope().variables[symbol.variable].is_global());
    symbol.side = is_everywhere ? sides::here : side;
    return std::optional(context.input(symbol));
  });
}

Scalar symbol_of_variable(Context& context, Symbol symbol, int variable) {
  symbol.variable = variable;
  return context.input(symbol);
}

std::optional<Rate> rate_of(const Scope& scope, const Symbol& symbol) {
  if (symbol.quantity != Quantity::value || !scope.clock) {
    return std::nullopt;
  }
  for (const auto& [variable, past] : scope.clock->pasts) {
    const std::array levels = {variable, past.rate_offsets[0], past.rate_offsets[1]};
    if (const auto* level = std::ranges::find(levels, symbol.variable); level != levels.end()) {
      return Rate{variable, static_cast<int>(level - levels.begin())};
    }
  }
  return std::nullopt;
}

std::vector<Scalar> with_plain_rates(Context& context, std::span<const Scalar> roots) {
  return replace_symbols(context, roots, [&](const Symbol& symbol) -> std::optional<Scalar> {
    for (const auto& [variable, past] : context.scope().clock->pasts) {
      if (is_the_uniform(symbol, past.rate_factors)) {
        return context.graph().constant(0);
      }
    }
    return std::nullopt;
  });
}

std::optional<std::vector<Scalar>> plain_time_derivative(Context& context, const Setting& setting,
                                                         std::span<const Scalar> roots, int side) {
  const Clock& clock = *context.scope().clock;
  bool is_too_high = false;
  const auto change = [&](const Symbol& symbol) {
    const std::optional<Rate> rate = rate_of(context.scope(), symbol);
    if (rate && rate->order < Past::max_order) {
      const Past& past = clock.pasts.at(rate->variable);
      return symbol_of_variable(context, symbol, past.rate_offsets[rate->order]);
    }
    is_too_high = is_too_high || rate.has_value();
    return context.graph().constant(is_the_uniform(symbol, clock.time) ? 1 : 0);
  };
  std::vector<Scalar> derivative = Calculus(context, setting).vary(roots, side, change);
  return is_too_high ? std::nullopt : std::optional(std::move(derivative));
}

std::vector<Scalar> time_derivative(Context& context, const Setting& setting,
                                    std::span<const Scalar> roots, int side,
                                    const base::Location& location) {
  if (context.scope().clock->is_still) {
    return {roots.size(), context.graph().constant(0)};
  }
  const std::vector<Scalar> plain = with_plain_rates(context, roots);
  require_present(context, plain, location, "Dot_");
  const auto derivative = plain_time_derivative(context, setting, plain, side);
  if (!derivative) {
    throw base::input_error(location, "this needs a third derivative in time",
                            "add a field for one of the rates, with the equation that says so");
  }
  return replace_symbols(context, *derivative, [&](const Symbol& symbol) -> std::optional<Scalar> {
    const std::optional<Rate> rate = rate_of(context.scope(), symbol);
    if (!rate || rate->order == 0) {
      return std::nullopt;
    }
    const Past& past = context.scope().clock->pasts.at(rate->variable);
    return uniform_input(context, past.rate_factors, rate->order - 1) *
               symbol_of_variable(context, symbol, rate->variable) +
           context.input(symbol);
  });
}

std::vector<Scalar> previous_value(Context& context, std::span<const Scalar> roots,
                                   const base::Location& location) {
  const Clock& clock = *context.scope().clock;
  if (clock.is_still) {
    return start_value(context, roots, location, "Previous_");
  }
  const std::vector<Scalar> plain = with_plain_rates(context, roots);
  require_present(context, plain, location, "Previous_");
  return replace_symbols(context, plain, [&](const Symbol& symbol) -> std::optional<Scalar> {
    if (const std::optional<Rate> rate = rate_of(context.scope(), symbol)) {
      const Past& past = clock.pasts.at(rate->variable);
      return symbol_of_variable(context, symbol, past.previous[rate->order]);
    }
    if (is_the_uniform(symbol, clock.time)) {
      return uniform_input(context, clock.time) - uniform_input(context, clock.step);
    }
    return std::nullopt;
  });
}

std::vector<Scalar> start_value(Context& context, std::span<const Scalar> roots,
                                const base::Location& location, std::string_view prefix) {
  const Scope& scope = context.scope();
  if (scope.starts.empty()) {
    throw base::input_error(location, fmt::format("'{}' has no value here", prefix),
                            "it is a field as a stage began, so it needs 'stages'; meshes, regions "
                            "and level sets cannot use it");
  }
  return replace_symbols(context, roots, [&](const Symbol& symbol) -> std::optional<Scalar> {
    if (symbol.quantity == Quantity::value && scope.starts.contains(symbol.variable)) {
      if (starts_at_zero(scope, scope.variables[symbol.variable])) {
        return context.graph().constant(0);
      }
      return symbol_of_variable(context, symbol, scope.starts.at(symbol.variable));
    }
    if (is_the_uniform(symbol, scope.clock->time)) {
      return context.graph().constant(scope.clock->start);
    }
    if (symbol.names_field() || symbol.quantity == Quantity::uniform) {
      throw base::input_error(
          location, fmt::format("'{}' cannot be applied to this", prefix),
          "it applies to fields, to data and to expressions of those and of t; not to rates, test "
          "functions, states or reported values");
    }
    return std::nullopt;
  });
}

std::vector<double> corner_times(Context& context) {
  const Graph& graph = context.graph();
  std::vector<std::optional<LinearInTime>> lines(graph.size());
  std::vector<double> corners;
  for (NodeId id = 0; id < graph.size(); ++id) {
    const Node& node = graph.node(id);
    if (node.op == Op::constant) {
      lines[id] = {0, node.value};
    } else if (node.op == Op::input) {
      if (is_the_uniform(context.symbol(node.input), context.scope().clock->time)) {
        lines[id] = {1, 0};
      }
    } else {
      const std::optional<LinearInTime> a = lines[node.operands[0]];
      const auto b = arity(node.op) > 1 ? lines[node.operands[1]] : LinearInTime{};
      if (a && b && compares_operands(node.op) && a->slope != b->slope) {
        corners.push_back((b->intercept - a->intercept) / (a->slope - b->slope));
      } else if (a && b) {
        lines[id] = combine_linear(node.op, *a, *b);
      }
    }
  }
  std::ranges::sort(corners);
  return corners;
}

}  // namespace ritz::language
