#include "language/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "language/check.h"
#include "language/complex.h"
#include "language/functions.h"
#include "language/limits.h"
#include "language/operators.h"
#include "language/passes.h"
#include "language/rates.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

using Kind = Syntax::Kind;

/// From the start of `first` to the end of `last`.
base::Location span_of(base::Location first, const base::Location& last) {
  if (first.source == last.source && first.offset <= last.offset) {
    first.length = last.offset + last.length - first.offset;
  }
  return first;
}

/// Throws if `macro` is being expanded already where `use` stands, or too many others are.
void require_no_recursion(const Binding& macro, const Use& use) {
  std::vector<std::string_view> callers;
  for (const Expansion* next = use.frame.expansion; next != nullptr; next = next->caller) {
    callers.push_back(next->macro->name);
    if (next->macro->body == macro.body) {
      std::ranges::reverse(callers);
      throw cycle_error(callers, use.location);
    }
  }
  if (callers.size() >= limits::nesting) {
    throw depth_error(use.location);
  }
}

void require_arguments(const Binding& macro, const Use& use) {
  if (use.arguments.size() != macro.parameters.size()) {
    std::string parameters;
    for (const std::string_view parameter : macro.parameters) {
      parameters += fmt::format("{}{}", parameters.empty() ? "" : ", ", parameter);
    }
    require_argument_count(macro.name, parameters, use.arguments.size(), use.location);
  }
}

/// An error inside a macro, with a note of the use that led there.
base::Error with_note(const base::Error& error, const Use& use) {
  return {
      error.failure(), error.summary(),
      fmt::format("{}note: in '{}', used at {}\n", error.what(), use.name, use.location.label())};
}

}  // namespace

Checker::Checker(Context& context, const Setting& setting, Purpose purpose)
    : context_(context),
      scope_(context.scope()),
      setting_(setting),
      purpose_(purpose),
      calculus_(context, setting),
      first_node_(context.graph().size()) {}

Value Checker::check(const Formula& formula) {
  return check(parse(formula), root_);
}

Value Checker::check(const Syntax& syntax, const Frame& frame) {
  if (++depth_ > limits::expanded_nesting) {
    throw base::input_error(
        syntax.location,
        fmt::format("with its macros expanded, the expression nests more than {} deep, which is "
                    "the limit",
                    limits::expanded_nesting));
  }
  Value value = check_by_kind(syntax, frame);
  --depth_;
  value.location = syntax.location;
  num_entries_ += std::ssize(value.tensor.entries);
  if (num_entries_ > limits::nodes || context_.graph().size() - first_node_ > limits::nodes) {
    refuse_size(syntax.location);
  }
  return value;
}

Value Checker::check_by_kind(const Syntax& syntax, const Frame& frame) {
  switch (syntax.kind) {
    case Kind::number:
      return {.tensor = number(syntax.number).tensor, .is_any_zero = syntax.number == 0};
    case Kind::imaginary:
      return {.tensor = as_tensor(syntax.number * imaginary_unit(context_)), .is_complex = true};
    case Kind::name:
      return check_name({syntax.name, syntax.location, {}, frame});
    case Kind::chain:
      return check_chain(syntax, frame);
    case Kind::unary:
      return apply_unary(syntax.signs[0], check(syntax.operands[0], frame));
    case Kind::call:
      return check_call(syntax, frame);
    case Kind::rows:
    case Kind::columns:
      return check_tensor(syntax, frame);
    case Kind::entry:
      return check_entry(syntax, frame);
    case Kind::block:
      return check_block(syntax, frame);
    case Kind::pieces:
      return check_pieces(syntax, frame);
    default:
      throw base::input_error(syntax.location, "a ':' on its own can only be an index of a tensor");
  }
}

std::vector<Value> Checker::check_each(std::span<const Syntax> list, const Frame& frame) {
  std::vector<Value> values;
  values.reserve(list.size());
  for (const Syntax& syntax : list) {
    values.push_back(check(syntax, frame));
  }
  return values;
}

Value Checker::check_chain(const Syntax& chain, const Frame& frame) {
  Setting setting = setting_;
  setting.geometry = geometry();
  Value result = check(chain.operands[0], frame);
  for (std::size_t i = 1; i < chain.operands.size(); ++i) {
    const Syntax& operand = chain.operands[i];
    result = apply_binary(context_, chain.signs[i - 1], std::move(result), check(operand, frame),
                          setting);
    result.location = span_of(chain.location, operand.location);
  }
  return result;
}

