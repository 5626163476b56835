#include "deck/scalars.h"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "base/error.h"

namespace ritz::deck {
namespace {

bool is_blank(char character) {
  return character == ' ' || character == '\t' || character == '\n' || character == '\r';
}

bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Walks over the spelling of a scalar.
///
/// YAML's styles differ from their values only in blanks, which they fold and strip, and in
/// escapes. So the characters that are not blank pair off in order.
class Spelling {
 public:
  /// Stops at the scalar's first character: past its anchor, tag, opening quote or block header.
  Spelling(std::string_view source, std::size_t start) : source_(source), position_(start) {
    while (peek() == '&' || peek() == '!' || peek() == '#') {
      skip_to(peek() == '#' ? "\n" : " \t\n,]}");
      skip_blanks();
    }
    if (peek() == '"' || peek() == '\'') {
      quote_ = peek();
      ++position_;
    } else if (peek() == '|' || peek() == '>') {
      skip_to("\n");
      skip_blanks();
    }
  }

  std::size_t position() const { return std::min(position_, source_.size()); }

  /// Whether a quoted scalar has run to the end of the source.
  bool lacks_closing_quote() const { return quote_ != 0 && position_ >= source_.size(); }

  void skip_blanks() {
    constexpr std::string_view blank_escapes = "tnr \t\n";
    while (true) {
      if (is_blank(peek())) {
        ++position_;
      } else if (is_at_escape() && blank_escapes.find(peek(1)) != std::string_view::npos) {
        position_ += 2;
      } else {
        return;
      }
    }
  }

  void skip_character() {
    if (is_at_escape()) {
      const char code = peek(1);
      position_ += 2 + (code == 'x' ? 2 : 0) + (code == 'u' ? 4 : 0) + (code == 'U' ? 8 : 0);
      return;
    }
    position_ += quote_ == '\'' && peek() == '\'' ? 2 : 1;
    while (continues_character(peek())) {
      ++position_;
    }
  }

 private:
  char peek(std::size_t ahead = 0) const {
    return position_ + ahead < source_.size() ? source_[position_ + ahead] : '\0';
  }

  bool is_at_escape() const { return quote_ == '"' && peek() == '\\'; }

  void skip_to(std::string_view stops) {
    position_ = std::min(source_.find_first_of(stops, position_), source_.size());
  }

  std::string_view source_;
  std::size_t position_;
  char quote_ = 0;
};

}  // namespace

base::Text trace_scalar(std::string value, const std::shared_ptr<const base::Source>& source,
                        std::size_t start) {
  Spelling spelling(source->text, start);
  std::vector<std::uint32_t> offsets;
  offsets.reserve(value.size() + 1);
  for (const char byte : value) {
    if (continues_character(byte) && !offsets.empty()) {
      offsets.push_back(offsets.back());
    } else if (is_blank(byte)) {
      offsets.push_back(spelling.position());
    } else {
      spelling.skip_blanks();
      offsets.push_back(spelling.position());
      spelling.skip_character();
    }
  }
  offsets.push_back(spelling.position());
  spelling.skip_blanks();
  if (spelling.lacks_closing_quote()) {
    throw base::input_error({source, start, 1}, "this quote is never closed");
  }
  return {std::move(value), source, std::move(offsets)};
}

}  // namespace ritz::deck
