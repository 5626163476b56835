#pragma once

#include <functional>
#include <span>
#include <vector>

#include "language/context.h"

// The algebra of tensors of nodes. Indices count from 0, and shapes are taken to fit.

namespace ritz::language {

/// How many indices a tensor has.
int order(const Tensor& a);

Graph& graph_of(const Tensor& a);

/// Whether it has one entry, and so serves as a scalar.
bool is_single(const Tensor& a);

/// Whether every entry is the constant 0.
bool is_zero(const Tensor& a);

/// Without the extents of 1 at the end, which do not tell shapes apart.
base::Extents trimmed(base::Extents extents);

/// The extents of `a`, then those of `b`.
base::Extents joined(base::Extents a, const base::Extents& b);

/// A tensor of order 0.
Tensor as_tensor(Scalar value);

Tensor zeros(Graph& graph, const base::Extents& extents);
Tensor identity(Graph& graph, int size);

/// Entry (i, j) of a matrix.
Scalar at(const Tensor& matrix, int i, int j);

/// The matrix whose entry (i, j) is `entry(i, j)`.
Tensor make_matrix(int num_rows, int num_columns, const std::function<Scalar(int i, int j)>& entry);

/// The upper left `size` x `size` block of a square matrix, filled up with zeros.
Tensor resized(const Tensor& matrix, int size);

/// `function` of each entry.
Tensor map_entries(Tensor a, const std::function<Scalar(Scalar)>& function);

/// `function` of each pair of entries. A single entry pairs with all of the other tensor's.
Tensor map_entries(const Tensor& a, const Tensor& b,
                   const std::function<Scalar(Scalar, Scalar)>& function);

Tensor operator+(const Tensor& a, const Tensor& b);
Tensor operator-(const Tensor& a, const Tensor& b);
Tensor operator*(Scalar factor, const Tensor& a);
Tensor operator*(double factor, const Tensor& a);

/// Index k of the result is index `indices[k]` of `a`. Those left out are held at 0.
Tensor permute(const Tensor& a, std::span<const int> indices);

/// `a` with the given indices moved to the end, or to the front, in the order given.
Tensor move_last(const Tensor& a, const std::vector<int>& indices);
Tensor move_first(const Tensor& a, const std::vector<int>& indices);

/// `a` with two indices swapped; by default, its transpose.
Tensor swap_indices(const Tensor& a, int first = 0, int second = 1);

/// The part of `a` in which `index` has the value `position`. It lacks that index.
Tensor slice(const Tensor& a, int index, int position);

/// Sums the last `count` indices of `a` with the first of `b`. A count of 0 is the tensor product.
Tensor contract(const Tensor& a, const Tensor& b, int count = 1);

/// Sums over the last two indices, set equal.
Tensor trace_last(const Tensor& a);

/// The sum of the products of the entries.
Scalar inner(const Tensor& a, const Tensor& b);

/// sqrt(a : a), whose derivatives at 0 are 0.
Scalar norm(const Tensor& a);

// Of square matrices:

Scalar trace(const Tensor& a);
Tensor symmetric_part(const Tensor& a);

/// A - tr(A) I / n.
Tensor deviator(const Tensor& a);

/// (tr(A)^2 - tr(A A)) / 2.
Scalar second_invariant(const Tensor& a);

}  // namespace ritz::language
