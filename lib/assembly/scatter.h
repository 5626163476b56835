#pragma once

#include <array>
#include <atomic>

#include "kernel/lanes.h"

namespace ritz::assembly {

/// As many lanes as there are registers to spare for their addresses.
constexpr int lanes_per_group = 8;

/// Adds `width` slots to consecutive numbers at `target_of(lane)`, for `count` lanes from `first`
/// on.
///
/// A whole group's addresses are worked out before any is used. Where loads may not pass a store
/// whose address is still unknown, as in most virtual machines, each lane would otherwise wait for
/// the last.
template <class Width, class TargetOf>
[[gnu::always_inline]] inline void add_group(const kernel::Lanes* slots, Width width, int first,
                                             int count, const TargetOf& target_of) {
  const int num_slots = width;
  const auto add = [&](int lane, double* target) {
#pragma GCC unroll 3
    for (int b = 0; b < num_slots; ++b) {
      target[b] += slots[b].values.data()[lane];
    }
  };
  if (count < lanes_per_group) [[unlikely]] {
    for (int lane = first; lane < first + count; ++lane) {
      add(lane, target_of(lane));
    }
    return;
  }
  std::array<double*, lanes_per_group> targets;
#pragma GCC unroll 8
  for (int k = 0; k < lanes_per_group; ++k) {
    targets[k] = target_of(first + k);
  }
  std::atomic_signal_fence(std::memory_order_seq_cst);  // Keeps the compiler to that order.
#pragma GCC unroll 8
  for (int k = 0; k < lanes_per_group; ++k) {
    add(first + k, targets[k]);
  }
}

}  // namespace ritz::assembly
