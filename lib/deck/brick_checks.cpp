#include "deck/brick_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/error.h"
#include "base/wording.h"
#include "deck/keys.h"
#include "deck/renaming.h"
#include "deck/structure.h"
#include "deck/values.h"
#include "language/lexer.h"
#include "language/vocabulary.h"

namespace ritz::deck {
namespace {

using ParameterKind = BrickParameter::Kind;

std::vector<std::string> values_of(const Node& list) {
  std::vector<std::string> values;
  std::ranges::transform(list.items(), std::back_inserter(values), &Node::value);
  return values;
}

std::vector<std::string> parameter_names(const Brick& brick) {
  std::vector<std::string> names;
  std::ranges::transform(brick.parameters, std::back_inserter(names), &BrickParameter::name);
  return names;
}

const BrickParameter& parameter_named(const Brick& brick, const Node& name) {
  const BrickParameter* parameter = brick.find(name.value());
  if (parameter == nullptr) {
    throw unknown_name(base::Text(name.value(), name.location()), "parameter",
                       parameter_names(brick));
  }
  return *parameter;
}

/// The keys that a parameter of one kind may have, besides those that all may.
Names keys_of_kind(ParameterKind kind) {
  switch (kind) {
    case ParameterKind::expression:
      return {"symbol", "default",  "arguments", "components", "like",
              "above",  "at_least", "below",     "at_most",    "advice"};
    case ParameterKind::field:
      return {"symbol", "components", "element", "lies_on", "advice"};
    case ParameterKind::word:
      return {"default", "words"};
    case ParameterKind::boolean:
      return {"default"};
    case ParameterKind::region:
      break;
  }
  return {};
}

void check_declaration(const Brick& brick, const BrickParameter& parameter) {
  const Node& keys = parameter.keys;
  if (std::ranges::count(common_brick_keys(), parameter.name) > 0) {
    throw base::input_error(
        keys.location(),
        fmt::format("every brick takes '{}', so it is no parameter", parameter.name));
  }
  Names allowed = keys_of_kind(parameter.kind);
  allowed.insert(allowed.end(), {"help", "kind", "optional"});
  for (const Entry& entry : keys.entries()) {
    if (std::ranges::count(allowed, entry.key.value()) == 0) {
      throw base::input_error(
          entry.key.location(),
          fmt::format("'{}' does not go with this kind of parameter", entry.key.value()));
    }
  }
  if (parameter.kind == ParameterKind::word && keys.find("words") == nullptr) {
    throw base::input_error(keys.location(), "a parameter of the kind 'word' needs 'words'");
  }
  for (const Node& word : keys["words"].items()) {
    if (brick.find(word.value()) != nullptr) {
      throw base::input_error(word.location(),
                              fmt::format("'{}' is a parameter, so it is no word", word.value()));
    }
  }
}

/// Checks the formulas of one brick against its names.
class NameCheck {
 public:
  explicit NameCheck(const Brick& brick) : brick_(brick) {
    for (const std::string_view fact : brick_facts) {
      names_.emplace_back(fact);
    }
    for (const BrickParameter& parameter : brick.parameters) {
      declare(base::Text(parameter.symbol, parameter.keys.location()), false);
      if (parameter.kind == ParameterKind::field) {
        names_.push_back("degree_" + parameter.symbol);
        names_.push_back("complex_" + parameter.symbol);
      }
    }
    visit_cases(brick.keys, [&](const Node& keys) {
      for (const char* section : {"define", "fields", "state", "transformations"}) {
        for (const Entry& entry : keys[section].entries()) {
          declare(base::Text(macro_name(entry.key), entry.key.location()), true);
        }
      }
      return true;
    });
  }

