#pragma once

#include <cstdint>

/// The sizes past which an expression is refused.
namespace ritz::language::limits {

constexpr int nesting = 200;  ///< Of brackets in one text, and of macros.
/// Of operations, with macros expanded. It keeps the checker within its stack.
constexpr int expanded_nesting = 2000;
constexpr std::int64_t nodes = 10'000'000;
constexpr int order = 6;         ///< Of a tensor, and of a derivative of a function.
constexpr int matrix_size = 10;  ///< For `Det`, `Inv` and the like, whose graphs grow fast.

}  // namespace ritz::language::limits
