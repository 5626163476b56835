#include "deck/schema.h"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "deck/brick_checks.h"
#include "deck/brick_library.h"
#include "deck/keys.h"

namespace ritz::deck {
namespace {

using Schema = nlohmann::json;

// The braces of a JSON literal mean an object or an array by what they hold, so these say which.

Schema keyword(const char* name, Schema value) {
  return Schema::object({{name, std::move(value)}});
}

template <class... Items>
Schema array_of(const Items&... items) {
  return Schema::array({Schema(items)...});
}

Schema has_key(std::string_view key) {
  return keyword("required", array_of(key));
}

/// One schema for each key, which a map meets if it has that key.
template <class Strings>
Schema has_each(const Strings& keys) {
  Schema schemas = Schema::array();
  for (const auto& key : keys) {
    schemas.push_back(has_key(key));
  }
  return schemas;
}

/// Applies `rule` to the value of `key`, if a map has that key.
Schema at_key(std::string_view key, Schema rule) {
  Schema schema;
  schema["properties"][std::string(key)] = std::move(rule);
  return schema;
}

/// Applies a rule about maps to a value, or to its items if it is a list.
Schema for_one_or_each(const Schema& rule) {
  return keyword("allOf", array_of(rule, keyword("items", rule)));
}

/// `help` may hold Markdown's links, of which the text is kept.
Schema described(Schema schema, std::string help) {
  for (std::size_t end = help.find("]("); end != std::string::npos; end = help.find("](")) {
    help.erase(end, help.find(')', end) + 1 - end);
    help.erase(help.rfind('[', end), 1);
  }
  if (schema.contains("$ref")) {  // All else beside a reference is ignored.
    schema = keyword("allOf", array_of(schema));
  }
  schema["description"] = help;
  return schema;
}

Schema reference_to(std::string_view definition) {
  return keyword("$ref", fmt::format("#/definitions/{}", definition));
}

bool is_numeral(std::string_view word) {
  return word.find_first_not_of("0123456789") == std::string_view::npos;
}

/// ritz reads every scalar as a text, whereas an editor takes some for numbers or truth values.
Schema any_scalar() {
  return keyword("type", array_of("string", "number", "boolean"));
}

Schema one_of_words(const Names& words) {
  Schema choices = Schema::array();
  for (const std::string_view word : words) {
    choices.push_back(word);
    if (is_numeral(word)) {
      choices.push_back(std::stoi(std::string(word)));
    }
  }
  return keyword("enum", choices);
}

Schema is_brick_term() {
  return {{"type", "object"}, {"required", array_of("brick")}};
}

/// Makes schemas, and gathers the definitions that they refer to.
///
/// A section has two. `NAME` says which keys it may have, and their values. `whole_NAME` says
/// which it must have, and does not hold in a deck whose includes may supply them.
class SchemaWriter {
 public:
  /// The keys and values of a section, with its short forms.
  Schema keys_of(const Section& section) {
    Schema schema = keyword("additionalProperties", false);
    for (const Key& key : section.keys) {
      schema["properties"][std::string(key.name)] =
          described(value_of(key.type), std::string(key.help));
    }
    if (const Key* shorthand = section.find(section.shorthand)) {
      schema["if"] = keyword("type", array_of("object", "null"));
      schema["else"] = value_of(shorthand->type);
    } else {
      schema["type"] = array_of("object", "null");
    }
    if (section.name == "term") {
      schema = {{"if", is_brick_term()}, {"then", brick_term(section)}, {"else", schema}};
    }
    return described(schema, std::string(section.help));
  }

  /// Which keys a section must have, and so on for the sections within it.
  Schema whole(const Section& section) {
    Schema rules = Schema::object();
    for (const Key& key : section.keys) {
      const std::string name(key.name);
      if (key.presence == Presence::required) {
        rules["required"].push_back(name);
      }
      if (!key.needs.empty()) {
        rules["dependencies"][name] = keyword("anyOf", has_each(key.needs));
      }
      if (key.type.kind == Kind::section) {
        rules["properties"][name] = whole_value(key.type);
      }
    }
    if (!section.alternatives().empty()) {
      rules["oneOf"] = has_each(section.alternatives());
    }
    Schema condition = keyword("type", "object");
    if (section.name == "term") {
      condition["not"] = is_brick_term();
    }
    return {{"if", condition}, {"then", rules}};
  }

  Schema value_of(const Type& type) {
    Schema item = item_of(type);
    if (type.arity == Arity::one) {
      return type.may_be_empty ? keyword("anyOf", array_of(item, keyword("const", Schema::array())))
                               : item;
    }
    if (type.arity == Arity::by_name) {
      return {{"type", array_of("object", "null")}, {"additionalProperties", item}};
    }
    Schema list = {{"type", array_of("array", "null")}, {"items", item}};
    if (type.kind != Kind::section) {
      list["type"] = "array";
      list["minItems"] = 1;
    }
    if (type.arity == Arity::list) {
      return list;
    }
    return {{"if", keyword("type", "array")}, {"then", list}, {"else", item}};
  }

  /// `whole` for each section in a value of this type.
  Schema whole_value(const Type& type) {
    const Schema item =
        define(fmt::format("whole_{}", type.section), [&] { return whole(section_of(type)); });
    if (type.arity == Arity::by_name) {
      return keyword("additionalProperties", item);
    }
    return type.arity == Arity::one ? item : for_one_or_each(item);
  }

