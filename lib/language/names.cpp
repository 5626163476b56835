#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "base/wording.h"
#include "language/check.h"
#include "language/checker.h"
#include "language/complex.h"
#include "language/functions.h"
#include "language/limits.h"
#include "language/rates.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// The place in `list` of the item called `name`, or -1.
template <class Item>
int index_of(const std::vector<Item>& list, std::string_view name) {
  const auto item = std::ranges::find(list, name, &Item::name);
  return item == list.end() ? -1 : static_cast<int>(item - list.begin());
}

/// What a misspelt name may have been meant as.
std::vector<std::string> known_names(const Scope& scope, const Frame& frame) {
  std::vector<std::string> names = built_in_names();
  const auto add_keys = [&](const auto& map) {
    for (const auto& entry : map) {
      names.emplace_back(entry.first);
    }
  };
  const auto add_items = [&](const auto& list) {
    for (const auto& item : list) {
      names.push_back(item.name);
    }
  };
  add_keys(scope.constants);
  add_keys(scope.macros);
  add_keys(scope.tables);
  add_items(scope.piecewise);
  add_items(scope.uniforms);
  for (const Frame* next = &frame; next != nullptr; next = next->outer) {
    add_keys(next->names);
  }
  for (const Variable& variable : scope.variables) {
    for (const char* derivative : {"", "Grad_", "Div_", "Hess_", "Curl_"}) {
      names.push_back(derivative + variable.name);
      if (variable.has_test()) {
        names.push_back(fmt::format("{}Test_{}", derivative, variable.name));
      }
      if (variable.has_test() && !scope.starts.empty()) {
        names.push_back(fmt::format("{}Start_{}", derivative, variable.name));
      }
      if (variable.is_unknown() && (scope.clock || scope.oscillation)) {
        for (const char* shift : {"Dot_", "Dot2_", "Previous_"}) {
          names.push_back(fmt::format("{}{}{}", derivative, shift, variable.name));
        }
      }
    }
  }
  return names;
}

Tensor divergence(const Tensor& field, Tensor gradient, const Use& use) {
  const int dimension = gradient.extents.back();
  if (is_single(gradient)) {
    return as_tensor(gradient.entries[0]);
  }
  if (order(gradient) < 2 || gradient.extents[order(gradient) - 2] != dimension) {
    throw base::input_error(
        use.location,
        fmt::format("a divergence needs a vector of {}, or a tensor whose last index has that "
                    "size, but this is {}",
                    dimension, describe(field.extents)));
  }
  return trace_last(gradient);
}

Tensor curl(const Tensor& field, const Tensor& gradient, const Geometry& geometry, const Use& use) {
  const auto rotation = [&](int i, int j) { return at(gradient, j, i) - at(gradient, i, j); };
  if (field.extents == base::Extents{geometry.dimension} && geometry.dimension == 3) {
    return {{3}, {rotation(1, 2), rotation(2, 0), rotation(0, 1)}};
  }
  if (field.extents == base::Extents{geometry.dimension} && geometry.dimension == 2) {
    return as_tensor(rotation(0, 1));
  }
  if (is_single(field) && geometry.dimension == 2 && !geometry.is_axisymmetric) {
    return {{2}, {gradient.entries[1], -gradient.entries[0]}};
  }
  throw base::input_error(
      use.location,
      fmt::format(
          "a curl needs a vector of 3 in 3D, or a vector of 2 or a scalar in the plane, but "
          "this is {} in {}D",
          describe(field.extents), geometry.dimension));
}

}  // namespace