  /// Checks the expressions among the keys of a map that is one of `section`.
  void check_keys(const Node& keys, std::string_view section) const {
    for (const auto& [name, value] : keys.entries()) {
      const Key* key = section_of({.section = section}).find(name.value());
      if (key == nullptr || name.value() == "brick" || name.value() == "secondary_region") {
        throw base::input_error(name.location(),
                                "a brick's terms are forms and potentials over single regions");
      }
      if (key->type.kind == Kind::expression) {
        check(value);
      } else if (key->type.kind == Kind::region &&
                 (value.items().size() != 1 ||
                  parameter_named(brick_, value.items()[0]).kind != ParameterKind::region)) {
        throw base::input_error(value.location(),
                                "a region in a brick is one parameter of the kind 'region'");
      }
    }
  }

  /// `signature` is the key of a macro, whose parameters the expression may use.
  void check(const Node& expression, const base::Text& signature = {}) const {
    std::set<std::string> unknown = free_stems(expression);
    for (const language::Token& token : language::tokenise(signature)) {
      unknown.erase(std::string(token.spelling));
    }
    static const std::vector<std::string> built_in = language::built_in_names();
    std::erase_if(unknown, [&](const std::string& name) {
      return std::ranges::count(names_, name) > 0 || std::ranges::count(built_in, name) > 0 ||
             language::names_neighbor(name) || name.ends_with("_projection");
    });
    if (!unknown.empty()) {
      refuse(expression, *unknown.begin());
    }
  }

 private:
  void declare(const base::Text& name, bool may_repeat) {
    language::require_free_name({}, name, "brick's");
    const bool is_fact = std::ranges::count(brick_facts, name.value()) > 0;
    if (is_fact || (!may_repeat && std::ranges::count(names_, name.value()) > 0)) {
      throw base::input_error(name.location(),
                              fmt::format("the brick has the name '{}' already", name.value()));
    }
    names_.push_back(name.value());
  }

  void refuse(const Node& expression, const std::string& name) const {
    for (const Node& item : expression.items()) {
      refuse(item, name);
    }
    rename(expression.text(), [&](const Mention& mention) -> std::optional<Replacement> {
      if (mention.stem != name) {
        return std::nullopt;
      }
      const std::string guess = base::did_you_mean(name, names_);
      throw base::input_error(
          expression.text().locate(mention.begin, name.size()),
          fmt::format("unknown name '{}' in the brick '{}'", name, brick_.name.value()),
          guess.empty() ? "a brick sees nothing of the deck; make it a parameter" : guess);
    });
  }

