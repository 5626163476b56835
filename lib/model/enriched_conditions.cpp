#include "model/enriched_conditions.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "model/crossing.h"
#include "model/domain.h"

namespace ritz::model {
namespace {

using language::Scalar;

/// Whether it is a jump of `field` across one level set, rather than where several cross.
bool is_single_jump(const Enricher& enricher, int field) {
  return enricher.field == field && enricher.kind == Enricher::Kind::jump &&
         std::has_single_bit(enricher.functions);
}

Crossing crossing_of(Setup& setup, const Enricher& enricher, const language::Setting& setting) {
  return {setup, *enricher.zone->mesh, setting, std::countr_zero(enricher.functions)};
}

/// What the further field of a single jump must be, for the field to jump as `value` does.
Scalar rise_of(Setup& setup, const Enricher& enricher, const language::Setting& setting,
               Scalar value) {
  const double sign = enricher.positive != 0 ? 1 : -1;
  return sign * crossing_of(setup, enricher, setting).jump_of(value);
}

/// A value of `field`, as each node has it on its own side of the cuts.
Scalar own_value(Setup& setup, int field, const language::Setting& setting, Scalar value) {
  for (const Enricher& enricher : setup.level_sets.enrichers()) {
    // The nodes on a cut are those of the jump on its negative side.
    if (is_single_jump(enricher, field) && enricher.positive == 0) {
      value = crossing_of(setup, enricher, setting).own_side_of(value);
    }
  }
  return value;
}

/// What a domain has of the region of an enricher's field, where `side` holds.
Domain narrowed(const Setup& setup, const Enricher& enricher, Domain domain,
                const level_set::SharedSelection& side) {
  domain.selection =
      both(both(domain.selection, setup.problem.fields[enricher.field].domain.selection), side);
  return domain;
}

/// The side on which the nodes of a single jump lie.
level_set::SharedSelection own_side(const Enricher& enricher) {
  return level_set::with_signs(enricher.functions, ~enricher.positive);
}

/// For each owned node of a further field, whether a condition holds a side of it on a domain.
std::vector<bool> held_on_side(Setup& setup, const Enricher& enricher, const Domain& domain,
                               const level_set::SharedSelection& side) {
  const auto nodes_of = [&](const Domain& one) {
    const bool is_faces = setting_of(one).has_normal;
    return nodes_on(setup, enricher.variable,
                    is_faces ? narrowed(setup, enricher, one, side) : one);
  };
  const std::vector<bool> there = nodes_of(domain);
  std::vector<bool> nodes(there.size());
  for (const Dirichlet& condition : setup.problem.dirichlet) {
    if (condition.field == enricher.field) {
      const std::vector<bool> held = nodes_of(condition.domain);
      for (std::size_t node = 0; node < nodes.size(); ++node) {
        nodes[node] = nodes[node] || (there[node] && held[node]);
      }
    }
  }
  return nodes;
}

void set_initial_jump(Setup& setup, const Enricher& enricher, assembly::Expressions value) {
  for (Scalar& root : value.roots) {
    root = rise_of(setup, enricher, value.setting, root);
  }
  space::Field& further = setup.environment.fields[enricher.variable];
  further.values = setup.interpolated(enricher.variable, value);
  for (std::size_t entry = 0; entry < further.values.size(); ++entry) {
    const auto node = static_cast<std::int32_t>(entry / further.num_components);
    if (setup.level_sets.vigour(enricher.variable, node) == Vigour::dormant ||
        !std::isfinite(further.values[entry])) {
      further.values[entry] = 0;
    }
  }
}

}  // namespace

Condition on_own_sides(Setup& setup, Condition condition) {
  if (condition.setting.has_normal) {
    for (Condition::Row& row : condition.rows) {
      row.value = own_value(setup, condition.entry.field, condition.setting, row.value);
    }
  }
  return condition;
}

bool parts_sides(const Condition& condition) {
  return condition.setting.has_normal && !condition.multiplier;
}

bool is_across_cut(const Setup& setup, int field, const Domain& domain, const NodeOfPart& node) {
  return std::ranges::any_of(setup.level_sets.enrichers(), [&](const Enricher& enricher) {
    const reference::Shape& shape = domain.mesh->cells().shape(node.part.cell);
    if (!is_single_jump(enricher, field) ||
        shape.entity_dimension(node.part.entity) != shape.dimension - 1) {
      return false;
    }
    const std::optional<std::int32_t> twin = same_node(setup, enricher.variable, node);
    return twin && setup.level_sets.vigour(enricher.variable, *twin) != Vigour::dormant &&
           share_of(setup.environment.divisions.at(domain.mesh.get()),
                    narrowed(setup, enricher, domain, own_side(enricher)).selection,
                    node.part) == 0;
  });
}

std::map<int, std::vector<double>> jumps_of_held_unit(Setup& setup, int field,
                                                      const Domain& domain) {
  std::map<int, std::vector<double>> jumps;
  for (const Enricher& enricher : setup.level_sets.enrichers()) {
    if (!is_single_jump(enricher, field)) {
      continue;
    }
    const std::vector<bool> own = held_on_side(setup, enricher, domain, own_side(enricher));
    const std::vector<bool> other = held_on_side(setup, enricher, domain, enricher.reach());
    std::vector<double>& values = jumps[enricher.variable] = std::vector<double>(own.size());
    for (std::int32_t node = 0; node < std::ssize(values); ++node) {
      if (own[node] != other[node] &&
          setup.level_sets.vigour(enricher.variable, node) != Vigour::dormant) {
        values[node] = other[node] ? 1 : -1;
      }
    }
  }
  return jumps;
}

std::vector<Condition> conditions_on_enrichments(Setup& setup, const Condition& condition) {
  const int field = condition.entry.field;
  const Scalar zero = setup.context().graph().constant(0);
  std::vector<Condition> conditions;
  for (const Enricher& enricher : setup.level_sets.enrichers()) {
    if (enricher.field != field) {
      continue;
    }
    Condition& further = conditions.emplace_back(condition);
    further.multiplier.reset();
    further.entry.field = enricher.variable;
    further.entry.domain = narrowed(setup, enricher, condition.entry.domain, enricher.reach());
    const bool follows_jump = is_single_jump(enricher, field) && condition.setting.has_normal;
    if (follows_jump && parts_sides(condition)) {
      further.addend = field;
    }
    for (Condition::Row& row : further.rows) {
      const Scalar rise =
          follows_jump ? rise_of(setup, enricher, condition.setting, row.value) : zero;
      row.value =
          further.addend ? own_value(setup, field, condition.setting, row.value) + rise : rise;
    }
  }
  return conditions;
}

void set_initial_jumps(Setup& setup) {
  for (int field = 0; field < std::ssize(setup.problem.fields); ++field) {
    const FieldDefinition& definition = setup.problem.fields[field];
    if (definition.cut_by.empty() || !definition.value || definition.load ||
        find_handed_over(setup, field) != nullptr) {
      continue;
    }
    assembly::Expressions value = setup.check_for_field(field, *definition.value);
    // A limit may be sought outside the mesh, where the value need not be a number.
    value.must_be_finite = false;
    for (const Enricher& enricher : setup.level_sets.enrichers()) {
      if (is_single_jump(enricher, field)) {
        set_initial_jump(setup, enricher, value);
      }
    }
    for (Scalar& root : value.roots) {
      root = own_value(setup, field, value.setting, root);
    }
    std::vector<double>& values = setup.environment.fields[field].values;
    std::ranges::transform(
        setup.interpolated(field, value), values, values.begin(),
        [](double own, double plain) { return std::isfinite(own) ? own : plain; });
  }
}

}  // namespace ritz::model
