#include "model/equations.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>
#include <utility>

#include "assembly/matrix_size.h"
#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "language/check.h"
#include "model/character.h"
#include "model/coarsening.h"
#include "model/constrain.h"
#include "model/domain.h"
#include "model/group.h"
#include "model/hinges.h"
#include "model/motions.h"
#include "model/overlaps.h"
#include "model/soundness.h"
#include "model/weak_conditions.h"

namespace ritz::model {

using assembly::Assembler;

namespace {

std::vector<double> residual_of_held_field(Setup& setup, int variable,
                                           std::span<const CheckedTerm> terms) {
  std::vector<int> fields;
  for (int other = 0; other < std::ssize(setup.environment.fields); ++other) {
    if (setup.variable(other).has_test()) {
      fields.push_back(other);
    }
  }
  const space::Layout layout(setup.ranks(), setup.environment.fields, fields);
  Assembler assembler(setup.environment, layout,
                      integrals_of(setup, with_held_fields(setup, terms)), 1, setup.journal);
  return layout.rows_of(variable, assembler.residual());
}

}  // namespace

Equations::Equations(Setup& setup, bool imposes_conditions, int num_threads)
    : setup_(setup), num_threads_(num_threads) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  for (int variable = 0; variable < std::ssize(setup.environment.fields); ++variable) {
    if (setup.variable(variable).is_unknown() && !setup.problem.terms.empty()) {
      assembly::require_room_for_rows(setup.environment.fields[variable]);
    }
  }
  terms_ = check_terms(setup);
  conditions_ = separate_conditions(setup, check_conditions(setup));
  const std::size_t num_own = terms_.size();
  for (Condition& condition : conditions_) {
    if (imposes_conditions && condition.entry.method != DirichletMethod::eliminate) {
      std::ranges::move(impose_weakly(setup, condition, std::span(terms_).first(num_own)),
                        std::back_inserter(terms_));
      imposed_.resize(terms_.size() - num_own, &condition.entry);
    }
  }
  merged_ = merge_terms(setup, terms_);

  std::vector<int> unknowns;
  for (int variable = 0; variable < std::ssize(setup.environment.fields); ++variable) {
    if (setup.variable(variable).is_unknown()) {
      unknowns.push_back(variable);
    }
  }
  lay_out(unknowns);
  find_properties();
  assembler_ = compile(merged_);

  const base::Stopwatch numbering(setup.journal, base::Phase::dofs);
  constraints_ = constrain(setup, *layout_, conditions_);
  watch_terms();
  watch_conditions();
  tangent_watch_.add(weights_watch_);
  if (imposes_conditions) {
    warn_of_uncoupled_cells(setup, std::span(terms_).first(num_own));
    add_bounds_and_groups();
  }
  warn_of_deep_overlaps(setup);
}

Equations::Equations(const Equations& original, std::vector<CheckedTerm> terms)
    : setup_(original.setup_),
      num_threads_(original.num_threads_),
      terms_(std::move(terms)),
      merged_(merge_terms(setup_, terms_)),
      layout_(original.layout_),
      ranges_(original.ranges_),
      constraints_(original.constraints_),
      tangent_watch_(original.weights_watch_),
      weights_watch_(original.weights_watch_) {
  find_properties();
  watch_terms();
}

Equations::Equations(const Equations& whole, const std::vector<int>& unknowns,
                     const TermFilter& filter)
    : setup_(whole.setup_),
      num_threads_(whole.num_threads_),
      terms_(filter(setup_, whole.terms_)),
      merged_(filter(setup_, whole.merged_)),
      tangent_watch_(whole.weights_watch_) {
  lay_out(unknowns);
  find_properties();
  watch_terms();
}

void Equations::lay_out(const std::vector<int>& unknowns) {
  layout_.emplace(ranks(), setup_.environment.fields, unknowns);
  for (const int variable : unknowns) {
    const space::Field& field = setup_.environment.fields[variable];
    ranges_.push_back({setup_.variable(variable).name, layout_->begin(variable), field.num_owned(),
                       field.num_components, setup_.variable(variable).part,
                       setup_.problem.fields[variable].place_of_bounds()});
  }
}

