#include <bit>
#include <cmath>

#include "language/hash.h"
#include "language/passes.h"
#include "language/sweep.h"

namespace ritz::language {
namespace {

using Residue = std::uint64_t;

constexpr Residue prime = (Residue{1} << 62U) - 57;

Residue plus(Residue a, Residue b) {
  return (a + b) % prime;
}

Residue minus(Residue a, Residue b) {
  return (a + prime - b) % prime;
}

Residue times(Residue a, Residue b) {
  return static_cast<Residue>(static_cast<__uint128_t>(a) * b % prime);
}

Residue power(Residue base, std::uint64_t exponent) {
  Residue result = 1;
  for (; exponent > 0; exponent /= 2) {
    result = exponent % 2 == 1 ? times(result, base) : result;
    base = times(base, base);
  }
  return result;
}

/// A finite number is a whole number times a power of two, so it has an exact residue.
Residue residue_of(double value) {
  if (!std::isfinite(value)) {
    return mix(0, std::bit_cast<std::uint64_t>(value)) % prime;
  }
  constexpr int digits = 53;
  constexpr Residue half = (prime + 1) / 2;
  int exponent = 0;
  const double fraction = std::frexp(std::abs(value), &exponent);
  exponent -= digits;
  const Residue size = times(static_cast<Residue>(std::ldexp(fraction, digits)),
                             power(exponent < 0 ? half : 2, std::abs(exponent)));
  return value < 0 ? minus(0, size) : size;
}

Residue fingerprint_of(const Sweep::Step& step, Residue a, Residue b, Residue c) {
  const Op op = step.node->op;
  const auto random = [&](std::uint64_t first, std::uint64_t second) {
    return mix(mix(static_cast<std::uint64_t>(op), first), second) % prime;
  };
  switch (op) {
    case Op::constant:
      return residue_of(step.node->value);
    case Op::input:
      return random(step.node->input, 0);
    case Op::add:
      return plus(a, b);
    case Op::subtract:
      return minus(a, b);
    case Op::negate:
      return minus(0, a);
    case Op::multiply:
      return times(a, b);
    case Op::divide:
      return b == 0 ? random(a, b) : times(a, power(b, prime - 2));
    case Op::select:
      // An identity that holds for any weight of the branches holds for the weights 0 and 1.
      return plus(c, times(random(a, 0), minus(b, c)));
    default:
      return random(a, arity(op) > 1 ? b : 0);
  }
}

}  // namespace

std::vector<std::uint64_t> fingerprints(std::span<const Scalar> roots) {
  return Sweep(roots).at_roots<Residue>(fingerprint_of);
}

}  // namespace ritz::language
