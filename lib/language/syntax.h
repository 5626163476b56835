#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/scope.h"

namespace ritz::language {

/// An operator, and where it stands.
struct Sign {
  std::string_view spelling;
  base::Location location;
};

/// An expression as it is written. Operators of one level form one node, so a long sum is shallow.
struct Syntax {
  enum class Kind {
    number,
    imaginary,  ///< `number` times i.
    name,
    chain,       ///< Operands from left to right, with one of `signs` between each two.
    unary,       ///< One of `signs` and its operand: -, `not` or the transpose.
    call,        ///< A function, macro or tensor, and then its arguments or indices.
    colon,       ///< A whole range of indices.
    rows,        ///< A tensor whose operands go along its first index.
    columns,     ///< A tensor whose operands go along its last index.
    entry,       ///< An operand that must be a scalar, in a tensor written with `;`.
    block,       ///< Definitions, and last the expression that uses them.
    definition,  ///< A `name`, the names of its parameters, and last its body.
    pieces,      ///< The pieces of `Scope::piecewise[number]`.
  };

  Kind kind = Kind::number;
  base::Location location;
  std::string name;
  double number = 0;
  std::vector<Syntax> operands;
  std::vector<Sign> signs;
};

/// The syntax of a text or a list, or a located error.
Syntax parse(const Formula& formula);

}  // namespace ritz::language
