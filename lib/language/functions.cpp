#include "language/functions.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "base/error.h"
#include "language/check.h"
#include "language/limits.h"
#include "language/passes.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

std::string role_of(const Call& call, int index) {
  return call.arguments.size() == 1 ? fmt::format("the argument of '{}'", call.name)
                                    : fmt::format("argument {} of '{}'", index + 1, call.name);
}

std::vector<std::string_view> alternatives(std::string_view parameters) {
  constexpr std::string_view separator = " | ";
  std::vector<std::string_view> lists;
  for (std::size_t end = parameters.find(separator); end != std::string_view::npos;
       end = parameters.find(separator)) {
    lists.push_back(parameters.substr(0, end));
    parameters.remove_prefix(end + separator.size());
  }
  lists.push_back(parameters);
  return lists;
}

const std::map<std::string_view, const Function*>& functions_by_name() {
  static const auto index = [] {
    std::map<std::string_view, const Function*> rows;
    for (const auto table :
         {entrywise_functions, linear_functions, nonlinear_functions, law_functions}) {
      for (const Function& function : table()) {
        rows[function.name] = &function;
      }
    }
    return rows;
  }();
  return index;
}

/// A table's function on its intervals [first, last], by bisection. Interval i ends at point i, so
/// the first and the last are those past the ends.
Scalar look_up(const Table& table, Scalar x, std::size_t first, std::size_t last) {
  Graph& graph = *x.graph;
  const std::vector<double>& xs = table.arguments;
  const std::vector<double>& ys = table.values;
  if (first < last) {
    const std::size_t middle = (first + last) / 2;
    const Scalar below = look_up(table, x, first, middle);
    const Scalar above = look_up(table, x, middle + 1, last);
    return select(apply(Op::less, x, graph.constant(xs[middle])), below, above);
  }
  if (first == 0 || first == xs.size()) {
    return graph.constant(first == 0 ? ys.front() : ys.back());
  }
  const double slope = (ys[first] - ys[first - 1]) / (xs[first] - xs[first - 1]);
  return ys[first - 1] + slope * (x - xs[first - 1]);
}

Function function_of(const std::string& name, const Table& table) {
  const auto compute = [&table](const Call& call) {
    return map_entries(call.tensor(0),
                       [&](Scalar x) { return look_up(table, x, 0, table.arguments.size()); });
  };
  return {.name = name, .parameters = "x", .compute = compute, .kind = Function::Kind::entrywise};
}

/// The derivative of a function by one argument, whose indices come last unless it works entry by
/// entry. The function is built on inputs of its own, which the arguments then replace.
Tensor differentiate_call(const Function& function, const Call& call, std::size_t by) {
  if (by >= call.arguments.size()) {
    throw base::input_error(
        call.location,
        fmt::format("'{}' has no argument {} to differentiate by", function.name, by + 1));
  }
  Graph scratch;
  Call formal = call;
  std::vector<Scalar> actual;
  std::vector<int> inputs;
  for (std::size_t i = 0; i < formal.arguments.size(); ++i) {
    for (Scalar& entry : formal.arguments[i].tensor.entries) {
      const int input = static_cast<int>(actual.size());
      actual.push_back(entry);
      entry = i != by && entry.is_constant() ? scratch.constant(entry.node().value)
                                             : scratch.input(input);
      if (i == by) {
        inputs.push_back(input);
      }
    }
  }
  formal.arguments[by].is_any_zero = false;
  Tensor result = function.compute(formal);
  if (function.kind == Function::Kind::entrywise) {
    result.entries = differentiate(result.entries, [&](int input) {
      return scratch.constant(std::ranges::binary_search(inputs, input) ? 1 : 0);
    });
  } else {
    result.extents = joined(result.extents, call.arguments[by].tensor.extents);
    require_affordable(result.extents, call.location);
    for (const auto& column : jacobian(std::exchange(result.entries, {}), inputs)) {
      result.entries.insert(result.entries.end(), column.begin(), column.end());
    }
  }
  result.entries = substitute(result.entries, *actual[0].graph, [&](int i) { return actual[i]; });
  return result;
}

/// Takes the prefixes `Derivative_`, `Derivative_2_`, ... off `name`, and gives their arguments.
std::vector<int> take_derivatives(std::string_view& name) {
  constexpr std::string_view prefix = "Derivative_";
  std::vector<int> arguments;
  while (name.starts_with(prefix)) {
    name.remove_prefix(prefix.size());
    const std::size_t count = arguments.size();
    for (; name.size() > 2 && name[0] >= '1' && name[0] <= '9' && name[1] == '_';
         name.remove_prefix(2)) {
      arguments.push_back(name[0] - '1');
    }
    if (arguments.size() == count) {
      arguments.push_back(0);
    }
  }
  return arguments;
}

}  // namespace

