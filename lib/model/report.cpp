#include "model/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "assembly/cutting.h"
#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "element/catalogue.h"
#include "language/check.h"
#include "level_set/measure.h"
#include "model/domain.h"
#include "model/lagrangian.h"
#include "model/nodes.h"
#include "model/piecewise.h"
#include "model/probe.h"
#include "model/regional_data.h"
#include "model/state_points.h"

namespace ritz::model {
namespace {

bool is_integrated(ReportKind kind) {
  return kind == ReportKind::integral || kind == ReportKind::mean || kind == ReportKind::l2_norm;
}

language::Scalar sum_of_squares(std::span<const language::Scalar> entries) {
  language::Scalar sum = entries.front().graph->constant(0);
  for (const language::Scalar entry : entries) {
    sum += entry * entry;
  }
  return sum;
}

/// Gives a patch the Lagrange nodes of that degree which lie on its entity, or on each of several
/// pieces of it.
void set_nodes(assembly::Patch& patch, int degree, std::span<const element::Piece> pieces) {
  if (pieces.size() > 1) {
    reference::Rule all;
    for (const element::Piece& piece : pieces) {
      const reference::Rule nodes =
          nodes_on_piece(element::lagrange(*piece.shape, degree), piece, pieces.size());
      all.points.insert(all.points.end(), nodes.points.begin(), nodes.points.end());
      all.weights.insert(all.weights.end(), nodes.weights.begin(), nodes.weights.end());
    }
    assembly::set_rule(patch, all);
    return;
  }
  const assembly::View& view = patch.views.front();
  const reference::Entity& entity = view.shape().entities[view.entity];
  std::vector<double> points;
  int count = 0;
  for (const element::Functional& node : element::lagrange(view.shape(), degree).functionals()) {
    if (std::ranges::binary_search(entity.closure, node.entity)) {
      std::ranges::copy(node.point, std::back_inserter(points));
      ++count;
    }
  }
  assembly::set_points(patch, std::move(points), count);
}

/// An entry on `all` whose expression has values on some faces only is meant for those.
void move_to_faces(Setup& setup, ReportEntry& statement) {
  Domain& domain = statement.measure.domain;
  const bool has_formula = statement.kind != ReportKind::expression &&
                           statement.kind != ReportKind::reaction && !statement.crack_tip &&
                           !statement.derivative;
  if (domain.name != "all" || !has_formula ||
      std::ranges::none_of(setup.environment.pieces, &assembly::Pieces::is_on_faces)) {
    return;
  }
  const language::Parts value =
      language::check_parts(setup.context(), statement.formula, setting_of(statement.measure));
  const std::vector<Domain> faces =
      faces_of_data(setup, setup.context().symbols_of(value.entries()));
  for (const Domain& next : faces) {
    if (next.mesh == faces.front().mesh) {
      domain = &next == &faces.front() ? next : unite(domain, next);
    }
  }
}

/// The rules of the contact law whose results `integrand` uses on faces, if it does. Such a law
/// multiplies the gap by a large number, so its force is in balance only at its own points.
std::optional<Quadrature> quadrature_of_contact(Setup& setup, std::span<const CheckedTerm> terms,
                                                Measure measure,
                                                const assembly::Expressions& integrand) {
  if (!setup.reach || !integrand.setting.has_normal || measure.integration.degree ||
      !measure.integration.rules.empty()) {
    return std::nullopt;
  }
  const std::vector<Domain> faces =
      faces_of_data(setup, setup.context().symbols_of(integrand.roots));
  const auto is_reach = [&](const language::Symbol& symbol) {
    return symbol.quantity == language::Quantity::uniform && symbol.variable == *setup.reach;
  };
  const CheckedTerm* law = nullptr;
  for (const CheckedTerm& term : terms) {
    const Domain& domain = term.quadrature.measure().domain;
    if (domain.mesh == measure.domain.mesh &&
        std::ranges::count(faces, domain.name, &Domain::name) > 0 &&
        std::ranges::any_of(setup.context().symbols_of({&term.form, 1}), is_reach) &&
        (law == nullptr || domain.name == measure.domain.name)) {
      law = &term;
    }
  }
  if (law == nullptr || law->quadrature.measure().nodes) {
    return std::nullopt;
  }
  measure.integration = law->quadrature.measure().integration;
  return Quadrature(setup, measure, {{law->form}, law->setting, law->location}, Purpose::term);
}

/// Throws if a complex entry is to be compared, which only real numbers can be.
void refuse_order_of_complex(const ReportEntry& statement) {
  const bool is_extreme = statement.kind == ReportKind::max || statement.kind == ReportKind::min;
  if (is_extreme || statement.bound_location) {
    throw base::input_error(
        is_extreme ? statement.formula.location : statement.bound_location,
        fmt::format("`min` and `max` need a real value, but that of '{}' is complex",
                    statement.name.value()),
        "take its `Real`, `Imag`, `abs` or `Arg`");
  }
}

/// The array of these extents whose real parts, and then any imaginary ones, are `numbers`.
base::Array as_array(const base::Extents& extents, std::span<const double> numbers) {
  const auto middle = numbers.begin() + base::num_entries(extents);
  return {extents, {numbers.begin(), middle}, {middle, numbers.end()}};
}

}  // namespace

Report::Report(Setup& setup, Equations& equations, Requirements& requirements,
               std::vector<language::Uniform> given)
    : setup_(setup), equations_(equations), requirements_(requirements), given_(std::move(given)) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  for (const language::Uniform& uniform : given_) {
    given_uniforms_.push_back(
        declare(base::Text(uniform.name), uniform.extents, uniform.is_complex));
  }
  for (ReportEntry& statement : setup.problem.report) {
    move_to_faces(setup, statement);
    if (std::ranges::count(given_, statement.name.value(), &language::Uniform::name) > 0) {
      throw base::input_error(
          statement.name.location(),
          fmt::format("the analysis reports '{}' itself", statement.name.value()),
          "give this entry another name");
    }
    Entry entry = check(statement);
    if (entry.is_complex) {
      refuse_order_of_complex(statement);
    }
    if (!setup.has_moving_points(entry.expressions)) {
      for (assembly::Patch& patch : patches(entry)) {
        assembly::check_defined(setup.environment, std::move(patch), entry.expressions);
      }
    }
    entry.uniform = declare(statement.name, entry.extents, entry.is_complex);
    entries_.push_back(std::move(entry));
  }
  for (const Derivative& derivative : setup.problem.sensitivities) {
    check_sensitivity(derivative);
  }
  if (const std::optional<language::Formula>& condition = setup.problem.stop_condition) {
    const language::Setting setting = setting_without_cell();
    stop_condition_ = {language::check_value(setup.context(), *condition, setting, {}).entries,
                       setting, condition->location};
  }
}

