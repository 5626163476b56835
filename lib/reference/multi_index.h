#pragma once

#include <array>
#include <numeric>
#include <vector>

#include "base/array.h"

namespace ritz::reference {

/// A count for each axis. Those past the dimension are zero.
using MultiIndex = std::array<int, base::max_dimension>;

/// The sum of the counts.
inline int total(const MultiIndex& index) {
  return std::accumulate(index.begin(), index.end(), 0);
}

/// Steps through the indices from zero to `last` on each axis, first axis fastest. After `last` it
/// returns false, with `index` at zero again.
inline bool advance(MultiIndex& index, const MultiIndex& last) {
  for (int axis = 0; axis < base::max_dimension; ++axis) {
    if (index[axis] < last[axis]) {
      ++index[axis];
      return true;
    }
    index[axis] = 0;
  }
  return false;
}

/// The indices on `dimension` axes whose total is at most `degree`, first axis fastest.
inline std::vector<MultiIndex> simplex_lattice(int dimension, int degree) {
  MultiIndex last{};
  std::fill_n(last.begin(), dimension, degree);
  std::vector<MultiIndex> lattice;
  MultiIndex index{};
  do {
    if (total(index) <= degree) {
      lattice.push_back(index);
    }
  } while (advance(index, last));
  return lattice;
}

/// The indices (i, j, l) with max(i, j) + l at most `degree`, first axis fastest.
inline std::vector<MultiIndex> pyramid_lattice(int degree) {
  std::vector<MultiIndex> lattice;
  MultiIndex index{};
  do {
    if (std::max(index[0], index[1]) + index[2] <= degree) {
      lattice.push_back(index);
    }
  } while (advance(index, {degree, degree, degree}));
  return lattice;
}

}  // namespace ritz::reference
