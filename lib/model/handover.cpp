#include "model/handover.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "model/setup.h"

namespace ritz::model {
namespace {

bool have_same_nodes(const space::Field& first, const space::Field& second) {
  const auto are_alike = [](const space::Space::Block& a, const space::Space::Block& b) {
    return a.points == b.points && a.cells == b.cells && a.nodes == b.nodes;
  };
  return first.num_components == second.num_components &&
         first.values.size() == second.values.size() &&
         std::ranges::equal(first.space->blocks(), second.space->blocks(), are_alike);
}

}  // namespace

void Handover::update(Handover later) {
  meshes = std::move(later.meshes);
  time = later.time;
  later.fields.merge(fields);
  fields = std::move(later.fields);
}

std::string handover_name(const Setup& setup, int variable, int order) {
  return fmt::format("{} on {}/rate {}", setup.variable(variable).name,
                     setup.problem.fields[variable].domain.name, order);
}

bool is_handed_over(const Setup& setup, int variable) {
  const auto is_convected = [&](const LevelFunction& function) {
    return function.variable == variable && function.velocity;
  };
  return setup.variable(variable).has_test() ||
         setup.variable(variable).role == language::Role::state ||
         std::ranges::any_of(setup.problem.level_functions, is_convected);
}

const std::vector<double>* find_handed_over(const Setup& setup, int variable, int order) {
  if (!setup.problem.handover || !is_handed_over(setup, variable)) {
    return nullptr;
  }
  const std::map<std::string, space::Field>& fields = setup.problem.handover->fields;
  const auto found = fields.find(handover_name(setup, variable, order));
  if (found == fields.end()) {
    return nullptr;
  }
  if (!have_same_nodes(found->second, setup.environment.fields[variable])) {
    throw base::input_error(
        setup.problem.fields[variable].location,
        fmt::format("'{}' cannot be carried over, as it had other nodes in the stage before",
                    setup.variable(variable).name),
        "a stage's parameters must leave its element, its rule and its level sets alone");
  }
  return &found->second.values;
}

}  // namespace ritz::model
