#include "assembly/matrix_kernel.h"

#include "assembly/components.h"

namespace ritz::assembly {
namespace {

std::vector<language::Scalar> roots_of(const Pullback::Tangent& tangent) {
  std::vector<language::Scalar> roots;
  for (const auto& [pair, coefficient] : tangent) {
    roots.push_back(coefficient);
  }
  return roots;
}

/// Adds one lane of a cell matrix's row of nodes to the matrix's.
template <class Offset, class Width>
inline void add_row(const kernel::Lanes* source, int lane, int height, int num_columns, Width count,
                    const Offset* offsets, double* target, std::size_t row_length) {
  const int width = count;
  for (int a = 0; a < height; ++a) {
    for (int j = 0; j < num_columns; ++j) {
      double* entry = target + offsets[j];
#pragma GCC unroll 3
      for (int b = 0; b < width; ++b) {
        entry[b] += source[b][lane];
      }
      source += width;
    }
    target += row_length;
  }
}

}  // namespace

MatrixKernel::MatrixKernel(Binding& binding, const Pullback::Tangent& tangent, bool is_symmetric)
    : binding_(binding),
      tables_(binding),
      evaluation_(binding, tables_, roots_of(tangent)),
      cell_matrix_(binding, tables_, tangent, evaluation_.outputs(), is_symmetric) {}

void MatrixKernel::declare(std::vector<Coupling>& couplings) {
  first_coupling_ = couplings.size();
  for (const CellMatrix::Block& block : cell_matrix_.blocks()) {
    couplings.push_back({&binding_.operand(block.test), &binding_.operand(block.trial)});
  }
}

void MatrixKernel::scatter(const CellMatrix::Stage& stage, Batch batch, const kernel::Lanes* memory,
                           SparseMatrix& matrix) const {
  const CellMatrix::Block& block = cell_matrix_.blocks()[stage.block];
  const Operand& test = binding_.operand(block.test);
  const Operand& trial = binding_.operand(block.trial);
  const std::size_t num_rows = test.num_functions();
  const int num_columns = trial.num_functions();
  const SparseMatrix::Row* rows = matrix.rows_of(test.variable);
  double* values = matrix.values();
  matrix.offsets().visit(first_coupling_ + stage.block, [&](const auto* offsets) {
    with_components(trial.num_components, [&](auto width) {
      for (int lane = 0; lane < batch.size; ++lane) {
        const std::size_t item = batch.first + lane;
        const std::int32_t* nodes = test.nodes_of(item);
        for (int i = stage.first_row; i < stage.last_row; ++i) {
          const SparseMatrix::Row row = rows[nodes[i]];
          add_row(memory + block.first + i * block.row_step, lane, test.num_components, num_columns,
                  width, offsets + (item * num_rows + i) * num_columns, values + row.start,
                  row.length);
        }
      }
    });
  });
}

void MatrixKernel::add(std::size_t first, std::size_t last, SparseMatrix& matrix,
                       std::vector<kernel::Lanes>& memory) const {
  evaluation_.start(memory);
  for (std::size_t index = first; index < last; ++index) {
    const Batch batch = batch_at(binding_.patch(), index);
    evaluation_.run(batch, memory.data());
    for (const CellMatrix::Stage& stage : cell_matrix_.stages()) {
      tables_.run(stage.steps, memory.data());
      scatter(stage, batch, memory.data(), matrix);
    }
  }
}

}  // namespace ritz::assembly