Scalar Call::scalar(int index) const {
  return require_scalar(arguments[index], role_of(*this, index));
}

int Call::whole_number(int index, int lowest, int highest) const {
  return require_whole_number(arguments[index], role_of(*this, index), lowest, highest);
}

Tensor Call::shaped(int index, const base::Extents& extents) const {
  Value value = arguments[index];
  if (!fit(value, extents)) {
    refuse(index, describe(extents));
  }
  return value.tensor;
}

Tensor Call::vector(int index) const {
  if (trimmed(tensor(index).extents).size() > 1) {
    refuse(index, "a vector");
  }
  return shaped(index, {static_cast<int>(tensor(index).entries.size())});
}

Tensor Call::matrix(int index) const {
  base::Extents extents = trimmed(tensor(index).extents);
  if (extents.size() > 2) {
    refuse(index, "a matrix");
  }
  extents.resize(2, 1);
  return shaped(index, extents);
}

Tensor Call::square_matrix(int index) const {
  const base::Extents extents = trimmed(tensor(index).extents);
  if (!extents.empty() && (extents.size() != 2 || extents[0] != extents[1])) {
    refuse(index, "a square matrix");
  }
  return matrix(index);
}

Tensor Call::small_matrix(int index) const {
  Tensor result = square_matrix(index);
  if (result.extents[0] > limits::matrix_size) {
    refuse(index, fmt::format("at most {0} x {0}", limits::matrix_size));
  }
  return result;
}

void Call::refuse(int index, const std::string& expected, const std::string& help) const {
  throw base::input_error(arguments[index].location,
                          fmt::format("{} must be {}, but this is {}", role_of(*this, index),
                                      expected, describe(tensor(index).extents)),
                          help);
}

std::optional<Function> find_function(const Scope& scope, std::string_view name) {
  const std::vector<int> derivatives = take_derivatives(name);
  std::optional<Function> function;
  if (const auto table = scope.tables.find(std::string(name)); table != scope.tables.end()) {
    function = function_of(table->first, table->second);
  } else if (const auto row = functions_by_name().find(name); row != functions_by_name().end()) {
    function = *row->second;
  }
  if (!function || derivatives.empty()) {
    return function;
  }
  if (function->kind == Function::Kind::linear || derivatives.size() > limits::order) {
    return std::nullopt;
  }
  for (const int by : derivatives) {
    function->compute = [inner = *function, by](const Call& call) {
      return differentiate_call(inner, call, by);
    };
  }
  return function;
}

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  for (const auto& [name, function] : functions_by_name()) {
    names.emplace_back(name);
  }
  return names;
}

void require_argument_count(std::string_view name, std::string_view parameters, std::size_t count,
                            const base::Location& location) {
  const auto takes_count = [&](std::string_view list) {
    const std::size_t num_commas = std::ranges::count(list, ',');
    return list.ends_with("...") ? count >= num_commas : count == num_commas + 1;
  };
  if (std::ranges::none_of(alternatives(parameters), takes_count)) {
    throw base::input_error(location,
                            count == 0 ? fmt::format("'{}' needs arguments", name)
                                       : fmt::format("'{}' cannot take {} argument{}", name, count,
                                                     count == 1 ? "" : "s"),
                            "write " + signature(name, parameters));
  }
}

Value call_function(const Function& function, const Call& call) {
  require_argument_count(call.name, function.parameters, call.arguments.size(), call.location);
  Value result;
  for (int i = 0; i < std::ssize(call.arguments); ++i) {
    if (function.kind != Function::Kind::linear) {
      require_no_test(call.arguments[i], role_of(call, i));
    }
    multiply_tests(result, call.arguments[i]);
  }
  result.tensor = function.compute(call);
  result.is_any_zero = function.kind == Function::Kind::linear && call.arguments[0].is_any_zero &&
                       is_single(result.tensor);
  return result;
}

std::string signature(std::string_view name, std::string_view parameters) {
  std::string text;
  for (const std::string_view list : alternatives(parameters)) {
    text += fmt::format("{}{}({})", text.empty() ? "" : " or ", name, list);
  }
  return text;
}

}  // namespace ritz::language