void Report::check_sensitivity(const Derivative& derivative) {
  entries_behind(setup_, entries_, derivative.entry, derivative.location);
  if (!setup_.environment.fields[derivative.data].space->is_nodal()) {
    throw base::input_error(derivative.location,
                            "a derivative by data needs a Lagrange element for that data");
  }
  if (entries_[derivative.entry].is_complex || setup_.variable(derivative.data).counterpart) {
    throw base::input_error(derivative.location,
                            "a derivative by data needs a real entry and real data",
                            "take their real and imaginary parts apart");
  }
}

language::Setting Report::setting_without_cell() const {
  return {.geometry = {.dimension = setup_.problem.meshes.front()->dimension()},
          .has_variables = true};
}

bool Report::meets_stop_condition() const {
  return stop_condition_ &&
         assembly::evaluate_without_cell(setup_.environment, *stop_condition_).front() != 0;
}

std::vector<ReportedValue> Report::blank_entries() const {
  std::vector<ReportedValue> blanks;
  blanks.reserve(entries_.size());
  for (const Entry& entry : entries_) {
    blanks.push_back({entry.statement->name.value(), {entry.extents}});
  }
  return blanks;
}

std::optional<int> Report::declare(const base::Text& name, const base::Extents& extents,
                                   bool is_complex) {
  language::Scope& scope = setup_.context().own_scope();
  try {
    language::require_free_name(scope, name, "report entry");
  } catch (const base::Error&) {
    return std::nullopt;
  }
  return setup_.add_uniform({name.value(), extents, is_complex});
}

