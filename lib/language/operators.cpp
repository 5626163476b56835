#include "language/operators.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/error.h"
#include "language/allowance.h"
#include "language/check.h"
#include "language/complex.h"
#include "language/limits.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

Scalar truth(Scalar x) {
  return select(x, x.graph->constant(1), x.graph->constant(0));
}

Scalar falsehood(Scalar x) {
  return select(x, x.graph->constant(0), x.graph->constant(1));
}

/// The operators that take only scalars: the power, comparisons and logic.
Scalar apply_to_scalars(std::string_view sign, Scalar a, Scalar b, double slack) {
  Graph& graph = *a.graph;
  if (sign == "^") {
    return apply(Op::pow, a, b);
  }
  if (sign == "and" || sign == "or") {
    return sign == "and" ? select(a, truth(b), graph.constant(0))
                         : select(a, graph.constant(1), truth(b));
  }
  if (sign.front() == '>') {
    std::swap(a, b);
  }
  if (sign == "<" || sign == ">") {
    return apply(Op::less, a, b);
  }
  if (sign == "<=" || sign == ">=") {
    return apply(Op::less_equal, a, slack == 0 ? b : b + allowance(a, b, slack));
  }
  const Scalar are_equal =
      slack == 0 ? apply(Op::equal, a, b)
                 : apply(Op::less_equal, apply(Op::abs, a - b), allowance(a, b, slack));
  return sign == "==" ? are_equal : falsehood(are_equal);
}

bool can_contract(const Tensor& a, const Tensor& b, int count) {
  return order(a) >= count && order(b) >= count &&
         std::equal(a.extents.end() - count, a.extents.end(), b.extents.begin());
}

/// How many indices the product `sign` sums over, if it takes tensors of these orders.
std::optional<int> num_summed_indices(std::string_view sign, int left_order, int right_order) {
  if (sign == "@" || sign == ".") {
    return sign == "@" ? 0 : 1;
  }
  if (sign == ":") {
    return left_order == 1 && right_order == 1 ? 1 : 2;
  }
  if (left_order == 2 && right_order <= 2) {
    return 1;
  }
  return left_order == 4 && right_order == 2 ? std::optional(2) : std::nullopt;
}

/// The product `sign` of two tensors, if their shapes fit it as they are.
std::optional<Tensor> try_product(const Sign& sign, const Tensor& a, const Tensor& b) {
  if (sign.spelling == ".*" || sign.spelling == "./") {
    if (a.extents != b.extents && !is_single(a) && !is_single(b)) {
      return std::nullopt;
    }
    const Op op = sign.spelling == ".*" ? Op::multiply : Op::divide;
    return map_entries(a, b, [&](Scalar x, Scalar y) { return apply(op, x, y); });
  }
  if (sign.spelling == "/") {
    if (!is_single(b)) {
      return std::nullopt;
    }
    return is_single(a) ? as_tensor(a.entries[0] / b.entries[0]) : (1.0 / b.entries[0]) * a;
  }
  const bool scales = sign.spelling == "*" || sign.spelling == "@";
  if (scales ? is_single(a) || is_single(b) : is_single(a) && is_single(b)) {
    return map_entries(a, b, std::multiplies{});
  }
  const std::optional<int> count = num_summed_indices(sign.spelling, order(a), order(b));
  if (!count || !can_contract(a, b, *count)) {
    return std::nullopt;
  }
  return checked_contract(a, b, *count, sign.location);
}

/// Under axisymmetry, a 3 x 3 matrix acts on a vector of the (r, z) plane by its block there.
void restrict_to_plane(Tensor& matrix, const Tensor& vector) {
  if (matrix.extents == base::Extents{3, 3} && vector.extents == base::Extents{2}) {
    matrix = resized(matrix, 2);
  }
}

std::string product_rule(std::string_view sign) {
  if (sign == "*") {
    return "'*' takes a scalar, a matrix and a vector or matrix, or a tensor of order 4 and a "
           "matrix; '.' is the dot product, ':' the double dot product and '@' the tensor product";
  }
  if (sign == ".") {
    return "'.' sums the last index on its left with the first on its right; '*' scales";
  }
  if (sign == ":") {
    return "':' sums the last two indices on its left with the first two on its right";
  }
  return sign == "/" ? "'/' divides by a scalar; './' divides entry by entry, and Inv inverts"
                     : "entry by entry, both sides need the same shape";
}

Tensor product_of(const Sign& sign, Tensor a, Tensor b, bool is_axisymmetric) {
  const std::array<base::Extents, 2> shapes = {a.extents, b.extents};
  if (is_axisymmetric && (sign.spelling == "*" || sign.spelling == ".")) {
    restrict_to_plane(a, b);
    restrict_to_plane(b, a);
  }
  std::optional<Tensor> result = try_product(sign, a, b);
  if (!result) {
    a.extents = trimmed(a.extents);
    b.extents = trimmed(b.extents);
    result = try_product(sign, a, b);
  }
  if (!result) {
    throw base::input_error(sign.location,
                            fmt::format("'{}' cannot take {} and {}", sign.spelling,
                                        describe(shapes[0]), describe(shapes[1])),
                            product_rule(sign.spelling));
  }
  return *std::move(result);
}

