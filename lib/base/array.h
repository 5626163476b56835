#pragma once

#include <cstddef>
#include <functional>
#include <numeric>
#include <span>
#include <vector>

namespace ritz::base {

/// The most coordinates that a point can have.
constexpr int max_dimension = 4;

/// The sizes of a tensor along its indices; empty for a scalar.
using Extents = std::vector<int>;

/// The number of entries of a tensor with these extents.
inline int num_entries(const Extents& extents) {
  return std::accumulate(extents.begin(), extents.end(), 1, std::multiplies{});
}

/// A tensor of numbers, stored as the language stores them: first index fastest.
struct Array {
  Extents extents;
  std::vector<double> values;
  std::vector<double> imaginary;  ///< Empty if it is real. Otherwise `values` are the real parts.

  bool is_complex() const { return !imaginary.empty(); }

  /// The imaginary part of an entry, also of a real tensor.
  double imaginary_at(std::size_t entry) const { return is_complex() ? imaginary[entry] : 0; }
};

/// Row `index` of a flat row-major table with `width` columns.
template <class Table>
auto row(Table& table, std::size_t index, std::size_t width) {
  return std::span(table.data() + index * width, width);
}

}  // namespace ritz::base
