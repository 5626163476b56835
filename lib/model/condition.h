#pragma once

#include <optional>
#include <vector>

#include "model/setup.h"

namespace ritz::model {

/// A checked entry of `dirichlet`: on its domain, row k says direction_k . u = value_k.
struct Condition {
  struct Row {
    std::vector<language::Scalar> direction;  ///< A unit vector over the field's components.
    language::Scalar value;
  };

  Dirichlet entry;
  language::Setting setting;
  std::vector<Row> rows;
  std::optional<int> multiplier;  ///< The field, with a component for each row, of that method.
};

/// Checks the problem's entries, in their order. Collective.
std::vector<Condition> check_conditions(Setup& setup);

}  // namespace ritz::model
