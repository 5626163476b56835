#pragma once

#include <vector>

#include "assembly/cell_matrix.h"
#include "assembly/evaluation.h"
#include "assembly/sparse_matrix.h"

namespace ritz::assembly {

/// Adds a patch's share to the tangent. It never moves.
class MatrixKernel {
 public:
  MatrixKernel(Binding& binding, const Pullback::Tangent& tangent, bool is_symmetric);

  /// Appends the entries that it fills to `couplings`, and remembers their place in that list.
  void declare(std::vector<Coupling>& couplings);

  const Evaluation& evaluation() const { return evaluation_; }

  /// Works through the batches [first, last). The matrix must be that of the declared couplings.
  void add(std::size_t first, std::size_t last, SparseMatrix& matrix,
           std::vector<kernel::Lanes>& memory) const;

 private:
  void scatter(const CellMatrix::Stage& stage, Batch batch, const kernel::Lanes* memory,
               SparseMatrix& matrix) const;

  const Binding& binding_;
  Tables tables_;
  Evaluation evaluation_;
  CellMatrix cell_matrix_;
  std::size_t first_coupling_ = 0;
};

}  // namespace ritz::assembly