Value Checker::check_call(const Syntax& call, const Frame& frame) {
  const Syntax& head = call.operands.front();
  const Use use{head.name, head.location, std::span(call.operands).subspan(1), frame};
  return head.kind == Kind::name ? check_name(use) : check_indices(check(head, frame), use);
}

Value Checker::check_indices(Value tensor, const Use& use) {
  if (use.arguments.empty()) {
    return tensor;
  }
  std::vector<Value> indices;
  for (const Syntax& index : use.arguments) {
    indices.push_back(index.kind == Kind::colon ? Value{} : check(index, use.frame));
  }
  return apply_indices(std::move(tensor), indices, use.location);
}

Value Checker::check_tensor(const Syntax& tensor, const Frame& frame) {
  std::vector<Value> parts = check_each(tensor.operands, frame);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Kind kind = tensor.operands[i].kind;
    if (is_single(parts[i].tensor) && kind != Kind::rows && kind != Kind::columns) {
      parts[i].tensor.extents.clear();
    }
  }
  Value result = stack(std::move(parts), tensor.location);
  if (tensor.kind == Kind::rows) {
    result.tensor = move_first(result.tensor, {order(result.tensor) - 1});
  }
  return result;
}

Value Checker::check_entry(const Syntax& entry, const Frame& frame) {
  Value value = check(entry.operands[0], frame);
  if (!is_single(value.tensor)) {
    throw base::input_error(
        entry.location,
        fmt::format("an entry of a tensor written with ';' must be a scalar, but this is {}",
                    describe(value.tensor.extents)),
        "[a, b] is the matrix whose columns are the vectors a and b");
  }
  return value;
}

// Where no piece holds, the data is NaN rather than that of another region.
Value Checker::check_pieces(const Syntax& pieces, const Frame& frame) {
  require(setting_.has_cell, {pieces.name, pieces.location, {}, frame},
          "a cell to tell its region");
  const bool had_normal = setting_.has_normal;
  setting_.has_normal = had_normal || scope_.piecewise[pieces.number].is_on_faces;
  std::vector<Value> parts = check_each(pieces.operands, frame);
  setting_.has_normal = had_normal;
  for (const Value& part : parts) {
    require_no_test(part, "data");
  }
  Value result = unify(parts, "data by region");
  Graph& graph = context_.graph();
  const Scalar piece = context_.input(
      {.quantity = Quantity::piece, .variable = static_cast<int>(pieces.number), .side = side_});
  for (std::size_t i = 0; i < result.tensor.entries.size(); ++i) {
    const auto is_zero_here = [&](const Value& part) { return part.tensor.entries[i].is_zero(); };
    if (std::ranges::all_of(parts, is_zero_here)) {
      continue;
    }
    Scalar entry = graph.constant(std::numeric_limits<double>::quiet_NaN());
    for (int k = static_cast<int>(parts.size()) - 1; k >= 0; --k) {
      entry = select(apply(Op::equal, piece, graph.constant(k)), parts[k].tensor.entries[i], entry);
    }
    result.tensor.entries[i] = entry;
  }
  return result;
}

Value Checker::check_block(const Syntax& block, const Frame& frame) {
  Frame inner{.outer = &frame, .expansion = frame.expansion};
  std::vector<Binding> macros(block.operands.size() - 1);
  for (std::size_t i = 0; i < macros.size(); ++i) {
    const Syntax& definition = block.operands[i];
    macros[i] = {.name = definition.name,
                 .body = &definition.operands.back(),
                 .frame = &inner,
                 .serial = ++num_bindings_};
    for (std::size_t k = 0; k + 1 < definition.operands.size(); ++k) {
      macros[i].parameters.emplace_back(definition.operands[k].name);
    }
    inner.names[definition.name] = &macros[i];
  }
  return check(block.operands.back(), inner);
}

// A value is kept if the same arguments can come again, which is when all are passed on by name.
// So macros that each use the one before twice cost no more than those that use it once.
Value Checker::expand(Binding& binding, const Use& use) {
  require_arguments(binding, use);
  std::vector<Binding> own_arguments;
  own_arguments.reserve(use.arguments.size());
  std::vector<Binding*> arguments;
  std::vector<std::int64_t> key = {side_};
  for (const Syntax& syntax : use.arguments) {
    Binding* argument = syntax.kind == Kind::name ? find_local(use.frame, syntax.name) : nullptr;
    if (argument == nullptr || !argument->is_argument) {
      own_arguments.push_back(
          {.body = &syntax, .frame = &use.frame, .is_argument = true, .serial = ++num_bindings_});
      argument = &own_arguments.back();
    }
    arguments.push_back(argument);
    key.push_back(argument->serial);
  }
  if (const auto known = binding.values.find(key); known != binding.values.end()) {
    return known->second;
  }
  Value value = binding.is_argument ? check(*binding.body, *binding.frame)
                                    : expand_body(binding, use, arguments);
  if (own_arguments.empty()) {
    binding.values.emplace(std::move(key), value);
  }
  return value;
}

