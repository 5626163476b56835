#include "language/matrix_functions.h"

#include <bit>
#include <cmath>
#include <limits>

#include "language/tensor.h"

namespace ritz::language {
namespace {

/// Laplace's expansion along the first row, then the second, and so on. Each minor of the last
/// rows is computed once, and kept under the set of its columns.
Scalar expand_determinant(Graph& graph, int size, const std::function<Scalar(int, int)>& entry) {
  std::vector<Scalar> minors(std::size_t{1} << size, graph.constant(0));
  minors.front() = graph.constant(1);
  for (unsigned columns = 1; columns < minors.size(); ++columns) {
    const int row = size - std::popcount(columns);
    double sign = 1;
    for (int column = 0; column < size; ++column) {
      if (const unsigned bit = 1U << column; (columns & bit) != 0) {
        minors[columns] += sign * (entry(row, column) * minors[columns ^ bit]);
        sign = -sign;
      }
    }
  }
  return minors.back();
}

/// 1 if the norm of `a` is at most `bound`, else NaN. As a factor it spoils derivatives too.
Scalar nan_unless_within(const Tensor& a, double bound) {
  Graph& graph = graph_of(a);
  return select(apply(Op::less_equal, inner(a, a), graph.constant(bound * bound)),
                graph.constant(1), graph.constant(std::numeric_limits<double>::quiet_NaN()));
}

/// sqrt(A), by the product form of the Denman-Beavers iteration:
///   Y <- Y (I + M^-1) / 2,  M <- (2 I + M + M^-1) / 4,  from Y = M = A.
/// It keeps Y^2 = A M, and M tends to I.
Tensor square_root(const Tensor& a, int num_iterations) {
  const Tensor unit = identity(graph_of(a), a.extents[0]);
  Tensor root = a;
  Tensor rest = a;
  for (int iteration = 0; iteration < num_iterations; ++iteration) {
    const Tensor factor = unit + inverse(rest);
    root = 0.5 * contract(root, factor);
    rest = 0.25 * (unit + rest + factor);
  }
  return nan_unless_within(rest - unit, 1e-13) * root;
}

}  // namespace

Scalar determinant(const Tensor& a) {
  return expand_determinant(graph_of(a), a.extents[0], [&](int i, int j) { return at(a, i, j); });
}

Tensor adjugate(const Tensor& a) {
  const int size = a.extents[0];
  return make_matrix(size, size, [&](int column, int row) {
    const Scalar minor = expand_determinant(graph_of(a), size - 1, [&](int i, int j) {
      return at(a, i < row ? i : i + 1, j < column ? j : j + 1);
    });
    return (row + column) % 2 == 0 ? minor : -minor;
  });
}

Tensor inverse(const Tensor& a) {
  const Scalar factor = 1.0 / determinant(a);
  return factor * adjugate(a);
}

// Scaling and squaring, on Y = exp(B) - I so that a small B loses no digits:
//   exp(A) = exp(tr(A) / n) exp(B)^(2^k),  B = dev(A) / 2^k,  (I + Y)^2 = I + (2 Y + Y Y).
Tensor exponential(const Tensor& a) {
  constexpr int num_squarings = 12;
  constexpr int taylor_degree = 8;
  constexpr double max_norm = 256;
  const int size = a.extents[0];
  const Tensor unit = identity(graph_of(a), size);
  const Tensor traceless = deviator(a);
  const Tensor small = std::ldexp(1.0, -num_squarings) * traceless;
  Tensor excess = (1.0 / taylor_degree) * small;
  for (int power = taylor_degree - 1; power > 0; --power) {
    excess = (1.0 / power) * contract(small, unit + excess);
  }
  for (int squaring = 0; squaring < num_squarings; ++squaring) {
    excess = contract(excess, excess + 2.0 * unit);
  }
  const Scalar scale = apply(Op::exp, (1.0 / size) * trace(a));
  return scale * nan_unless_within(traceless, max_norm) * (unit + excess);
}

// Inverse scaling and squaring:
//   log(A) = m I + 8 log(Y),  m = log(det(A)) / n,  Y = (exp(-m) A)^(1/8),
//   log(Y) = 2 (Z + Z^3 / 3 + Z^5 / 5 + ...),  Z = (Y - I) (Y + I)^-1.
Tensor logarithm(const Tensor& a) {
  constexpr int iterations_by_root[] = {11, 8, 6};
  constexpr int last_power = 27;
  const int size = a.extents[0];
  const Tensor unit = identity(graph_of(a), size);
  const Scalar mean = (1.0 / size) * apply(Op::log, determinant(a));
  if (size == 1) {
    return mean * unit;
  }
  Tensor root = apply(Op::exp, -mean) * a;
  for (const int num_iterations : iterations_by_root) {
    root = square_root(root, num_iterations);
  }
  const Tensor difference = root - unit;
  Tensor term = contract(difference, inverse(root + unit));
  const Tensor square = contract(term, term);
  Tensor series = term;
  for (int power = 3; power <= last_power; power += 2) {
    term = contract(term, square);
    series = series + (1.0 / power) * term;
  }
  const Tensor scaled_logarithm = 16.0 * nan_unless_within(term, 1e-12) * series;
  return mean * unit + scaled_logarithm;
}

}  // namespace ritz::language
