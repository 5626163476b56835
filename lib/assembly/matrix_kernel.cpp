#include "assembly/matrix_kernel.h"

#include <array>
#include <atomic>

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

/// One function's rows of one cell matrix, and the rows of the matrix that they are added to.
struct RowPair {
  const kernel::Lanes* source;
  int lane;
  int height;       ///< The test function's components.
  int num_columns;  ///< Trial functions.
  double* target;
  std::size_t target_length;
};

/// Adds the columns from `first` on, in groups of `Size` and then in halves of that.
///
/// A group's offsets are all read before any is used. Where loads may not pass a store whose
/// address is still unknown, as in most virtual machines, each entry would otherwise wait for the
/// one before.
template <int Size, class Offset, class Width>
[[gnu::always_inline]] inline void add_columns(const RowPair& rows, int first,
                                               const Offset* offsets, Width count) {
  const int width = count;
  for (; first + Size <= rows.num_columns; first += Size) {
    std::array<std::size_t, Size> places;
#pragma GCC unroll 8
    for (int j = 0; j < Size; ++j) {
      places[j] = offsets[first + j];
    }
    std::atomic_signal_fence(std::memory_order_seq_cst);  // Keeps the compiler to that order.
    const kernel::Lanes* source = rows.source + first * width;
    double* target = rows.target;
    for (int a = 0; a < rows.height; ++a) {
#pragma GCC unroll 8
      for (int j = 0; j < Size; ++j) {
#pragma GCC unroll 3
        for (int b = 0; b < width; ++b) {
          target[places[j] + b] += source[j * width + b][rows.lane];
        }
      }
      source += rows.num_columns * width;
      target += rows.target_length;
    }
  }
  if constexpr (Size > 1) {
    add_columns<Size / 2>(rows, first, offsets, count);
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
  const int height = test.num_components;
  const SparseMatrix::Row* all_rows = matrix.rows_of(test.variable);
  double* values = matrix.values();
  std::array<const std::int32_t*, kernel::num_lanes> nodes;
  for (int lane = 0; lane < batch.size; ++lane) {
    nodes[lane] = test.nodes_of(batch.first + lane);
  }
  matrix.offsets().visit(first_coupling_ + stage.block, [&](const auto* all_offsets) {
    with_components(trial.num_components, [&](auto width) {
      for (int i = stage.first_row; i < stage.last_row; ++i) {
        std::array<SparseMatrix::Row, kernel::num_lanes> rows;
        for (int lane = 0; lane < batch.size; ++lane) {
          rows[lane] = all_rows[nodes[lane][i]];
        }
        const kernel::Lanes* source = memory + block.row(i);
        const auto* offsets = all_offsets + (batch.first * num_rows + i) * num_columns;
        for (int lane = 0; lane < batch.size; ++lane, offsets += num_rows * num_columns) {
          const auto length = static_cast<std::size_t>(rows[lane].length);
          add_columns<8>({source, lane, height, num_columns, values + rows[lane].start, length}, 0,
                         offsets, width);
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