Value apply_product(const Sign& sign, Value left, Value right, const Setting& setting) {
  const bool divides = sign.spelling.back() == '/';
  if (divides) {
    require_no_test(right, "a divisor");
  }
  multiply_tests(left, right);
  const bool has_any_zero = left.is_any_zero || (right.is_any_zero && !divides);
  if (has_any_zero && (sign.spelling == "." || sign.spelling == ":")) {
    left.tensor = zeros(graph_of(left.tensor), {});
  } else {
    left.tensor = product_of(sign, std::move(left.tensor), std::move(right.tensor),
                             setting.geometry.is_axisymmetric);
  }
  left.is_any_zero = has_any_zero && is_single(left.tensor) && is_zero(left.tensor);
  return left;
}

}  // namespace

Tensor checked_contract(const Tensor& a, const Tensor& b, int count,
                        const base::Location& location) {
  const base::Extents kept(b.extents.begin() + count, b.extents.end());
  require_affordable(joined({a.extents.begin(), a.extents.end() - count}, kept), location);
  if (std::ssize(a.entries) * base::num_entries(kept) > limits::nodes) {
    refuse_size(location);
  }
  return contract(a, b, count);
}

Value apply_binary(Context& context, const Sign& sign, Value left, Value right,
                   const Setting& setting) {
  const std::string_view spelling = sign.spelling;
  if (spelling == "+" || spelling == "-") {
    std::array parts = {std::move(left), std::move(right)};
    Value sum = unify(parts, "a sum");
    sum.tensor =
        spelling == "+" ? parts[0].tensor + parts[1].tensor : parts[0].tensor - parts[1].tensor;
    return sum;
  }
  if (spelling.find_first_of("*/.:@") == 0) {
    return apply_product(sign, std::move(left), std::move(right), setting);
  }
  const std::string role = fmt::format("an operand of '{}'", spelling);
  if (spelling == "^" && (left.is_complex || right.is_complex)) {
    const Scalar base = require_single(left, role);
    return {.tensor = as_tensor(complex_power(context, base, require_single(right, role))),
            .is_complex = true};
  }
  const Scalar a = require_scalar(left, role);
  const Scalar b = require_scalar(right, role);
  return {as_tensor(apply_to_scalars(spelling, a, b, setting.comparison_slack))};
}

Value apply_unary(const Sign& sign, Value operand) {
  if (sign.spelling == "not") {
    return {as_tensor(falsehood(require_scalar(operand, "the operand of 'not'")))};
  }
  Tensor& tensor = operand.tensor;
  if (sign.spelling == "-") {
    tensor = map_entries(std::move(tensor), std::negate{});
  } else if (order(tensor) == 1) {
    tensor.extents.insert(tensor.extents.begin(), 1);
  } else if (order(tensor) > 1) {
    tensor = swap_indices(tensor);
  }
  return operand;
}

Value apply_indices(Value tensor, std::span<const Value> indices, const base::Location& location) {
  if (tensor.is_any_zero) {
    return tensor;
  }
  base::Extents& extents = tensor.tensor.extents;
  const auto is_colon = [](const Value& index) { return index.tensor.entries.empty(); };
  const auto is_one = [&](const Value& index) {
    return is_colon(index) || index.tensor.entries[0].node().value == 1;
  };
  const std::size_t count = indices.size();
  // Indices that can only be 1 may be left out at the end, or added there.
  if (count < trimmed(extents).size() ||
      !std::ranges::all_of(indices.subspan(std::min(count, extents.size())), is_one)) {
    throw base::input_error(location,
                            fmt::format("{} takes {} {}, not {}", describe(extents), extents.size(),
                                        extents.size() == 1 ? "index" : "indices", count),
                            extents.empty() ? "a product needs its sign, such as '*'" : "");
  }
  extents.resize(count, 1);
  require_affordable(extents, location);
  for (int i = static_cast<int>(count) - 1; i >= 0; --i) {
    if (!is_colon(indices[i])) {
      const int position = require_whole_number(indices[i], "an index", 1, extents[i]);
      tensor.tensor = slice(tensor.tensor, i, position - 1);
    }
  }
  return tensor;
}

Value stack(std::vector<Value> parts, const base::Location& location) {
  Value result = unify(parts, "a tensor");
  result.is_any_zero = false;
  result.tensor.extents.push_back(static_cast<int>(parts.size()));
  require_affordable(result.tensor.extents, location);
  std::vector<Scalar>& entries = result.tensor.entries;
  entries.clear();
  for (const Value& part : parts) {
    entries.insert(entries.end(), part.tensor.entries.begin(), part.tensor.entries.end());
  }
  return result;
}

}  // namespace ritz::language
