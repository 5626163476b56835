#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "kernel/lanes.h"

namespace ritz::kernel {

/// Slots or table entries that are `step` apart, and move on by `stride` at each repeat.
struct Strided {
  std::size_t first = 0;
  std::size_t step = 1;
  std::size_t stride = 0;
};

/// One summand of a contraction: an entry of a table times a slot.
struct Term {
  std::size_t entry = 0;
  Slot source = 0;
  Slot source_stride = 0;
};

/// The product that applies a basis or its transpose. For r below `num_repeats` and m below
/// `count`:
///
///   memory[target(r, m)] = sum_k table[terms[k].entry + entries(r, m)]
///                                memory[terms[k].source + source_shift + r terms[k].source_stride]
///
/// with target(r, m) = target.first + m target.step + r target.stride, and entries(r, m) likewise.
/// No target is a source.
struct Contraction {
  std::size_t first_term = 0;  ///< The terms are a stretch of `ContractionPool::terms`.
  std::size_t num_terms = 0;
  std::size_t count = 0;
  std::size_t num_repeats = 1;
  Strided target;
  Strided entries;
  std::size_t source_shift = 0;
  bool has_lane_table = false;  ///< The table is the memory, so that each lane has its own.
  bool accumulates = false;     ///< It adds to the target.
};

/// What contractions refer to.
struct ContractionPool {
  std::vector<double> table;  ///< Shared by all lanes.
  std::vector<Term> terms;
};

/// Carries out contractions in order.
void contract(const ContractionPool& pool, std::span<const Contraction> steps, Lanes* memory);

}  // namespace ritz::kernel
