#include "model/condition.h"

#include <numeric>

#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"

namespace ritz::model {
namespace {

using language::Scalar;

std::vector<Scalar> check_values(Setup& setup, const Condition& condition,
                                 const base::Extents& extents) {
  if (!condition.entry.value) {
    return std::vector(base::num_entries(extents), setup.context().graph().constant(0));
  }
  return setup.check_known(*condition.entry.value, condition.setting, extents, "a Dirichlet value");
}

Condition::Row check_directed_row(Setup& setup, const Condition& condition) {
  const language::Formula& formula = *condition.entry.direction;
  Condition::Row row = {
      setup.check_known(formula, condition.setting, setup.variable(condition.entry.field).extents,
                        "a direction"),
      check_values(setup, condition, {}).front()};
  Scalar length_squared = setup.context().graph().constant(0);
  for (const Scalar entry : row.direction) {
    length_squared += entry * entry;
  }
  if (length_squared.is_zero()) {
    throw base::input_error(formula.location, "this direction is zero");
  }
  const Scalar scale = 1 / apply(language::Op::sqrt, length_squared);
  for (Scalar& entry : row.direction) {
    entry = entry * scale;
  }
  row.value = row.value * scale;
  return row;
}

std::vector<Condition::Row> check_component_rows(Setup& setup, const Condition& condition) {
  const base::Extents& extents = setup.variable(condition.entry.field).extents;
  const int num_components = base::num_entries(extents);
  std::vector<int> components = condition.entry.components;
  const auto num_listed = static_cast<int>(components.size());
  if (components.empty()) {
    components.resize(num_components);
    std::iota(components.begin(), components.end(), 0);
  }
  const base::Extents listed = num_listed == 1 ? base::Extents{} : base::Extents{num_listed};
  const std::vector<Scalar> values =
      check_values(setup, condition, num_listed == 0 ? extents : listed);

  language::Graph& graph = setup.context().graph();
  std::vector<Condition::Row> rows;
  for (std::size_t k = 0; k < components.size(); ++k) {
    rows.push_back({std::vector(num_components, graph.constant(0)), values[k]});
    rows.back().direction[components[k]] = graph.constant(1);
  }
  return rows;
}

}  // namespace

std::vector<Condition> check_conditions(Setup& setup) {
  std::vector<Condition> conditions;
  for (const Dirichlet& entry : setup.problem.dirichlet) {
    Condition& condition = conditions.emplace_back(Condition{entry, setting_of(entry.domain)});
    condition.rows = entry.direction ? std::vector{check_directed_row(setup, condition)}
                                     : check_component_rows(setup, condition);
  }
  return conditions;
}

}  // namespace ritz::model
