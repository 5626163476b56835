#include "deck/results.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "deck/equations.h"
#include "deck/fields.h"
#include "deck/level_sets.h"
#include "deck/values.h"
#include "language/lexer.h"
#include "model/domain.h"

namespace ritz::deck {
namespace {

constexpr double default_rtol = 1e-6;

/// The most dimensions that the solution's files can hold.
constexpr int max_written_dimension = 3;

constexpr std::array<std::pair<std::string_view, model::ReportKind>, 10> report_kinds = {{
    {"expression", model::ReportKind::expression},
    {"integral", model::ReportKind::integral},
    {"mean", model::ReportKind::mean},
    {"l2_norm", model::ReportKind::l2_norm},
    {"value", model::ReportKind::value},
    {"max", model::ReportKind::max},
    {"min", model::ReportKind::min},
    {"reaction", model::ReportKind::reaction},
    {"stress_intensity", model::ReportKind::stress_intensity},
    {"derivative", model::ReportKind::derivative},
}};

model::ReportEntry read_entry(const Entry& written, Regions& regions, const model::Problem& problem,
                              const model::IntegrationChoice& integration) {
  const Node& keys = written.value;
  const auto& [key, kind] = *std::ranges::find_if(
      report_kinds, [&](const auto& row) { return keys.find(row.first) != nullptr; });
  model::ReportEntry entry{
      .name = written.key,
      .kind = kind,
      .measure = {.domain = regions.find(keys["region"]),
                  .integration = read_integration(keys, problem.scope, integration)}};
  if (kind == model::ReportKind::reaction) {
    entry.field = find_field(keys[key], problem.scope);
    entry.measure.domain = regions.find_nodes(keys["region"], problem.fields[entry.field]);
    require_mesh_of_field(entry.measure.domain, entry.field, problem);
  } else if (kind == model::ReportKind::stress_intensity) {
    entry.field = find_field(keys["field"], problem.scope);
    if (problem.scope.variables[entry.field].part != language::Part::whole) {
      throw base::input_error(keys["field"].location(),
                              "stress intensity factors need a real displacement",
                              "their integral is that of a body at rest, and has no inertia");
    }
    entry.measure.domain = problem.fields[entry.field].domain;
    entry.crack_tip = read_crack_tip(keys, regions, problem, entry.field);
  } else if (kind != model::ReportKind::derivative) {
    entry.formula = read_formula(keys[key]);
  }
  if (const Node* secondary = keys.find("secondary_region")) {
    entry.measure.secondary = regions.find(*secondary);
    require_uncut(*entry.measure.secondary, "a double integral");
  }
  if (const Node* point = keys.find("at")) {
    entry.point = read_point(*point, problem.scope, entry.measure.domain.mesh->dimension());
    entry.point_location = point->location();
  }
  return entry;
}

std::optional<double> read_bound(const Node& keys, std::string_view key,
                                 const language::Scope& scope) {
  const Node* node = keys.find(key);
  return node != nullptr ? std::optional(read_number(*node, scope)) : std::nullopt;
}

double read_allowance(const Node& keys, std::string_view key, const language::Scope& scope,
                      double otherwise) {
  const double tolerance = read_bound(keys, key, scope).value_or(otherwise);
  if (tolerance < 0) {
    throw base::input_error(keys[key].location(), fmt::format("'{}' cannot be negative", key));
  }
  return tolerance;
}

output::Expectation read_expectation(const Entry& entry, const language::Scope& scope) {
  const auto& [name, keys] = entry;
  if (keys.entries().empty()) {
    throw base::input_error(name.location(), "an expectation needs 'value', 'min' or 'max'");
  }
  output::Expectation expectation{
      .name = name.value(),
      .location = name.location(),
      .rtol = read_allowance(keys, "rtol", scope, keys.find("atol") != nullptr ? 0 : default_rtol),
      .atol = read_allowance(keys, "atol", scope, 0),
      .min = read_bound(keys, "min", scope),
      .max = read_bound(keys, "max", scope)};
  if (const Node* value = keys.find("value")) {
    // The language has no empty vector, but an analysis may report one.
    const bool is_empty = value->is_list() && value->items().empty();
    expectation.value = is_empty ? base::Array{.extents = {0}} : read_any_constant(*value, scope);
  }
  if (expectation.min && expectation.max && *expectation.min > *expectation.max) {
    throw base::input_error(keys["max"].location(), "'max' is less than 'min'");
  }
  return expectation;
}

}  // namespace

std::vector<model::ReportEntry> read_report(const Node& deck, Regions& regions,
                                            const model::Problem& problem) {
  const model::IntegrationChoice integration = read_integration(deck, problem.scope);
  std::vector<model::ReportEntry> report;
  for (const Entry& entry : deck["report"].entries()) {
    report.push_back(read_entry(entry, regions, problem, integration));
    for (const char* key : {"max", "min"}) {
      if (const Node bound = deck["expect"][entry.key.value()][key]; !bound.is_null()) {
        report.back().bound_location = bound.location();
      }
    }
  }
  return report;
}

std::vector<output::Expectation> read_expectations(const Node& deck, const language::Scope& scope,
                                                   const analysis::Settings& analysis) {
  std::vector<std::string> reported = keys_of(deck["report"]);
  std::ranges::move(analysis::reported_names(analysis), std::back_inserter(reported));
  std::vector<output::Expectation> expectations;
  for (const Entry& entry : deck["expect"].entries()) {
    if (std::ranges::find(reported, entry.key.value()) == reported.end()) {
      throw unknown_name(entry.key, "report entry", reported);
    }
    expectations.push_back(read_expectation(entry, scope));
  }
  return expectations;
}

bool has_output(const Node& deck, const model::Problem& problem) {
  return deck["output"].value() != "none" &&
         problem.meshes.front()->dimension() <= max_written_dimension;
}

std::vector<model::OutputField> read_outputs(const Node& deck, const model::Problem& problem,
                                             base::Journal& journal) {
  const Node section = deck["output"];
  const Node* chosen = section.find("fields");
  if (section.value() == "none") {
    return {};
  }
  if (problem.meshes.front()->dimension() > max_written_dimension) {
    if (chosen != nullptr) {
      journal.warn(chosen->location(), "no fields are written for a 4D mesh");
    }
    return {};
  }
  std::vector<model::OutputField> outputs;
  if (chosen != nullptr) {
    for (const auto& [name, value] : chosen->entries()) {
      // A derivative gets its formula from `read_derivatives`.
      outputs.push_back(
          {name.value(), read_formula(value, "expression").value_or(language::Formula())});
    }
    return outputs;
  }
  for (std::size_t i = 0; i < problem.fields.size(); ++i) {
    const language::Variable& variable = problem.scope.variables[i];
    const model::FieldDefinition& field = problem.fields[i];
    const bool is_level_set =
        std::ranges::count(problem.level_functions, i, &model::LevelFunction::variable) > 0 &&
        language::is_name(variable.name);
    if ((variable.role == language::Role::unknown || is_level_set) &&
        field.domain.mesh->dimension() <= max_written_dimension) {
      outputs.push_back(
          {variable.name, language::Formula(base::Text(variable.name, field.location))});
    }
  }
  return outputs;
}

}  // namespace ritz::deck
