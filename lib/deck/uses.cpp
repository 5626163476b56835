#include "deck/uses.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "language/vocabulary.h"

namespace ritz::deck {
namespace {

bool is_name_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

bool holds_any(std::string_view text, const std::set<std::string>& names) {
  return std::ranges::any_of(words_in(text), [&](std::string_view word) {
    while (!names.contains(std::string(word))) {
      if (!language::take_prefix(word)) {
        return false;
      }
    }
    return true;
  });
}

bool is_computed(Kind kind) {
  using enum Kind;
  constexpr std::array kinds = {integer, number, constant, expression, descriptor, rule, table};
  return std::ranges::count(kinds, kind) > 0;
}

Type type_under(const Type& type, const std::string& key) {
  if (type.arity == Arity::by_name) {
    return {.kind = type.kind, .section = type.section};
  }
  const Key* known = type.kind == Kind::section ? section_of(type).find(key) : nullptr;
  return known != nullptr ? known->type : Type{.kind = Kind::expression};
}

void add_uses(const Node& node, const Type& type, const std::set<std::string>& names,
              std::vector<std::string>& keys, std::vector<Use>& uses) {
  if (node.is_scalar() && is_computed(type.kind) && holds_any(node.value(), names)) {
    uses.push_back({keys, type.kind, node.location()});
  }
  for (const Node& item : node.items()) {
    add_uses(item, type, names, keys, uses);
  }
  for (const auto& [key, value] : node.entries()) {
    keys.push_back(key.value());
    add_uses(value, type_under(type, key.value()), names, keys, uses);
    keys.pop_back();
  }
}

}  // namespace

std::vector<std::string_view> words_in(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto next = text.begin(); next != text.end();) {
    const auto begin = std::find_if(next, text.end(), is_name_character);
    next = std::find_if_not(begin, text.end(), is_name_character);
    if (begin != next && std::isdigit(static_cast<unsigned char>(*begin)) == 0) {
      words.emplace_back(begin, next);
    }
  }
  return words;
}

std::set<std::string> with_dependents(const Node& deck, std::set<std::string> names) {
  for (std::size_t count = 0; std::exchange(count, names.size()) != names.size();) {
    for (const Use& use : find_uses(deck, names)) {
      if (const std::string& section = use.keys.front();
          section == "parameters" || section == "define" || section == "data") {
        names.emplace(words_in(use.keys[1]).front());
      }
    }
  }
  return names;
}

std::vector<Use> find_uses(const Node& deck, const std::set<std::string>& names) {
  std::vector<std::string> keys;
  std::vector<Use> uses;
  add_uses(deck, {.kind = Kind::section, .section = sections().front().name}, names, keys, uses);
  return uses;
}

}  // namespace ritz::deck
