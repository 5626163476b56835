#include "language/tensor.h"

#include <algorithm>
#include <numeric>

namespace ritz::language {
namespace {

/// The indices of `a` that are not among `indices`, ascending.
std::vector<int> other_indices(const Tensor& a, const std::vector<int>& indices) {
  std::vector<int> others;
  for (int index = 0; index < order(a); ++index) {
    if (std::ranges::count(indices, index) == 0) {
      others.push_back(index);
    }
  }
  return others;
}

int stride(const Tensor& a, int index) {
  return std::accumulate(a.extents.begin(), a.extents.begin() + index, 1, std::multiplies{});
}

/// `permute`, starting from the entry `offset`.
Tensor gather(const Tensor& a, std::span<const int> indices, int offset) {
  Tensor result;
  std::vector<int> sources = {offset};
  for (const int index : indices) {
    const int step = stride(a, index);
    const std::size_t block = sources.size();
    sources.resize(block * a.extents[index]);
    for (std::size_t i = block; i < sources.size(); ++i) {
      sources[i] = sources[i - block] + step;
    }
    result.extents.push_back(a.extents[index]);
  }
  for (const int source : sources) {
    result.entries.push_back(a.entries[source]);
  }
  return result;
}

}  // namespace

int order(const Tensor& a) {
  return static_cast<int>(a.extents.size());
}

Graph& graph_of(const Tensor& a) {
  return *a.entries.front().graph;
}

bool is_single(const Tensor& a) {
  return a.entries.size() == 1;
}

bool is_zero(const Tensor& a) {
  return std::ranges::all_of(a.entries, &Scalar::is_zero);
}

base::Extents trimmed(base::Extents extents) {
  while (!extents.empty() && extents.back() == 1) {
    extents.pop_back();
  }
  return extents;
}

base::Extents joined(base::Extents a, const base::Extents& b) {
  a.insert(a.end(), b.begin(), b.end());
  return a;
}

Tensor as_tensor(Scalar value) {
  return {{}, {value}};
}

Tensor zeros(Graph& graph, const base::Extents& extents) {
  return {extents, std::vector<Scalar>(base::num_entries(extents), graph.constant(0))};
}

Tensor identity(Graph& graph, int size) {
  return make_matrix(size, size, [&](int i, int j) { return graph.constant(i == j ? 1 : 0); });
}

Scalar at(const Tensor& matrix, int i, int j) {
  return matrix.entries[i + matrix.extents[0] * j];
}

Tensor make_matrix(int num_rows, int num_columns,
                   const std::function<Scalar(int i, int j)>& entry) {
  Tensor matrix{{num_rows, num_columns}, {}};
  for (int j = 0; j < num_columns; ++j) {
    for (int i = 0; i < num_rows; ++i) {
      matrix.entries.push_back(entry(i, j));
    }
  }
  return matrix;
}

Tensor resized(const Tensor& matrix, int size) {
  return make_matrix(size, size, [&](int i, int j) {
    return std::max(i, j) < matrix.extents[0] ? at(matrix, i, j) : graph_of(matrix).constant(0);
  });
}

Tensor map_entries(Tensor a, const std::function<Scalar(Scalar)>& function) {
  for (Scalar& entry : a.entries) {
    entry = function(entry);
  }
  return a;
}

Tensor map_entries(const Tensor& a, const Tensor& b,
                   const std::function<Scalar(Scalar, Scalar)>& function) {
  Tensor result = is_single(a) ? b : a;
  for (std::size_t i = 0; i < result.entries.size(); ++i) {
    result.entries[i] = function(a.entries[is_single(a) ? 0 : i], b.entries[is_single(b) ? 0 : i]);
  }
  return result;
}

Tensor operator+(const Tensor& a, const Tensor& b) {
  return map_entries(a, b, std::plus{});
}

Tensor operator-(const Tensor& a, const Tensor& b) {
  return map_entries(a, b, std::minus{});
}

Tensor operator*(Scalar factor, const Tensor& a) {
  return map_entries(a, [&](Scalar entry) { return factor * entry; });
}

Tensor operator*(double factor, const Tensor& a) {
  return graph_of(a).constant(factor) * a;
}

Tensor permute(const Tensor& a, std::span<const int> indices) {
  return gather(a, indices, 0);
}

Tensor move_last(const Tensor& a, const std::vector<int>& indices) {
  return permute(a, joined(other_indices(a, indices), indices));
}

Tensor move_first(const Tensor& a, const std::vector<int>& indices) {
  return permute(a, joined(indices, other_indices(a, indices)));
}

Tensor swap_indices(const Tensor& a, int first, int second) {
  std::vector<int> indices = other_indices(a, {});
  std::swap(indices[first], indices[second]);
  return permute(a, indices);
}

Tensor slice(const Tensor& a, int index, int position) {
  return gather(a, other_indices(a, {index}), position * stride(a, index));
}

Tensor contract(const Tensor& a, const Tensor& b, int count) {
  const std::size_t num_sums = stride(b, count);
  const std::size_t num_rows = a.entries.size() / num_sums;
  const std::size_t num_columns = b.entries.size() / num_sums;
  Tensor result = zeros(graph_of(a), joined({a.extents.begin(), a.extents.end() - count},
                                            {b.extents.begin() + count, b.extents.end()}));
  for (std::size_t j = 0; j < num_columns; ++j) {
    for (std::size_t i = 0; i < num_rows; ++i) {
      for (std::size_t k = 0; k < num_sums; ++k) {
        result.entries[i + num_rows * j] +=
            a.entries[i + num_rows * k] * b.entries[k + num_sums * j];
      }
    }
  }
  return result;
}

Tensor trace_last(const Tensor& a) {
  return contract(a, identity(graph_of(a), a.extents.back()), 2);
}

Scalar inner(const Tensor& a, const Tensor& b) {
  return std::inner_product(a.entries.begin(), a.entries.end(), b.entries.begin(),
                            graph_of(a).constant(0));
}

Scalar norm(const Tensor& a) {
  const Scalar square = inner(a, a);
  return select(square, apply(Op::sqrt, square), graph_of(a).constant(0));
}

Scalar trace(const Tensor& a) {
  return trace_last(a).entries.front();
}

Tensor symmetric_part(const Tensor& a) {
  return 0.5 * (a + swap_indices(a));
}

Tensor deviator(const Tensor& a) {
  const int size = a.extents[0];
  return a - (1.0 / size) * trace(a) * identity(graph_of(a), size);
}

Scalar second_invariant(const Tensor& a) {
  Scalar sum = graph_of(a).constant(0);
  for (int j = 0; j < a.extents[0]; ++j) {
    for (int i = 0; i < j; ++i) {
      sum += at(a, i, i) * at(a, j, j) - at(a, i, j) * at(a, j, i);
    }
  }
  return sum;
}

}  // namespace ritz::language