Value Checker::check_name(const Use& use) {
  Use stem = use;
  std::vector<Prefix> prefixes;
  Binding* binding = find_binding(stem.name, use.frame);
  while (binding == nullptr) {
    const std::optional<Prefix> prefix = take_prefix(stem.name);
    if (!prefix) {
      break;
    }
    prefixes.push_back(*prefix);
    binding = find_binding(stem.name, use.frame);
  }
  if (binding == nullptr && prefixes.empty()) {
    if (std::optional<Value> result = look_up_function(use)) {
      return *std::move(result);
    }
  }
  // What follows in parentheses is the arguments of a macro that has parameters, or else indices.
  const bool takes_arguments = binding != nullptr && !binding->parameters.empty();
  if (!takes_arguments) {
    stem.arguments = {};
  }
  std::optional<Value> value = binding != nullptr ? expand(*binding, stem) : look_up_value(stem);
  if (!value) {
    refuse_name(use, stem.name);
  }
  for (; !prefixes.empty(); prefixes.pop_back()) {
    value = apply_prefix(prefixes.back(), *std::move(value), use);
  }
  return takes_arguments ? *std::move(value) : check_indices(*std::move(value), use);
}

std::optional<Value> Checker::look_up_function(const Use& use) {
  const auto built_in = std::ranges::find(built_ins(), use.name, &BuiltIn::name);
  if (built_in != built_ins().end() && !built_in->parameters.empty()) {
    require_argument_count(use.name, built_in->parameters, use.arguments.size(), use.location);
    return (this->*built_in->check)(use);
  }
  const std::optional<Function> function = find_function(scope_, use.name);
  if (!function) {
    return differentiate_macro(use);
  }
  const Call call = {std::string(use.name), use.location, check_each(use.arguments, use.frame)};
  return std::ranges::any_of(call.arguments, &Value::is_complex)
             ? call_on_complex(context_, *function, call)
             : call_function(*function, call);
}

std::optional<Value> Checker::look_up_value(const Use& use) {
  if (const int variable = index_of(scope_.variables, use.name); variable >= 0) {
    return check_variable(variable, use);
  }
  if (const auto constant = scope_.constants.find(std::string(use.name));
      constant != scope_.constants.end()) {
    return check_constant(constant->second);
  }
  if (const int uniform = index_of(scope_.uniforms, use.name); uniform >= 0) {
    return check_uniform(uniform);
  }
  const auto built_in = std::ranges::find(built_ins(), use.name, &BuiltIn::name);
  if (built_in != built_ins().end() && built_in->parameters.empty()) {
    return (this->*built_in->check)(use);
  }
  return std::nullopt;
}

Binding* Checker::find_binding(std::string_view name, const Frame& frame) {
  if (Binding* local = find_local(frame, name)) {
    return local;
  }
  if (const auto known = definitions_.find(name); known != definitions_.end()) {
    return &known->second.binding;
  }
  std::optional<Syntax> body = parse_definition(scope_, std::string(name));
  if (!body) {
    return nullptr;
  }
  auto& [key, definition] = *definitions_.emplace(name, Definition{*std::move(body), {}}).first;
  definition.binding = {.name = key, .body = &definition.body, .frame = &root_};
  if (const auto macro = scope_.macros.find(key); macro != scope_.macros.end()) {
    const std::vector<std::string>& parameters = macro->second.parameters;
    definition.binding.parameters.assign(parameters.begin(), parameters.end());
  }
  return &definition.binding;
}

Value Checker::check_variable(int variable, const Use& use) {
  const Variable& declared = scope_.variables[variable];
  const bool is_global = declared.is_global();
  require(setting_.has_variables, use,
          declared.is_unknown() ? "the values of unknowns" : "the values of fields");
  require(is_global || setting_.has_cell, use, "a point in a cell",
          "take an integral of the field, or its value at a point");
  const int side = is_global ? sides::here : side_;
  const Tensor own = symbols({.variable = variable, .side = side}, declared.extents);
  if (!declared.counterpart) {
    return {own};
  }
  const Tensor imaginary = symbols({.variable = *declared.counterpart, .side = side}, own.extents);
  return {.tensor = join(context_, own, imaginary), .is_complex = true};
}

