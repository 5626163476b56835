#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/error.h"
#include "language/value.h"

namespace ritz::language {

struct Frame;

/// A name for a piece of syntax: a macro, or an argument of one. Arguments are passed by name, so
/// that a macro can look at them from another side.
struct Binding {
  std::string_view name;
  std::vector<std::string_view> parameters;
  const Syntax* body = nullptr;
  const Frame* frame = nullptr;  ///< In which the names of `body` are looked up.
  bool is_argument = false;
  std::int64_t serial = 0;  ///< Tells it from other bindings, also from those that are gone.
  /// Its values so far, by the side followed by the serials of the arguments.
  std::map<std::vector<std::int64_t>, Value> values;
};

/// A macro that is being expanded, and the one whose body used it.
struct Expansion {
  const Binding* macro = nullptr;
  const Expansion* caller = nullptr;
};

/// The local names of a macro's body, or of an expression with `Def` in front.
struct Frame {
  const Frame* outer = nullptr;
  const Expansion* expansion = nullptr;
  std::map<std::string_view, Binding*> names;
};

/// The local name that `frame` or one around it has, or null.
Binding* find_local(const Frame& frame, std::string_view name);

/// The body of the scope's macro or piecewise data of that name, if it has one.
std::optional<Syntax> parse_definition(const Scope& scope, const std::string& name);

/// The error that each definition of `cycle` uses the next, and the last the first at `location`.
base::Error cycle_error(std::span<const std::string_view> cycle, const base::Location& location);

/// The error that definitions use each other more deeply than the limit.
base::Error depth_error(const base::Location& location);

}  // namespace ritz::language
