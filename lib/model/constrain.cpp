#include "model/constrain.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "base/error.h"
#include "model/enriched_conditions.h"
#include "model/nodal_conditions.h"
#include "model/periodic.h"
#include "model/trace_conditions.h"

namespace ritz::model {
namespace {

bool is_nodal(const space::Layout& layout, const Condition& condition) {
  return layout.fields()[condition.entry.field].space->is_nodal();
}

[[noreturn]] void refuse_as_idle(const Setup& setup, const Dirichlet& entry) {
  const bool is_continuous =
      setup.environment.fields[entry.field].space->blocks().front().element->is_continuous();
  throw base::input_error(
      entry.location,
      fmt::format("'{}' has no node on '{}', so this entry would constrain nothing",
                  setup.variable(entry.field).name, entry.domain.name),
      fmt::format(
          "name a region that lies within the field's{}",
          is_continuous
              ? ", and on which its element has unknowns"
              : "; on a discontinuous field use `method: nitsche`, `penalty` or `multiplier`"));
}

/// Whether a condition's region has a kink that its equations feel at the tolerance `low`, but not
/// at `high`. One that is left out is each equation's own. Collective.
bool has_kink_between(Setup& setup, const space::Layout& layout, Condition condition,
                      std::optional<double> low, std::optional<double> high) {
  // The values do not matter here, and those of a penalty need have no derivatives.
  for (Condition::Row& row : condition.rows) {
    row.value = setup.context().graph().constant(0);
  }
  space::Elimination with_all;
  space::Elimination with_sharp;
  int num_from_kinks = 0;
  for (const TraceEquation& equation :
       share(layout, trace_equations(setup, layout, condition), false)) {
    num_from_kinks += with_all.add(equation.misfit, low.value_or(equation.tolerance)) ? 0 : 1;
    num_from_kinks -= with_sharp.add(equation.misfit, high.value_or(equation.tolerance)) ? 0 : 1;
  }
  return setup.ranks().any(num_from_kinks > 0);
}

/// Whether a condition holds a derivative only because its region has a slight kink. Collective.
bool holds_slight_kink(Setup& setup, const space::Layout& layout, const Condition& condition) {
  constexpr double sharp = 0.4;
  constexpr double felt_by_penalty = 1e-4;
  const bool is_penalised = condition.entry.method == DirichletMethod::penalty;
  return has_kink_between(setup, layout, condition,
                          is_penalised ? std::optional(felt_by_penalty) : std::nullopt, sharp);
}

/// Curved faces that stand for a smooth surface meet at kinks well below the square of their bend.
/// A greater one is a true corner, even if it is slight enough to be taken for smooth.
void warn_of_smoothed_corners(Setup& setup, const space::Layout& layout,
                              const Condition& condition) {
  constexpr double rounded = 1e-3;
  const Dirichlet& entry = condition.entry;
  const element::Element& element =
      *setup.environment.fields[entry.field].space->blocks().front().element;
  const auto is_curved = [](const element::Element* type) { return type->degree() > 1; };
  if (element.order() == 0 || entry.direction ||
      (entry.method != DirichletMethod::eliminate && !condition.multiplier) ||
      std::ranges::none_of(entry.domain.mesh->cells().types, is_curved)) {
    return;
  }
  const double bend = sharpest_bend(setup, condition);
  if (has_kink_between(setup, layout, condition, std::max(rounded, bend * bend / 4),
                       std::nullopt)) {
    setup.journal.warn(
        entry.location,
        fmt::format("'{}' has a corner within 3 degrees of flat, which on curved cells counts as "
                    "smooth, so {} is not held along both its sides; `method: penalty` holds it",
                    entry.domain.name, element.name()));
  }
}

/// A field with gradients as unknowns that is held on both sides of a kink loses its whole slope
/// there, however slight the kink. So a plate that is simply supported on a polygon does not
/// approach the round one. Only Nitsche's method is lax enough to escape that.
void warn_of_slight_kinks(Setup& setup, const space::Layout& layout, const Condition& condition) {
  const Dirichlet& entry = condition.entry;
  const element::Element& element =
      *setup.environment.fields[entry.field].space->blocks().front().element;
  // A penalty takes directions that turn within a face, for which there are no equations to test.
  const bool is_exempt = entry.normal_derivative || entry.method == DirichletMethod::nitsche ||
                         (entry.method == DirichletMethod::penalty && entry.direction);
  if (is_exempt || element.order() == 0 || !holds_slight_kink(setup, layout, condition)) {
    return;
  }
  setup.journal.warn(
      entry.location,
      fmt::format("'{}' has slight corners, at each of which this also holds the slope of {}; if "
                  "they stand for a curve, {}",
                  entry.domain.name, element.name(),
                  element.continuity() == element::Continuity::c1
                      ? "a plate comes out too stiff, but not on FEM_MORLEY"
                      : "that costs accuracy, but not with `method: nitsche`"));
}

void eliminate_trace(Setup& setup, const space::Layout& layout, const Condition& condition,
                     space::Elimination& elimination) {
  const std::vector<TraceEquation> equations =
      share(layout, trace_equations(setup, layout, condition), false);
  if (!setup.ranks().any(!equations.empty())) {
    refuse_as_idle(setup, condition.entry);
  }
  for (const TraceEquation& equation : equations) {
    elimination.add(equation.misfit, equation.tolerance);
  }
}

/// Adds the equations of a condition with a multiplier, on a field that is not nodal, to `held`.
/// Each new one keeps one unknown of the multiplier; this rank's others are appended to `idle`.
/// Where the direction jumps, as `Normal` does at a corner, there are more equations than the
/// multiplier has unknowns, and the rest are `eliminated`.
void find_idle_on_trace(Setup& setup, const space::Layout& layout, const Condition& condition,
                        space::Elimination& eliminated, space::Elimination& held,
                        std::vector<std::int64_t>& idle) {
  space::Elimination kept;
  for (const TraceEquation& equation :
       share(layout, trace_equations(setup, layout, condition), true)) {
    const bool is_new = !held.add(equation.misfit, equation.tolerance);
    if (is_new && kept.add(equation.of_multiplier, equation.tolerance)) {
      eliminated.add(equation.misfit, equation.tolerance);
    }
  }
  const std::int64_t first =
      layout.first_owned() + static_cast<std::int64_t>(layout.begin(*condition.multiplier));
  const auto count = static_cast<std::int64_t>(layout.fields()[*condition.multiplier].num_owned());
  for (std::int64_t unknown = first; unknown < first + count; ++unknown) {
    if (!kept.is_solved(unknown)) {
      idle.push_back(unknown);
    }
  }
}

/// Throws if some faces of an entry's region have none of a product's nodes, as it is
/// discontinuous across them: the entry would pass them over.
void require_nodes_on_each_face(const Setup& setup, const Condition& condition) {
  const Dirichlet& entry = condition.entry;
  const mesh::Mesh& mesh = *entry.domain.mesh;
  const space::Space& space = *setup.environment.fields[entry.field].space;
  for (const mesh::Part part : *entry.domain.parts) {
    const std::optional<space::Space::Row> row = space.find(mesh, part);
    if (!row || !mesh.owns(part.cell)) {
      continue;
    }
    const space::Space::Block& block = space.blocks()[row->block];
    if (block.element->continuity() == element::Continuity::nonconforming &&
        !block.element->factors().empty() &&
        space::Space::functions_on(block, part.entity).empty()) {
      throw base::input_error(
          entry.location,
          fmt::format("{} has no node on a part of '{}', in {}, so this entry would leave it free",
                      block.element->name(), entry.domain.name, mesh.describe(part.cell)),
          "where the element is discontinuous, use `method: nitsche` or `penalty`");
    }
  }
}

/// Leaves to `sums` the conditions with an addend, whose unknowns may be those of different ranks.
void eliminate(Setup& setup, const space::Layout& layout, const Condition& condition,
               space::Elimination& elimination, std::vector<Condition>& sums) {
  if (!condition.multiplier) {
    require_nodes_on_each_face(setup, condition);
  }
  const std::vector<NodalEquation> equations =
      nodal_equations(setup, layout, on_own_sides(setup, condition));
  if (!condition.multiplier && !setup.ranks().any(!equations.empty())) {
    refuse_as_idle(setup, condition.entry);
  }
  for (const NodalEquation& equation : equations) {
    if (equation.multiplier < 0) {
      elimination.add(equation.misfit, equation.tolerance);
    }
  }
  for (const Condition& further : conditions_on_enrichments(setup, condition)) {
    if (further.addend) {
      sums.push_back(further);
      continue;
    }
    for (const NodalEquation& equation : nodal_equations(setup, layout, further)) {
      elimination.add(equation.misfit, equation.tolerance);
    }
  }
}

/// Adds all ranks' equations of a condition to an elimination that they share.
void eliminate_everywhere(Setup& setup, const space::Layout& layout, const Condition& condition,
                          space::Elimination& elimination) {
  struct Head {
    double constant;
    double tolerance;
    std::size_t num_weights;
  };
  struct Weight {
    std::int64_t unknown;
    double value;
  };
  std::vector<Head> heads;
  std::vector<Weight> weights;
  for (const NodalEquation& equation : nodal_equations(setup, layout, condition)) {
    heads.push_back({equation.misfit.constant, equation.tolerance, equation.misfit.weights.size()});
    for (const auto& [unknown, value] : equation.misfit.weights) {
      weights.push_back({unknown, value});
    }
  }
  weights = setup.ranks().all_gather(weights);
  auto next = weights.begin();
  for (const Head& head : setup.ranks().all_gather(heads)) {
    space::Affine equation = {head.constant};
    for (std::size_t k = 0; k < head.num_weights; ++k, ++next) {
      equation.weights[next->unknown] = next->value;
    }
    elimination.add(equation, head.tolerance);
  }
}

/// The multipliers' unknowns whose equations add nothing to those that are `eliminated`, or to
/// later ones. Equations that no multiplier is left for join the former.
std::vector<std::int64_t> find_idle_multipliers(Setup& setup, const space::Layout& layout,
                                                std::span<const Condition> conditions,
                                                space::Elimination& eliminated) {
  struct Item {
    std::int64_t multiplier;
    std::int64_t unknown;
    double weight;
  };
  space::Elimination held = eliminated;
  std::vector<std::int64_t> idle;
  for (const Condition& condition : conditions | std::views::reverse) {
    if (!condition.multiplier) {
      continue;
    }
    if (!is_nodal(layout, condition)) {
      find_idle_on_trace(setup, layout, condition, eliminated, held, idle);
      continue;
    }
    // Periodicity may tie the nodes of different ranks, so every rank goes through all of them.
    std::vector<Item> items;
    for (const NodalEquation& equation : nodal_equations(setup, layout, condition)) {
      for (const auto& [unknown, weight] : equation.misfit.weights) {
        if (equation.multiplier >= 0) {
          items.push_back({equation.multiplier, unknown, weight});
        }
      }
    }
    std::map<std::int64_t, space::Affine> equations;
    for (const auto& [multiplier, unknown, weight] : setup.ranks().all_gather(items)) {
      equations[multiplier].weights[unknown] = weight;
    }
    for (const auto& [multiplier, equation] : equations) {
      if (held.add(equation, condition.entry.direction ? 0.25 : 1e-8)) {
        idle.push_back(multiplier);
      }
    }
  }
  return idle;
}

}  // namespace

space::Constraints constrain(Setup& setup, const space::Layout& layout,
                             std::span<const Condition> conditions) {
  space::Elimination elimination;
  setup.level_sets.hold_dormant(layout, elimination);
  bool has_multipliers = false;
  std::vector<Condition> sums;
  for (const Condition& condition : conditions | std::views::reverse) {
    has_multipliers = has_multipliers || condition.multiplier;
    warn_of_slight_kinks(setup, layout, condition);
    warn_of_smoothed_corners(setup, layout, condition);
    const bool is_eliminated = condition.entry.method == DirichletMethod::eliminate;
    if (is_nodal(layout, condition) && (is_eliminated || condition.multiplier)) {
      eliminate(setup, layout, condition, elimination, sums);
    } else if (is_eliminated) {
      eliminate_trace(setup, layout, condition, elimination);
    }
  }
  if (has_multipliers || !sums.empty() || !setup.problem.periodic.empty()) {
    elimination.share(setup.ranks());
  }
  for (const Condition& sum : sums) {
    eliminate_everywhere(setup, layout, sum, elimination);
  }
  for (const Periodic& entry : setup.problem.periodic) {
    add_periodic(setup, layout, entry, elimination);
  }
  if (has_multipliers) {
    for (const std::int64_t idle : find_idle_multipliers(setup, layout, conditions, elimination)) {
      elimination.add({.weights = {{idle, 1.0}}}, 0);
    }
  }
  return elimination.constraints(layout);
}

}  // namespace ritz::model
