#include "model/setup.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "assembly/interpolation.h"
#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "assembly/signs.h"
#include "base/error.h"
#include "base/wording.h"
#include "language/check.h"
#include "language/form.h"
#include "model/clock.h"
#include "model/complex_fields.h"
#include "model/domain.h"
#include "model/element_choice.h"
#include "model/enriched_conditions.h"
#include "model/enriched_nodes.h"
#include "model/regional_data.h"
#include "model/state_points.h"

namespace ritz::model {
using language::Quantity;
using language::Role;
using language::Symbol;

Setup::Setup(Problem statement, base::Journal& log)
    : problem(with_imaginary_parts(std::move(statement))),
      environment(problem.scope),
      journal(log) {
  environment.uniforms = problem.uniforms;
  environment.fields.resize(problem.fields.size());
  const auto number_fields = [&](bool are_bounded) {
    for (int index = 0; index < std::ssize(problem.fields); ++index) {
      if ((problem.fields[index].domain.selection != nullptr) == are_bounded) {
        number_field(index);
        refuse_loose_derivatives(problem.fields[index], *environment.fields[index].space);
      }
    }
  };
  number_fields(false);
  if (problem.clock_start) {
    add_clock(*this);
  }
  for (std::size_t index = 0; index < problem.piecewise.size(); ++index) {
    assign_pieces(*this, index);
  }
  add_targets();

  // The level sets come first, as they decide where the other fields live.
  const std::set<int> first = sources_of_level_sets();
  set_first_values(first);
  num_level_sources_ = known_values_.size();
  level_sets.divide();
  number_fields(true);
  refuse_overlapping_pieces(*this);
  level_sets.enrich();
  std::set<int> rest;
  for (int index = 0; index < std::ssize(problem.fields); ++index) {
    if (!first.contains(index)) {
      rest.insert(index);
    }
  }
  const auto num_fields = static_cast<int>(problem.fields.size());
  if (problem.clock_start && !context().scope().clock->is_still) {
    add_pasts(*this);
  }
  if (problem.handover) {
    add_starts(*this, num_fields);
  }
  set_first_values(rest);
  set_initial_jumps(*this);
  for (const auto& [field, start] : context().scope().starts) {
    environment.fields[start].values = environment.fields[field].values;
  }
}

Setup::~Setup() {
  show_printed();
}

void Setup::show_printed() {
  const std::vector<std::string>& lines = context().printed_lines();
  for (; num_printed_ < lines.size(); ++num_printed_) {
    journal.progress(lines[num_printed_]);
  }
}

int Setup::first_values(int unknown) {
  if (!first_values_.contains(unknown)) {
    std::map<int, int> copies;
    for (const assembly::Enrichment& further : environment.enrichments_of({.variable = unknown})) {
      copies[further.variable] = first_values(further.variable);
    }
    copies[unknown] = add_copy(unknown, "first values of " + variable(unknown).name);
    if (find_handed_over(*this, unknown) != nullptr) {
      const std::optional<language::Formula>& initial = problem.fields[unknown].value;
      std::vector<double>& values = environment.fields[copies[unknown]].values;
      values = initial ? interpolated(unknown, check_for_field(unknown, *initial))
                       : std::vector<double>(values.size());
    }
    enrich_copies(copies);
    first_values_[unknown] = copies[unknown];
  }
  return first_values_[unknown];
}

int Setup::add_field(language::Variable variable, FieldDefinition definition) {
  const auto index = static_cast<int>(problem.fields.size());
  context().own_scope().variables.push_back(std::move(variable));
  problem.fields.push_back(std::move(definition));
  environment.fields.emplace_back();
  number_field(index);
  return index;
}

int Setup::add_copy(int original, const std::string& name) {
  const Role role = variable(original).is_global() ? Role::known_global : Role::data;
  context().own_scope().variables.push_back({name, variable(original).extents, role});
  const FieldDefinition& definition = problem.fields[original];
  problem.fields.push_back({.location = definition.location, .domain = definition.domain});
  environment.fields.push_back(environment.fields[original]);
  const int copy = static_cast<int>(problem.fields.size()) - 1;
  if (definition.domain.selection) {
    environment.supports[copy] = definition.domain.selection;
  }
  return copy;
}

void Setup::enrich_copies(const std::map<int, int>& copies) {
  for (const auto& [original, copy] : copies) {
    for (assembly::Enrichment enrichment : environment.enrichments_of({.variable = original})) {
      enrichment.variable = copies.at(enrichment.variable);
      environment.enrichments[copy].push_back(std::move(enrichment));
    }
  }
}

int Setup::add_uniform(language::Uniform uniform) {
  environment.uniforms.emplace_back((uniform.is_complex ? 2 : 1) *
                                    base::num_entries(uniform.extents));
  context().own_scope().uniforms.push_back(std::move(uniform));
  return static_cast<int>(environment.uniforms.size()) - 1;
}

void Setup::set_uniform(int uniform, const std::vector<double>& values) {
  std::vector<double>& held = environment.uniforms[uniform];
  for (int component = 0; component < std::ssize(held); ++component) {
    if (std::exchange(held[component], values[component]) != values[component]) {
      last_changes_[{Quantity::uniform, uniform, component}] = ++num_changes_;
    }
  }
}

void Setup::set_field(int variable, std::vector<double> values) {
  environment.fields[variable].values = std::move(values);
  last_changes_[{Quantity::value, variable, 0}] = ++num_changes_;
}

std::int64_t Setup::last_change(std::span<const Symbol> symbols) const {
  std::int64_t last = 0;
  for (const Symbol& symbol : symbols) {
    const int component = symbol.quantity == Quantity::uniform ? symbol.component : 0;
    const auto change = last_changes_.find({symbol.quantity, symbol.variable, component});
    if (change != last_changes_.end()) {
      last = std::max(last, change->second);
    }
  }
  return last;
}

void Setup::refresh_data() {
  // The sources of the level sets come first in the list, and the rest may use their regions.
  const auto refresh = [&](std::span<KnownValue> values) {
    for (KnownValue& known : values) {
      if (const std::int64_t last = last_change(known.symbols); last > known.last_change) {
        set_field(known.field, interpolated(known.field, known.value));
        known.last_change = last;
      }
    }
  };
  refresh(std::span(known_values_).first(num_level_sources_));
  level_sets.refresh();
  refresh(std::span(known_values_).subspan(num_level_sources_));
}

std::vector<double> Setup::interpolated(int variable, const assembly::Expressions& expressions) {
  space::Field field = {environment.fields[variable].space,
                        environment.fields[variable].num_components};
  if (field.space->mesh() == nullptr) {
    return assembly::evaluate_without_cell(environment, expressions);
  }
  assembly::interpolate(environment, expressions, field);
  return std::move(field.values);
}

assembly::Expressions Setup::check_for_field(int index, const language::Formula& formula) {
  const language::Setting setting = setting_of_field(index);
  const base::Extents extents = variable(index).extents;
  const language::Part part = variable(index).part;
  return {variable(index).role == Role::data
              ? check_known(formula, setting, extents, "the value of data", part)
              : language::check_value(context(), formula, setting, extents, part).entries,
          setting, formula.location};
}

language::Setting Setup::setting_of_field(int index) const {
  return variable(index).is_global() ? language::Setting{}
                                     : setting_of(problem.fields[index].domain);
}

void Setup::number_field(int index) {
  const base::Stopwatch stopwatch(journal, base::Phase::dofs);
  FieldDefinition& definition = problem.fields[index];
  if (variable(index).role == Role::state) {
    definition.elements =
        state_elements(*this, definition, base::num_entries(variable(index).extents));
  }
  if (Domain& domain = definition.domain; domain.selection) {
    if (is_empty(*this, domain)) {
      throw base::input_error(domain.location,
                              fmt::format("the region '{}' is empty", domain.name));
    }
    if (!level_sets.may_move(all_functions(domain.selection))) {
      domain = with_parts(domain, held_parts(*this, domain));
    }
    environment.supports[index] = domain.selection;
  }
  space::Field field = {.num_components = base::num_entries(variable(index).extents)};
  if (variable(index).is_global()) {
    field.space = std::make_shared<space::Space>(ranks());
  } else {
    const auto choose = [&](const reference::Shape& shape) -> const element::Element& {
      return choose_element(definition, shape);
    };
    field.space = std::make_shared<space::Space>(definition.domain.mesh, *definition.domain.parts,
                                                 choose, definition.location);
    field.num_components = field.space->is_vector() ? 1 : field.num_components;
  }
  space::allocate_values(field, definition.location);
  environment.fields[index] = std::move(field);
}

void Setup::add_targets() {
  for (std::size_t index = 0; index < problem.transformation_targets.size(); ++index) {
    const auto& [domain, sources] = problem.transformation_targets[index];
    assembly::Target& target = environment.targets.emplace_back();
    target.mesh = domain.mesh.get();
    if (!problem.scope.transformations[index].direction) {
      target.locator = std::make_unique<mesh::Locator>(*domain.mesh, *domain.parts);
      continue;
    }
    target.parts = domain.parts;
    target.selection = domain.selection;
    target.sources = sources && sources->mesh == domain.mesh ? sources->parts : nullptr;
  }
}

std::set<int> Setup::sources_of_level_sets() {
  std::set<int> sources;
  std::vector<int> waiting = level_sets.variables();
  std::ranges::copy(data_of_enrichments(*this), std::back_inserter(waiting));
  while (!waiting.empty()) {
    const int field = waiting.back();
    waiting.pop_back();
    const std::optional<language::Formula>& formula = problem.fields[field].value;
    if (!sources.insert(field).second || !formula) {
      continue;
    }
    for (const Symbol& symbol :
         assembly::symbols_with_maps(environment, check_for_field(field, *formula))) {
      const bool is_bounded = symbol.names_field()
                                  ? problem.fields[symbol.variable].domain.selection != nullptr
                                  : assembly::signs_needed(environment, symbol) != 0;
      if (is_bounded) {
        throw base::input_error(formula->location,
                                "a level set cannot use data on a region that a level set bounds");
      }
      if (symbol.quantity == Quantity::uniform && symbol.variable < std::ssize(problem.uniforms) &&
          !is_fixed(symbol)) {
        throw base::input_error(
            formula->location,
            fmt::format("a level set cannot depend on the {}",
                        problem.scope.oscillation ? "frequency" : "parameter of a continuation"));
      }
      if (symbol.names_field()) {
        waiting.push_back(symbol.variable);
      }
    }
  }
  return sources;
}

void Setup::set_first_values(const std::set<int>& fields) {
  std::vector<KnownValue> waiting;
  for (const int field : fields) {
    if (const std::vector<double>* values = find_handed_over(*this, field)) {
      environment.fields[field].values = *values;
    } else if (problem.fields[field].load) {
      problem.fields[field].load(environment.fields[field]);
    } else if (problem.fields[field].value) {
      const assembly::Expressions value = check_for_field(field, *problem.fields[field].value);
      waiting.push_back({field, value, assembly::symbols_with_maps(environment, value)});
    }
  }
  const std::map<int, int>& starts = context().scope().starts;
  const auto is_waiting = [&](const Symbol& symbol) {
    return symbol.quantity == Quantity::value &&
           std::ranges::any_of(waiting, [&](const KnownValue& other) {
             return symbol.variable == other.field ||
                    (starts.contains(other.field) && symbol.variable == starts.at(other.field));
           });
  };
  while (!waiting.empty()) {
    const auto ready = std::ranges::find_if(waiting, [&](const KnownValue& first) {
      return std::ranges::none_of(first.symbols, is_waiting);
    });
    if (ready == waiting.end()) {
      std::vector<std::string> names(waiting.size());
      std::ranges::transform(waiting, names.begin(),
                             [&](const KnownValue& first) { return variable(first.field).name; });
      throw base::input_error(waiting.front().value.location,
                              fmt::format("a value depends on itself: there is a cycle among {}",
                                          base::quoted_list(names)));
    }
    for (const auto& [field, start] : starts) {
      if (std::ranges::count(ready->symbols, start, &Symbol::variable) > 0) {
        environment.fields[start].values = environment.fields[field].values;
      }
    }
    environment.fields[ready->field].values = interpolated(ready->field, ready->value);
    if (!is_handed_over(*this, ready->field)) {
      known_values_.push_back(*ready);
    }
    waiting.erase(ready);
  }
}

bool Setup::is_unknown(const Symbol& symbol) const {
  return symbol.quantity == Quantity::value && variable(symbol.variable).is_unknown();
}

bool Setup::is_fixed(const Symbol& symbol) const {
  if (symbol.quantity != Quantity::value) {
    return symbol.quantity != Quantity::uniform ||
           environment.context.scope().uniforms[symbol.variable].is_fixed;
  }
  const auto known = std::ranges::find(known_values_, symbol.variable, &KnownValue::field);
  if (known == known_values_.end()) {
    return variable(symbol.variable).role == Role::data && problem.fields[symbol.variable].load;
  }
  return std::ranges::all_of(known->symbols, [&](const Symbol& used) { return is_fixed(used); });
}

bool Setup::has_moving_points(const assembly::Expressions& expressions) {
  return std::ranges::any_of(context().symbols_of(expressions.roots), [&](const Symbol& symbol) {
    if (symbol.side < language::sides::first_mapped) {
      return false;
    }
    const assembly::Expressions found = {
        {context().input({.quantity = Quantity::found, .side = symbol.side})}, expressions.setting};
    return std::ranges::any_of(assembly::symbols_with_maps(environment, found),
                               [&](const Symbol& used) { return is_unknown(used); });
  });
}

std::vector<language::Scalar> Setup::check_known(const language::Formula& formula,
                                                 const language::Setting& setting,
                                                 const base::Extents& extents,
                                                 const std::string& what, language::Part part) {
  const assembly::Expressions checked = {
      language::check_value(context(), formula, setting, extents, part).entries, setting};
  for (const Symbol& symbol : assembly::symbols_with_maps(environment, checked)) {
    if (is_unknown(symbol)) {
      throw base::input_error(
          formula.location,
          fmt::format("{} must be known beforehand, but it uses the unknown '{}'", what,
                      variable(symbol.variable).name),
          "write the relation as a term");
    }
  }
  return checked.roots;
}

int Setup::field_degree(std::span<const Symbol> symbols, const reference::Shape& shape) const {
  int degree = 0;
  for (const Symbol& symbol : symbols) {
    if (symbol.quantity != Quantity::value && symbol.quantity != Quantity::test) {
      continue;
    }
    for (const space::Space::Block& block : environment.fields[symbol.variable].space->blocks()) {
      if (symbol.side != language::sides::here || &block.element->shape() == &shape) {
        degree = std::max(degree, block.element->degree());
      }
    }
  }
  return degree;
}

}  // namespace ritz::model
