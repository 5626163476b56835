#include "deck/overrides.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/decoding.h"
#include "base/error.h"
#include "base/wording.h"
#include "deck/keys.h"
#include "deck/yaml.h"

namespace ritz::deck {
namespace {

using Path = std::span<const base::Text>;

/// The names in the first `length` bytes of `assignment`, as in "terms.0.form" or "terms[0].form".
std::vector<base::Text> split_path(const base::Text& assignment, std::size_t length) {
  const std::string_view path = std::string_view(assignment.value()).substr(0, length);
  std::vector<base::Text> names;
  for (std::size_t begin = 0; begin < length;) {
    const std::size_t end = std::min(path.find_first_of(".[] ", begin), length);
    if (end > begin) {
      names.emplace_back(std::string(path.substr(begin, end - begin)),
                         assignment.locate(begin, end - begin));
    }
    begin = end + 1;
  }
  return names;
}

Node assign(const Node& target, Path path, const Node& value);

Node assign_item(const Node& list, Path path, const Node& value) {
  std::vector<Node> items(list.items().begin(), list.items().end());
  const std::string& name = path.front().value();
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), index);
  if (error != std::errc{} || end != name.data() + name.size() || index >= items.size()) {
    throw base::input_error(path.front().location(),
                            fmt::format("this list has no item '{}'", name),
                            fmt::format("it has {}, counted from 0", items.size()));
  }
  items[index] = assign(items[index], path.subspan(1), value);
  if (items[index].is_null()) {
    items.erase(items.begin() + index);
  }
  return Node::list(std::move(items), list.location());
}

Node assign_entry(const Node& map, Path path, const Node& value) {
  std::vector<Entry> entries(map.entries().begin(), map.entries().end());
  const base::Text& name = path.front();
  auto entry = std::ranges::find_if(
      entries, [&](const Entry& candidate) { return candidate.key.value() == name.value(); });
  if (entry == entries.end()) {
    if (value.is_null()) {
      throw base::input_error(name.location(),
                              fmt::format("there is no '{}' to remove", name.value()),
                              base::did_you_mean(name.value(), keys_of(map)));
    }
    entry = entries.insert(entry, {name, Node::null(name.location())});
  }
  entry->value = assign(entry->value, path.subspan(1), value);
  if (entry->value.is_null()) {
    entries.erase(entry);
  }
  return Node::map(std::move(entries), map.location());
}

Node assign(const Node& target, Path path, const Node& value) {
  if (path.empty()) {
    return value;
  }
  if (target.is_scalar() && target.value() == "none") {
    return assign_entry(Node::null(target.location()), path, value);
  }
  if (target.is_scalar()) {
    throw base::input_error(
        path.front().location(),
        fmt::format("the deck has '{}' here, which has no '{}'", target.value(), path[0].value()));
  }
  return target.is_list() ? assign_item(target, path, value) : assign_entry(target, path, value);
}

base::Error unknown_parameter(const base::Text& name, const Node& deck) {
  const std::span<const Node> stages = deck["stages"].items();
  for (std::size_t index = 0; index < stages.size(); ++index) {
    if (stages[index]["parameters"].find(name.value()) != nullptr) {
      return base::input_error(name.location(),
                               fmt::format("only a stage has the parameter '{}'", name.value()),
                               fmt::format("write stages.{}.parameters.{}", index, name.value()));
    }
  }
  const std::vector<std::string> known = keys_of(deck["parameters"]);
  std::string help = base::did_you_mean(name.value(), known);
  if (help.empty() && !known.empty()) {
    help = "its parameters are " + base::quoted_list(known);
  }
  return base::input_error(name.location(),
                           fmt::format("the deck has no parameter '{}'", name.value()), help);
}

}  // namespace

Node apply_override(const Node& deck, const std::string& assignment) {
  const base::Text text(base::decode_text(assignment), "--set");
  const std::size_t equals = text.value().find('=');
  std::vector<base::Text> path = split_path(text, equals == std::string::npos ? 0 : equals);
  if (path.empty() || path.size() > max_nesting) {
    throw base::input_error(text.location(), "'--set' takes NAME=VALUE or PATH=VALUE",
                            "for example n=64, or fields.u.degree=3");
  }
  const Node parameters = deck["parameters"];
  if (parameters.find(path.front().value()) != nullptr &&
      (path.size() == 1 || sections().front().find(path.front().value()) == nullptr)) {
    path.insert(path.begin(), base::Text("parameters", text.location()));
  } else if (path.size() == 1 && sections().front().find(path.front().value()) == nullptr) {
    throw unknown_parameter(path.front(), deck);
  }
  return assign(deck, path, parse_yaml(text.location().source, equals + 1));
}

}  // namespace ritz::deck