Value Checker::expand_body(const Binding& macro, const Use& use,
                           std::span<Binding* const> arguments) {
  require_no_recursion(macro, use);
  const Expansion expansion{&macro, use.frame.expansion};
  Frame frame{.outer = macro.frame, .expansion = &expansion};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    frame.names[macro.parameters[i]] = arguments[i];
  }
  try {
    return check(*macro.body, frame);
  } catch (const base::Error& error) {
    const bool has_note = std::string_view(error.what()).find("\nnote: ") != std::string_view::npos;
    if (expansion.caller != nullptr || has_note || !use.location) {
      throw;
    }
    throw with_note(error, use);
  }
}

// The body is expanded for an argument of fresh symbols, which the true one then replaces.
std::optional<Value> Checker::differentiate_macro(const Use& use) {
  constexpr std::string_view prefix = "Derivative_";
  const Binding* macro = use.name.starts_with(prefix)
                             ? find_binding(use.name.substr(prefix.size()), use.frame)
                             : nullptr;
  if (macro == nullptr || macro->parameters.empty()) {
    return std::nullopt;
  }
  require_arguments(*macro, use);
  std::vector<Binding> bindings;
  bindings.reserve(use.arguments.size());
  std::vector<Binding*> arguments;
  for (const Syntax& syntax : use.arguments) {
    bindings.push_back(
        {.body = &syntax, .frame = &use.frame, .is_argument = true, .serial = ++num_bindings_});
    arguments.push_back(&bindings.back());
  }
  const Value actual = check(use.arguments[0], use.frame);
  require_no_test(actual, "the argument of a derivative");
  require_real(actual, "the argument of a derivative");
  const Symbol first{.quantity = Quantity::argument,
                     .variable = static_cast<int>(bindings[0].serial)};
  const Tensor formal = symbols(first, actual.tensor.extents);
  bindings[0].values[{side_}] = {formal};
  Value value = expand_body(*macro, use, arguments);
  value.location = use.location;
  require_no_test(value, "a macro that is differentiated");

  const base::Extents own = is_single(value.tensor) ? base::Extents{} : value.tensor.extents;
  require_affordable(joined(own, formal.extents), use.location);
  std::vector<int> inputs;
  inputs.reserve(formal.entries.size());
  for (const Scalar entry : formal.entries) {
    inputs.push_back(entry.node().input);
  }
  std::vector<Scalar> slopes(value.tensor.entries.size() * inputs.size());
  for (std::size_t i = 0; i < value.tensor.entries.size(); ++i) {
    const std::vector<Scalar> row = gradient(value.tensor.entries[i], inputs);
    for (std::size_t j = 0; j < row.size(); ++j) {
      slopes[i + j * value.tensor.entries.size()] = row[j];
    }
  }
  const auto to_actual = [&](const Symbol& symbol) {
    const bool is_own = symbol.quantity == first.quantity && symbol.variable == first.variable;
    return is_own ? std::optional(actual.tensor.entries[symbol.component]) : std::nullopt;
  };
  return Value{
      .tensor = {joined(own, formal.extents), replace_symbols(context_, slopes, to_actual)},
      .is_complex = value.is_complex};
}

void Checker::refuse_formal_argument(const Tensor& tensor, const Use& use) const {
  if (std::ranges::count(context_.symbols_of(tensor.entries), Quantity::argument,
                         &Symbol::quantity) > 0) {
    throw base::input_error(
        use.location,
        fmt::format("'{}' cannot be applied to the argument by which a macro is differentiated",
                    use.name));
  }
}

Geometry Checker::geometry() const {
  return geometry_of_side(scope_, setting_, side_);
}

void Checker::require(bool is_available, const Use& use, std::string_view what,
                      const std::string& help) {
  if (!is_available) {
    throw base::input_error(
        use.location, fmt::format("'{}' cannot be used here: it needs {}", use.name, what), help);
  }
}

Tensor Checker::symbols(Symbol first, const base::Extents& extents) {
  Tensor tensor{extents, {}};
  for (; first.component < base::num_entries(extents); ++first.component) {
    tensor.entries.push_back(context_.input(first));
  }
  return tensor;
}

Value Checker::number(double value) {
  return {as_tensor(context_.graph().constant(value))};
}

}  // namespace ritz::language
