#include "model/indicator.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"
#include "model/recovery.h"

namespace ritz::model {
namespace {

/// Adds a value to the cells that have a part and the dimension of its own, in equal shares.
void share_among_cells(const mesh::Mesh& mesh, mesh::Part part, double value,
                       std::vector<double>& sums) {
  const reference::Shape& shape = mesh.cells().shape(part.cell);
  if (part.entity == shape.interior()) {
    sums[part.cell] += value;
    return;
  }
  std::vector<mesh::Part> views = mesh.views_of(part);
  std::erase_if(views, [&](mesh::Part view) { return &mesh.cells().shape(view.cell) != &shape; });
  for (const mesh::Part view : views) {
    sums[view.cell] += value / static_cast<double>(views.size());
  }
}

/// The fields on cells, but for those that are absent from their own equations. Such a multiplier,
/// as a pressure is, may be zero or have a gradient that never converges.
std::vector<int> fields_to_recover(const Setup& setup, const Equations& equations) {
  std::set<int> with_own_block;
  for (const CheckedTerm& term : equations.terms()) {
    for (const language::Form::Entry& entry : term.parts.tangent) {
      if (entry.test.variable == entry.trial.variable) {
        with_own_block.insert(entry.test.variable);
      }
    }
  }
  std::vector<int> fields = fields_on_cells(setup);
  const auto is_multiplier = [&](int field) { return !with_own_block.contains(field); };
  if (!std::ranges::all_of(fields, is_multiplier)) {
    std::erase_if(fields, is_multiplier);
  }
  return fields;
}

}  // namespace

Indicator::Indicator(Setup& setup, const Equations& equations, const base::Location& blame)
    : setup_(setup), recovered_(fields_to_recover(setup, equations)) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  if (setup.problem.indicator.empty() && recovered_.empty()) {
    throw base::input_error(
        blame, "the main mesh has no field on its cells whose error could be estimated",
        "give 'adapt' an 'indicator'");
  }
  for (const Term& term : setup.problem.indicator) {
    const Domain& domain = term.measure.domain;
    if (domain.mesh != setup.problem.meshes.front()) {
      throw base::input_error(
          domain.location,
          fmt::format("only the main mesh is adapted, and '{}' is not on it", domain.name));
    }
    const language::Setting setting = setting_of(term.measure);
    const assembly::Expressions form = {
        language::check_value(setup.context(), term.formula, setting, {}).entries, setting,
        term.formula.location};
    summands_.push_back({form, Quadrature(setup, term.measure, form, Purpose::term)});
    if (!setup.has_moving_points(form)) {
      for (assembly::Patch& patch : patches(summands_.back())) {
        assembly::check_defined(setup.environment, std::move(patch), form);
      }
    }
  }
}

std::vector<assembly::Patch> Indicator::patches(const Summand& summand) const {
  return summand.quadrature.patches(setup_.environment,
                                    assembly::symbols_with_maps(setup_.environment, summand.form));
}

std::vector<double> Indicator::evaluate() const {
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::mesh);
  if (summands_.empty()) {
    return estimate_by_recovery(setup_, recovered_);
  }
  const mesh::Mesh& mesh = *setup_.problem.meshes.front();
  std::vector<double> sums(mesh.cells().num_cells());
  for (const Summand& summand : summands_) {
    for (assembly::Patch& patch : patches(summand)) {
      assembly::sample_weighted(setup_.environment, std::move(patch), summand.form,
                                [&](mesh::Part part, double weight, auto values) {
                                  share_among_cells(mesh, part, weight * values.front(), sums);
                                });
    }
  }
  mesh.halo().add_to_owners(sums);
  sums.resize(mesh.halo().num_owned());
  const double rounding =
      1e-10 * mesh.ranks().max(sums.empty() ? 0 : std::max(0.0, std::ranges::max(sums)));
  for (std::int32_t cell = 0; cell < std::ssize(sums); ++cell) {
    if (sums[cell] < -rounding) {
      throw base::solve_error(
          summands_.front().form.location,
          fmt::format("the indicator is negative, {:.3g}, in {}", sums[cell], mesh.describe(cell)),
          "it stands for the square of an error; write sqr() or Norm_sqr()");
    }
    sums[cell] = std::max(sums[cell], 0.0);
  }
  return sums;
}

}  // namespace ritz::model
