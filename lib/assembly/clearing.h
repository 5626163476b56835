#pragma once

#include <span>
#include <vector>

#include "assembly/schedule.h"
#include "assembly/sparse_matrix.h"

namespace ritz::assembly {

/// Sets a matrix to zero as an assembly goes along: each row just before the first chunk that adds
/// to it, so that it is in the cache by then, and the matrix passes through memory only once.
class Clearing {
 public:
  /// The matrix must outlive it.
  Clearing(const space::Layout& layout, const Schedule& schedule, SparseMatrix& matrix);

  /// Clears what no chunk adds to.
  void begin() const;

  void begin_chunk(std::size_t chunk) const;

 private:
  using Stretches = std::vector<std::span<double>>;

  std::vector<Stretches> by_chunk_;
  Stretches rest_;
};

}  // namespace ritz::assembly
