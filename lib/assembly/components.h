#pragma once

#include <type_traits>

namespace ritz::assembly {

/// Calls `action(count)` with the common numbers of components as compile-time constants, so that
/// the innermost loops of gathering and scattering unroll.
template <class Action>
void with_components(int count, const Action& action) {
  switch (count) {
    case 1:
      return action(std::integral_constant<int, 1>());
    case 2:
      return action(std::integral_constant<int, 2>());
    case 3:
      return action(std::integral_constant<int, 3>());
    default:
      return action(count);
  }
}

}  // namespace ritz::assembly
