#include "deck/structure.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/error.h"
#include "base/wording.h"
#include "deck/keys.h"
#include "deck/misreadings.h"

namespace ritz::deck {
namespace {

bool contains(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != names.end();
}

std::vector<std::string> as_strings(const Names& names) {
  return {names.begin(), names.end()};
}

/// The type of the items of a list or of a map by name.
Type item_type(Type type) {
  type.arity = Arity::one;
  return type;
}

Node write_out_value(const Node& node, const Type& type);

Node write_out_section(const Node& node, const Section& section) {
  if (!node.is_map() && !node.is_null()) {
    if (section.shorthand.empty()) {
      return node;
    }
    const base::Text key(std::string(section.shorthand), node.location());
    return write_out_section(Node::map({{key, node}}, node.location()), section);
  }
  const bool is_top_level = &section == &sections().front();
  std::vector<Entry> entries;
  for (const auto& [name, value] : node.entries()) {
    if (const Key* key = section.find(name.value())) {
      entries.push_back({name, write_out_value(value, key->type)});
    } else if (!is_top_level || !name.value().starts_with("x-")) {
      entries.push_back({name, value});
    }
  }
  return Node::map(std::move(entries), node.location());
}

Node write_out_value(const Node& node, const Type& type) {
  if (type.arity == Arity::one) {
    return type.kind == Kind::section ? write_out_section(node, section_of(type)) : node;
  }
  const Type each = item_type(type);
  if (type.arity == Arity::one_or_list) {
    const bool is_one = node.is_scalar() || (node.is_map() && type.kind == Kind::section);
    if (!is_one && !node.is_list()) {
      return node;
    }
    Type list = type;
    list.arity = Arity::list;
    return write_out_value(is_one ? Node::list({node}, node.location()) : node, list);
  }
  if (type.arity == Arity::list && (node.is_list() || node.is_null())) {
    std::vector<Node> items;
    for (const Node& item : node.items()) {
      items.push_back(write_out_value(item, each));
    }
    return Node::list(std::move(items), node.location());
  }
  if (type.arity == Arity::by_name && (node.is_map() || node.is_null())) {
    std::vector<Entry> entries;
    for (const auto& [name, value] : node.entries()) {
      entries.push_back({name, write_out_value(value, each)});
    }
    return Node::map(std::move(entries), node.location());
  }
  return node;
}

base::Location location_of_key(const Node& map, std::string_view key) {
  for (const Entry& entry : map.entries()) {
    if (entry.key.value() == key) {
      return entry.key.location();
    }
  }
  return map.location();
}

base::Error wrong_kind(const Node& node, std::string_view key, std::string_view wanted,
                       const std::string& help = {}) {
  if (node.is_null()) {
    return base::input_error(node.location(),
                             fmt::format("'{}' has no value; it takes {}", key, wanted));
  }
  const std::string_view found = node.is_map() ? "a map" : (node.is_list() ? "a list" : "a text");
  return base::input_error(node.location(),
                           fmt::format("'{}' takes {}, not {}", key, wanted, found), help);
}

/// What may have been meant by a key that a section does not have.
std::string advise_on_key(const std::string& name, const Section& section) {
  if (name.find(':') != std::string::npos) {
    return "YAML needs a space after the ':' of a key";
  }
  const std::vector<std::string> known = section.key_names();
  if (std::string suggestion = base::did_you_mean(name, known); !suggestion.empty()) {
    return suggestion;
  }
  if (sections().front().find(name) != nullptr) {
    return fmt::format("'{}' is a key of the top level; check its indentation", name);
  }
  return "the keys here are " + base::quoted_list(known);
}

void check_word(const Node& node, std::string_view key, const Type& type) {
  if (!contains(type.words, node.value())) {
    const std::vector<std::string> words = as_strings(type.words);
    throw base::input_error(
        node.location(),
        fmt::format("'{}' is {}, not '{}'", key, base::quoted_list(words, "or"), node.value()),
        base::did_you_mean(node.value(), words));
  }
}

/// Checks which of a section's keys are given together.
void check_presence(const Node& map, const Section& section) {
  const Key* chosen = nullptr;
  for (const Key& key : section.keys) {
    const bool is_given = map.find(key.name) != nullptr;
    if (!is_given && key.presence == Presence::required) {
      throw base::input_error(map.location(), fmt::format("{} needs '{}'", section.noun, key.name));
    }
    if (is_given && key.presence == Presence::alternative) {
      if (chosen != nullptr) {
        refuse_together(map, chosen->name, key.name);
      }
      chosen = &key;
    }
  }
  if (chosen == nullptr && !section.alternatives().empty()) {
    throw base::input_error(
        map.location(),
        fmt::format("{} needs {}", section.noun, base::quoted_list(section.alternatives(), "or")));
  }
  for (const Entry& entry : map.entries()) {
    const Names& needs = section.find(entry.key.value())->needs;
    const auto is_given = [&](std::string_view name) { return map.find(name) != nullptr; };
    if (!needs.empty() && std::ranges::none_of(needs, is_given)) {
      throw base::input_error(entry.key.location(),
                              fmt::format("'{}' needs {} beside it", entry.key.value(),
                                          base::quoted_list(as_strings(needs), "or")));
    }
  }
}

class Checker {
 public:
  explicit Checker(base::Journal& journal) : journal_(journal) {}

