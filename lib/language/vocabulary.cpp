#include "language/vocabulary.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/error.h"
#include "language/checker.h"
#include "language/functions.h"
#include "language/lexer.h"

namespace ritz::language {
namespace {

constexpr std::pair<std::string_view, Prefix> prefixes[] = {
    {"Grad_", Prefix::grad},  {"Hess_", Prefix::hess}, {"Div_", Prefix::div},
    {"Curl_", Prefix::curl},  {"Test_", Prefix::test}, {"Test2_", Prefix::test2},
    {"Dot_", Prefix::dot},    {"Dot2_", Prefix::dot2}, {"Previous_", Prefix::previous},
    {"Start_", Prefix::start}};

/// What `scope` uses `name` for, if it does.
std::optional<std::string_view> use_in(const Scope& scope, const std::string& name) {
  const auto is_named = [&](const auto& one) { return one.name == name; };
  const auto variable = std::ranges::find_if(scope.variables, is_named);
  const bool is_variable = variable != scope.variables.end();
  const std::pair<bool, std::string_view> uses[] = {
      {scope.constants.contains(name), "a parameter"},
      {scope.macros.contains(name), "a definition"},
      {scope.tables.contains(name), "a table"},
      {is_variable && variable->has_test(), "a field"},
      {is_variable && variable->role == Role::state, "a state"},
      {is_variable || std::ranges::any_of(scope.piecewise, is_named), "data"},
      {scope.oscillation && (name == "frequency" || name == "omega"),
       "a value that the harmonic analysis gives"},
      {std::ranges::any_of(scope.uniforms, is_named), "a reported value"},
      {std::ranges::any_of(scope.transformations, is_named), "a transformation"}};
  for (const auto& [is_used, use] : uses) {
    if (is_used) {
      return use;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Prefix> take_prefix(std::string_view& name) {
  for (const auto& [spelling, prefix] : prefixes) {
    if (name.starts_with(spelling)) {
      name.remove_prefix(spelling.size());
      return prefix;
    }
  }
  return std::nullopt;
}

bool names_neighbor(std::string_view name) {
  return name == "neighbor_element" || name == "neighbour_elt";
}

std::vector<std::string> built_in_names() {
  std::vector<std::string> names = function_names();
  for (const BuiltIn& built_in : Checker::built_ins()) {
    names.emplace_back(built_in.name);
  }
  return names;
}

bool is_in_use(const Scope& scope, const std::string& name) {
  return use_in(scope, name).has_value();
}

void require_free_name(const Scope& scope, const base::Text& name, const std::string& what) {
  static const std::vector<std::string> built_in = built_in_names();
  const std::string& word = name.value();
  const auto refuse = [&](const std::string& reason, const std::string& help) {
    throw base::input_error(name.location(), fmt::format("the {} name '{}' {}", what, word, reason),
                            help);
  };
  if (!is_name(word)) {
    refuse("is not valid", "a name has letters, digits and '_', and does not start with a digit");
  }
  std::string_view rest = word;
  if (take_prefix(rest) || word.starts_with("Derivative_")) {
    refuse(fmt::format("starts with the built-in prefix '{}'", word.substr(0, word.find('_') + 1)),
           "choose another name");
  }
  if (is_keyword(word) || names_neighbor(word) || std::ranges::count(built_in, word) > 0) {
    refuse("is reserved: it is built into the language", "choose another name");
  }
  if (const std::optional<std::string_view> use = use_in(scope, word)) {
    refuse(fmt::format("is already the name of {}", *use), "choose another name");
  }
}

}  // namespace ritz::language
