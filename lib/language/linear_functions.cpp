#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "language/functions.h"
#include "language/limits.h"
#include "language/operators.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// A tensor, and some of its indices, counted from 0.
struct Indexed {
  Tensor tensor;
  std::vector<int> indices;

  /// The extents along `indices`.
  base::Extents extents() const { return permute(tensor, indices).extents; }
};

/// The argument `first` and the `count` different indices that follow it. A scalar has any index.
Indexed indexed_argument(const Call& call, int first, int count) {
  Indexed result{call.tensor(first), {}};
  if (is_single(result.tensor)) {
    result.tensor.extents.resize(std::max(order(result.tensor), count), 1);
  }
  for (int i = first + 1; i <= first + count; ++i) {
    const int index = call.whole_number(i, 1, order(result.tensor)) - 1;
    if (std::ranges::count(result.indices, index) > 0) {
      throw base::input_error(call.arguments[i].location,
                              fmt::format("'{}' needs two different indices", call.name));
    }
    result.indices.push_back(index);
  }
  return result;
}

Tensor make_identity(const Call& call) {
  const int size = call.whole_number(0, 1, limits::nodes);
  require_affordable({size, size}, call.location);
  return identity(graph_of(call.tensor(0)), size);
}

Tensor skew_part(const Call& call) {
  const Tensor a = call.square_matrix(0);
  return 0.5 * (a - swap_indices(a));
}

Tensor reshape(const Call& call) {
  base::Extents extents;
  for (int i = 1; i < std::ssize(call.arguments); ++i) {
    extents.push_back(call.whole_number(i, 1, limits::nodes));
  }
  require_affordable(extents, call.location);
  if (call.arguments[0].is_any_zero) {
    return call.shaped(0, extents);
  }
  const int count = base::num_entries(extents);
  if (std::ssize(call.tensor(0).entries) != count) {
    call.refuse(0, fmt::format("a tensor of {} entries", count));
  }
  return {extents, call.tensor(0).entries};
}

Tensor swap_two(const Call& call) {
  if (order(call.tensor(0)) == 1) {
    // As for the transpose, a vector is a column.
    Call as_matrix = call;
    as_matrix.arguments[0].tensor = call.matrix(0);
    return swap_two(as_matrix);
  }
  const int highest = order(call.tensor(0));
  if (highest == 0) {
    return call.tensor(0);
  }
  const int first = call.whole_number(1, 1, highest);
  return swap_indices(call.tensor(0), first - 1, call.whole_number(2, 1, highest) - 1);
}

Tensor move_index_last(const Call& call) {
  const Indexed a = indexed_argument(call, 0, 1);
  return move_last(a.tensor, a.indices);
}

void require_equal_extents(const Call& call, int first, int second) {
  if (first != second) {
    throw base::input_error(call.location,
                            fmt::format("'{}' cannot sum an index of size {} with one of size {}",
                                        call.name, first, second));
  }
}

Tensor contract_indices(const Call& call) {
  if (call.arguments.size() == 3) {
    const Indexed a = indexed_argument(call, 0, 2);
    require_equal_extents(call, a.extents()[0], a.extents()[1]);
    return trace_last(move_last(a.tensor, a.indices));
  }
  const int count = call.arguments.size() == 4 ? 1 : 2;
  const Indexed a = indexed_argument(call, 0, count);
  const Indexed b = indexed_argument(call, count + 1, count);
  for (int i = 0; i < count; ++i) {
    require_equal_extents(call, a.extents()[i], b.extents()[i]);
  }
  return checked_contract(move_last(a.tensor, a.indices), move_first(b.tensor, b.indices), count,
                          call.location);
}

Tensor cross_product(const Call& call) {
  const std::vector<Scalar> a = call.shaped(0, {3}).entries;
  const std::vector<Scalar> b = call.shaped(1, {3}).entries;
  return {{3}, {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]}};
}

Tensor resize_matrix(const Call& call) {
  const int size = call.whole_number(1, 1, limits::nodes);
  require_affordable({size, size}, call.location);
  return resized(call.square_matrix(0), size);
}

Tensor inner_product(const Call& call) {
  const base::Extents& extents = call.tensor(call.arguments[0].is_any_zero ? 1 : 0).extents;
  return as_tensor(inner(call.shaped(0, extents), call.shaped(1, extents)));
}

Tensor as_it_is(const Call& call) {
  return call.tensor(0);
}

Function linear(const char* name, const char* parameters, const char* summary,
                Tensor (*compute)(const Call&)) {
  return {name, parameters, summary, compute, Function::Kind::linear};
}

}  // namespace

const std::vector<Function>& linear_functions() {
  static const std::vector<Function> table = {
      linear("Id", "n", "The n x n identity matrix.", make_identity),
      linear("Trace", "A", "The sum of the diagonal.",
             [](const Call& call) { return as_tensor(trace(call.square_matrix(0))); }),
      linear("Sym", "A", "`(A + A')/2`.",
             [](const Call& call) { return symmetric_part(call.square_matrix(0)); }),
      linear("Skew", "A", "`(A - A')/2`.", skew_part),
      linear("Deviator", "A", "`A - Trace(A)*Id(n)/n`, for an n x n matrix.",
             [](const Call& call) { return deviator(call.square_matrix(0)); }),
      linear("Reshape", "A, n, ...", "The same entries, first index fastest, in another shape.",
             reshape),
      linear("Resize", "A, n", "A square matrix, cut or filled up with zeros to n x n.",
             resize_matrix),
      linear("Inner", "A, B", "The sum of the products of the entries, for any order.",
             inner_product),
      linear("Swap_indices", "A, i, j", "`A` with its indices `i` and `j` swapped.", swap_two),
      linear("Index_move_last", "A, i", "`A` with its index `i` moved to the end.",
             move_index_last),
      linear("Contract", "A, i, j | A, i, B, j | A, i, j, B, k, l",
             "Sums over two indices of `A`, or over indices of `A` paired with those of `B`.",
             contract_indices),
      linear("Cross_product", "a, b", "The cross product of two vectors of 3.", cross_product),
      linear("Real", "A", "The real part of each [complex](complex.md) entry.", as_it_is),
      linear("Imag", "A", "The imaginary part of each entry.",
             [](const Call& call) { return 0.0 * call.tensor(0); }),
      linear("Conj", "A", "The conjugate of each entry.", as_it_is),
  };
  return table;
}

}  // namespace ritz::language