  /// The text of a file's schema, at whose top level keys that start with `x-` are free.
  std::string document(Schema root, std::string_view title) const {
    root["$schema"] = "http://json-schema.org/draft-07/schema#";
    root["title"] = title;
    root["type"] = "object";
    root["patternProperties"]["^x-"] = keyword("description", "Ignored: a place for anchors.");
    root["definitions"] = definitions_;
    return root.dump(2) + "\n";
  }

 private:
  /// A reference to the definition `name`, which `make` gives when it is first needed.
  template <class Make>
  Schema define(const std::string& name, const Make& make) {
    if (!definitions_.contains(name)) {
      definitions_[name] = true;  // A definition may refer to itself.
      Schema definition = make();
      definitions_[name] = std::move(definition);
    }
    return reference_to(name);
  }

  /// One value of a type, whatever its arity.
  Schema item_of(const Type& type) {
    switch (type.kind) {
      case Kind::word:
        return one_of_words(type.words);
      case Kind::boolean:
        return keyword("anyOf", array_of(keyword("type", "boolean"),
                                         Schema{{"type", "string"},
                                                {"pattern", "^([Tt]rue|TRUE|[Ff]alse|FALSE)$"}}));
      case Kind::integer:  // A text is an expression of the parameters.
        return keyword("type", array_of("integer", "string"));
      case Kind::number:
        return keyword("type", array_of("number", "string"));
      case Kind::constant:
      case Kind::expression:
      case Kind::table:
        return define("expression", []() -> Schema {
          return {{"type", array_of("string", "number", "boolean", "array")},
                  {"items", reference_to("expression")},
                  {"minItems", 1}};
        });
      case Kind::names:
        return {{"type", array_of("string", "array")},
                {"items", keyword("type", "string")},
                {"minItems", 1}};
      case Kind::option:
        return keyword("type", array_of("string", "number", "boolean", "null"));
      case Kind::section: {
        Schema map = define(std::string(type.section), [&] { return keys_of(section_of(type)); });
        return type.words.empty() ? map : keyword("anyOf", array_of(map, one_of_words(type.words)));
      }
      default:
        return any_scalar();
    }
  }

  /// A term that names a brick. One that is not built in may have any parameters.
  Schema brick_term(const Section& term) {
    Schema names = Schema::array();
    Schema uses = Schema::array();
    for (const auto& [name, brick] : built_in_bricks()) {
      names.push_back(described(keyword("const", name), brick.keys["help"].value()));
      uses.push_back(
          {{"if", at_key("brick", keyword("const", name))}, {"then", use_of(brick, term)}});
    }
    names.push_back(any_scalar());
    Schema schema =
        at_key("brick", described(keyword("anyOf", names), std::string(term.find("brick")->help)));
    schema["allOf"] = uses;
    return schema;
  }

  Schema use_of(const Brick& brick, const Section& term) {
    Schema schema = keyword("additionalProperties", false);
    for (const std::string_view name : common_brick_keys()) {
      const Key& key = *term.find(name);
      schema["properties"][std::string(name)] =
          described(value_of(key.type), std::string(key.help));
    }
    for (const BrickParameter& parameter : brick.parameters) {
      schema["properties"][parameter.name] = described(argument_of(parameter), describe(parameter));
      if (brick.needs(parameter)) {
        schema["required"].push_back(parameter.name);
      }
    }
    for (const Node& set : brick.keys["either"].items()) {
      schema["oneOf"].push_back(keyword("anyOf", has_each(words_in(set))));
    }
    return schema;
  }

  Schema argument_of(const BrickParameter& parameter) {
    Type type = type_of(parameter);
    type.words = words_in(parameter.keys["words"]);
    if (std::ranges::any_of(type.words, is_numeral)) {  // An expression may choose among numbers.
      return keyword("anyOf", array_of(value_of(type), keyword("type", "string")));
    }
    if (parameter.kind == BrickParameter::Kind::region) {
      const Type surface = {.kind = Kind::section, .section = "brick_surface"};
      return keyword("anyOf", array_of(value_of(type), value_of(surface)));
    }
    return value_of(type);
  }

  static Names words_in(const Node& list) {
    Names words;
    for (const Node& word : list.items()) {
      words.emplace_back(word.value());
    }
    return words;
  }

  Schema definitions_ = Schema::object();
};

/// That the terms of a deck name none but the built-in bricks.
Schema only_built_in_bricks() {
  Names names;
  for (const auto& [name, brick] : built_in_bricks()) {
    names.emplace_back(name);
  }
  const Schema terms = for_one_or_each(at_key("brick", one_of_words(names)));
  return keyword("allOf",
                 array_of(at_key("terms", terms), at_key("analysis", at_key("mass", terms))));
}

}  // namespace

std::string deck_schema() {
  SchemaWriter writer;
  const Section& deck = sections().front();
  Schema root = writer.keys_of(deck);
  const Schema may_have_bricks = keyword("anyOf", has_each(Names{"include", "bricks"}));
  root["allOf"] = array_of(Schema{{"if", has_key("include")}, {"else", writer.whole(deck)}},
                           Schema{{"if", may_have_bricks}, {"else", only_built_in_bricks()}});
  return writer.document(root, "A deck of ritz");
}

std::string brick_file_schema() {
  SchemaWriter writer;
  const Type brick = {.kind = Kind::section, .section = "brick"};
  const Schema each = keyword("allOf", array_of(writer.value_of(brick), writer.whole_value(brick)));
  return writer.document(keyword("additionalProperties", each), "A file of bricks for ritz");
}

}  // namespace ritz::deck
