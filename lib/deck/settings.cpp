#include "deck/settings.h"

#include "deck/values.h"

namespace ritz::deck {

solver::Settings read_solver(const Node& deck, const language::Scope& scope) {
  const Node keys = deck["solver"];
  solver::Settings settings;
  if (keys["linear"].value() == "direct") {
    settings.linear = solver::LinearMethod::direct;
  } else if (keys["linear"].value() == "iterative") {
    settings.linear = solver::LinearMethod::iterative;
  }
  if (const Node* tolerance = keys.find("tolerance")) {
    settings.tolerance = read_tolerance(*tolerance, scope);
  }
  if (const Node* count = keys.find("max_iterations")) {
    settings.max_iterations = read_integer(*count, scope, 1);
  }
  if (const Node* count = keys.find("max_sweeps")) {
    settings.max_sweeps = read_integer(*count, scope, 1);
  }
  for (const auto& [name, value] : keys["petsc"].entries()) {
    const std::size_t num_dashes = name.value().starts_with('-') ? 1 : 0;
    settings.petsc.push_back({name.value().substr(num_dashes), value.value(), name.location()});
  }
  return settings;
}

}  // namespace ritz::deck
