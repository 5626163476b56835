#include "deck/bricks.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "deck/brick_functions.h"
#include "deck/brick_writer.h"
#include "deck/constants.h"
#include "deck/fields.h"
#include "deck/stages.h"
#include "language/lexer.h"

namespace ritz::deck {
namespace {

/// Writes out the bricks of one deck.
class Expansion {
 public:
  Expansion(const Node& deck, const BrickLibrary& library, Regions& regions,
            const model::Problem& problem)
      : deck_(deck), library_(library), regions_(regions), problem_(problem) {
    const std::vector<std::string> defined = defined_names(deck);
    defined_.insert(defined.begin(), defined.end());
    taken_ = defined_;
    std::ranges::copy(deck["solve"].items(), std::back_inserter(solved_));
    for (const std::string& name : keys_of(deck["report"])) {
      taken_.insert(name);
    }
    for (const std::string& name : keys_of(deck["fields"])) {
      taken_.insert(name + "_");  // Its outputs start so.
    }
  }

  /// A list of terms, with those of each brick in its place.
  Node expand(const Node& terms, bool is_eigen_mass) {
    std::vector<Node> expanded;
    for (const Node& term : terms.items()) {
      if (term.find("brick") == nullptr) {
        expanded.push_back(term);
        continue;
      }
      const Brick& brick = library_.at(term["brick"].value());
      const BrickUse use(brick, term, is_eigen_mass, deck_, regions_, problem_);
      const BrickWriter writer(use, choose_prefix(brick.name.value()), deck_);
      const std::size_t num_fields = additions_.fields.size();
      writer.add_entries(additions_);
      if (has_unknown(brick, term)) {
        for (const Entry& field : std::span(additions_.fields).subspan(num_fields)) {
          solved_.push_back(Node::scalar(field.key));
        }
      }
      std::ranges::move(writer.terms(), std::back_inserter(expanded));
      for (OutputPart& part : writer.outputs()) {
        // The deck's own meaning of a name wins.
        if (!is_eigen_mass && !defined_.contains(part.name.value())) {
          outputs_[part.name.value()].push_back(std::move(part));
        }
      }
    }
    return Node::list(std::move(expanded), terms.location());
  }

  /// All that the bricks have added, with their outputs.
  Additions finish() {
    for (const auto& [name, parts] : outputs_) {
      share_output(parts, deck_, regions_, additions_);
    }
    return std::move(additions_);
  }

  /// A stage's `solve`, with the fields of the bricks that act on those in it.
  Node solved() const { return Node::list(solved_, deck_["solve"].location()); }

 private:
  bool has_unknown(const Brick& brick, const Node& term) const {
    return std::ranges::any_of(brick.parameters, [&](const BrickParameter& parameter) {
      return parameter.kind == BrickParameter::Kind::field &&
             term.find(parameter.name) != nullptr &&
             solves_for(deck_, term[parameter.name].value());
    });
  }

  /// The last word of a brick's name, with a number if other names start with that.
  std::string choose_prefix(const std::string& brick) {
    std::string word = brick.substr(brick.rfind('_') + 1);
    word = language::is_name(word) ? word : "brick";
    while (true) {
      const int count = ++counts_[word];
      std::string prefix = count == 1 ? word + "_" : fmt::format("{}{}_", word, count);
      const auto next = taken_.lower_bound(prefix);
      if (next == taken_.end() || !next->starts_with(prefix)) {
        taken_.insert(prefix);
        return prefix;
      }
    }
  }

  const Node& deck_;
  const BrickLibrary& library_;
  Regions& regions_;
  const model::Problem& problem_;
  std::set<std::string> defined_;
  std::set<std::string> taken_;
  std::map<std::string, int> counts_;
  std::map<std::string, std::vector<OutputPart>> outputs_;
  Additions additions_;
  std::vector<Node> solved_;
};

/// A deck with more entries at the ends of its sections.
Node with_additions(Node deck, const Additions& additions) {
  const auto append = [&](const char* section, const std::vector<Entry>& more) {
    std::vector<Entry> entries(deck[section].entries().begin(), deck[section].entries().end());
    entries.insert(entries.end(), more.begin(), more.end());
    if (!more.empty()) {
      deck = deck.with(section, Node::map(std::move(entries), deck[section].location()));
    }
  };
  append("define", additions.define);
  append("data", additions.data);
  append("fields", additions.fields);
  append("state", additions.state);
  append("transformations", additions.transformations);
  std::vector<Node> items(deck["require"].items().begin(), deck["require"].items().end());
  items.insert(items.end(), additions.require.begin(), additions.require.end());
  return items.empty() ? deck : deck.with("require", Node::list(std::move(items), deck.location()));
}

}  // namespace

Node expand_bricks(const Node& deck, const BrickLibrary& library, Regions& regions,
                   model::Problem& problem) {
  Expansion expansion(deck, library, regions, problem);
  Node expanded = deck.without("bricks");
  if (const Node* terms = deck.find("terms")) {
    expanded = expanded.with("terms", expansion.expand(*terms, false));
  }
  const Node analysis = deck["analysis"];
  if (const Node* terms = analysis.find("mass")) {
    expanded = expanded.with("analysis", analysis.with("mass", expansion.expand(*terms, true)));
  }
  const Additions additions = expansion.finish();

  Node added = with_additions(Node::map({}, deck.location()), additions);
  if (const Node* integration = deck.find("integration")) {
    added = added.with("integration", *integration);
  }
  if (deck.find("solve") != nullptr) {
    added = added.with("solve", expansion.solved());
    expanded = expanded.with("solve", expansion.solved());
  }
  problem.scope.macros.merge(read_scope(added, problem.meshes.front()->ranks()).macros);
  read_fields(added, regions, problem);
  return with_additions(expanded, additions);
}

}  // namespace ritz::deck
