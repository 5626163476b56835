#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "base/error.h"
#include "language/lexer.h"
#include "language/limits.h"
#include "language/syntax.h"

namespace ritz::language {
namespace {

using Kind = Syntax::Kind;

/// How tightly operators bind, weakest first.
enum Level { disjunction, conjunction, negation, comparison, sum, product, prefix };

constexpr std::pair<std::string_view, Level> binary_operators[] = {
    {"+", sum},         {"-", sum},         {"*", product},     {"/", product},
    {".", product},     {":", product},     {".*", product},    {"./", product},
    {"@", product},     {"<", comparison},  {"<=", comparison}, {">", comparison},
    {">=", comparison}, {"==", comparison}, {"!=", comparison}, {"and", conjunction},
    {"or", disjunction}};

/// What parts the items of a tensor in brackets, from its first index to its last.
enum Separator { two_semicolons, two_commas, semicolon, comma };

base::Error too_deep(const base::Location& location) {
  return base::input_error(
      location,
      fmt::format("the expression nests more than {} deep, which is the limit", limits::nesting));
}

/// `items` as nested rows, split at each of `levels` in turn. `separators[i]` follows item i.
Syntax nest_rows(std::span<Syntax> items, std::span<const Separator> separators,
                 std::span<const Separator> levels) {
  Syntax rows{.kind = levels.empty() ? Kind::entry : Kind::rows, .location = items[0].location};
  if (levels.empty()) {
    rows.operands.push_back(std::move(items[0]));
    return rows;
  }
  std::size_t first = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i + 1 == items.size() || separators[i] == levels.front()) {
      rows.operands.push_back(nest_rows(items.subspan(first, i + 1 - first),
                                        separators.subspan(first), levels.subspan(1)));
      first = i + 1;
    }
  }
  return rows;
}

/// Recursive descent, with a function for each rule of the grammar.
class Parser {
 public:
  explicit Parser(const base::Text& text) : text_(text), tokens_(tokenise(text)) {}

  Syntax whole() {
    Syntax syntax = block();
    if (peek().kind != Token::Kind::end) {
      refuse_after_operand("an operator");
    }
    return syntax;
  }

 private:
  const Token& peek(std::size_t ahead = 0) const {
    return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
  }

  bool sees(std::string_view sign, std::size_t ahead = 0) const {
    return peek(ahead).kind == Token::Kind::sign && peek(ahead).spelling == sign;
  }

  bool accept(std::string_view sign) {
    const bool is_there = sees(sign);
    next_ += is_there ? 1 : 0;
    return is_there;
  }

  base::Location locate(const Token& token) const {
    return text_.locate(token.begin, token.end - token.begin);
  }

  /// From the token `first` to the last one taken.
  base::Location since(std::size_t first) const {
    return text_.locate(tokens_[first].begin, tokens_[next_ - 1].end - tokens_[first].begin);
  }

  Sign take_sign() {
    const Token& token = tokens_[next_++];
    return {token.spelling, locate(token)};
  }

  [[noreturn]] void refuse(std::string_view expected, const std::string& help = {}) const {
    const Token& token = peek();
    const std::string found =
        token.kind == Token::Kind::end
            ? "the expression ends"
            : fmt::format("found '{}'", text_.value().substr(token.begin, token.end - token.begin));
    throw base::input_error(locate(token), fmt::format("expected {}, but {}", expected, found),
                            help);
  }

  [[noreturn]] void refuse_after_operand(std::string_view expected) const {
    const bool starts_operand =
        peek().kind == Token::Kind::name || peek().kind == Token::Kind::number || sees("[");
    refuse(expected, starts_operand ? "a product needs its sign, such as '*'" : "");
  }

  void close(std::size_t opening, std::string_view closing) {
    if (peek().kind == Token::Kind::end) {
      throw base::input_error(locate(tokens_[opening]),
                              fmt::format("this '{}' is never closed", tokens_[opening].spelling));
    }
    if (!accept(closing)) {
      refuse_after_operand(fmt::format("an operator or '{}'", closing));
    }
  }

  void descend() {
    if (++depth_ > limits::nesting) {
      throw too_deep(locate(peek()));
    }
  }

  Syntax name() {
    if (peek().kind != Token::Kind::name) {
      refuse("a name");
    }
    const Token& token = tokens_[next_++];
    return {.kind = Kind::name, .location = locate(token), .name = std::string(token.spelling)};
  }

  /// block = {"Def" definition} expression
  Syntax block() {
    if (!sees("Def")) {
      return expression();
    }
    const std::size_t first = next_;
    Syntax block{.kind = Kind::block};
    while (accept("Def")) {
      block.operands.push_back(definition());
    }
    block.operands.push_back(expression());
    block.location = since(first);
    return block;
  }

  /// definition = name ["(" name {"," name} ")"] ":=" expression ";"
  Syntax definition() {
    Syntax definition = name();
    definition.kind = Kind::definition;
    if (const std::size_t opening = next_; accept("(")) {
      do {
        Syntax parameter = name();
        if (std::ranges::count(definition.operands, parameter.name, &Syntax::name) > 0) {
          throw base::input_error(parameter.location,
                                  fmt::format("the parameter '{}' is repeated", parameter.name));
        }
        definition.operands.push_back(std::move(parameter));
      } while (accept(","));
      close(opening, ")");
    }
    if (!accept(":=")) {
      refuse("':='");
    }
    definition.operands.push_back(expression());
    if (!accept(";")) {
      refuse_after_operand("';' after the definition");
    }
    return definition;
  }