void Equations::add_bounds_and_groups() {
  if (std::ranges::any_of(ranges_, [](const FieldRange& one) { return one.bounds.has_value(); })) {
    nodal_bounds_.emplace(setup_, *layout_, conditions_, constraints_, constraints_watch_);
    properties_.has_bounds = true;
  }
  if (setup_.problem.staggered.empty()) {
    return;
  }
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::compile);
  require_equation_for_each_field();
  for (const auto& [location, fields] : complete_groups(setup_, *this)) {
    auto group = std::make_unique<Group>(*this, fields);
    require_solvable(setup_, *group, location);
    groups_.push_back(std::move(group));
  }
}

void Equations::stagger_like(const Equations& original) {
  if (!original.groups_.empty()) {
    for (const StaggeredGroup& group : complete_groups(setup_, original)) {
      groups_.push_back(std::make_unique<Group>(*this, group.fields));
    }
  }
}

const Bounds& Equations::bounds() {
  return nodal_bounds_ ? nodal_bounds_->current() : given_bounds_;
}

void Equations::set_bounds(Bounds bounds) {
  given_bounds_ = std::move(bounds);
  properties_.has_bounds = true;
}

std::unique_ptr<Equations> Equations::transposed() const {
  auto mirror = std::make_unique<Equations>(*this, terms_);
  for (CheckedTerm& term : mirror->merged_) {
    for (language::Form::Entry& entry : term.parts.tangent) {
      std::swap(entry.test, entry.trial);
      std::swap(entry.test.quantity, entry.trial.quantity);
    }
  }
  return mirror;
}

void Equations::watch_terms() {
  for (const CheckedTerm& term : merged_) {
    assembly::Expressions coefficients = {.setting = term.setting};
    for (const language::Form::Entry& entry : term.parts.tangent) {
      coefficients.roots.push_back(entry.coefficient);
    }
    tangent_watch_.add(setup_, coefficients);
    tangent_watch_.add_maps(setup_, term.expressions(setup_.context()));
    points_watch_.add_maps(setup_, term.expressions(setup_.context()));
    points_watch_.add(setup_, term.quadrature.level_functions());
    if (!term.parts.tangent.empty()) {
      tangent_watch_.add(setup_, term.quadrature.level_functions());
    }
  }
}

void Equations::watch_conditions() {
  const auto add = [&](const assembly::Expressions& weights, const assembly::Expressions& values) {
    weights_watch_.add(setup_, weights);
    constraints_watch_.add(setup_, weights);
    constraints_watch_.add(setup_, values);
  };
  // Level sets decide which unknowns are dormant, and which faces an eliminated entry holds.
  level_set::Bits functions = 0;
  for (const int variable : layout_->unknowns()) {
    functions |=
        setup_.level_sets.functions_behind(std::array{language::Symbol{.variable = variable}});
  }
  for (const Condition& condition : conditions_) {
    functions |= all_functions(condition.entry.domain.selection);
    for (const Condition::Row& row : condition.rows) {
      add({row.direction, condition.setting}, {{row.value}, condition.setting});
    }
  }
  weights_watch_.add(setup_, functions);
  constraints_watch_.add(setup_, functions);
  for (const Periodic& entry : setup_.problem.periodic) {
    const language::Setting setting = setting_of(entry.domain);
    const auto check = [&](const language::Formula& formula) {
      return assembly::Expressions{
          language::check_parts(setup_.context(), formula, setting).entries(), setting};
    };
    add(check(entry.map), check(entry.offset.value_or(entry.map)));
  }
}

void Equations::refresh() {
  if (points_watch_.sees_change(setup_)) {
    assembler_.reset();
  }
  if (constraints_watch_.sees_change(setup_)) {
    const base::Stopwatch stopwatch(setup_.journal, base::Phase::dofs);
    constraints_ = constrain(setup_, *layout_, conditions_);
  }
}

std::int64_t Equations::tangent_version() const {
  return tangent_watch_.last_change(setup_);
}

