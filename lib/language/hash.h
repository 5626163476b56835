#pragma once

#include <cstdint>

namespace ritz::language {

/// Mixes `value` into `hash`, so that every bit of the result depends on every bit of both.
constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;  // 2^64 over the golden ratio.
  std::uint64_t bits = (hash + 1) * multiplier + value;
  bits = (bits ^ (bits >> 32U)) * multiplier;
  bits = (bits ^ (bits >> 29U)) * multiplier;
  return bits ^ (bits >> 32U);
}

}  // namespace ritz::language
