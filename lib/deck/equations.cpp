#include "deck/equations.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "deck/fields.h"
#include "deck/structure.h"
#include "deck/values.h"
#include "model/domain.h"

namespace ritz::deck {
namespace {

/// Whether an item of `integration` is a descriptor, and not an expression for a degree.
bool names_rule(const std::string& text, const language::Scope& scope) {
  std::string word = text.substr(0, text.find_first_of(" (+-*/^"));
  if (scope.constants.contains(word) || scope.macros.contains(word)) {
    return false;
  }
  std::ranges::transform(word, word.begin(), [](unsigned char c) { return std::toupper(c); });
  return word.starts_with("IM_") || word.starts_with("FEM_") || word.starts_with("GT_");
}

void add_rule(model::IntegrationChoice& choice, const Node& descriptor,
              const language::Scope& scope) {
  const reference::Integration& rule =
      reference::find_integration(descriptor.text(), descriptor_parameters(scope));
  for (const model::Named<reference::Integration>& earlier : choice.rules) {
    if (earlier.item->shape == rule.shape) {
      throw base::input_error(descriptor.location(),
                              fmt::format("{} and {} are both for a {}", earlier.item->name,
                                          rule.name, rule.shape->name),
                              "give one rule for each shape");
    }
  }
  choice.rules.push_back({&rule, descriptor.location()});
}

void add_transformation(const Entry& entry, Regions& regions, model::Problem& problem) {
  const auto& [name, keys] = entry;
  language::require_free_name(problem.scope, name, "transformation");
  model::Domain target = regions.find(keys["region"]);
  const language::Setting setting = model::setting_of(target);
  const std::optional<language::Formula> direction = read_formula(keys, "direction");
  const std::size_t num_surfaces =
      level_set::members(functions_of(target.selection, level_set::Selection::Kind::surface))
          .size();
  if (!direction || !setting.has_surface || num_surfaces != 1) {
    require_uncut(target, "a transformation");
  }
  if (direction &&
      (!setting.has_normal || setting.geometry.cell_dimension < setting.geometry.dimension)) {
    throw base::input_error(
        target.location,
        fmt::format("contact and rays need the faces of solid cells, which '{}' is not",
                    target.name));
  }
  problem.scope.transformations.push_back({.name = name.value(),
                                           .map = read_formula(keys["map"]),
                                           .target = setting.geometry,
                                           .target_has_normal = setting.has_normal,
                                           .direction = direction,
                                           .displacement = read_formula(keys, "displacement")});
  const Node* sources = keys.find("from");
  problem.transformation_targets.push_back(
      {std::move(target),
       sources != nullptr ? std::optional(regions.find(*sources)) : std::nullopt});
}

model::Term read_term(const Node& keys, Regions& regions, const language::Scope& scope,
                      const model::IntegrationChoice& integration) {
  const bool is_potential = keys.find("potential") != nullptr;
  model::Term term{.formula = read_formula(keys[is_potential ? "potential" : "form"]),
                   .is_potential = is_potential,
                   .measure = {.domain = regions.find(keys["region"]),
                               .integration = read_integration(keys, scope, integration)}};
  if (const Node* secondary = keys.find("secondary_region")) {
    term.measure.secondary = regions.find(*secondary);
    require_uncut(*term.measure.secondary, "a double integral");
  }
  refuse_together(keys, "lumped", "integration");
  refuse_together(keys, "lumped", "secondary_region");
  term.lumped = read_formula(keys, "lumped");
  return term;
}

model::Requirement read_requirement(const Node& keys, Regions& regions,
                                    const language::Scope& scope) {
  const Node value = keys["value"];
  model::Requirement requirement = {.name = value.is_scalar() ? value.value() : "value",
                                    .value = read_formula(value),
                                    .domain = regions.find(keys["region"]),
                                    .help = keys["advice"].value()};
  if (const Node* name = keys.find("name")) {
    requirement.name = name->value();
  }
  if (const Node* components = keys.find("components")) {
    requirement.extents = read_extents(*components, scope);
  }
  for (const Node& model : keys["like"].items()) {
    requirement.models.push_back(read_formula(model));
  }
  const auto add_bound = [&](std::string_view key, bool is_lower, bool is_strict) {
    if (const Node* bound = keys.find(key)) {
      requirement.bounds.push_back({read_number(*bound, scope), is_lower, is_strict});
    }
  };
  add_bound("above", true, true);
  add_bound("at_least", true, false);
  add_bound("below", false, true);
  add_bound("at_most", false, false);
  return requirement;
}

std::vector<int> read_components(const Node& list, const language::Variable& field,
                                 const language::Scope& scope) {
  std::vector<int> components;
  for (const Node& item : list.items()) {
    const int count = base::num_entries(field.extents);
    const int component = read_integer(item, scope, std::numeric_limits<int>::min());
    if (component < 1 || component > count) {
      throw base::input_error(item.location(),
                              fmt::format("'{}' has no component {}", field.name, component),
                              fmt::format("it has {}, counted from 1", count));
    }
    if (std::ranges::find(components, component - 1) != components.end()) {
      throw base::input_error(item.location(), fmt::format("component {} is repeated", component));
    }
    components.push_back(component - 1);
  }
  return components;
}

model::DirichletMethod method_named(const std::string& word) {
  using enum model::DirichletMethod;
  if (word == "multiplier") {
    return multiplier;
  }
  if (word == "penalty") {
    return penalty;
  }
  return word == "nitsche" ? nitsche : eliminate;
}

/// Only elimination can hold points together with the faces that they cover.
model::Domain with_node_sets(const model::Dirichlet& condition, const Node& keys, Regions& regions,
                             const model::Problem& problem) {
  model::Domain domain = regions.find_nodes(keys["region"], problem.fields[condition.field]);
  if (condition.method != model::DirichletMethod::eliminate &&
      domain.parts != condition.domain.parts) {
    throw base::input_error(
        domain.location,
        fmt::format("the method '{}' cannot hold a set of nodes that covers faces or edges",
                    keys["method"].value()),
        "name the set's faces, as NAME.faces, or leave out 'method'");
  }
  return domain;
}

model::Dirichlet read_dirichlet(const Node& keys, Regions& regions, const model::Problem& problem) {
  const language::Scope& scope = problem.scope;
  refuse_together(keys, "component", "direction");
  const int field = find_field(keys["field"], scope);
  model::Dirichlet condition{
      .location = keys.location(),
      .field = field,
      .domain = regions.find(keys["region"]),
      .method = method_named(keys["method"].value()),
      .components = read_components(keys["component"], scope.variables[field], scope),
      .direction = read_formula(keys, "direction"),
      .value = read_formula(keys, "value"),
      .normal_derivative = read_formula(keys, "normal_derivative")};
  if (condition.normal_derivative && condition.value && condition.value->items.empty() &&
      condition.value->text.value() == "free") {
    condition.value.reset();
    condition.holds_value = false;
  }
  condition.domain = with_node_sets(condition, keys, regions, problem);
  require_mesh_of_field(condition.domain, field, problem);
  if (const Node* factor = keys.find("penalty")) {
    if (condition.method != model::DirichletMethod::penalty &&
        condition.method != model::DirichletMethod::nitsche) {
      throw base::input_error(factor->location(),
                              "'penalty' needs the method 'penalty' or 'nitsche'");
    }
    condition.penalty = read_positive(*factor, scope);
  }
  return condition;
}

model::Periodic read_periodic(const Node& keys, Regions& regions, const model::Problem& problem) {
  const int field = find_field(keys["field"], problem.scope);
  model::Periodic condition{.location = keys.location(),
                            .field = field,
                            .domain = regions.find_nodes(keys["region"], problem.fields[field]),
                            .map = read_formula(keys["map"]),
                            .offset = read_formula(keys, "offset")};
  require_mesh_of_field(condition.domain, condition.field, problem);
  if (!problem.fields[field].cut_by.empty() || !problem.fields[field].enrich.empty()) {
    throw base::input_error(keys.location(),
                            "a field with `cut_by` or `enrich` cannot be periodic");
  }
  return condition;
}

}  // namespace

void read_equations(const Node& deck, Regions& regions, model::Problem& problem) {
  for (const Entry& entry : deck["transformations"].entries()) {
    add_transformation(entry, regions, problem);
  }
  const model::IntegrationChoice integration = read_integration(deck, problem.scope);
  for (const Node& keys : deck["terms"].items()) {
    problem.terms.push_back(read_term(keys, regions, problem.scope, integration));
  }
  for (const Node& keys : deck["analysis"]["mass"].items()) {
    problem.mass_terms.push_back(read_term(keys, regions, problem.scope, integration));
  }
  for (const Node& keys : deck["analysis"]["adapt"]["indicator"].items()) {
    problem.indicator.push_back(read_term(keys, regions, problem.scope, integration));
  }
  for (const Node& keys : deck["require"].items()) {
    problem.requirements.push_back(read_requirement(keys, regions, problem.scope));
  }
  for (const Node& keys : deck["dirichlet"].items()) {
    problem.dirichlet.push_back(read_dirichlet(keys, regions, problem));
  }
  for (const Node& keys : deck["periodic"].items()) {
    model::Periodic condition = read_periodic(keys, regions, problem);
    if (!problem.scope.variables[condition.field].is_held) {
      problem.periodic.push_back(std::move(condition));
    }
  }
}

model::IntegrationChoice read_integration(const Node& map, const language::Scope& scope,
                                          const model::IntegrationChoice& otherwise) {
  const Node* list = map.find("integration");
  if (list == nullptr) {
    return otherwise;
  }
  model::IntegrationChoice choice;
  for (const Node& item : list->items()) {
    if (names_rule(item.value(), scope)) {
      add_rule(choice, item, scope);
    } else if (choice.degree) {
      throw base::input_error(item.location(), "'integration' takes only one degree");
    } else {
      choice.degree = read_integer(item, scope, 0, reference::max_rule_degree);
    }
  }
  return choice;
}

}  // namespace ritz::deck