void Equations::find_properties() {
  properties_ = {.is_linear = true, .is_symmetric = true};
  std::set<int> with_own_block;
  for (const CheckedTerm& term : merged_) {
    properties_.is_linear = properties_.is_linear && term.parts.is_linear;
    properties_.is_symmetric = properties_.is_symmetric && term.parts.is_symmetric;
    has_moving_points_ =
        has_moving_points_ || setup_.has_moving_points(term.expressions(setup_.context()));
    for (const language::Form::Entry& entry : term.parts.tangent) {
      if (entry.test.variable == entry.trial.variable) {
        with_own_block.insert(entry.test.variable);
      }
    }
  }
  properties_.may_have_spurious_modes = ranks().any(may_have_spurious_modes(setup_, merged_));
  properties_.has_zero_block = std::ranges::any_of(layout_->unknowns(), [&](int variable) {
    return !with_own_block.contains(variable) && !setup_.level_sets.is_further(variable);
  });
  for (const int variable : layout_->unknowns()) {
    for (const space::Space::Block& block : layout_->fields()[variable].space->blocks()) {
      properties_.has_vector_elements =
          properties_.has_vector_elements || block.element->is_vector();
      properties_.cell_dimension = std::max(properties_.cell_dimension,
                                            block.element->shape().entity_dimension(block.entity));
    }
  }
}

const Dirichlet* Equations::entry_imposed_by(std::size_t term) const {
  const std::size_t num_own = terms_.size() - imposed_.size();
  return term < num_own ? nullptr : imposed_[term - num_own];
}

void Equations::require_equation_for_each_field() const {
  std::set<int> tested;
  for (const CheckedTerm& term : terms_) {
    for (const language::Form::Row& row : term.parts.residual) {
      tested.insert(row.test.variable);
    }
  }
  for (const int variable : layout_->unknowns()) {
    if (!tested.contains(variable) && !setup_.level_sets.is_further(variable)) {
      const std::string& name = setup_.variable(variable).name;
      if (setup_.variable(variable).part == language::Part::imaginary) {
        throw base::input_error(
            setup_.problem.fields[variable].location,
            fmt::format(
                "the terms that test this complex field are all real, so '{}' has no equation",
                name),
            "a complex term is an equation for each part");
      }
      throw base::input_error(
          setup_.problem.fields[variable].location,
          fmt::format("no term tests the field '{}', so it has no equation", name),
          fmt::format("add a term with Test_{}, or {}", name,
                      setup_.problem.handover ? "give the stage a `solve` that leaves it out"
                                              : "move the field to `data` if it is known"));
    }
  }
}

std::unique_ptr<Assembler> Equations::assembler_of(std::span<const CheckedTerm> terms) const {
  return std::make_unique<Assembler>(setup_.environment, *layout_, integrals_of(setup_, terms),
                                     num_threads_, setup_.journal);
}

std::unique_ptr<Assembler> Equations::compile(std::span<const CheckedTerm> terms) {
  try {
    return assembler_of(terms);
  } catch (const base::Error&) {
    // A sum of terms has the place of its first, so look for the one that is to blame.
    for (const CheckedTerm& term : terms_) {
      assembler_of({&term, 1});
    }
    throw;
  }
}

Assembler& Equations::assembler() {
  if (!assembler_) {
    assembler_ = compile(merged_);
  }
  return *assembler_;
}

std::vector<double> Equations::state() const {
  std::vector<double> state;
  state.reserve(layout_->num_owned());
  for (const int variable : layout_->unknowns()) {
    const space::Field& field = setup_.environment.fields[variable];
    std::copy_n(field.values.begin(), field.num_owned(), std::back_inserter(state));
  }
  return state;
}

void Equations::set_state(std::span<const double> state) {
  for (const int variable : layout_->unknowns()) {
    layout_->spread(variable, state, setup_.environment.fields[variable]);
  }
  notice_new_state();
}

void Equations::notice_new_state() {
  if (has_moving_points_) {
    assembler_.reset();
  }
}

std::vector<double> Equations::residual() {
  if (!has_moving_points_) {
    return assembler().residual();
  }
  // A trial state may take a point out of its target. NaN makes Newton's method back away.
  bool has_lost_point = false;
  try {
    assembler();
  } catch (const base::Error&) {
    has_lost_point = true;
  }
  if (ranks().any(has_lost_point)) {
    return std::vector(layout_->num_owned(), std::numeric_limits<double>::quiet_NaN());
  }
  return assembler_->residual();
}

std::vector<double> Equations::residual_scale() {
  std::vector<double> scale = assembler().residual_scale();
  // A raised diagonal may leave its own share of the residual, which so counts as rounding.
  const std::vector<double> unknowns = state();
  for (const auto& [row, rise] : diagonal_rises_) {
    scale[row] += std::abs(rise * unknowns[row]) / std::numeric_limits<double>::epsilon();
  }
  return scale;
}

