#include "model/group.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "assembly/sides.h"
#include "base/error.h"

namespace ritz::model {
namespace {

bool is_member(std::span<const int> variables, int variable) {
  return std::ranges::find(variables, variable) != variables.end();
}

/// The terms that test some unknowns, taken apart while the other fields are held. So a
/// group may be linear and symmetric where the whole is neither.
std::vector<CheckedTerm> terms_of_group(Setup& setup, std::span<const CheckedTerm> terms,
                                        std::span<const int> unknowns) {
  language::Context& context = setup.context();
  std::vector<language::Variable>& variables = context.own_scope().variables;
  const std::vector<language::Variable> original = variables;
  for (int index = 0; index < std::ssize(variables); ++index) {
    language::Variable& variable = variables[index];
    variable.is_held = variable.has_test() && !is_member(unknowns, index);
  }
  std::vector<CheckedTerm> own(terms.begin(), terms.end());
  for (CheckedTerm& term : own) {
    term.parts = language::linearise(context, term.form, term.potential, term.setting);
  }
  variables = original;
  std::erase_if(own, [](const CheckedTerm& term) { return term.parts.residual.empty(); });
  return own;
}

/// The pairs of a tested variable and an unknown in its equation.
std::set<std::pair<int, int>> blocks_of(std::span<const CheckedTerm> terms) {
  std::set<std::pair<int, int>> blocks;
  for (const CheckedTerm& term : terms) {
    for (const language::Form::Entry& entry : term.parts.tangent) {
      blocks.emplace(entry.test.variable, entry.trial.variable);
    }
  }
  return blocks;
}

/// The unknowns that one which no group names may serve, the likeliest first: its real part, the
/// field whose condition it imposes, those that it is coupled with both ways, and those in its
/// equation.
std::vector<int> served_fields(const Setup& setup, const Equations& equations, int variable) {
  std::vector<int> fields;
  if (const language::Variable& own = setup.variable(variable);
      own.part == language::Part::imaginary && own.counterpart) {
    fields.push_back(*own.counterpart);
  }
  for (const Condition& condition : equations.conditions()) {
    if (condition.multiplier == variable) {
      fields.push_back(condition.entry.field);
    }
  }
  const std::set<std::pair<int, int>> blocks = blocks_of(equations.terms());
  for (const bool needs_both : {true, false}) {
    for (const auto& [test, trial] : blocks) {
      if (test == variable && (!needs_both || blocks.contains({trial, test}))) {
        fields.push_back(trial);
      }
    }
  }
  std::ranges::copy(equations.layout().unknowns(), std::back_inserter(fields));
  return fields;
}

}  // namespace

Group::Group(Equations& whole, const std::vector<int>& unknowns)
    : Equations(whole, unknowns,
                [&](Setup& setup, std::span<const CheckedTerm> terms) {
                  return terms_of_group(setup, terms, unknowns);
                }),
      whole_(whole) {
  for (const int variable : unknowns) {
    for (const space::Layout* order : {&whole.layout(), &layout()}) {
      starts_.push_back(order->first_owned() + static_cast<std::int64_t>(order->begin(variable)));
    }
  }
  starts_ = ranks().all_gather(starts_);
  const auto is_other = [&](const language::Symbol& symbol) {
    return symbol.names_field() && is_member(whole.layout().unknowns(), symbol.variable) &&
           !is_member(unknowns, symbol.variable);
  };
  const bool is_coupled = std::ranges::any_of(terms(), [&](const CheckedTerm& term) {
    assembly::Expressions coefficients = {.setting = term.setting};
    for (const language::Form::Entry& entry : term.parts.tangent) {
      coefficients.roots.push_back(entry.coefficient);
    }
    return setup().has_moving_points(term.expressions(setup().context())) ||
           std::ranges::any_of(assembly::symbols_with_maps(setup().environment, coefficients),
                               is_other);
  });
  for (const int variable : whole.layout().unknowns()) {
    if (is_coupled && !is_member(unknowns, variable)) {
      others_[variable] = {};
    }
  }
  set_constraints(own_constraints());
}

Properties Group::properties() const {
  Properties own = Equations::properties();
  own.has_bounds = whole_.properties().has_bounds &&
                   std::ranges::any_of(
                       fields(), [](const FieldRange& field) { return field.bounds.has_value(); });
  return own;
}

std::int64_t Group::tangent_version() const {
  return Equations::tangent_version() + num_changes_;
}

const Bounds& Group::bounds() {
  const Bounds& all = whole_.bounds();
  own_bounds_ = {own_rows(all.lower), own_rows(all.upper)};
  return own_bounds_;
}

void Group::catch_up() {
  for (auto& [variable, seen] : others_) {
    if (const std::vector<double>& values = layout().fields()[variable].values; values != seen) {
      seen = values;
      ++num_changes_;
    }
  }
  refresh();
  notice_new_state();
  whole_.notice_new_state();
  set_constraints(own_constraints());
}

std::vector<double> Group::own_rows(std::span<const double> all) const {
  std::vector<double> own;
  for (const int variable : layout().unknowns()) {
    std::ranges::copy(whole_.layout().rows_of(variable, all), std::back_inserter(own));
  }
  return own;
}

space::Constraints Group::own_constraints() const {
  const std::size_t num_fields = fields().size();
  // A master lies in the last of its owner's fields that begins at or before it.
  const auto renumbered = [&](std::int64_t master) {
    std::size_t field = (whole_.layout().owner(master) + 1) * num_fields - 1;
    while (starts_[2 * field] > master) {
      --field;
    }
    return master - starts_[2 * field] + starts_[2 * field + 1];
  };
  const space::Constraints& all = whole_.constraints();
  space::Constraints own;
  for (std::size_t field = 0; field < num_fields; ++field) {
    const FieldRange& range = fields()[field];
    const std::size_t begin = whole_.layout().begin(layout().unknowns()[field]);
    for (std::size_t c = 0; c < all.rows.size(); ++c) {
      const auto row = static_cast<std::size_t>(all.rows[c]);
      if (row < begin || row >= begin + range.size) {
        continue;
      }
      own.rows.push_back(static_cast<std::int32_t>(row - begin + range.begin));
      own.offsets.push_back(all.offsets[c]);
      for (std::int32_t k = all.starts[c]; k < all.starts[c + 1]; ++k) {
        own.masters.push_back(renumbered(all.masters[k]));
        own.weights.push_back(all.weights[k]);
      }
      own.starts.push_back(static_cast<std::int32_t>(own.masters.size()));
    }
  }
  return own;
}

std::vector<StaggeredGroup> complete_groups(const Setup& setup, const Equations& equations) {
  const std::span<const int> unknowns = equations.layout().unknowns();
  std::map<int, std::size_t> homes;
  for (std::size_t index = 0; index < setup.problem.staggered.size(); ++index) {
    for (const int variable : setup.problem.staggered[index].fields) {
      homes[variable] = index;
    }
  }
  for (const int variable : unknowns) {
    if (!homes.contains(variable) && !setup.level_sets.is_further(variable)) {
      const std::vector<int> served = served_fields(setup, equations, variable);
      const auto first = std::ranges::find_if(served, [&](int one) { return homes.contains(one); });
      homes[variable] = first == served.end() ? 0 : homes.at(*first);
    }
  }
  for (const Enricher& enricher : setup.level_sets.enrichers()) {
    homes[enricher.variable] = homes[enricher.field];
  }
  std::vector<StaggeredGroup> groups;
  groups.reserve(setup.problem.staggered.size());
  for (const StaggeredGroup& given : setup.problem.staggered) {
    groups.push_back({.location = given.location});
  }
  for (const int variable : unknowns) {
    groups[homes.at(variable)].fields.push_back(variable);
  }
  std::erase_if(groups, [](const StaggeredGroup& group) { return group.fields.empty(); });
  return groups;
}

void require_solvable(const Setup& setup, const Group& group, const base::Location& location) {
  const std::set<std::pair<int, int>> blocks = blocks_of(group.terms());
  for (const int variable : group.layout().unknowns()) {
    const bool has_row = std::ranges::count(blocks, variable, &std::pair<int, int>::first) > 0;
    const bool has_column = std::ranges::count(blocks, variable, &std::pair<int, int>::second) > 0;
    if ((!has_row || !has_column) && !setup.level_sets.is_further(variable)) {
      const std::string& name = setup.variable(variable).name;
      throw base::input_error(
          location,
          has_row ? fmt::format("no equation of this group holds '{}', so it cannot be solved for",
                                name)
                  : fmt::format("the equation of '{}' holds no unknown of this group, so it cannot "
                                "be solved",
                                name),
          "put a pressure or another multiplier in the group of the field that it constrains");
    }
  }
}

}  // namespace ritz::model
