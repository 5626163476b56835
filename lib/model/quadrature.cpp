#include "model/quadrature.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "assembly/cutting.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "base/memory.h"
#include "kernel/lanes.h"
#include "model/automatic_degree.h"
#include "model/domain.h"
#include "model/piecewise.h"
#include "model/state_points.h"

namespace ritz::model {
namespace {

using reference::Integration;
using reference::Shape;

/// The rule that an integration has for an entity of a cell: by the cell's own shape if it can, and
/// else by the entity's. So IM_GAUSS1D serves the edges of a solid, and IM_TETRAHEDRON its bars.
const reference::Rule* find_rule(const Integration& integration, const Shape& shape, int entity) {
  if (integration.shape == &shape) {
    return &integration.rules[entity];
  }
  const Shape* wanted = shape.entities[entity].shape;
  if (integration.shape->dimension == shape.dimension) {
    return nullptr;
  }
  const std::vector<reference::Entity>& entities = integration.shape->entities;
  const auto found = std::ranges::find(entities, wanted, &reference::Entity::shape);
  return found == entities.end() ? nullptr : &integration.rules[found - entities.begin()];
}

const Named<Integration>& choose_listed(const IntegrationChoice& choice, const Domain& domain,
                                        const Shape& shape, std::span<const int> entities) {
  const auto is_exact_fit = [&](const Named<Integration>& rule) {
    return rule.item->shape == &shape;
  };
  const auto covers = [&](const Named<Integration>& rule) {
    const bool is_for_other_cells = rule.item->shape->dimension > domain.mesh->cell_dimension();
    return !is_for_other_cells && std::ranges::all_of(entities, [&](int entity) {
      return find_rule(*rule.item, shape, entity) != nullptr;
    });
  };
  auto found = std::ranges::find_if(choice.rules, is_exact_fit);
  if (found == choice.rules.end()) {
    found = std::ranges::find_if(choice.rules, covers);
  }
  if (found != choice.rules.end()) {
    return *found;
  }
  const auto [first, location] = choice.rules.front();
  const int degree = first->follows_integrand ? 4 : first->degree;
  throw base::input_error(
      location,
      fmt::format("{} is a rule for a {}, but the region '{}' has a {}", first->name,
                  first->shape->name, domain.name, shape.name),
      fmt::format("{} fits that shape; list one rule for each shape, or write `integration: {}`",
                  reference::integration_of_degree(shape, degree).name, degree));
}

/// The sums that a rule gives for the functions of a basis.
std::vector<double> integrals_of(const reference::Basis& basis, const reference::Rule& rule) {
  std::vector<double> sums(basis.num_functions());
  std::vector<double> values(sums.size());
  for (int q = 0; q < rule.num_points(); ++q) {
    basis.tabulate_into(base::row(rule.points, q, basis.dimension()), 1, {}, values);
    for (std::size_t j = 0; j < sums.size(); ++j) {
      sums[j] += rule.weights[q] * values[j];
    }
  }
  return sums;
}

/// Whether a named rule suits an integrand on a piecewise element. It must be composite; and as
/// derivatives jump between pieces, with those it must be exact for what is linear on each piece.
bool follows_pieces(const Integration& integration, const element::Element& element,
                    std::span<const language::Symbol> symbols) {
  if (integration.name.find("COMPOSITE") == std::string::npos) {
    return false;
  }
  const auto is_derivative = [](const language::Symbol& symbol) {
    return symbol.derivative != reference::Derivative{};
  };
  if (integration.shape != &element.shape() || std::ranges::none_of(symbols, is_derivative)) {
    return true;
  }
  const std::vector pieces(element.pieces().begin(), element.pieces().end());
  const reference::SharedBasis linear =
      element::broken_basis(pieces, reference::orthonormal_basis(*pieces.front().shape, 1));
  return std::ranges::equal(
      integrals_of(*linear, integration.rules.back()),
      integrals_of(*linear, integration_on_pieces(element, 1).rules.back()),
      [](double given, double exact) { return std::abs(given - exact) < 1e-10; });
}

std::map<int, const Integration*> choose_rules(Setup& setup, const Domain& domain,
                                               const IntegrationChoice& choice,
                                               const assembly::Expressions& integrand,
                                               Purpose purpose) {
  const mesh::Mesh& mesh = *domain.mesh;
  std::map<int, std::vector<int>> entities_by_type;
  for (const space::Kind kind : space::kinds_in(mesh, *domain.parts)) {
    entities_by_type[kind.type].push_back(kind.entity);
  }
  const std::vector<language::Symbol> symbols = setup.context().symbols_of(integrand.roots);
  std::map<int, const Integration*> rules;
  for (const auto& [type, entities] : entities_by_type) {
    const Shape& shape = mesh.cells().types[type]->shape();
    const Named<Integration>* listed =
        choice.rules.empty() ? nullptr : &choose_listed(choice, domain, shape, entities);
    const bool is_given = listed != nullptr && !listed->item->follows_integrand;
    const element::Element* divided =
        most_divided(setup, symbols, shape, is_given ? nullptr : &integrand.location);
    if (is_given) {
      rules[type] = listed->item;
      if (divided != nullptr && entities.back() == shape.interior() &&
          !follows_pieces(*listed->item, *divided, symbols)) {
        setup.journal.warn(
            listed->location,
            fmt::format("{} does not follow the pieces of {}; give a degree instead, "
                        "or a composite rule with the same pieces",
                        listed->item->name, divided->name()));
      }
      continue;
    }
    int degree = choice.degree.value_or(0);
    if (listed != nullptr) {
      degree = exact_degree(setup, domain, type, integrand, *listed);
    } else if (!choice.degree) {
      degree = automatic_degree(setup, mesh, type, integrand, purpose);
    }
    rules[type] = divided != nullptr ? &integration_on_pieces(*divided, degree)
                                     : &reference::integration_of_degree(shape, degree);
  }
  return rules;
}

/// A double integral lists each pair of an item of `patches` and a part of `secondary`.
void require_room_for_pairs(std::span<const assembly::Patch> patches, const Domain& secondary) {
  constexpr double bytes_per_pair = 32;  // Its two cells, and the fewest nodes that they can have.
  double num_pairs = 0;
  for (const assembly::Patch& patch : patches) {
    num_pairs +=
        static_cast<double>(patch.num_items()) * static_cast<double>(secondary.parts->size());
  }
  base::require_memory(bytes_per_pair * num_pairs, secondary.mesh->ranks().size(),
                       fmt::format("a double integral over {:.2g} pairs of cells", num_pairs),
                       "use fewer cells in its two regions", secondary.location);
}

/// What a rule of many points takes at least: a table for each derivative of an element that is no
/// product, and a slot for it. On a mapped side every point of every item is listed, too.
void require_room_for_points(const assembly::Environment& environment, const assembly::Patch& patch,
                             std::span<const language::Symbol> symbols, const Domain& domain) {
  constexpr double bytes_per_listed_point = 100;
  const auto num_items = static_cast<double>(patch.num_items());
  std::set<std::pair<const element::Element*, reference::Derivative>> tables;
  double listed_bytes = 0;
  for (const language::Symbol& symbol : symbols) {
    if (symbol.side >= language::sides::first_mapped) {
      listed_bytes = bytes_per_listed_point * num_items;
    } else if (symbol.names_field()) {
      for (const space::Space::Block& block : environment.fields[symbol.variable].space->blocks()) {
        if (&block.element->shape() == &patch.views.front().shape() &&
            block.element->factors().empty()) {
          tables.emplace(block.element, symbol.derivative);
        }
      }
    }
  }
  double bytes = listed_bytes;
  for (const auto& [element, derivative] : tables) {
    // One is weighted, and one is not.
    bytes += 2.0 * sizeof(double) * element->num_functions() + sizeof(kernel::Lanes);
  }
  base::require_memory(
      bytes * patch.num_points(), domain.mesh->ranks().size(),
      fmt::format("an integral with {} points in each of {} cells", patch.num_points(), num_items),
      "use a lower `integration`, a lower degree or fewer cells", domain.location);
}

/// What the rules gain in degree where a field has functions that are no polynomials.
constexpr int enrichment_degree = 8;

/// A part that was moved to a cell of another type keeps its degree.
const Integration& rule_for(const std::map<int, const Integration*>& rules, int type) {
  const auto listed = rules.find(type);
  return *(listed != rules.end() ? listed : rules.begin())->second;
}

/// Whole parts with their rules, or with rules that are `gain` degrees higher.
std::vector<assembly::Patch> with_rules(const mesh::Mesh& mesh, const mesh::Region& parts,
                                        const std::map<int, const Integration*>& rules,
                                        int gain = 0) {
  std::vector<assembly::Patch> patches;
  for (auto& [kind, patch] : assembly::sort_into_patches(mesh, parts)) {
    const Shape& shape = patch.views.front().shape();
    const Integration& chosen = rule_for(rules, kind.type);
    const reference::Rule* rule = gain == 0 ? find_rule(chosen, shape, kind.entity) : nullptr;
    const Integration& fallback = reference::integration_of_degree(
        shape, std::min(chosen.degree + gain, reference::max_rule_degree));
    assembly::set_rule(patch, rule != nullptr ? *rule : fallback.rules[kind.entity]);
    patches.push_back(std::move(patch));
  }
  return patches;
}

/// The rule of a piece or a facet. A degree along each axis of a product is a higher total one.
level_set::SimplexRule rule_of(const assembly::Fragment& fragment, const Integration& whole) {
  constexpr int most_raised = 14;
  const int num_factors = std::max(static_cast<int>(whole.shape->factors.size()), 1);
  const int total = std::max(std::min(whole.degree * num_factors, most_raised), whole.degree);
  return rule_on(fragment.simplex, total + (fragment.is_enriched ? enrichment_degree : 0),
                 fragment.singular);
}

/// Whether a symbol is a rate or a previous value, and of which variable.
std::optional<int> variable_behind_past(const language::Scope& scope,
                                        const language::Symbol& symbol) {
  if (!scope.clock || !symbol.names_field()) {
    return std::nullopt;
  }
  for (const auto& [variable, past] : scope.clock->pasts) {
    if (std::ranges::count(past.rate_offsets, symbol.variable) > 0 ||
        std::ranges::count(past.previous, symbol.variable) > 0) {
      return variable;
    }
  }
  return std::nullopt;
}

}  // namespace

void Quadrature::follow_level_sets(Setup& setup, const assembly::Expressions& integrand) {
  const std::vector<language::Symbol> symbols =
      assembly::symbols_with_maps(setup.environment, integrand);
  level_functions_ =
      all_functions(measure_.domain.selection) | setup.level_sets.functions_behind(symbols);
  if (level_functions_ == 0) {
    return;
  }
  if (measure_.secondary || find_state(setup, integrand.roots)) {
    throw base::input_error(integrand.location,
                            fmt::format("{} cannot be taken on cells that a level set cuts",
                                        measure_.secondary ? "a double integral" : "a state"));
  }
  for (const language::Symbol& symbol : symbols) {
    const std::optional<int> variable = variable_behind_past(setup.context().scope(), symbol);
    if (variable && setup.level_sets.may_move(setup.level_sets.functions_behind({&symbol, 1}))) {
      throw base::input_error(
          integrand.location,
          fmt::format("'{}' has no rate or previous value, as a level set that moves bounds or "
                      "enriches it",
                      setup.variable(*variable).name),
          "let the field live on all cells without `cut_by`, and give the regions their own terms");
    }
    if (integrand.setting.has_normal && setup.environment.support_of(symbol)) {
      supports_.insert(setup.environment.support_of(symbol));
    }
  }
  if (is_empty(setup, measure_.domain)) {
    throw base::input_error(measure_.domain.location,
                            fmt::format("the region '{}' is empty", measure_.domain.name),
                            "see that its level set changes sign within the mesh");
  }
  if (integrand.setting.has_normal && !meets_fields(setup, measure_.domain, symbols)) {
    throw base::input_error(
        integrand.location,
        fmt::format("no part of the region '{}' has all the fields of this expression",
                    measure_.domain.name),
        "give the fields of different regions a term each");
  }
}

bool meets_fields(const Setup& setup, Domain domain, std::span<const language::Symbol> symbols) {
  if (functions_of(domain.selection, level_set::Selection::Kind::cut_faces) == 0) {
    domain.selection = both(domain.selection, common_support(setup.environment, symbols));
  }
  return !is_empty(setup, domain);
}

Quadrature::Quadrature(Setup& setup, const Measure& measure, const assembly::Expressions& integrand,
                       Purpose purpose)
    : measure_(measure),
      rules_(choose_rules(setup, measure.domain, measure.integration, integrand, purpose)) {
  if (measure.secondary) {
    secondary_rules_ =
        choose_rules(setup, *measure.secondary, measure.integration, integrand, purpose);
  }
  follow_level_sets(setup, integrand);
}

std::vector<assembly::Patch> Quadrature::patches(const assembly::Environment& environment,
                                                 std::span<const language::Symbol> symbols) const {
  if (measure_.nodes) {
    return *measure_.nodes;
  }
  const mesh::Mesh& mesh = *measure_.domain.mesh;
  assembly::CutParts cut =
      assembly::cut_parts(environment, mesh, *measure_.domain.parts, measure_.domain.selection,
                          symbols, [&](const assembly::Fragment& fragment) {
                            return rule_of(fragment, rule_for(rules_, fragment.cell_type));
                          });
  std::vector<assembly::Patch> patches = with_rules(mesh, cut.whole, rules_);
  std::ranges::move(with_rules(mesh, cut.enriched, rules_, enrichment_degree),
                    std::back_inserter(patches));
  std::ranges::move(cut.fragments, std::back_inserter(patches));
  for (const assembly::Patch& patch : patches) {
    require_room_for_points(environment, patch, symbols, measure_.domain);
  }
  if (!measure_.secondary) {
    return patches;
  }
  require_room_for_pairs(patches, *measure_.secondary);
  std::vector<assembly::Patch> pairs;
  for (const assembly::Patch& second :
       with_rules(*measure_.secondary->mesh, *measure_.secondary->parts, secondary_rules_)) {
    for (const assembly::Patch& first : patches) {
      pairs.push_back(assembly::pair_up(first, second));
    }
  }
  return pairs;
}

bool Quadrature::has_same_points(const Quadrature& other) const {
  const auto second_parts = [](const Measure& measure) {
    return measure.secondary ? measure.secondary->parts : nullptr;
  };
  return measure_.domain.parts == other.measure_.domain.parts &&
         measure_.domain.selection == other.measure_.domain.selection &&
         supports_ == other.supports_ && measure_.nodes == other.measure_.nodes &&
         second_parts(measure_) == second_parts(other.measure_) && rules_ == other.rules_ &&
         secondary_rules_ == other.secondary_rules_;
}

std::string Quadrature::describe() const {
  if (measure_.nodes) {
    return "lumping at the nodes";
  }
  std::set<std::string> names;
  for (const Rules& rules : {rules_, secondary_rules_}) {
    for (const auto& [type, integration] : rules) {
      names.insert(integration->name);
    }
  }
  std::string text;
  for (const std::string& name : names) {
    text += (text.empty() ? "" : ", ") + name;
  }
  return text;
}

}  // namespace ritz::model