base::SplitMatrix Equations::tangent() {
  base::SplitMatrix matrix = assembler().tangent();
  diagonal_rises_ = setup_.level_sets.steady(*layout_, matrix);
  tangent_owner_ = assembler_;
  return matrix;
}

std::vector<Motion> Equations::rigid_motions() {
  std::vector<Motion> motions;
  for (int field = 0; field < std::ssize(ranges_); ++field) {
    if (setup_.level_sets.is_further(layout_->unknowns()[field])) {
      continue;
    }
    for (Motion& motion : find_motions(setup_, layout_->unknowns()[field])) {
      motion.field = field;
      motions.push_back(std::move(motion));
    }
  }
  return motions;
}

bool Equations::has_hinges() const {
  return ranks().any(std::ranges::any_of(layout_->unknowns(), [&](int variable) {
    const space::Field& field = layout_->fields()[variable];
    return field.num_components > 1 && has_hinge(*field.space);
  }));
}

bool Equations::reach_further() {
  constexpr double first_share = 1e-6;
  constexpr double last_share = 100;
  if (!setup_.reach) {
    return false;
  }
  const double size = setup_.problem.meshes.front()->diameter();
  const double reach =
      std::max(3 * setup_.environment.uniforms[*setup_.reach].front(), first_share * size);
  setup_.set_uniform(*setup_.reach, {reach});
  return reach < last_share * size;
}

void Equations::stop_reaching() {
  if (setup_.reach) {
    setup_.set_uniform(*setup_.reach, {0});
  }
}

Character Equations::character(int field) const {
  return find_character(setup_, merged_, layout_->unknowns()[field]);
}

Coarsening Equations::coarsen(int field) const {
  return find_coarsening(setup_, layout_->unknowns()[field]);
}

std::vector<double> Equations::mean_weights(int field) {
  const int variable = layout_->unknowns()[field];
  const FieldDefinition& definition = setup_.problem.fields[variable];
  language::Context& context = setup_.context();
  const CheckedTerm term =
      make_term(setup_, context.input({.quantity = language::Quantity::test, .variable = variable}),
                context.graph().constant(0), {definition.domain}, definition.location);
  return residual_of(variable, {&term, 1});
}

std::vector<double> Equations::reactions(int variable) {
  const std::size_t num_own = setup_.problem.terms.size();
  if (setup_.variable(variable).is_held) {
    return residual_of_held_field(setup_, variable, std::span(terms_).first(num_own));
  }
  if (terms_.size() == num_own) {
    return layout_->rows_of(variable, assembler().residual());
  }
  return residual_of(variable, std::span(terms_).first(num_own));
}

std::vector<CheckedTerm> Equations::holding_terms(int variable, const Domain& domain) {
  std::vector<CheckedTerm> terms;
  for (std::size_t i = 0; i < imposed_.size(); ++i) {
    if (imposed_[i]->field != variable) {
      continue;
    }
    const CheckedTerm& term = terms_[setup_.problem.terms.size() + i];
    Domain common = intersect(term.quadrature.measure().domain, domain);
    if (meets_fields(setup_, common, std::array{language::Symbol{.variable = variable}})) {
      terms.push_back(
          make_term(setup_, term.form, term.potential, {std::move(common)}, term.location));
    }
  }
  return terms;
}

std::vector<double> Equations::residual_of(int variable, std::span<const CheckedTerm> terms) {
  return layout_->rows_of(variable, compile(terms)->residual());
}

void Equations::fail_not_finite() {
  for (const CheckedTerm& term : terms_) {
    const assembly::Expressions expressions = term.expressions(setup_.context());
    const std::vector<language::Symbol> symbols =
        assembly::symbols_with_maps(setup_.environment, expressions);
    for (assembly::Patch& patch : term.quadrature.patches(setup_.environment, symbols)) {
      try {
        assembly::check_defined(setup_.environment, patch, expressions);
      } catch (const base::Error& lost_point) {
        throw base::Error(base::Failure::solve_failed, lost_point.summary(), lost_point.what());
      }
      assembly::sample(setup_.environment, std::move(patch), expressions, [](auto, auto) {});
    }
    ranks().synchronize();
  }
  throw base::solve_error({}, "the residual or the tangent overflows, though each term is finite",
                          "choose units in which the values are nearer to 1");
}

}  // namespace ritz::model
