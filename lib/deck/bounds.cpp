#include "deck/bounds.h"

#include <fmt/core.h>

#include <algorithm>

#include "deck/values.h"

namespace ritz::deck {
namespace {

/// Writes `none`, and YAML's infinity on that side, as the number that stands for no bound.
language::Formula with_open_ends(language::Formula formula, bool is_lower) {
  for (language::Formula& item : formula.items) {
    item = with_open_ends(std::move(item), is_lower);
  }
  const std::string& text = formula.text.value();
  if (text == "none" || text == (is_lower ? "-.inf" : ".inf")) {
    const double none = model::FieldDefinition::no_bound;
    formula.text = {fmt::format("{}", is_lower ? -none : none), formula.location};
  }
  return formula;
}

}  // namespace

void read_bounds(const Node& keys, model::FieldDefinition& field) {
  if (const Node* lower = keys.find("lower")) {
    field.lower = with_open_ends(read_formula(*lower), true);
  }
  if (const Node* upper = keys.find("upper")) {
    field.upper = with_open_ends(read_formula(*upper), false);
  }
  if (const auto place = field.place_of_bounds(); place && read_boolean(keys, "complex", false)) {
    throw base::input_error(*place,
                            "a complex field cannot be bounded, as its values have no order");
  }
}

void require_analysis_for_bounds(const Node& deck, const model::Problem& problem) {
  const std::string type = deck["analysis"]["type"].value();
  if (type != "eigen" && type != "continuation" && type != "harmonic") {
    return;
  }
  for (std::size_t index = 0; index < problem.fields.size(); ++index) {
    const language::Variable& variable = problem.scope.variables[index];
    if (const auto place = problem.fields[index].place_of_bounds();
        place && variable.is_unknown()) {
      throw base::input_error(
          *place,
          fmt::format("an analysis of the type '{}' cannot keep '{}' within bounds", type,
                      variable.name),
          type == "continuation"
              ? "step the load in a transient analysis, or write the bound as a penalty term"
              : "leave the bounds out, or hold the field where they are active with `dirichlet`");
    }
  }
}

}  // namespace ritz::deck
