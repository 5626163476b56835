#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/quadrature.h"
#include "model/setup.h"

namespace ritz::model {

/// Holds a problem to its requirements. Ranges are checked at integration points.
class Requirements {
 public:
  /// Checks all shapes, and the ranges of the values that never change. Collective.
  explicit Requirements(Setup& setup);

  /// Checks the other ranges, at the model's present values. A miss fails the solve, unless the
  /// value depends on the solution: that may overshoot on its way, so it gets one warning.
  /// Collective.
  void check_again();

 private:
  struct Range {
    const Requirement* statement = nullptr;
    std::string subject;  ///< What the bounds hold for: "the entries of 'k'".
    assembly::Expressions values;
    std::optional<Quadrature> quadrature;  ///< None if the values are the same everywhere.
    bool follows_solution = false;
    bool is_complex = false;  ///< Then `values` are its real parts, which may reach a strict bound.
  };

  /// The message for the first value out of range on any rank; empty if there is none.
  std::string find_miss(const Range& range);

  Setup& setup_;
  std::vector<Range> changing_;
};

}  // namespace ritz::model
