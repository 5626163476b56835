#include "deck/keys.h"

#include <algorithm>
#include <cassert>

#include "deck/key_rows.h"

namespace ritz::deck {
namespace rows {
namespace {

// clang-format off

Section deck_section() {
  return {"deck", "the deck", "The top level. Keys that start with `x-` are ignored.", "", {
      {"version", word({"1"}), "The version of the deck format."},
      {"title", one(Kind::text), "What the deck is about."},
      {"include", one_or_list(Kind::path), "Decks that this one is merged over."},
      {"bricks", one_or_list(Kind::path), "Files of further bricks."},
      {"parameters", by_name(Kind::constant), "Constants, which may use each other in any order."},
      {"define", by_name(Kind::expression),
       "Macros, expanded in place. A key such as `sigma(w)` takes parameters."},
      {"data", section("data", Arity::by_name), "Known quantities."},
      {"mesh", section("mesh"), "The main mesh. Every deck that is run needs one."},
      {"meshes", section("mesh", Arity::by_name),
       "Further meshes. Their regions are called `NAME.all`, `NAME.xmin` and so on."},
      {"level_sets", section("level_set", Arity::by_name),
       "Surfaces and cracks that the mesh does not follow."},
      {"regions", section("region", Arity::by_name), "Further regions, in any order."},
      {"fields", section("field", Arity::by_name), "The unknowns."},
      {"integration", one_or_list(Kind::rule),
       "The default for terms and report entries: one rule for each shape, or a degree."},
      {"state", section("state", Arity::by_name), "The history of a material."},
      {"cubature", one_or_list(Kind::path),
       "Files of further rules, which `integration` can then name."},
      {"terms", section("term", Arity::list), "Their sum is zero for every test function."},
      {"require", section("requirement", Arity::list), "Checks of the input."},
      {"transformations", section("transformation", Arity::by_name), "Maps for `Interpolate`."},
      {"dirichlet", section("dirichlet", Arity::list), "Prescribed values."},
      {"periodic", section("periodic", Arity::list), "Values tied to those elsewhere."},
      {"analysis", section("analysis"), "What to do with the problem."},
      {"solver", section("solver"), "How to solve it."},
      {"report", section("report", Arity::by_name), "Values to compute, in this order."},
      {"expect", section("expect", Arity::by_name),
       "What reported values must be. A miss is exit status 1."},
      {"output", section("output", Arity::one, {"none"}),
       "What to write besides `results.json`. Default: every field."},
      {"stages", section("stage", Arity::list), "Analyses that follow one another."}}};
}

/// `section`, with the rows of some keys of the top level.
Section with_keys_of_deck(Section section, const Names& names) {
  const Section deck = deck_section();
  for (const std::string_view name : names) {
    section.keys.push_back(*deck.find(name));
  }
  return section;
}

Section stage_section() {
  return with_keys_of_deck({"stage", "a stage", "It is merged over the top level.", "", {
      {"name", one(Kind::text), "Its key in `results.json`, and its folder.", required},
      {"solve", one_or_list(Kind::name), "Its unknowns. Default: every field."},
      {"locals", section("locals"), "Names that only this stage has."}}},
      {"parameters", "terms", "dirichlet", "analysis", "solver", "report", "expect", "output"});
}

Section locals_section() {
  return with_keys_of_deck(
      {"locals", "a stage's locals", "What `ritz explain` makes of a stage's bricks.", "", {}},
      {"define", "data", "regions", "fields", "state", "transformations", "require"});
}

Section data_section() {
  return {"data", "a data entry", "A known quantity, which has no test function.", "value", {
      {"by_region", by_name(Kind::expression),
       "An expression for each of several regions, of cells or else of faces, that do not overlap.", alternative},
      {"table", one(Kind::table),
       "A function of one argument: linear between its points, constant past the ends.",
       alternative},
      {"value", one(Kind::expression),
       "An expression. With `fem` or `degree` it is interpolated, and has derivatives.",
       alternative},
      {"file", one(Kind::path), "A VTU file, or the last frame of a series, on any mesh.",
       alternative, {"array"}},
      {"array", one(Kind::text), "The name of the field in that file.", optional, {"file"}},
      {"default", one(Kind::expression), "The value everywhere else.", optional, {"by_region"}},
      {"fem", one_or_list(Kind::descriptor), "The element, or one for each shape.",
       optional, {"value", "file"}},
      {"degree", one(Kind::integer), "The degree of a Lagrange element, instead of `fem`.",
       optional, {"value", "file"}},
      {"continuous", one(Kind::boolean), "Default: `true`.", optional, {"degree"}},
      {"components", one_or_list(Kind::integer), "As for a field.",
       optional, {"fem", "degree", "file"}},
      {"region", one_or_list(Kind::region), "Where it is interpolated. Default: `all`.",
       optional, {"fem", "degree", "file"}}}};
}

// clang-format on

std::vector<Section> all_sections() {
  std::vector<Section> all = {deck_section(), data_section()};
  for (const auto part : {mesh_sections, equation_sections, run_sections}) {
    std::ranges::move(part(), std::back_inserter(all));
  }
  all.push_back(stage_section());
  all.push_back(locals_section());
  return all;
}

}  // namespace
}  // namespace rows

const Key* Section::find(std::string_view key) const {
  const auto found = std::ranges::find(keys, key, &Key::name);
  return found == keys.end() ? nullptr : &*found;
}

std::vector<std::string> Section::key_names() const {
  std::vector<std::string> names;
  names.reserve(keys.size());
  for (const Key& key : keys) {
    names.emplace_back(key.name);
  }
  return names;
}

std::vector<std::string> Section::alternatives() const {
  std::vector<std::string> names;
  for (const Key& key : keys) {
    if (key.presence == Presence::alternative) {
      names.emplace_back(key.name);
    }
  }
  return names;
}

std::span<const Section> sections() {
  static const std::vector<Section> all = with_brick_sections(rows::all_sections());
  return all;
}

const Section& section_of(const Type& type) {
  const auto found = std::ranges::find(sections(), type.section, &Section::name);
  assert(found != sections().end());
  return *found;
}

std::string_view describe(Kind kind) {
  switch (kind) {
    case Kind::text:
      return "a text";
    case Kind::path:
      return "a file's path";
    case Kind::name:
      return "a name";
    case Kind::word:
      return "a word";
    case Kind::boolean:
      return "true or false";
    case Kind::integer:
      return "a whole number";
    case Kind::number:
      return "a number";
    case Kind::constant:
      return "a number or a list of numbers";
    case Kind::expression:
      return "an expression";
    case Kind::region:
      return "a region";
    case Kind::descriptor:
      return "a descriptor";
    case Kind::rule:
      return "a rule's descriptor or a degree";
    case Kind::names:
      return "a name or a list of names";
    case Kind::table:
      return "a file's path or a list of pairs";
    case Kind::option:
      return "a text or nothing";
    case Kind::section:
      break;
  }
  return "a map of keys";
}

}  // namespace ritz::deck