Value Checker::check_constant(const base::Array& constant) {
  Graph& graph = context_.graph();
  Value value = {.tensor = {constant.extents, {}}, .is_complex = constant.is_complex()};
  for (std::size_t i = 0; i < constant.values.size(); ++i) {
    const Scalar real = graph.constant(constant.values[i]);
    value.tensor.entries.push_back(
        value.is_complex ? join(context_, {real, graph.constant(constant.imaginary[i])}) : real);
  }
  return value;
}

Value Checker::check_uniform(int uniform) {
  const Uniform& declared = scope_.uniforms[uniform];
  const Symbol first = {.quantity = Quantity::uniform, .variable = uniform};
  if (!declared.is_complex) {
    return {symbols(first, declared.extents)};
  }
  const Tensor parts = symbols(first, joined(declared.extents, {2}));
  const int last = order(parts) - 1;
  return {.tensor = join(context_, slice(parts, last, 0), slice(parts, last, 1)),
          .is_complex = true};
}

Value Checker::apply_prefix(Prefix prefix, Value value, const Use& use) {
  refuse_formal_argument(value.tensor, use);
  if (prefix == Prefix::test || prefix == Prefix::test2) {
    return test_function_of(std::move(value), prefix, use);
  }
  if (prefix == Prefix::dot || prefix == Prefix::dot2 || prefix == Prefix::previous) {
    return shift_in_time(prefix, std::move(value), use);
  }
  if (prefix == Prefix::start) {
    value.tensor.entries = start_value(context_, value.tensor.entries, use.location, "Start_");
    value.is_complex = value.is_complex && has_imaginary_unit(context_, value.tensor.entries);
    return value;
  }
  if (value.is_any_zero) {
    return value;
  }
  Tensor result = gradient_of(value.tensor, use);
  if (prefix == Prefix::hess) {
    result = gradient_of(result, use);
  } else if (prefix == Prefix::div) {
    result = divergence(value.tensor, result, use);
  } else if (prefix == Prefix::curl) {
    result = curl(value.tensor, result, geometry(), use);
  }
  value.tensor = std::move(result);
  return value;
}

Value Checker::shift_in_time(Prefix prefix, Value value, const Use& use) {
  // In a stage, a real field is one that is held, and so stands still.
  if (scope_.oscillation && prefix != Prefix::previous && (value.is_complex || !scope_.clock)) {
    return harmonic_rate(prefix == Prefix::dot ? 1 : 2, std::move(value), use);
  }
  require_clock(use);
  std::vector<Scalar>& entries = value.tensor.entries;
  if (prefix == Prefix::previous) {
    entries = previous_value(context_, entries, use.location);
    value.is_complex = value.is_complex && has_imaginary_unit(context_, entries);
    return value;
  }
  for (int order = prefix == Prefix::dot ? 1 : 2; order > 0; --order) {
    entries = time_derivative(context_, setting_, entries, side_, use.location);
  }
  return value;
}

Value Checker::harmonic_rate(int order, Value value, const Use& use) {
  require(value.is_complex, use, "a complex amplitude",
          "it applies to fields; the rate of any other amplitude is 1i*omega times that");
  const Scalar omega =
      context_.input({.quantity = Quantity::uniform, .variable = scope_.oscillation->omega});
  value.tensor = (order == 1 ? imaginary_unit(context_) * omega : -(omega * omega)) * value.tensor;
  return value;
}

void Checker::require_clock(const Use& use) const {
  if (!scope_.clock) {
    throw base::input_error(
        use.location,
        fmt::format("'{}' needs a transient analysis, and has no value here", use.name),
        "terms, conditions and results may depend on time with 'analysis: {type: transient, ...}'; "
        "parameters, meshes and regions never do");
  }
}

