#pragma once

#include <utility>
#include <vector>

#include "deck/keys.h"

/// The parts of the table of keys, and the words that their rows are written in.
namespace ritz::deck::rows {

using enum Presence;

inline Type one(Kind kind) {
  return {.kind = kind};
}

inline Type one_or_list(Kind kind) {
  return {.kind = kind, .arity = Arity::one_or_list};
}

inline Type by_name(Kind kind) {
  return {.kind = kind, .arity = Arity::by_name};
}

inline Type word(Names words) {
  return {.kind = Kind::word, .words = std::move(words)};
}

inline Type section(std::string_view name, Arity arity = Arity::one, Names stand_ins = {}) {
  return {.kind = Kind::section, .arity = arity, .section = name, .words = std::move(stand_ins)};
}

/// The sections on meshes and their regions.
std::vector<Section> mesh_sections();

/// The sections on fields, states, terms and conditions.
std::vector<Section> equation_sections();

/// The sections on the analysis, the solver and the results.
std::vector<Section> run_sections();

}  // namespace ritz::deck::rows
