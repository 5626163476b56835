#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "base/source.h"

namespace ritz::language {

struct Token {
  enum class Kind { number, name, sign, end };

  Kind kind = Kind::end;
  /// A name as it stands in the text. A sign or keyword in ASCII, in storage that lasts.
  std::string_view spelling;
  double number = 0;
  bool is_imaginary = false;  ///< A number with an `i` at its end.
  std::size_t begin = 0;      ///< The bytes [begin, end) of the text.
  std::size_t end = 0;
};

/// The tokens of an expression, the last of which is of kind `end`. Keywords are signs.
std::vector<Token> tokenise(const base::Text& text);

/// Whether `text` is spelt like a name: letters of any script, digits and `_`, no digit first.
bool is_name(std::string_view text);

/// Whether `text` is one of `and`, `or`, `not` and `Def`.
bool is_keyword(std::string_view text);

}  // namespace ritz::language
