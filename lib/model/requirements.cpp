#include "model/requirements.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "base/wording.h"
#include "language/check.h"
#include "language/matrix_functions.h"
#include "language/tensor.h"
#include "model/domain.h"
#include "model/nodes.h"
#include "model/state_points.h"

namespace ritz::model {
namespace {

using language::Quantity;
using language::Symbol;

/// The degree of the rule at whose points a value that varies in space is checked.
constexpr int checking_degree = 4;

/// The most rows of a matrix whose principal values are checked.
constexpr int max_checked_rows = 10;

/// Principal values below this part of their matrix's norm are zero but for rounding.
constexpr double principal_noise = 1e-14;

/// The value of a requirement, which must have one of its shapes.
language::Parts check_shape(language::Context& context, const Requirement& requirement,
                            const language::Setting& setting) {
  language::Parts parts = language::check_parts(context, requirement.value, setting);
  const language::Tensor& value = parts.real;
  std::vector<base::Extents> shapes;
  if (requirement.extents) {
    shapes.push_back(*requirement.extents);
  }
  for (const language::Formula& model : requirement.models) {
    shapes.push_back(language::check_parts(context, model, setting).real.extents);
  }
  std::string wanted;
  for (auto shape = shapes.begin(); shape != shapes.end(); ++shape) {
    if (language::trimmed(*shape) == language::trimmed(value.extents) ||
        (is_single(value) && is_zero(value) && !parts.is_complex())) {
      return parts;
    }
    if (std::find(shapes.begin(), shape, *shape) == shape) {
      wanted += (wanted.empty() ? "" : " or ") + language::describe(*shape);
    }
  }
  if (!shapes.empty()) {
    throw base::input_error(requirement.value.location,
                            fmt::format("'{}' must be {}, but this is {}", requirement.name, wanted,
                                        language::describe(value.extents)),
                            requirement.help);
  }
  return parts;
}

/// A matrix, or a tensor of order 4 that maps matrices to their like, as a square matrix.
std::optional<language::Tensor> as_operator(language::Tensor value) {
  const base::Extents& extents = value.extents;
  const auto middle = extents.begin() + std::ssize(extents) / 2;
  if (extents.empty() || !std::equal(extents.begin(), middle, middle, extents.end())) {
    return std::nullopt;
  }
  const int size = base::num_entries({extents.begin(), middle});
  value.extents = {size, size};
  return value;
}

/// The numbers of a value that bounds hold for, and what to call them.
std::pair<std::vector<language::Scalar>, std::string> bounded_part(const language::Tensor& value,
                                                                   const std::string& name) {
  const std::optional<language::Tensor> matrix = as_operator(value);
  if (!matrix) {
    return {value.entries, fmt::format("{}'{}'", is_single(value) ? "" : "each entry of ", name)};
  }
  std::vector<language::Scalar> values;
  if (matrix->extents[0] <= max_checked_rows) {
    const language::Scalar noise = principal_noise * norm(value);
    for (const language::Scalar one : language::principal_values(*matrix).entries) {
      values.push_back(one * apply(language::Op::less, noise, apply(language::Op::abs, one)));
    }
  }
  return {values, fmt::format("each principal value of '{}'", name)};
}

/// "at least 0, but it is -1", if a value misses one of `bounds`. A NaN is left to the solver,
/// which names its cause.
std::string describe_miss(std::span<const double> values, std::span<const Bound> bounds) {
  for (const double value : values) {
    for (const Bound& bound : bounds) {
      const double excess = bound.is_lower ? bound.value - value : value - bound.value;
      if (excess > 0 || (bound.is_strict && excess == 0)) {
        const char* strictly = bound.is_lower ? "above" : "below";
        const char* loosely = bound.is_lower ? "at least" : "at most";
        return fmt::format("{} {}, but it is {:.9g}", bound.is_strict ? strictly : loosely,
                           bound.value, value);
      }
    }
  }
  return {};
}

Quadrature checking_points(Setup& setup, const Domain& domain,
                           const assembly::Expressions& values) {
  if (const std::optional<int> state = find_state(setup, values.roots);
      state && is_home_of_state(setup, domain, *state)) {
    const Measure own = {.domain = domain, .integration = setup.problem.fields[*state].integration};
    return {setup, at_state_points(setup, own, *state).value_or(own), values, Purpose::term};
  }
  const bool is_cellwise =
      std::ranges::all_of(setup.context().symbols_of(values.roots), [](const Symbol& symbol) {
        return symbol.quantity == Quantity::piece || symbol.quantity == Quantity::uniform;
      });
  const Measure measure = {.domain = domain,
                           .integration = {.degree = is_cellwise ? 0 : checking_degree}};
  return {setup, measure, values, Purpose::term};
}

}  // namespace

Requirements::Requirements(Setup& setup) : setup_(setup) {
  const base::Stopwatch stopwatch(setup.journal, base::Phase::compile);
  for (const Requirement& statement : setup.problem.requirements) {
    const language::Setting setting = setting_of(statement.domain);
    const language::Parts value = check_shape(setup.context(), statement, setting);
    if (statement.bounds.empty()) {
      continue;
    }
    auto [roots, subject] = bounded_part(
        value.real, value.is_complex() ? fmt::format("Real({})", statement.name) : statement.name);
    if (roots.empty()) {
      continue;
    }
    Range range = {&statement,
                   std::move(subject),
                   {std::move(roots), setting, statement.value.location, false}};
    range.is_complex = value.is_complex();
    if (!std::ranges::all_of(range.values.roots, &language::Scalar::is_constant)) {
      range.quadrature = checking_points(setup, statement.domain, range.values);
    }
    bool is_fixed = true;
    for (const Symbol& symbol : assembly::symbols_with_maps(setup.environment, range.values)) {
      is_fixed = is_fixed && setup.is_fixed(symbol);
      range.follows_solution = range.follows_solution || setup.is_unknown(symbol);
    }
    if (!is_fixed) {
      changing_.push_back(std::move(range));
    } else if (const std::string miss = find_miss(range); !miss.empty()) {
      throw base::input_error(range.values.location, miss, statement.help);
    }
  }
}

void Requirements::check_again() {
  for (auto range = changing_.begin(); range != changing_.end();) {
    const std::string miss = find_miss(*range);
    if (miss.empty()) {
      ++range;
    } else if (range->follows_solution) {
      setup_.journal.warn(range->values.location, miss);
      range = changing_.erase(range);
    } else {
      throw base::solve_error(range->values.location, miss, range->statement->help);
    }
  }
}

std::string Requirements::find_miss(const Range& range) {
  const auto word = [&](const std::string& miss) {
    return miss.empty() ? miss : fmt::format("{} must be {}", range.subject, miss);
  };
  std::vector<Bound> bounds = range.statement->bounds;
  for (Bound& bound : bounds) {
    bound.is_strict = bound.is_strict && !range.is_complex;
  }
  if (!range.quadrature) {
    return word(
        describe_miss(assembly::evaluate_without_cell(setup_.environment, range.values), bounds));
  }
  const mesh::Mesh& mesh = *range.statement->domain.mesh;
  assembly::Expressions located = range.values;
  std::ranges::copy(position(setup_.context(), mesh.dimension()),
                    std::back_inserter(located.roots));
  std::string own;
  const auto visit = [&](std::size_t, std::span<const double> values) {
    if (own.empty()) {
      own = describe_miss(values.first(range.values.roots.size()), bounds);
      own += own.empty() ? "" : " at X = " + base::format_point(values.last(mesh.dimension()));
    }
  };
  for (assembly::Patch& patch : range.quadrature->patches(
           setup_.environment, assembly::symbols_with_maps(setup_.environment, located))) {
    assembly::sample(setup_.environment, std::move(patch), located, visit);
  }
  if (!own.empty()) {
    own += '\n';
  }
  const std::vector<char> all = setup_.ranks().all_gather(std::vector(own.begin(), own.end()));
  return word({all.begin(), std::ranges::find(all, '\n')});
}

}  // namespace ritz::model
