#pragma once

#include <map>
#include <span>
#include <vector>

#include "assembly/evaluation.h"
#include "assembly/pullback.h"

namespace ritz::assembly {

/// Adds a patch's share to the residual: r_i = sum_q w_q sum_a c_a(q) D_a phi_i(q), for the
/// coefficients c_a of the reference derivatives D_a. It never moves.
class VectorKernel {
 public:
  /// With `Scaling::magnitude`, it adds up the sizes of the terms instead of the terms.
  VectorKernel(Binding& binding, const Pullback::Residual& residual, Scaling scaling);

  /// The operands whose rows it adds to.
  std::vector<int> test_operands() const;

  const Evaluation& evaluation() const { return evaluation_; }

  /// Works through the batches [first, last). `vectors` has one for each field, ghosts included.
  void add(std::size_t first, std::size_t last, std::span<std::vector<double>> vectors,
           std::vector<kernel::Lanes>& memory) const;

 private:
  /// Plans the sums of one component of one operand.
  void plan_component(const Pullback::Residual& residual, int operand, int component,
                      kernel::Slot cell_vector, Scaling scaling);

  const Binding& binding_;
  Tables tables_;
  Evaluation evaluation_;
  std::vector<kernel::Contraction> steps_;
  std::map<int, kernel::Slot> cell_vectors_;  ///< By operand.
};

}  // namespace ritz::assembly