Report::Entry Report::check(const ReportEntry& statement) {
  Entry entry = {.statement = &statement};
  if (statement.kind == ReportKind::reaction) {
    entry.extents = setup_.variable(statement.field).extents;
    entry.is_complex = setup_.variable(statement.field).counterpart.has_value();
    entry.reaction =
        std::make_shared<Reaction>(setup_, equations_, statement.field, statement.measure.domain);
    return entry;
  }
  if (const std::optional<Derivative>& derivative = statement.derivative) {
    entries_behind(setup_, entries_, derivative->entry, derivative->location);
    entry.extents = {static_cast<int>(derivative->parameters.size())};
    entry.is_complex = entries_[derivative->entry].is_complex;
    return entry;
  }
  if (statement.kind == ReportKind::stress_intensity) {
    entry.extents = {2};
    entry.stress_intensity = std::make_shared<StressIntensity>(
        setup_, statement, equations_.terms().first(setup_.problem.terms.size()));
    return entry;
  }
  const language::Setting setting = statement.kind == ReportKind::expression
                                        ? setting_without_cell()
                                        : setting_of(statement.measure);
  language::Parts value = language::check_parts(setup_.context(), statement.formula, setting);
  for (const Entry& above : entries_) {
    const std::string& name = above.statement->name.value();
    if (statement.kind == ReportKind::expression && !above.uniform &&
        language::names_in(statement.formula).contains(name)) {
      setup_.journal.warn(
          statement.formula.location,
          fmt::format("'{}' keeps its first meaning here, and is not the entry above; "
                      "rename that entry to use it",
                      name));
    }
  }
  if (statement.kind == ReportKind::l2_norm) {
    value = {.real = {.entries = {sum_of_squares(value.entries())}}};
  }
  entry.extents = value.real.extents;
  entry.is_complex = value.is_complex();
  entry.expressions = {value.entries(), setting, statement.formula.location};
  if (const std::optional<Measure> measure = measure_with_state(entry)) {
    entry.quadrature.emplace(setup_, *measure, entry.expressions, Purpose::report);
    return entry;
  }
  entry.projected.emplace(setup_).take_over(entry.expressions);
  if (is_integrated(statement.kind)) {
    if (statement.kind != ReportKind::l2_norm) {
      entry.quadrature =
          quadrature_of_contact(setup_, equations_.terms(), statement.measure, entry.expressions);
    }
    if (!entry.quadrature) {
      entry.quadrature.emplace(setup_, statement.measure, entry.expressions, Purpose::report);
    }
  } else if (statement.kind == ReportKind::value) {
    entry.probe = locate_probe(setup_, statement, entry.expressions);
  }
  return entry;
}

std::optional<Measure> Report::measure_with_state(const Entry& entry) {
  const Measure& measure = entry.statement->measure;
  const std::optional<int> state = find_state(setup_, entry.expressions.roots);
  if (!state || entry.statement->kind == ReportKind::value ||
      !is_home_of_state(setup_, measure.domain, *state)) {
    return std::nullopt;
  }
  return at_state_points(setup_, measure, *state);
}

std::vector<assembly::Patch> Report::patches(const Entry& entry) {
  const std::vector<language::Symbol> symbols =
      assembly::symbols_with_maps(setup_.environment, entry.expressions);
  if (entry.quadrature) {
    return entry.quadrature->patches(setup_.environment, symbols);
  }
  if (entry.statement->kind == ReportKind::max || entry.statement->kind == ReportKind::min) {
    return node_patches(entry, symbols);
  }
  return entry.probe ? std::vector{*entry.probe} : std::vector<assembly::Patch>();
}

std::vector<assembly::Patch> Report::node_patches(const Entry& entry,
                                                  std::span<const language::Symbol> symbols) {
  const Domain& domain = entry.statement->measure.domain;
  const auto degree_on = [&](const element::Element& type) {
    return std::max(type.degree(), setup_.field_degree(symbols, type.shape()));
  };
  assembly::CutParts cut = assembly::cut_parts(
      setup_.environment, *domain.mesh, *domain.parts, domain.selection, symbols,
      [&](const assembly::Fragment& fragment) {
        const int degree = degree_on(*domain.mesh->cells().types[fragment.cell_type]);
        return nodes_on(fragment.simplex, element::lagrange(fragment.simplex.type->shape(), degree),
                        fragment.singular);
      });
  std::vector<assembly::Patch> patches = std::move(cut.fragments);
  cut.whole.insert(cut.whole.end(), cut.enriched.begin(), cut.enriched.end());
  for (auto& [kind, patch] : assembly::sort_into_patches(*domain.mesh, cut.whole)) {
    const element::Element& type = patch.views.front().type();
    set_nodes(patch, degree_on(type), pieces_for(setup_, symbols, type.shape(), kind.entity));
    patches.push_back(std::move(patch));
  }
  return patches;
}

