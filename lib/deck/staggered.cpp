#include "deck/staggered.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/wording.h"
#include "deck/values.h"

namespace ritz::deck {
namespace {

int find_member(const Node& name, const language::Scope& scope) {
  const auto found = std::ranges::find(scope.variables, name.value(), &language::Variable::name);
  if (found != scope.variables.end()) {
    return static_cast<int>(found - scope.variables.begin());
  }
  std::vector<std::string> unknowns;
  for (const language::Variable& variable : scope.variables) {
    if (variable.is_unknown()) {
      unknowns.push_back(variable.name);
    }
  }
  throw unknown_name(name.text(), "field", unknowns);
}

}  // namespace

std::vector<model::StaggeredGroup> read_staggered(const Node& deck, const language::Scope& scope) {
  const Node list = deck["solver"]["staggered"];
  if (list.items().empty()) {
    return {};
  }
  if (deck["analysis"]["type"].value() == "continuation") {
    throw base::input_error(list.location(), "a continuation cannot be staggered",
                            "leave `staggered` out, or step the load in a transient analysis");
  }
  std::vector<model::StaggeredGroup> groups;
  std::set<int> named;
  for (const Node& item : list.items()) {
    model::StaggeredGroup& group = groups.emplace_back(model::StaggeredGroup{item.location()});
    for (const Node& name : item.is_list() ? item.items() : std::span(&item, 1)) {
      group.fields.push_back(find_member(name, scope));
      if (!named.insert(group.fields.back()).second) {
        throw base::input_error(name.location(),
                                fmt::format("'{}' is named twice in 'staggered'", name.value()),
                                "each field belongs to one group");
      }
    }
  }
  std::vector<std::string> missing;
  for (int index = 0; index < std::ssize(scope.variables); ++index) {
    const language::Variable& variable = scope.variables[index];
    if (variable.is_unknown() && !named.contains(index) &&
        deck["fields"].find(variable.name) != nullptr) {
      missing.push_back(variable.name);
    }
  }
  if (!missing.empty()) {
    throw base::input_error(
        list.location(), fmt::format("no group of 'staggered' has {}", base::quoted_list(missing)),
        "each field belongs to one group");
  }
  return groups;
}

}  // namespace ritz::deck