Value Checker::test_function_of(Value value, Prefix prefix, const Use& use) {
  if (purpose_ != Purpose::term) {
    throw base::input_error(
        use.location,
        fmt::format("'{}' is a test function, which only a weak form can hold", use.name));
  }
  value.location = use.location;
  require_no_test(value, "what follows 'Test_'");
  const Tensor variation{value.tensor.extents,
                         calculus_.real_variation(value.tensor.entries, side_)};
  if (is_zero(variation)) {
    throw base::input_error(
        use.location, fmt::format("there is no '{}': only unknowns have test functions", use.name));
  }
  if (prefix == Prefix::test2) {
    return {.tensor = std::move(value.tensor), .has_test2 = true, .is_complex = value.is_complex};
  }
  return {.tensor = variation,
          .has_test = true,
          .is_complex = value.is_complex && has_imaginary_unit(context_, variation.entries)};
}

Tensor Checker::gradient_of(const Tensor& tensor, const Use& use) {
  require(geometry().dimension > 0, use, "a mesh");
  require_affordable(joined(tensor.extents, {geometry().dimension}), use.location);
  Tensor gradient = calculus_.gradient(tensor, side_);
  require_modest_derivatives(gradient, use);
  return gradient;
}

void Checker::require_modest_derivatives(const Tensor& tensor, const Use& use) const {
  for (const Symbol& symbol : context_.symbols_of(tensor.entries)) {
    const int count = std::accumulate(symbol.derivative.begin(), symbol.derivative.end(), 0);
    if (count > 0 && symbol.quantity == Quantity::value &&
        scope_.variables[symbol.variable].role == Role::state) {
      throw base::input_error(
          use.location,
          fmt::format("the state '{}' is known only at points, so it has no derivative in space",
                      scope_.variables[symbol.variable].name),
          "make it a field, with an equation of its own");
    }
    if (count > limits::order) {
      throw base::input_error(
          use.location, fmt::format("this needs a derivative in space beyond the limit of order {}",
                                    limits::order));
    }
  }
}

void Checker::refuse_name(const Use& use, std::string_view stem) {
  if (names_neighbor(stem) || index_of(scope_.transformations, stem) >= 0) {
    throw base::input_error(use.location,
                            fmt::format("'{}' is a transformation, not a value", stem),
                            fmt::format("write Interpolate(q, {})", stem));
  }
  throw base::input_error(use.location, fmt::format("unknown name '{}'", use.name),
                          base::did_you_mean(use.name, known_names(scope_, use.frame)));
}

std::string_view Checker::plain_name(const Syntax& argument, const Frame& frame) {
  const Syntax* syntax = &argument;
  const Frame* place = &frame;
  for (int depth = 0; depth < limits::expanded_nesting; ++depth) {
    if (syntax->kind != Syntax::Kind::name) {
      throw base::input_error(argument.location, "expected a name here, not an expression");
    }
    const Binding* binding = find_binding(syntax->name, *place);
    if (binding == nullptr || !binding->parameters.empty()) {
      return syntax->name;
    }
    syntax = binding->body;
    place = binding->frame;
  }
  throw depth_error(argument.location);
}

int Checker::variable_named(const Syntax& argument, const Frame& frame) {
  const std::string_view name = plain_name(argument, frame);
  const int variable = index_of(scope_.variables, name);
  if (variable < 0) {
    std::vector<std::string> names;
    names.reserve(scope_.variables.size());
    for (const Variable& known : scope_.variables) {
      names.push_back(known.name);
    }
    throw base::input_error(argument.location, fmt::format("'{}' is not a field", name),
                            base::did_you_mean(name, names));
  }
  return variable;
}

int Checker::side_named(const Syntax& argument, const Frame& frame) {
  const std::string_view name = plain_name(argument, frame);
  if (names_neighbor(name)) {
    return sides::neighbor;
  }
  const int index = index_of(scope_.transformations, name);
  if (index < 0) {
    std::vector<std::string> names = {"neighbor_element"};
    for (const Transformation& known : scope_.transformations) {
      names.push_back(known.name);
    }
    const std::string guess = base::did_you_mean(name, names);
    throw base::input_error(argument.location, fmt::format("unknown transformation '{}'", name),
                            guess.empty() ? "use " + base::quoted_list(names, "or") : guess);
  }
  return sides::first_mapped + index;
}

}  // namespace ritz::language