void Report::follow_level_sets(Entry& entry) {
  if (entry.statement->kind != ReportKind::value) {
    return;
  }
  const level_set::Bits functions =
      all_functions(entry.statement->measure.domain.selection) |
      setup_.level_sets.functions_behind(setup_.context().symbols_of(entry.expressions.roots));
  if (!setup_.level_sets.may_move(functions)) {
    return;
  }
  try {
    entry.probe = locate_probe(setup_, *entry.statement, entry.expressions);
  } catch (const base::Error& lost_point) {
    throw base::Error(base::Failure::solve_failed, lost_point.summary(), lost_point.what());
  }
}

std::vector<ReportedValue> Report::evaluate(std::span<const std::vector<double>> given,
                                            const Differentiator& differentiate) {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::output);
  std::vector<ReportedValue> values;
  const auto record = [&](const std::string& name, const base::Extents& extents,
                          const std::vector<double>& numbers, std::optional<int> uniform) {
    if (uniform) {
      setup_.environment.uniforms[*uniform] = numbers;
    }
    values.push_back({name, as_array(extents, numbers)});
  };
  for (std::size_t i = 0; i < given_.size(); ++i) {
    record(given_[i].name, given_[i].extents, given[i], given_uniforms_[i]);
  }
  for (Entry& entry : entries_) {
    const base::Text& name = entry.statement->name;
    if (entry.projected) {
      entry.projected->refresh();
    }
    follow_level_sets(entry);
    const std::optional<Derivative>& derivative = entry.statement->derivative;
    entry.value = derivative ? differentiate(*derivative) : compute(entry);
    if (!std::ranges::all_of(entry.value, [](double number) { return std::isfinite(number); })) {
      throw base::solve_error(name.location(),
                              fmt::format("'{}' is not a finite number", name.value()));
    }
    record(name.value(), entry.extents, entry.value, entry.uniform);
  }
  requirements_.check_again();
  return values;
}

std::vector<double> Report::compute(const Entry& entry) {
  switch (entry.statement->kind) {
    case ReportKind::expression:
      return assembly::evaluate_without_cell(setup_.environment, entry.expressions);
    case ReportKind::reaction:
      return entry.reaction->evaluate();
    case ReportKind::stress_intensity:
      return entry.stress_intensity->evaluate();
    case ReportKind::value:  // The greatest of one.
    case ReportKind::max:
    case ReportKind::min:
      return find_extreme(entry);
    default:
      return integrate(entry);
  }
}

std::vector<double> Report::integrate(const Entry& entry) {
  std::vector<double> sums =
      assembly::integrate(setup_.environment, patches(entry), entry.expressions);
  setup_.ranks().sum(sums);
  const double measure = sums.back();
  sums.pop_back();
  for (double& sum : sums) {
    if (entry.statement->kind == ReportKind::mean) {
      sum /= measure;
    } else if (entry.statement->kind == ReportKind::l2_norm) {
      sum = std::sqrt(sum);
    }
  }
  return sums;
}

std::vector<double> Report::find_extreme(const Entry& entry) {
  const double sign = entry.statement->kind == ReportKind::min ? -1 : 1;
  std::vector greatest(entry.expressions.roots.size(), -std::numeric_limits<double>::infinity());
  for (assembly::Patch& patch : patches(entry)) {
    assembly::sample(setup_.environment, std::move(patch), entry.expressions,
                     [&](std::size_t, std::span<const double> values) {
                       for (std::size_t i = 0; i < values.size(); ++i) {
                         greatest[i] = std::max(greatest[i], sign * values[i]);
                       }
                     });
  }
  setup_.ranks().max(greatest);
  for (double& value : greatest) {
    value *= sign;
  }
  return greatest;
}

}  // namespace ritz::model
