#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

// The table of a deck's keys. Checking, suggestions and the reference all read it.

namespace ritz::deck {

/// What one value is.
enum class Kind {
  text,
  path,
  name,
  names,  ///< One, or a list of them.
  word,
  boolean,
  integer,
  number,
  constant,
  expression,
  region,
  descriptor,
  rule,
  table,
  option,
  section,
};

/// How many values a key holds.
enum class Arity {
  one,
  one_or_list,
  list,
  by_name,  ///< A map whose keys the user chooses.
};

using Names = std::vector<std::string_view>;

/// What may stand after a key.
struct Type {
  Kind kind = Kind::text;
  Arity arity = Arity::one;
  std::string_view section;   ///< The name of a `Kind::section`.
  Names words;                ///< The choices of a `Kind::word`; a section's stand-ins.
  bool may_be_empty = false;  ///< Whether `[]` will do.
};

enum class Presence {
  optional,
  required,
  alternative,  ///< Exactly one of a section's alternatives is given.
};

struct Key {
  std::string_view name;
  Type type;
  std::string_view help;
  Presence presence = Presence::optional;
  Names needs;  ///< It goes only with one of these keys.
};

/// A map with fixed keys.
struct Section {
  std::string_view name;
  std::string_view noun;  ///< For messages: "a term".
  std::string_view help;
  std::string_view shorthand;  ///< The key that a value which is no map is taken for, if any.
  std::vector<Key> keys;

  /// Null if it has no such key.
  const Key* find(std::string_view key) const;

  std::vector<std::string> key_names() const;

  /// The names of its keys of `Presence::alternative`.
  std::vector<std::string> alternatives() const;
};

/// All sections. The first is the deck itself.
std::span<const Section> sections();

/// `others`, and then the sections that describe requirements and files of bricks.
std::vector<Section> with_brick_sections(std::vector<Section> others);

/// The section of a `Kind::section`.
const Section& section_of(const Type& type);

/// "a whole number", "an expression", for messages and the reference.
std::string_view describe(Kind kind);

/// The table as a page of Markdown.
std::string key_reference();

}  // namespace ritz::deck