  void check_section(const Node& map, const Section& section) {
    if (section.name == "term" && map.find("brick") != nullptr) {
      check_brick_term(map, section);
      return;
    }
    for (const auto& [name, value] : map.entries()) {
      const Key* key = section.find(name.value());
      if (key == nullptr) {
        throw unknown_key(name, map, section);
      }
      check_value(value, key->name, key->type);
    }
    check_presence(map, section);
  }

  void check_value(const Node& node, std::string_view key, const Type& type) {
    if (type.may_be_empty && node.is_list() && node.items().empty()) {
      return;
    }
    if (type.arity == Arity::one) {
      check_one(node, key, type);
    } else if (type.arity == Arity::by_name) {
      if (!node.is_map()) {
        throw wrong_kind(node, key, "a map of names", "write each entry as 'NAME: VALUE'");
      }
      for (const auto& [name, value] : node.entries()) {
        check_one(value, name.value(), type);
      }
    } else {
      check_list(node, key, type);
    }
  }

 private:
  /// Its other keys are checked once the brick is known.
  void check_brick_term(const Node& map, const Section& section) {
    for (const std::string_view name : {"brick", "region", "integration"}) {
      if (const Node* value = map.find(name)) {
        check_value(*value, name, section.find(name)->type);
      }
    }
  }

  static base::Error unknown_key(const base::Text& name, const Node& map, const Section& section) {
    const Key* shorthand = section.find(section.shorthand);
    const bool may_be_expression = shorthand != nullptr && shorthand->type.kind == Kind::expression;
    if (may_be_expression && base::did_you_mean(name.value(), section.key_names()).empty()) {
      if (const std::optional<base::Error> error = misread_colon(map)) {
        return *error;
      }
    }
    return base::input_error(name.location(),
                             fmt::format("unknown key '{}' in {}", name.value(), section.noun),
                             advise_on_key(name.value(), section));
  }

  void check_list(const Node& node, std::string_view key, const Type& type) {
    if (!node.is_list()) {
      throw type.arity == Arity::list ? wrong_kind(node, key, "a list", "start each item with '- '")
                                      : wrong_kind(node, key, describe(type.kind));
    }
    if (node.items().empty() && type.kind != Kind::section) {
      throw base::input_error(node.location(), fmt::format("the list of '{}' is empty", key));
    }
    for (const Node& item : node.items()) {
      check_one(item, key, type);
    }
  }

  void check_one(const Node& node, std::string_view key, const Type& type) {
    constexpr std::array nested_kinds = {Kind::constant, Kind::expression, Kind::table};
    if (std::ranges::find(nested_kinds, type.kind) != nested_kinds.end()) {
      if (node.is_scalar()) {
        warn_of_quoted_matrix(node.text(), journal_);
      }
      check_nested(node, key, type.kind);
    } else if (type.kind == Kind::names && node.is_list()) {
      check_list(node, key, {.kind = Kind::name});
    } else if (type.kind == Kind::section && node.is_map()) {
      check_section(node, section_of(type));
    } else if (node.is_scalar() && !type.words.empty()) {
      check_word(node, key, type);
    } else if (type.kind == Kind::section ||
               !(node.is_scalar() || (node.is_null() && type.kind == Kind::option))) {
      throw wrong_kind(node, key, describe(type.kind));
    }
  }

  /// A text, or lists of them to any depth.
  void check_nested(const Node& node, std::string_view key, Kind kind) {
    if (node.is_map() || node.is_null()) {
      throw misread_colon(node).value_or(wrong_kind(node, key, describe(kind)));
    }
    if (node.is_list() && node.items().empty()) {
      throw base::input_error(node.location(), fmt::format("the list of '{}' is empty", key));
    }
    for (const Node& item : node.items()) {
      check_nested(item, key, kind);
    }
  }

  base::Journal& journal_;
};

}  // namespace

Node write_out(const Node& deck) {
  return write_out_section(deck, sections().front());
}

void check_structure(const Node& deck, base::Journal& journal) {
  if (!deck.is_map()) {
    throw base::input_error(deck.location(),
                            "this is not a deck: it should be a map with keys such as 'mesh'");
  }
  Checker(journal).check_section(deck, sections().front());
}

Node checked_value(const Node& node, std::string_view key, const Type& type,
                   base::Journal& journal) {
  Node value = write_out_value(node, type);
  Checker(journal).check_value(value, key, type);
  return value;
}

void refuse_together(const Node& map, std::string_view first, std::string_view second) {
  if (map.find(first) != nullptr && map.find(second) != nullptr) {
    const auto is_set = [&](std::string_view key) {
      const base::Location location = location_of_key(map, key);
      return location && location.source->name == "--set";
    };
    std::string help = "keep one of them";
    if (is_set(first) != is_set(second)) {
      help += fmt::format("; a further --set with the path of '{}' and an empty value removes that",
                          is_set(first) ? second : first);
    }
    throw base::input_error(location_of_key(map, second),
                            fmt::format("'{}' and '{}' exclude each other", first, second), help);
  }
}

}  // namespace ritz::deck
