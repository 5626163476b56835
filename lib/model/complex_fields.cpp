#include "model/complex_fields.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "language/check.h"
#include "model/domain.h"

namespace ritz::model {
namespace {

using language::Part;

void add_imaginary_part(Problem& problem, int field) {
  std::vector<language::Variable>& variables = problem.scope.variables;
  language::Variable imaginary = variables[field];
  imaginary.name = fmt::format("Imag({})", imaginary.name);
  imaginary.part = Part::imaginary;
  imaginary.counterpart = field;
  variables[field].part = Part::real;
  variables[field].counterpart = static_cast<int>(variables.size());
  variables.push_back(std::move(imaginary));
  problem.fields.push_back(problem.fields[field]);
}

/// Interpolated data that count as real so far, but whose value is complex. Collective.
std::optional<int> find_complex_data(const Problem& problem) {
  std::optional<language::Context> context;
  for (int field = 0; field < std::ssize(problem.fields); ++field) {
    const language::Variable& variable = problem.scope.variables[field];
    const FieldDefinition& definition = problem.fields[field];
    if (variable.role != language::Role::data || variable.part != Part::whole ||
        !definition.value ||
        std::ranges::count(problem.level_functions, field, &LevelFunction::variable) > 0) {
      continue;
    }
    if (!context) {
      // Only the type of a value is wanted, so any uniform may stand for the time.
      language::Scope& scope = context.emplace(problem.scope).own_scope();
      scope.uniforms.emplace_back();
      scope.clock.emplace();
    }
    const language::Setting setting = setting_of(definition.domain);
    try {
      if (language::check_parts(*context, *definition.value, setting).is_complex()) {
        return field;
      }
    } catch (const base::Error&) {
      continue;  // It is checked again when the field gets its values.
    }
  }
  return std::nullopt;
}

/// Each condition on a complex field is followed by the same on its imaginary part.
template <class Entry>
std::vector<Entry> on_both_parts(const std::vector<Entry>& entries, const language::Scope& scope) {
  std::vector<Entry> all;
  for (const Entry& entry : entries) {
    all.push_back(entry);
    if (const std::optional<int> imaginary = scope.variables[entry.field].counterpart) {
      all.emplace_back(entry).field = *imaginary;
    }
  }
  return all;
}

}  // namespace

Problem with_imaginary_parts(Problem problem) {
  for (int field = 0; field < std::ssize(problem.fields); ++field) {
    if (problem.scope.variables[field].part == Part::real) {
      add_imaginary_part(problem, field);
    }
  }
  while (const std::optional<int> data = find_complex_data(problem)) {
    add_imaginary_part(problem, *data);
  }
  problem.dirichlet = on_both_parts(problem.dirichlet, problem.scope);
  problem.periodic = on_both_parts(problem.periodic, problem.scope);
  return problem;
}

}  // namespace ritz::model
