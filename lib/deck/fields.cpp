#include "deck/fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "deck/bounds.h"
#include "deck/constants.h"
#include "deck/equations.h"
#include "deck/field_file.h"
#include "deck/level_sets.h"
#include "deck/stages.h"
#include "deck/structure.h"
#include "deck/values.h"
#include "element/catalogue.h"
#include "model/domain.h"

namespace ritz::deck {
namespace {

constexpr std::size_t max_order = 6;
constexpr int max_components = 4096;

std::vector<model::Named<element::Element>> read_elements(const Node& descriptors,
                                                          const language::Scope& scope) {
  std::vector<model::Named<element::Element>> elements;
  for (const Node& descriptor : descriptors.items()) {
    const element::Element& next =
        element::find_element(descriptor.text(), descriptor_parameters(scope));
    for (const model::Named<element::Element>& earlier : elements) {
      if (&earlier.item->shape() == &next.shape()) {
        throw base::input_error(descriptor.location(),
                                fmt::format("{} and {} are both for a {}", earlier.item->name(),
                                            next.name(), next.shape().name),
                                "give one element for each shape");
      }
      if (earlier.item->mapping() != next.mapping()) {
        throw base::input_error(descriptor.location(),
                                fmt::format("{} and {} differ in what is continuous",
                                            earlier.item->name(), next.name()),
                                "give scalar, H(div) or H(curl) elements, but not a mixture");
      }
    }
    elements.push_back({&next, descriptor.location()});
  }
  return elements;
}

/// The extents of a field on a vector element, which `components` may only repeat.
base::Extents vector_extents(const model::FieldDefinition& field, const Node& keys,
                             const language::Scope& scope) {
  const int dimension = field.domain.mesh->dimension();
  const Node* components = keys.find("components");
  if (components != nullptr && read_extents(*components, scope) !=
                                   (dimension == 1 ? base::Extents{} : base::Extents{dimension})) {
    throw base::input_error(components->location(),
                            fmt::format("a field on {} is a vector of {} components",
                                        field.elements.front().item->name(), dimension),
                            "leave `components` out; for a tensor, take a field for each row");
  }
  return {dimension};
}

/// Adds an entry of `fields` or of `data`: the two have the same keys for their elements.
void add_field(const Node& deck, const Entry& entry, language::Role role, Regions& regions,
               model::Problem& problem) {
  const auto& [name, keys] = entry;
  language::Scope& scope = problem.scope;
  const bool is_data = role == language::Role::data;
  language::require_free_name(scope, name, is_data ? "data entry" : "field");
  refuse_together(keys, "fem", "degree");
  model::FieldDefinition field{.location = name.location(),
                               .domain = regions.find(keys["region"]),
                               .elements = read_elements(keys["fem"], scope),
                               .value = read_formula(keys, is_data ? "value" : "initial"),
                               .initial_rate = read_formula(keys, "initial_rate")};
  if (field.initial_rate && !problem.clock_start) {
    throw base::input_error(field.initial_rate->location,
                            "'initial_rate' needs a transient analysis");
  }
  if (const Node* degree = keys.find("degree")) {
    field.degree = read_integer(*degree, scope, 0, element::max_degree);
    field.is_continuous = read_boolean(keys, "continuous", field.degree > 0);
    if (field.is_continuous && field.degree == 0) {
      throw base::input_error(keys["continuous"].location(),
                              "a field of degree 0 cannot be continuous");
    }
  }
  read_enrichment(keys, regions, scope, field);
  read_bounds(keys, field);
  const Node extents = keys[role == language::Role::global ? "size" : "components"];
  const bool is_vector = !field.elements.empty() && field.elements.front().item->is_vector();
  scope.variables.push_back(
      {name.value(), is_vector ? vector_extents(field, keys, scope) : read_extents(extents, scope),
       role});
  language::Variable& variable = scope.variables.back();
  variable.is_held = !is_data && !solves_for(deck, name.value());
  if (read_boolean(keys, "complex", false)) {
    variable.part = language::Part::real;
  } else if (variable.is_unknown() && scope.oscillation) {
    variable.part = language::Part::real;
    scope.oscillation->real_fields.push_back(static_cast<int>(problem.fields.size()));
  }
  if (keys.find("file") != nullptr) {
    read_field_file(keys, field, scope.variables.back().extents);
  }
  problem.fields.push_back(std::move(field));
}

void add_state(const Entry& entry, const model::IntegrationChoice& integration, Regions& regions,
               model::Problem& problem) {
  const auto& [name, keys] = entry;
  language::require_free_name(problem.scope, name, "state");
  problem.scope.variables.push_back(
      {name.value(), read_extents(keys["components"], problem.scope), language::Role::state});
  problem.fields.push_back({.location = name.location(),
                            .domain = regions.find(keys["region"]),
                            .value = read_formula(keys, "initial"),
                            .update = read_formula(keys, "update"),
                            .integration = integration});
  require_uncut(problem.fields.back().domain, "a state, as of plasticity,");
}

/// The order of keys never matters, so no piece can win over another.
void refuse_overlaps(const std::vector<model::Domain>& domains) {
  std::map<const mesh::Mesh*, std::vector<const model::Domain*>> holders;
  std::map<std::pair<const mesh::Mesh*, mesh::Part>, const model::Domain*> holders_of_faces;
  for (const model::Domain& domain : domains) {
    if (domain.selection) {
      continue;  // The model knows where its level sets lie.
    }
    std::vector<const model::Domain*>& holder = holders[domain.mesh.get()];
    holder.resize(domain.mesh->cells().num_cells());
    for (const mesh::Part part : *domain.parts) {
      const model::Domain*& place = part == domain.mesh->cells().whole(part.cell)
                                        ? holder[part.cell]
                                        : holders_of_faces[{domain.mesh.get(), part}];
      if (const model::Domain* other = std::exchange(place, &domain)) {
        throw base::input_error(domain.location,
                                fmt::format("the regions '{}' and '{}' overlap, in {}", other->name,
                                            domain.name, domain.mesh->describe(part.cell)),
                                "take one from the other with 'difference', or use 'default'");
      }
    }
  }
}

void add_piecewise(const Entry& entry, Regions& regions, model::Problem& problem) {
  const auto& [name, keys] = entry;
  language::require_free_name(problem.scope, name, "data entry");
  language::Piecewise data{.name = name.value()};
  model::PiecewiseDefinition definition{.location = name.location()};
  for (const auto& [region, value] : keys["by_region"].entries()) {
    definition.domains.push_back(regions.find(region));
    const bool has_normal = model::setting_of(definition.domains.back()).has_normal;
    data.is_on_faces = data.pieces.empty() ? has_normal : data.is_on_faces;
    if (!data.is_on_faces) {
      require_cells(definition.domains.back(), "by_region");
    } else if (!has_normal) {
      throw base::input_error(region.location(),
                              "'by_region' takes regions of cells or of faces, but not both");
    }
    data.pieces.push_back(read_formula(value));
  }
  if (data.pieces.empty()) {
    throw base::input_error(keys["by_region"].location(), "'by_region' names no region");
  }
  refuse_overlaps(definition.domains);
  if (const Node* otherwise = keys.find("default")) {
    data.pieces.push_back(read_formula(*otherwise));
  }
  problem.scope.piecewise.push_back(std::move(data));
  problem.piecewise.push_back(std::move(definition));
}

}  // namespace

void read_fields(const Node& deck, Regions& regions, model::Problem& problem) {
  for (const Entry& entry : deck["fields"].entries()) {
    const bool is_global = entry.value.find("size") != nullptr;
    add_field(deck, entry, is_global ? language::Role::global : language::Role::unknown, regions,
              problem);
  }
  for (const Entry& entry : deck["data"].entries()) {
    if (is_interpolated(entry.value)) {
      add_field(deck, entry, language::Role::data, regions, problem);
    } else if (entry.value.find("by_region") != nullptr) {
      add_piecewise(entry, regions, problem);
    }
  }
  for (const Entry& entry : deck["state"].entries()) {
    add_state(entry, read_integration(deck, problem.scope), regions, problem);
  }
}

base::Extents read_extents(const Node& list, const language::Scope& scope) {
  base::Extents extents;
  for (const Node& item : list.items()) {
    extents.push_back(read_integer(item, scope, 1, max_components));
    if (extents.size() > max_order || base::num_entries(extents) > max_components) {
      throw base::input_error(list.location(),
                              fmt::format("a field has at most {} indices and {} components",
                                          max_order, max_components));
    }
  }
  return base::num_entries(extents) == 1 ? base::Extents{} : extents;
}

int find_field(const Node& name, const language::Scope& scope) {
  const auto found = std::ranges::find(scope.variables, name.value(), &language::Variable::name);
  if (found == scope.variables.end()) {
    std::vector<std::string> fields;
    for (const language::Variable& variable : scope.variables) {
      if (variable.role == language::Role::unknown) {
        fields.push_back(variable.name);
      }
    }
    throw unknown_name(name.text(), "field", fields);
  }
  if (found->role != language::Role::unknown) {
    throw base::input_error(
        name.location(),
        fmt::format("'{}' is {}, not a field that is solved for on a mesh", name.value(),
                    found->is_global() ? "a global unknown" : "known data or state"));
  }
  return static_cast<int>(found - scope.variables.begin());
}

void require_mesh_of_field(const model::Domain& domain, int field, const model::Problem& problem) {
  const model::Domain& home = problem.fields[field].domain;
  if (domain.mesh != home.mesh) {
    throw base::input_error(
        domain.location,
        fmt::format("the region '{}' is on another mesh than the field '{}', which lives on '{}'",
                    domain.name, problem.scope.variables[field].name, home.name));
  }
}

}  // namespace ritz::deck
