#pragma once

#include <array>
#include <atomic>
#include <cstring>

#include "kernel/lanes.h"

namespace ritz::assembly {

/// As many lanes as there are registers to spare for their addresses.
constexpr int lanes_per_group = 8;

/// The vector that every processor has. Adding two components at once halves the stores.
using TwoNumbers [[gnu::vector_size(2 * sizeof(double))]] = double;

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
    int b = 0;
    for (; b + 1 < num_slots; b += 2) {
      TwoNumbers sum;
      std::memcpy(&sum, target + b, sizeof sum);
      sum += TwoNumbers{slots[b][lane], slots[b + 1][lane]};
      std::memcpy(target + b, &sum, sizeof sum);
    }
    if (b < num_slots) {
      target[b] += slots[b][lane];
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
