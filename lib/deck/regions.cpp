#include "deck/regions.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "base/wording.h"
#include "deck/groups.h"
#include "deck/positions.h"
#include "deck/values.h"
#include "mesh/regions.h"
#include "model/domain.h"

namespace ritz::deck {
namespace {

/// How far a `point` may be from its vertex, as a share of the mesh's diameter. It admits
/// coordinates that were copied with seven digits.
constexpr double point_tolerance = 1e-6;

std::shared_ptr<const mesh::Region> share(mesh::Region region) {
  return std::make_shared<const mesh::Region>(std::move(region));
}

mesh::Region vertex_at(const mesh::Mesh& mesh, const Node& node, const language::Scope& scope) {
  const std::vector<double> point = read_point(node, scope, mesh.dimension());
  mesh::NearestVertex nearest = mesh::nearest_vertex(mesh, point);
  if (nearest.distance > mesh.tolerance(point_tolerance)) {
    throw base::input_error(node.location(),
                            fmt::format("the mesh has no vertex at {}: the nearest is {:.6g} away",
                                        base::format_point(point), nearest.distance));
  }
  return std::move(nearest.region);
}

/// Why a definition would give nothing.
std::string explain_emptiness(const Entry& recipe) {
  const std::string& kind = recipe.key.value();
  if (kind == "cells") {
    return fmt::format("no cell's centre meets '{}'", recipe.value.value());
  }
  if (kind == "boundary") {
    return fmt::format("no boundary face has all its vertices meet '{}'", recipe.value.value());
  }
  std::vector<std::string> operands;
  for (const Node& operand : recipe.value.items()) {
    operands.push_back(operand.value());
  }
  return fmt::format("'{}' gives nothing for {}", kind,
                     operands.empty() ? recipe.value.value() : base::quoted_list(operands));
}

/// Whether every part of a domain, on every rank, passes a test of its own dimension and its
/// cell's. Collective.
bool all_parts(const model::Domain& domain,
               const std::function<bool(int dimension, int cell_dimension)>& test) {
  const bool all_pass = std::ranges::all_of(*domain.parts, [&](mesh::Part part) {
    const reference::Shape& shape = domain.mesh->cells().shape(part.cell);
    return test(shape.entity_dimension(part.entity), shape.dimension);
  });
  return !domain.mesh->ranks().any(!all_pass);
}

bool has_dimension(const model::Domain& domain, int wanted) {
  return !all_parts(domain, [&](int dimension, int /*of_cell*/) { return dimension != wanted; });
}

/// Taking faces from cells would do nothing, which cannot be what is meant.
void require_common_dimension(const model::Domain& first, const model::Domain& second) {
  for (int dimension = 0; dimension <= base::max_dimension; ++dimension) {
    if (has_dimension(first, dimension) && has_dimension(second, dimension)) {
      return;
    }
  }
  throw base::input_error(
      second.location,
      fmt::format("'{}' and '{}' have parts of different dimensions", first.name, second.name));
}

model::Domain unite_all(const std::vector<model::Domain>& domains) {
  model::Domain all = domains.front();
  for (const model::Domain& next : std::span(domains).subspan(1)) {
    all = unite(std::move(all), next);
  }
  return all;
}

}  // namespace

Regions::Regions(RegionNames names, std::vector<std::shared_ptr<const mesh::Mesh>> meshes,
                 const language::Scope& scope, base::Journal& journal)
    : names_(std::move(names)),
      meshes_(std::move(meshes)),
      journal_(&journal),
      boundaries_(meshes_.size()) {
  const base::Stopwatch stopwatch(*journal_, base::Phase::mesh);
  for (const Entry& entry : names_.definitions()) {
    define(entry, scope);
  }
}

Regions Regions::moved_to(std::vector<std::shared_ptr<const mesh::Mesh>> meshes,
                          base::Journal& journal) const {
  Regions moved = *this;
  moved.named_.clear();
  moved.unions_.clear();
  for (auto& [name, known] : moved.known_) {
    known.domain.mesh = meshes[std::ranges::find(meshes_, known.domain.mesh) - meshes_.begin()];
  }
  moved.meshes_ = std::move(meshes);
  moved.journal_ = &journal;
  return moved;
}

model::Domain Regions::find(const base::Text& name) {
  const auto found = known_.find(name.value());
  const Known& known = found != known_.end() ? found->second : built_in(name);
  if (!known.why_empty.empty()) {
    throw base::input_error(name.location(), fmt::format("the region '{}' is empty: {}",
                                                         name.value(), known.why_empty));
  }
  model::Domain domain = known.domain;
  domain.location = name.location();
  return domain;
}

model::Domain Regions::find(const Node& names) {
  if (names.is_null()) {
    return find(base::Text("all", names.location()));
  }
  const base::Stopwatch stopwatch(*journal_, base::Phase::mesh);
  const std::vector<model::Domain> members = find_each(names);
  if (members.size() == 1) {
    return members.front();
  }
  std::vector<std::string> key;
  std::string label;
  for (const model::Domain& member : members) {
    key.push_back(member.name);
    label += (label.empty() ? "" : ", ") + member.name;
  }
  if (!unions_.contains(key)) {
    unions_[key] = unite_all(members);
  }
  model::Domain domain = unions_[key];
  domain.name = fmt::format("[{}]", label);
  domain.location = names.location();
  return domain;
}

std::vector<mesh::Group> Regions::heritage() const {
  std::vector<mesh::Group> groups;
  for (const Entry& entry : names_.definitions()) {
    const model::Domain& domain = known_.at(entry.key.value()).domain;
    if (domain.mesh == meshes_.front()) {
      groups.push_back(as_hidden_group(domain.name, *domain.parts));
    }
  }
  return groups;
}

model::Domain Regions::find_nodes(const Node& names, const model::FieldDefinition& field) {
  model::Domain domain = find(names);
  if (domain.selection) {
    return domain;
  }
  const bool has_inner_nodes =
      field.elements.empty() ? field.degree > 1 : field.elements.front().item->degree() > 1;
  warn_of_spanned_parts(*domain.mesh, *domain.parts, has_inner_nodes, *journal_, names.location());
  if (std::optional<mesh::Region> widened =
          with_covered_parts(*domain.mesh, *domain.parts, *journal_, names.location())) {
    domain.parts = share(std::move(*widened));
  }
  return domain;
}

std::vector<model::Domain> Regions::find_each(const Node& names) {
  std::vector<model::Domain> domains;
  for (const Node& name : names.items()) {
    domains.push_back(find(name.text()));
    if (domains.back().mesh != domains.front().mesh) {
      throw base::input_error(name.location(), fmt::format("'{}' and '{}' are on different meshes",
                                                           domains.front().name, name.value()));
    }
  }
  return domains;
}

const Regions::Known& Regions::remember(model::Domain domain, const std::string& why_if_empty) {
  const bool is_empty = !domain.mesh->ranks().any(!domain.parts->empty());
  if (!is_empty) {
    named_.push_back(domain);
  }
  Known& known = known_[domain.name];
  known = {std::move(domain), is_empty ? why_if_empty : ""};
  return known;
}

const Regions::Known& Regions::built_in(const base::Text& name) {
  const base::Stopwatch stopwatch(*journal_, base::Phase::mesh);
  const LocalName local = names_.resolve(name.value());
  const mesh::Mesh& mesh = *meshes_[local.mesh];
  const bool is_group = has_group(mesh, local.name);
  std::shared_ptr<const mesh::Region> parts;
  if (local.name == "all") {
    parts = share(mesh::all_cells(mesh));
    const auto differs = [&](const mesh::Group& group) {
      return group.name == "all" && group.parts != *parts;
    };
    if (is_group && mesh.ranks().any(std::ranges::any_of(mesh.cells().groups, differs))) {
      journal_->warn(name.location(),
                     "'all' is every cell, not the mesh's group of that name; define a region as "
                     "{group: all} to use the group");
    }
  } else if (is_group) {
    parts = share(parts_of_group(mesh, local.name, std::nullopt, name.location()));
  } else if (local.name == "boundary") {
    parts = geometric_boundary(local.mesh);
  } else if (local.name == "inner_faces") {
    parts = share(mesh::inner_faces(mesh));
  } else {
    throw unknown_region(name, local.mesh);
  }
  return remember({meshes_[local.mesh], parts, name.value(), name.location()},
                  is_group ? "the mesh's group holds nothing" : "the mesh has no such face");
}

std::shared_ptr<const mesh::Region> Regions::geometric_boundary(int mesh) {
  if (!boundaries_[mesh]) {
    boundaries_[mesh] = share(mesh::boundary_of(*meshes_[mesh], mesh::all_cells(*meshes_[mesh])));
  }
  return boundaries_[mesh];
}

base::Error Regions::unknown_region(const base::Text& name, int mesh) const {
  std::vector<std::string> known = group_names(*meshes_[mesh]);
  for (const char* always_there : {"all", "boundary", "inner_faces"}) {
    std::erase(known, always_there);
    known.emplace_back(always_there);
  }
  if (mesh != 0) {
    for (std::string& local : known) {
      local.insert(0, names_.mesh_names()[mesh] + '.');
    }
  }
  for (const Entry& definition : names_.definitions()) {
    std::erase(known, definition.key.value());
    known.push_back(definition.key.value());
  }
  for (std::size_t other = 1; other < meshes_.size() && mesh == 0; ++other) {
    known.push_back(names_.mesh_names()[other] + ".all");
  }
  const std::string suggestion = base::did_you_mean(name.value(), known);
  return base::input_error(name.location(), fmt::format("unknown region '{}'", name.value()),
                           fmt::format("{}{}he regions are {}", suggestion,
                                       suggestion.empty() ? "t" : " T", base::quoted_list(known)));
}

void Regions::define(const Entry& entry, const language::Scope& scope) {
  const auto& [name, definition] = entry;
  const int mesh = names_.resolve(name.value()).mesh;
  const Entry& recipe = recipe_of(definition);
  if (has_group(*meshes_.front(), name.value()) && recipe.key.value() != "group") {
    journal_->warn(name.location(),
                   fmt::format("this replaces the mesh's own region '{}'", name.value()));
  }
  const mesh::Region* inherited = find_hidden_group(*meshes_[mesh], name.value());
  model::Domain domain = inherited != nullptr ? model::Domain{meshes_[mesh], share(*inherited)}
                                              : build(mesh, definition, scope);
  domain.name = name.value();
  domain.location = name.location();
  const Known& known = remember(std::move(domain), explain_emptiness(recipe));
  if (!known.why_empty.empty()) {
    journal_->warn(name.location(),
                   fmt::format("the region '{}' is empty: {}", name.value(), known.why_empty));
  }
}

model::Domain Regions::build(int mesh, const Node& definition, const language::Scope& scope) {
  const Entry& recipe = recipe_of(definition);
  const std::string& key = recipe.key.value();
  if (const auto kind = level_set_kind(key)) {
    const bool is_faces = kind == level_set::Selection::Kind::cut_faces;
    return {.mesh = meshes_[mesh],
            .parts = share((is_faces ? mesh::inner_faces : mesh::all_cells)(*meshes_[mesh])),
            .selection = leaf(*kind, names_.level_set(recipe.value.text()).function)};
  }
  if (key == "cells" || key == "boundary" || key == "point" || key == "group") {
    return {meshes_[mesh], share(select(mesh, definition, scope))};
  }
  return combine(recipe);
}

mesh::Region Regions::select(int mesh, const Node& definition, const language::Scope& scope) {
  const mesh::Mesh& host = *meshes_[mesh];
  const Entry& recipe = recipe_of(definition);
  const std::string& kind = recipe.key.value();
  const Node& value = recipe.value;
  if (kind == "cells") {
    return cells_where(host, mesh::all_cells(host), read_formula(value), scope);
  }
  if (kind == "boundary") {
    return faces_where(host, *geometric_boundary(mesh), read_formula(value), scope);
  }
  if (kind == "point") {
    return vertex_at(host, value, scope);
  }
  if (!has_group(host, value.value())) {
    throw unknown_name(value.text(), "group", group_names(host));
  }
  std::optional<int> dimension;
  if (const Node* given = definition.find("dimension")) {
    dimension = read_integer(*given, scope, 0, base::max_dimension);
  }
  return parts_of_group(host, value.value(), dimension, value.location());
}

model::Domain Regions::combine(const Entry& recipe) {
  const std::string& kind = recipe.key.value();
  const std::vector<model::Domain> operands = find_each(recipe.value);
  const mesh::Mesh& host = *operands.front().mesh;
  if (kind == "union") {
    return unite_all(operands);
  }
  if (kind == "boundary_of" || kind == "between") {
    for (const model::Domain& operand : operands) {
      require_cells(operand, kind);
      require_uncut(operand, fmt::format("'{}'", kind),
                    "name the level set's `surface`, or an `intersection` with faces of the mesh");
    }
  }
  if (kind == "boundary_of") {
    return with_parts(operands[0], mesh::boundary_of(host, *unite_all(operands).parts));
  }
  if (operands.size() < 2 || (kind == "between" && operands.size() > 2)) {
    throw base::input_error(recipe.value.location(),
                            fmt::format("'{}' takes two regions{}, not {}", kind,
                                        kind == "between" ? "" : " or more", operands.size()));
  }
  if (kind == "between") {
    return with_parts(operands[0], mesh::between(host, *operands[0].parts, *operands[1].parts));
  }
  model::Domain result = operands.front();
  for (const model::Domain& next : std::span(operands).subspan(1)) {
    // Level sets take from faces and surfaces what they take from the cells around.
    if (!result.selection && !next.selection) {
      require_common_dimension(operands.front(), next);
    } else if (kind == "difference" && dimension_of(next) < dimension_of(result)) {
      throw base::input_error(next.location, fmt::format("'{}' has a lower dimension than '{}'",
                                                         next.name, result.name));
    }
    result = kind == "difference" ? subtract(std::move(result), next)
                                  : intersect(std::move(result), next);
  }
  return result;
}

void require_cells(const model::Domain& domain, std::string_view user) {
  if (!all_parts(domain, std::equal_to{}) || level_set::has_surface(domain.selection)) {
    throw base::input_error(
        domain.location,
        fmt::format("'{}' takes regions of cells, but '{}' has faces, edges or points", user,
                    domain.name));
  }
}

}  // namespace ritz::deck