  const Brick& brick_;
  std::vector<std::string> names_;
};

void check_contents(const Brick& brick, const Node& keys, const NameCheck& names) {
  for (const auto& [signature, body] : keys["define"].entries()) {
    names.check(body, signature);
  }
  for (const Entry& field : keys["fields"].entries()) {
    names.check_keys(field.value, "field");
  }
  for (const Entry& state : keys["state"].entries()) {
    names.check_keys(state.value, "state");
  }
  for (const auto& [name, transformation] : keys["transformations"].entries()) {
    if (transformation.find("region") == nullptr || transformation.find("from") != nullptr) {
      throw base::input_error(name.location(),
                              "a brick's transformation needs a `region`, and takes no `from`");
    }
    names.check_keys(transformation, "transformation");
  }
  for (const Node& term : keys["terms"].items()) {
    names.check_keys(term, "term");
  }
  for (const Node& requirement : keys["require"].items()) {
    names.check_keys(requirement, "brick_requirement");
    if (parameter_named(brick, requirement["of"]).kind != ParameterKind::expression) {
      throw base::input_error(requirement["of"].location(),
                              "a requirement is of a parameter of the kind 'expression'");
    }
  }
  if (const Node* blamed = keys.find("of"); blamed != nullptr && blamed->value() != "region") {
    parameter_named(brick, *blamed);
  }
}

void check_either(const Brick& brick, const Node& term) {
  std::string choices;
  const Node* chosen = nullptr;
  std::string first_given;
  for (const Node& set : brick.keys["either"].items()) {
    choices += (choices.empty() ? "" : ", or ") + base::quoted_list(values_of(set));
    for (const std::string& name : values_of(set)) {
      if (term.find(name) != nullptr && chosen == nullptr) {
        chosen = &set;
        first_given = name;
      } else if (chosen != nullptr && chosen != &set) {
        refuse_together(term, first_given, name);
      }
    }
  }
  const base::Location location = term["brick"].location();
  if (chosen == nullptr && !choices.empty()) {
    throw base::input_error(location,
                            fmt::format("the brick '{}' needs {}", brick.name.value(), choices));
  }
  for (const std::string& name : values_of(chosen != nullptr ? *chosen : Node::null({}))) {
    if (term.find(name) == nullptr && brick.find(name)->keys.find("default") == nullptr) {
      throw base::input_error(location, fmt::format("the brick '{}' needs '{}' beside '{}'",
                                                    brick.name.value(), name, first_given));
    }
  }
}

}  // namespace

const Names& common_brick_keys() {
  static const Names keys = {"brick", "region", "integration"};
  return keys;
}

Type type_of(const BrickParameter& parameter) {
  switch (parameter.kind) {
    case ParameterKind::expression:
      return {Kind::expression};
    case ParameterKind::region:
      return {Kind::region, Arity::one_or_list};
    case ParameterKind::boolean:
      return {Kind::boolean};
    case ParameterKind::word:
      return {Kind::word};
    case ParameterKind::field:
      break;
  }
  return {Kind::name};
}

void check_brick(const Brick& brick) {
  if (!language::is_name(brick.name.value())) {
    throw base::input_error(brick.name.location(), "a brick's name has letters, digits and '_'");
  }
  const NameCheck names(brick);
  for (const BrickParameter& parameter : brick.parameters) {
    check_declaration(brick, parameter);
    if (const Node* region = parameter.keys.find("lies_on");
        region != nullptr && parameter_named(brick, *region).kind != ParameterKind::region) {
      throw base::input_error(region->location(),
                              "'lies_on' names a parameter of the kind 'region'");
    }
    if (parameter.kind == ParameterKind::expression) {
      names.check_keys(parameter.keys, "brick_parameter");
    }
  }
  if (const Node* sets = brick.keys.find("either")) {
    if (!sets->is_list() || !std::ranges::all_of(sets->items(), &Node::is_list)) {
      throw base::input_error(sets->location(), "'either' takes lists of parameters",
                              "for example [[young, poisson], [lambda, mu]]");
    }
    for (const Node& set : sets->items()) {
      std::ranges::for_each(set.items(), [&](const Node& name) { parameter_named(brick, name); });
    }
  }
  visit_cases(brick.keys, [&](const Node& keys) {
    check_contents(brick, keys, names);
    return true;
  });
  for (const auto& [name, keys] : brick.keys["outputs"].entries()) {
    if (!language::is_name(name.value())) {
      throw base::input_error(name.location(), "an output's name has letters, digits and '_'");
    }
    names.check_keys(keys, "brick_output");
  }
}

void check_use(const Brick& brick, const Node& term, base::Journal& journal) {
  for (const auto& [key, value] : term.entries()) {
    if (const BrickParameter* parameter = brick.find(key.value())) {
      const bool is_surface = parameter->kind == ParameterKind::region && value.is_map();
      const Type surface = {.kind = Kind::section, .section = "brick_surface"};
      checked_value(value, key.value(), is_surface ? surface : type_of(*parameter), journal);
    } else if (std::ranges::count(common_brick_keys(), key.value()) == 0) {
      std::vector<std::string> known = parameter_names(brick);
      known.insert(known.end(), common_brick_keys().begin() + 1, common_brick_keys().end());
      const std::string guess = base::did_you_mean(key.value(), known);
      throw base::input_error(
          key.location(),
          fmt::format("the brick '{}' has no parameter '{}'", brick.name.value(), key.value()),
          guess.empty() ? "it takes " + base::quoted_list(known) : guess);
    }
  }
  for (const BrickParameter& parameter : brick.parameters) {
    if (brick.needs(parameter) && term.find(parameter.name) == nullptr) {
      throw base::input_error(
          term["brick"].location(),
          fmt::format("the brick '{}' needs '{}'", brick.name.value(), parameter.name),
          "it takes " + brick_usage(brick));
    }
  }
  check_either(brick, term);
}

}  // namespace ritz::deck
