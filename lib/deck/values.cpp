#include "deck/values.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/wording.h"
#include "language/check.h"

namespace ritz::deck {
namespace {

/// The most bytes of a list that is an expression. Each entry takes two at least, so this keeps
/// aliases from making more than the ten million nodes that an expression may have.
constexpr std::size_t max_list_size = 20'000'000;

/// The one entry of a constant.
double scalar_of(const base::Array& constant, const base::Location& location) {
  if (constant.values.size() != 1) {
    throw base::input_error(location, fmt::format("a number is wanted here, not {}",
                                                  language::describe(constant.extents)));
  }
  return constant.values.front();
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  std::string spelling(text);
  std::ranges::replace_if(
      spelling, [](char letter) { return letter == 'd' || letter == 'D'; }, 'e');
  const char* last = spelling.data() + spelling.size();
  double number = 0;
  const auto [end, error] = std::from_chars(spelling.data(), last, number);
  if (error != std::errc{} || end != last || !std::isfinite(number)) {
    return std::nullopt;
  }
  return number;
}

language::Formula read_formula(const Node& node) {
  if (!node.is_list()) {
    language::Formula formula(node.text());
    formula.location = node.location();
    return formula;
  }
  if (node.expanded_size() > max_list_size) {
    throw base::input_error(
        node.location(),
        fmt::format("this list is past an expression's limit of {} MB", max_list_size / 1'000'000));
  }
  std::vector<language::Formula> items;
  for (const Node& item : node.items()) {
    items.push_back(read_formula(item));
  }
  return {std::move(items), node.location()};
}

std::optional<language::Formula> read_formula(const Node& map, std::string_view key) {
  const Node* node = map.find(key);
  return node != nullptr ? std::optional(read_formula(*node)) : std::nullopt;
}

base::Array read_constant(const Node& node, const language::Scope& scope) {
  if (const std::optional<double> number = parse_number(node.value())) {
    return {.values = {*number}};
  }
  return language::evaluate_constant(scope, read_formula(node));
}

base::Array read_any_constant(const Node& node, const language::Scope& scope) {
  return parse_number(node.value()) ? read_constant(node, scope)
                                    : language::evaluate_any_constant(scope, read_formula(node));
}

double read_number(const Node& node, const language::Scope& scope) {
  return scalar_of(read_constant(node, scope), node.location());
}

double read_positive(const Node& node, const language::Scope& scope) {
  const double number = read_number(node, scope);
  if (number <= 0) {
    throw base::input_error(node.location(),
                            fmt::format("a positive number is wanted here, not {}", number));
  }
  return number;
}

double read_tolerance(const Node& node, const language::Scope& scope) {
  const double tolerance = read_positive(node, scope);
  if (tolerance >= 1) {
    throw base::input_error(node.location(), "'tolerance' is relative, so it must be less than 1");
  }
  return tolerance;
}

int to_integer(double value, const base::Location& location, int least, int most) {
  // Quotients such as 0.3/0.1 miss a whole number by rounding alone.
  const double whole = std::round(value);
  if (std::abs(value - whole) > 8 * std::numeric_limits<double>::epsilon() * std::abs(whole)) {
    throw base::input_error(location, fmt::format("a whole number is wanted here, not {}", value));
  }
  if (whole < least || whole > most) {
    const bool is_unbounded = most == std::numeric_limits<int>::max() && whole < least;
    const std::string range = is_unbounded ? fmt::format("of at least {}", least)
                                           : fmt::format("from {} to {}", least, most);
    throw base::input_error(location,
                            fmt::format("a number {} is wanted here, not {}", range, whole));
  }
  return static_cast<int>(whole);
}

int read_integer(const Node& node, const language::Scope& scope, int least, int most) {
  return to_integer(read_number(node, scope), node.location(), least, most);
}

std::vector<double> read_vector(const Node& node, const language::Scope& scope) {
  if (node.is_list()) {
    std::vector<double> values;
    for (const Node& item : node.items()) {
      values.push_back(read_number(item, scope));
    }
    return values;
  }
  base::Array constant = read_constant(node, scope);
  if (constant.extents.size() > 1) {
    throw base::input_error(node.location(), fmt::format("a vector is wanted here, not {}",
                                                         language::describe(constant.extents)));
  }
  return std::move(constant.values);
}

std::vector<double> read_point(const Node& node, const language::Scope& scope, int dimension) {
  std::vector<double> point = read_vector(node, scope);
  if (std::ssize(point) != dimension) {
    throw base::input_error(node.location(), fmt::format("the mesh is {}D, but this point is {}D",
                                                         dimension, point.size()));
  }
  return point;
}

std::vector<Row> read_rows(const Node& node, const language::Scope& scope) {
  std::vector<Row> rows;
  if (node.is_list()) {
    for (const Node& item : node.items()) {
      rows.push_back({read_vector(item, scope), item.location()});
    }
    return rows;
  }
  const base::Array matrix = read_constant(node, scope);
  if (matrix.extents.empty() || matrix.extents.size() > 2) {
    throw base::input_error(node.location(), fmt::format("a list of rows is wanted here, not {}",
                                                         language::describe(matrix.extents)));
  }
  rows.resize(matrix.extents.front(), {.location = node.location()});
  for (std::size_t i = 0; i < matrix.values.size(); ++i) {
    rows[i % rows.size()].values.push_back(matrix.values[i]);
  }
  return rows;
}

bool read_boolean(const Node& map, std::string_view key, bool otherwise) {
  const Node* node = map.find(key);
  if (node == nullptr) {
    return otherwise;
  }
  const std::string& word = node->value();
  if (word == "true" || word == "True" || word == "TRUE") {
    return true;
  }
  if (word == "false" || word == "False" || word == "FALSE") {
    return false;
  }
  throw base::input_error(node->location(),
                          fmt::format("'{}' is 'true' or 'false', not '{}'", key, word));
}

std::filesystem::path read_path(const Node& node) {
  // Standard input and `--set` have names without a folder, which leaves the current one.
  return std::filesystem::path(node.location().source->name).parent_path() / node.value();
}

reference::Parameters descriptor_parameters(const language::Scope& scope) {
  return
      [&scope](const base::Text& argument) { return read_number(Node::scalar(argument), scope); };
}

base::Error unknown_name(const base::Text& name, std::string_view what,
                         std::span<const std::string> known) {
  std::string help = base::did_you_mean(name.value(), known);
  if (help.empty()) {
    help = known.empty() ? fmt::format("there is no {} to choose", what)
                         : "choose " + base::quoted_list(known, "or");
  }
  return base::input_error(name.location(), fmt::format("unknown {} '{}'", what, name.value()),
                           help);
}

}  // namespace ritz::deck
