#include "deck/region_names.h"

#include <algorithm>

#include "deck/keys.h"
#include "deck/order.h"
#include "deck/values.h"

namespace ritz::deck {
namespace {

const Key& region_key(const std::string& name) {
  return *section_of({.section = "region"}).find(name);
}

/// The names of the regions that a definition is made from.
std::vector<std::string> operands_of(const Node& definition) {
  const Entry& recipe = recipe_of(definition);
  std::vector<std::string> names;
  if (region_key(recipe.key.value()).type.kind == Kind::region) {
    for (const Node& operand : recipe.value.items()) {
      names.push_back(operand.value());
    }
  }
  return names;
}

}  // namespace

RegionNames::RegionNames(const Node& deck) : mesh_names_(1) {
  for (const Entry& entry : deck["meshes"].entries()) {
    if (entry.key.value().empty() || entry.key.value().find('.') != std::string::npos) {
      throw base::input_error(entry.key.location(), "a mesh needs a name, without a '.' in it");
    }
    mesh_names_.push_back(entry.key.value());
  }
  const std::span<const Entry> regions = deck["regions"].entries();
  std::vector<Definition> uses;
  for (const auto& [name, definition] : regions) {
    if (resolve(name.value()).name == "all") {
      throw base::input_error(name.location(), "the region 'all' cannot be defined anew");
    }
    uses.push_back({name, operands_of(definition)});
  }
  for (const std::size_t index : order_by_use(uses)) {
    definitions_.push_back(regions[index]);
    defined_on_.emplace(regions[index].key.value(), mesh_of_definition(regions[index].value));
  }

  ghosts_.assign(mesh_names_.size(), mesh::Ghosts::layer);
  for (const Entry& transformation : deck["transformations"].entries()) {
    mark_searched(transformation.value["region"]);
  }
  for (const Node& condition : deck["periodic"].items()) {
    mark_searched(condition["region"]);
  }
  for (const Node& term : deck["terms"].items()) {
    if (const Node* secondary = term.find("secondary_region")) {
      mark_searched(*secondary);
    }
  }
  for (const Entry& reported : deck["report"].entries()) {
    if (const Node* secondary = reported.value.find("secondary_region")) {
      mark_searched(*secondary);
    }
  }
}

LocalName RegionNames::resolve(const std::string& name) const {
  if (const auto defined = defined_on_.find(name); defined != defined_on_.end()) {
    return {defined->second, name};
  }
  const std::size_t dot = name.find('.');
  const auto mesh = std::find(mesh_names_.begin() + 1, mesh_names_.end(), name.substr(0, dot));
  if (dot == std::string::npos || mesh == mesh_names_.end()) {
    return {0, name};
  }
  return {static_cast<int>(mesh - mesh_names_.begin()), name.substr(dot + 1)};
}

int RegionNames::mesh_of_definition(const Node& definition) const {
  if (const Node* name = definition.find("mesh")) {
    const auto mesh = std::find(mesh_names_.begin() + 1, mesh_names_.end(), name->value());
    if (mesh == mesh_names_.end()) {
      throw unknown_name(name->text(), "mesh", std::span(mesh_names_).subspan(1));
    }
    return static_cast<int>(mesh - mesh_names_.begin());
  }
  const std::vector<std::string> operands = operands_of(definition);
  return operands.empty() ? 0 : resolve(operands.front()).mesh;
}

void RegionNames::mark_searched(const Node& regions) {
  const int mesh = regions.is_null() ? 0 : resolve(regions.items().front().value()).mesh;
  ghosts_[mesh] = mesh::Ghosts::all;
}

const Entry& recipe_of(const Node& definition) {
  return *std::ranges::find_if(definition.entries(), [](const Entry& entry) {
    return region_key(entry.key.value()).presence == Presence::alternative;
  });
}

}  // namespace ritz::deck
