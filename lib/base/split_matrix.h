#pragma once

#include <cstdint>
#include <span>

namespace ritz::base {

/// Numbers the rows, columns and entries of a system's matrix. It is PETSc's `PetscInt`.
#ifdef RITZ_64BIT_INDICES
using MatrixIndex = std::int64_t;
#else
using MatrixIndex = std::int32_t;
#endif

/// Compressed rows: row i has the entries [starts[i], starts[i + 1]), by ascending column.
struct CompressedRows {
  std::span<const MatrixIndex> starts;
  std::span<const MatrixIndex> columns;
  std::span<double> values;
};

/// A view of one rank's rows of a square sparse matrix, laid out as PETSc keeps them.
struct SplitMatrix {
  /// The columns that this rank owns, counted from its first. Every diagonal entry is stored.
  CompressedRows owned;
  /// The other columns, by their global numbers.
  CompressedRows foreign;
  /// Changes, on all ranks at once, whenever the pattern or the arrays' addresses do.
  std::int64_t pattern_version = 0;
};

}  // namespace ritz::base
