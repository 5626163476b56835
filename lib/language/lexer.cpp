#include "language/lexer.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <string>

#include "base/error.h"

namespace ritz::language {
namespace {

constexpr std::string_view keywords[] = {"and", "or", "not", "Def"};

/// A sign comes before those that it starts with.
constexpr std::string_view signs[] = {".*", "./", ":=", "<=", ">=", "==", "!=", "+",
                                      "-",  "*",  "/",  ".",  ":",  "@",  "^",  "'",
                                      "<",  ">",  "(",  ")",  "[",  "]",  ",",  ";"};

/// What other languages write, and what to write here.
constexpr std::pair<std::string_view, std::string_view> foreign_signs[] = {
    {"**", "write a power with '^'"},
    {"&", "write 'and'"},
    {"|", "write 'or', or abs(x) for a magnitude"},
    {"!", "write 'not'"},
    {"=", "compare with '=='; a term is one side of an equation whose other side is zero"},
    {"{", "group with parentheses"},
    {"×", "multiply with '*'"},
    {"·", "write '*' for a product, or '.' for a dot product"},
    {"–", "write a minus sign as the plain hyphen, -"},
    {"—", "write a minus sign as the plain hyphen, -"},
    {"“", "YAML takes only the plain quotes, \" and '"},
    {"”", "YAML takes only the plain quotes, \" and '"},
    {"‘", "YAML takes only the plain quotes, \" and '"},
    {"²", "write a power with '^'"},
    {"³", "write a power with '^'"},
    {"’", "transpose with the plain apostrophe, '"},
};

constexpr char32_t unicode_minus = 0x2212;

/// The first character of a text, and its length in bytes. Both are 0 at the end.
struct Character {
  char32_t code = 0;
  std::size_t length = 0;
};

Character first_character(std::string_view text) {
  if (text.empty()) {
    return {};
  }
  const auto lead = static_cast<unsigned char>(text.front());
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > text.size()) {
    return {lead, 1};
  }
  char32_t code = lead & (0x7FU >> length);
  for (const char byte : text.substr(1, length - 1)) {
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return {code, length};
}

bool is_space(char32_t code) {
  const bool is_non_breaking = code == 0xA0 || code == 0x2007 || code == 0x202F;
  return code == ' ' || (code >= '\t' && code <= '\r') || is_non_breaking;
}

bool is_digit(char32_t code) {
  return code >= '0' && code <= '9';
}

/// Past ASCII, all is a letter but the blocks of punctuation and of mathematical operators.
bool is_letter(char32_t code) {
  if (code < 0x80) {
    return (code >= 'a' && code <= 'z') || (code >= 'A' && code <= 'Z') || code == '_';
  }
  const bool is_latin_sign = (code < U'À' && code != U'µ') || code == U'×' || code == U'÷';
  return !is_latin_sign && (code < 0x2000 || code > 0x207F) && (code < 0x2190 || code > 0x22FF);
}

std::size_t name_length(std::string_view text) {
  std::size_t length = 0;
  for (Character next = first_character(text);
       is_letter(next.code) || (length > 0 && is_digit(next.code));
       next = first_character(text.substr(length))) {
    length += next.length;
  }
  return length;
}

class Lexer {
 public:
  explicit Lexer(const base::Text& text) : text_(text) {}

  Token next() {
    const std::size_t previous_end = position_;
    while (is_space(peek().code)) {
      position_ += peek().length;
    }
    if (rest().empty()) {
      return {.begin = previous_end, .end = previous_end};
    }
    const std::size_t begin = position_;
    const bool starts_number =
        is_digit(peek().code) || (peek().code == '.' && is_digit(peek(1).code));
    Token token = starts_number            ? read_number()
                  : is_letter(peek().code) ? read_name()
                                           : read_sign();
    token.begin = begin;
    token.end = position_;
    return token;
  }

 private:
  std::string_view rest() const { return std::string_view(text_.value()).substr(position_); }

  Character peek(std::size_t bytes_ahead = 0) const {
    return first_character(rest().substr(bytes_ahead));
  }

  void read_digits(std::string& digits) {
    while (is_digit(peek().code)) {
      digits += text_.value()[position_++];
    }
  }

  void read_exponent(std::string& digits) {
    if (std::u32string_view(U"eEdD").find(peek().code) == std::u32string_view::npos) {
      return;
    }
    const Character sign = peek(1);
    const bool is_negative = sign.code == '-' || sign.code == unicode_minus;
    const std::size_t head = 1 + (is_negative || sign.code == '+' ? sign.length : 0);
    if (is_digit(peek(head).code)) {
      position_ += head;
      digits += is_negative ? "e-" : "e";
      read_digits(digits);
    }
  }

  Token read_number() {
    const std::size_t begin = position_;
    std::string digits;
    read_digits(digits);
    if (peek().code == '.') {
      digits += text_.value()[position_++];
      read_digits(digits);
    }
    read_exponent(digits);
    Token token{.kind = Token::Kind::number};
    const char* const first = digits.data();
    if (std::from_chars(first, first + digits.size(), token.number).ec != std::errc{}) {
      throw base::input_error(text_.locate(begin, position_ - begin),
                              "this number is out of the range of double precision");
    }
    token.is_imaginary = rest().substr(0, name_length(rest())) == "i";
    position_ += token.is_imaginary ? 1 : 0;
    return token;
  }

  Token read_name() {
    const std::string_view name = rest().substr(0, name_length(rest()));
    position_ += name.size();
    if (const auto* keyword = std::ranges::find(keywords, name); keyword != std::end(keywords)) {
      return {.kind = Token::Kind::sign, .spelling = *keyword};
    }
    return {.kind = Token::Kind::name, .spelling = name};
  }

  Token read_sign() {
    if (peek().code == unicode_minus) {
      position_ += peek().length;
      return {.kind = Token::Kind::sign, .spelling = "-"};
    }
    const auto is_next = [&](std::string_view sign) { return rest().starts_with(sign); };
    const auto* sign = std::ranges::find_if(signs, is_next);
    if (sign == std::end(signs) || is_next("**")) {
      refuse_sign();
    }
    position_ += sign->size();
    return {.kind = Token::Kind::sign, .spelling = *sign};
  }

  [[noreturn]] void refuse_sign() const {
    std::string_view found = rest().substr(0, peek().length);
    std::string help;
    for (const auto& [sign, advice] : foreign_signs) {
      if (rest().starts_with(sign)) {
        found = sign;
        help = advice;
      }
    }
    const auto code = static_cast<std::uint32_t>(peek().code);
    const bool is_visible = code > ' ' && (code < 0x7F || code > 0xA0) && (code >> 4U) != 0x200;
    throw base::input_error(text_.locate(position_, found.size()),
                            is_visible ? fmt::format("unexpected '{}' in an expression", found)
                                       : fmt::format("unexpected U+{:04X} in an expression", code),
                            help);
  }

  const base::Text& text_;
  std::size_t position_ = 0;
};

}  // namespace

std::vector<Token> tokenise(const base::Text& text) {
  Lexer lexer(text);
  std::vector<Token> tokens = {lexer.next()};
  while (tokens.back().kind != Token::Kind::end) {
    tokens.push_back(lexer.next());
  }
  return tokens;
}

bool is_name(std::string_view text) {
  return !text.empty() && name_length(text) == text.size();
}

bool is_keyword(std::string_view text) {
  return std::ranges::find(keywords, text) != std::end(keywords);
}

}  // namespace ritz::language
