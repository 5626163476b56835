#include "model/enrichment.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "base/error.h"
#include "language/check.h"
#include "model/crack_tips.h"
#include "model/domain.h"
#include "model/enriched_nodes.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Scalar;
using level_set::Bits;

/// Adds the further fields of one field.
class Enrichments {
 public:
  Enrichments(Setup& setup, int field)
      : setup_(setup),
        field_(field),
        definition_(setup.problem.fields[field]),
        name_(setup.variable(field).name),
        mesh_(*definition_.domain.mesh) {}

  std::vector<Enricher> add_all() {
    require_nodal_cells();
    for (const NamedLevelSet& level_set : definition_.cut_by) {
      if (!add_jumps(level_set::bit(level_set.function))) {
        setup_.journal.warn(
            level_set.name.location(),
            fmt::format("'{}' severs the cells around no node of '{}', which so has no jump",
                        level_set.name.value(), name_));
      }
    }
    for (const Enrich& entry : definition_.enrich) {
      if (entry.crack) {
        add_tip(entry);
      }
      for (const language::Formula& formula : entry.functions) {
        add_custom(entry, formula);
      }
    }
    return std::move(enrichers_);
  }

 private:
  void require_nodal_cells() const {
    const space::Space& space = *setup_.environment.fields[field_].space;
    const auto fills_cell = [&](const space::Space::Block& block) {
      return block.entity == block.element->shape().interior() &&
             block.element->shape().dimension == mesh_.cell_dimension();
    };
    if (!space.is_nodal() || !std::ranges::all_of(space.blocks(), fills_cell)) {
      throw base::input_error(definition_.location,
                              "`cut_by` and `enrich` need a Lagrange field on the mesh's cells",
                              "give the field a `degree`, and a region of cells");
    }
  }

  /// Adds the jumps across some level sets at once, and then across those and one more, where they
  /// cross. Returns whether any node has one.
  bool add_jumps(Bits functions) {
    bool has_any = false;
    for (Bits positive = functions;; positive = (positive - 1) & functions) {
      Scalar factor = setup_.context().graph().constant(1);
      for (const int function : level_set::members(functions)) {
        const double wanted = (positive & level_set::bit(function)) != 0 ? 1 : -1;
        factor = factor * (0.5 * (1 + wanted * sign_of(setup_.context(), function)));
      }
      has_any |= add({.functions = functions, .positive = positive}, factor, "a jump");
      if (positive == 0) {
        break;
      }
    }
    for (const NamedLevelSet& next : definition_.cut_by) {
      if (has_any && level_set::bit(next.function) > functions &&
          std::popcount(functions) < mesh_.cell_dimension()) {
        add_jumps(functions | level_set::bit(next.function));
      }
    }
    return has_any;
  }

  void add_tip(const Enrich& entry) {
    const int function = entry.crack->function;
    const TipCoordinates polar = tip_coordinates(setup_, mesh_, *entry.crack);
    const Scalar root = apply(Op::sqrt, polar.radius);
    const Scalar sine = root * apply(Op::sin, 0.5 * polar.angle);
    const Scalar cosine = root * apply(Op::cos, 0.5 * polar.angle);
    const Scalar turn = apply(Op::sin, polar.angle);
    // They span the displacements at the tip of a crack in an isotropic body (Belytschko and
    // Black).
    for (const Scalar factor : {sine, cosine, sine * turn, cosine * turn}) {
      add({.kind = Enricher::Kind::tip,
           .functions = level_set::bit(function),
           .distance = polar.radius,
           .radius = entry.radius},
          factor, "a crack's tip");
    }
  }

  void add_custom(const Enrich& entry, const language::Formula& formula) {
    const Scalar factor =
        setup_.check_known(formula, setting_of(uncut(definition_.domain)), {}, "an enrichment")
            .front();
    Enricher enricher = {.kind = Enricher::Kind::custom,
                         .all_functions = all_functions(entry.region->selection),
                         .region = entry.region};
    const std::vector<LevelFunction>& known = setup_.problem.level_functions;
    for (const language::Symbol& symbol : setup_.context().symbols_of({&factor, 1})) {
      const auto function = std::ranges::find(known, symbol.variable, &LevelFunction::variable);
      if (symbol.side == language::sides::here && symbol.names_field() && function != known.end()) {
        enricher.all_functions |= level_set::bit(function->number);
      } else if (symbol.side != language::sides::here || !setup_.is_fixed(symbol)) {
        throw base::input_error(
            formula.location,
            "an enrichment may use X, level sets and data that do not change, at its own point");
      }
    }
    if (!add(std::move(enricher), factor, "a function")) {
      throw base::input_error(
          entry.region->location,
          fmt::format("'{}' has no node in the region '{}'", name_, entry.region->name));
    }
  }

  /// Returns whether it serves any node, now or later.
  bool add(Enricher enricher, Scalar factor, const std::string& purpose) {
    enricher.field = field_;
    enricher.all_functions |= enricher.functions | all_functions(definition_.domain.selection);
    Domain domain = uncut(definition_.domain);
    if (!setup_.level_sets.may_move(enricher.all_functions)) {
      const std::vector<bool> zone = zone_of(setup_, enricher, enriched_nodes(setup_, enricher));
      mesh::Region cells = *domain.parts;
      std::erase_if(cells, [&](mesh::Part part) { return !zone[part.cell]; });
      if (!setup_.ranks().any(!cells.empty())) {
        return false;
      }
      domain = with_parts(domain, std::move(cells));
    }
    enricher.variable = setup_.add_field(
        {.name = fmt::format("enrichment {} of {}, by {}", enrichers_.size() + 1, name_, purpose),
         .extents = setup_.variable(field_).extents,
         .is_held = setup_.variable(field_).is_held},
        {.location = definition_.location,
         .domain = domain,
         .elements = definition_.elements,
         .degree = definition_.degree,
         .is_continuous = definition_.is_continuous});
    enricher.zone = std::make_shared<assembly::Enrichment::Zone>();
    enricher.zone->mesh = &mesh_;
    const bool is_tip = enricher.kind == Enricher::Kind::tip;
    setup_.environment.enrichments[field_].push_back(
        {.variable = enricher.variable,
         .factor = factor,
         .is_polynomial = enricher.kind == Enricher::Kind::jump,
         .singular = is_tip ? level_set::front_of(std::countr_zero(enricher.functions)) : 0,
         .zone = enricher.zone});
    enrichers_.push_back(std::move(enricher));
    return true;
  }

  Setup& setup_;
  int field_;
  const FieldDefinition& definition_;
  std::string name_;
  const mesh::Mesh& mesh_;
  std::vector<Enricher> enrichers_;
};

}  // namespace

level_set::SharedSelection Enricher::reach() const {
  return kind == Kind::jump ? level_set::with_signs(functions, positive) : nullptr;
}

std::vector<Enricher> add_enrichments(Setup& setup, int field) {
  const FieldDefinition& definition = setup.problem.fields[field];
  if (definition.cut_by.empty() && definition.enrich.empty()) {
    return {};
  }
  return Enrichments(setup, field).add_all();
}

}  // namespace ritz::model