  bool sees_operator(Level level) const {
    return std::ranges::any_of(
        binary_operators, [&](const auto& row) { return row.second == level && sees(row.first); });
  }

  /// The operators of `level`, and all that bind more tightly.
  Syntax expression(Level level = disjunction) {
    if (level == prefix) {
      return signed_power();
    }
    if (level == negation && sees("not")) {
      return prefixed(negation);
    }
    const std::size_t first = next_;
    const auto tighter = static_cast<Level>(level + 1);
    Syntax head = expression(tighter);
    if (!sees_operator(level)) {
      return head;
    }
    Syntax chain{.kind = Kind::chain};
    chain.operands.push_back(std::move(head));
    while (sees_operator(level)) {
      if (level == comparison && !chain.signs.empty()) {
        throw base::input_error(locate(peek()), "comparisons cannot be chained",
                                "write 'a < b and b < c'");
      }
      chain.signs.push_back(take_sign());
      chain.operands.push_back(expression(tighter));
    }
    chain.location = since(first);
    return chain;
  }

  /// A sign, and its operand of `level`.
  Syntax prefixed(Level level) {
    const std::size_t first = next_;
    descend();
    Syntax result{.kind = Kind::unary, .signs = {take_sign()}};
    result.operands.push_back(expression(level));
    result.location = since(first);
    --depth_;
    return result;
  }

  /// signed_power = ("-" | "+") signed_power | postfixed ["^" signed_power]
  Syntax signed_power() {
    while (accept("+")) {
    }
    if (sees("-")) {
      return prefixed(prefix);
    }
    const std::size_t first = next_;
    Syntax base = postfixed();
    if (!sees("^")) {
      return base;
    }
    Syntax power = prefixed(prefix);
    power.kind = Kind::chain;
    power.operands.insert(power.operands.begin(), std::move(base));
    power.location = since(first);
    return power;
  }

  /// postfixed = primary {"'" | "(" arguments ")"}
  Syntax postfixed() {
    const std::size_t first = next_;
    const int outer_depth = depth_;
    Syntax result = primary();
    while (sees("'") || sees("(")) {
      descend();
      Syntax outer{.kind = sees("'") ? Kind::unary : Kind::call};
      outer.operands.push_back(std::move(result));
      if (outer.kind == Kind::unary) {
        outer.signs.push_back(take_sign());
      } else {
        append_arguments(outer);
      }
      outer.location = since(first);
      result = std::move(outer);
    }
    depth_ = outer_depth;
    return result;
  }

  void append_arguments(Syntax& call) {
    const std::size_t opening = next_++;
    do {
      call.operands.push_back(
          sees(":") ? Syntax{.kind = Kind::colon, .location = take_sign().location} : block());
    } while (accept(","));
    close(opening, ")");
  }

  /// primary = number | name | "(" block ")" | tensor
  Syntax primary() {
    const Token& token = peek();
    if (token.kind == Token::Kind::name) {
      return name();
    }
    if (token.kind == Token::Kind::number) {
      ++next_;
      return {.kind = token.is_imaginary ? Kind::imaginary : Kind::number,
              .location = locate(token),
              .number = token.number};
    }
    if (!sees("(") && !sees("[")) {
      refuse("a value");
    }
    descend();
    const std::size_t opening = next_++;
    const bool is_tensor = token.spelling == "[";
    Syntax inner = is_tensor ? tensor() : block();
    close(opening, is_tensor ? "]" : ")");
    if (is_tensor) {
      inner.location = since(opening);
    }
    --depth_;
    return inner;
  }

  /// What stands between square brackets.
  Syntax tensor() {
    std::vector<Syntax> items;
    std::vector<Separator> separators;
    items.push_back(expression());
    while (sees(",") || sees(";")) {
      const bool is_comma = sees(",");
      const bool is_doubled = accept(take_sign().spelling);
      separators.push_back(is_comma ? (is_doubled ? two_commas : comma)
                                    : (is_doubled ? two_semicolons : semicolon));
      items.push_back(expression());
    }
    const auto uses = [&](Separator one) { return std::ranges::count(separators, one) > 0; };
    if (uses(two_semicolons) || uses(two_commas)) {
      return nest_rows(items, separators, {{two_semicolons, two_commas, semicolon, comma}});
    }
    if (uses(semicolon)) {
      return uses(comma) ? nest_rows(items, separators, {{semicolon, comma}})
                         : nest_rows(items, separators, {{semicolon}});
    }
    return {.kind = Kind::columns, .operands = std::move(items)};
  }

  const base::Text& text_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  int depth_ = 0;
};

Syntax parse_at_depth(const Formula& formula, int depth) {
  if (formula.items.empty()) {
    if (formula.text.value().empty()) {
      throw base::input_error(formula.location, "the expression is empty");
    }
    return Parser(formula.text).whole();
  }
  if (depth == limits::nesting) {
    throw too_deep(formula.location);
  }
  Syntax rows{.kind = Kind::rows, .location = formula.location};
  for (const Formula& item : formula.items) {
    rows.operands.push_back(parse_at_depth(item, depth + 1));
  }
  return rows;
}

}  // namespace

Syntax parse(const Formula& formula) {
  return parse_at_depth(formula, 0);
}

}  // namespace ritz::language
