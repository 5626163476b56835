#include "deck/stages.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>
#include <utility>

#include "deck/constants.h"
#include "deck/includes.h"
#include "deck/structure.h"
#include "deck/uses.h"
#include "deck/values.h"

namespace ritz::deck {
namespace {

/// A name must make a folder of its own, also where the file system ignores case.
void check_stage_name(const base::Text& name, std::set<std::string>& taken) {
  constexpr std::size_t longest = 200;
  const auto fits = [](unsigned char letter) {
    return letter >= 0x80 || std::isalnum(letter) != 0 || letter == '_' || letter == '-' ||
           letter == ' ';
  };
  std::string word = name.value();
  if (word.empty() || word.size() > longest || !std::ranges::all_of(word, fits)) {
    throw base::input_error(name.location(), fmt::format("'{}' cannot name a stage", word),
                            "it names a folder too: use letters, digits, blanks, '_' and '-'");
  }
  std::ranges::transform(word, word.begin(), [](unsigned char c) { return std::tolower(c); });
  if (!taken.insert(word).second) {
    throw base::input_error(name.location(),
                            fmt::format("the name '{}' is repeated among the stages", name.value()),
                            "give each a name of its own");
  }
}

Node merge_stage(const Node& deck, const Node& own, base::Journal& journal) {
  Node document =
      merge_decks(deck.without("stages"), own.without("name").without("solve").without("locals"));
  if (const Node* locals = own.find("locals")) {
    document = merge_decks(document, *locals);
  }
  document = document.at(deck.location());
  check_structure(document, journal);
  const Node* solved = own.find("solve");
  if (solved == nullptr) {
    return document;
  }
  for (const Node& name : solved->items()) {
    if (document["fields"].find(name.value()) == nullptr) {
      throw unknown_name(name.text(), "field", keys_of(document["fields"]));
    }
  }
  return document.with("solve", *solved);
}

/// All stages share the meshes and the regions, so they must agree on the parameters of those.
void require_same_geometry(const Stage& first, const Stage& stage) {
  for (const auto& [name, value] : first.scope.constants) {
    const auto own = stage.scope.constants.find(name);
    if (own != stage.scope.constants.end() && own->second.values == value.values) {
      continue;
    }
    for (const Use& use : find_uses(first.document, with_dependents(first.document, {name}))) {
      const std::string& section = use.keys.front();
      if (section == "mesh" || section == "meshes" || section == "regions") {
        throw base::input_error(
            use.location,
            fmt::format("meshes and regions are the same in all stages, but this depends on '{}', "
                        "which differs between '{}' and '{}'",
                        name, first.name.value(), stage.name.value()),
            "give the stage a parameter of its own");
      }
    }
  }
}

/// Each stage accepts what only a transient one has a use for.
void refuse_idle_rates(const Node& deck) {
  const auto refuse = [&](const char* section, const char* key) {
    for (const Entry& entry : deck[section].entries()) {
      if (const Node* value = entry.value.find(key)) {
        throw base::input_error(value->location(),
                                fmt::format("'{}' needs a transient stage", key));
      }
    }
  };
  refuse("fields", "initial_rate");
  refuse("level_sets", "velocity");
}

/// The entries of `written` that `original` lacks, in one section of `locals`.
Node additions_to(const Node& original, const Node& written) {
  if (written.is_list()) {
    const std::span<const Node> added = written.items().subspan(original.items().size());
    return Node::list({added.begin(), added.end()}, written.location());
  }
  Node added = written;
  for (const auto& [name, value] : original.entries()) {
    if (written[name.value()].location().label() == value.location().label()) {
      added = added.without(name.value());
    }
  }
  return added;
}

}  // namespace

std::vector<Stage> read_stages(const Node& deck, const base::Communicator& ranks,
                               base::Journal& journal) {
  const Node entries = deck["stages"];
  if (entries.items().empty()) {
    throw base::input_error(entries.location(), "the list of 'stages' is empty");
  }
  std::vector<Stage> stages;
  std::set<std::string> names;
  for (const Node& own : entries.items()) {
    check_stage_name(own["name"].text(), names);
    const Node document = merge_stage(deck, own, journal);
    const Stage& stage = stages.emplace_back(Stage{own["name"].text(), own, document,
                                                   read_bricks(document, ranks, journal),
                                                   read_scope(document, ranks)});
    require_same_geometry(stages.front(), stage);
    if (const Node adapt = document["analysis"]["adapt"]; !adapt.is_null() && stages.size() > 1) {
      throw base::input_error(adapt.location(),
                              fmt::format("only the first stage can adapt its mesh, and '{}' is a "
                                          "later one",
                                          stage.name.value()),
                              "put 'adapt' into the first stage; the others then use its mesh");
    }
  }
  if (std::ranges::none_of(stages, &Stage::is_transient)) {
    refuse_idle_rates(deck);
  }
  return stages;
}

double first_time(std::span<const Stage> stages) {
  const auto first = std::ranges::find_if(stages, &Stage::is_transient);
  const Node start = first == stages.end() ? Node::null({}) : first->document["analysis"]["start"];
  return start.is_null() ? 0 : read_number(start, first->scope);
}

Node starting_at(const Stage& stage, double time) {
  if (!stage.is_transient()) {
    return stage.document;
  }
  const Node start = stage.own["analysis"]["start"];
  if (!start.is_null() &&
      std::abs(read_number(start, stage.scope) - time) > 1e-12 * std::abs(time)) {
    throw base::input_error(start.location(),
                            fmt::format("a stage starts where time stands, which is {}", time),
                            "leave 'start' out");
  }
  const Node analysis = stage.document["analysis"];
  const base::Text text(fmt::format("{}", time), analysis.location());
  return stage.document.with("analysis", analysis.with("start", Node::scalar(text)));
}

Node with_written_stages(const Node& deck, std::span<const Stage> stages,
                         std::span<const Node> written) {
  std::vector<Node> entries;
  for (std::size_t index = 0; index < stages.size(); ++index) {
    const Stage& stage = stages[index];
    Node entry = stage.own.without("locals");
    for (const char* key : {"solve", "terms", "analysis"}) {
      entry = written[index].find(key) != nullptr ? entry.with(key, written[index][key]) : entry;
    }
    if (std::ranges::any_of(stages.first(index), &Stage::is_transient) && stage.is_transient()) {
      entry = entry.with("analysis", entry["analysis"].without("start"));
    }
    for (const std::string& key : section_of({.section = "locals"}).key_names()) {
      const Node added = additions_to(deck[key], written[index][key]);
      if (!added.entries().empty() || !added.items().empty()) {
        entry = entry.with("locals", entry["locals"].with(key, added));
      }
    }
    entries.push_back(entry);
  }
  return deck.without("bricks")
      .without("terms")
      .without("analysis")
      .with("stages", Node::list(std::move(entries), deck["stages"].location()));
}

bool solves_for(const Node& document, const std::string& field) {
  const Node* solved = document.find("solve");
  return solved == nullptr || std::ranges::count(solved->items(), field, &Node::value) > 0;
}

}  // namespace ritz::deck
