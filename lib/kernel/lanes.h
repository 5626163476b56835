#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace ritz::kernel {

/// How many cells are worked on at once: two AVX-512 vectors, four of AVX2, eight of NEON.
constexpr int num_lanes = 16;

/// One number for each cell of a batch. All of a kernel's memory is an array of these.
struct alignas(64) Lanes {
  std::array<double, num_lanes> values;

  double& operator[](std::size_t lane) { return values[lane]; }
  double operator[](std::size_t lane) const { return values[lane]; }
};

/// An index into a kernel's memory.
using Slot = std::uint32_t;

/// Hands out the slots of a kernel's memory.
class Slots {
 public:
  /// The first of `count` consecutive new slots. Throws if there are too many to number.
  Slot take(std::size_t count);

  Slot size() const { return size_; }

 private:
  Slot size_ = 0;
};

/// The instruction sets that this build has kernels for and this machine runs, best first.
std::vector<std::string> simd_targets();

/// Runs all later kernels on one of `simd_targets()`. The default is the first.
void use_simd_target(const std::string& name);

}  // namespace ritz::kernel
