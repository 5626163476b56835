#pragma once

#include <vector>

#include "model/setup.h"

namespace ritz::model {

/// Lets expressions of state be evaluated away from the state's points.
///
/// A stress is not worked out from a projected plastic strain, which could put it off the yield
/// surface. It is worked out at the points, and then projected itself.
class Projected {
 public:
  explicit Projected(Setup& setup) : setup_(&setup) {}

  /// Replaces each greatest part of `expressions` that uses state, and needs nothing but a point
  /// where the state lives, by a field of its own. Collective.
  void take_over(assembly::Expressions& expressions);

  bool is_empty() const { return fields_.empty(); }

  /// Computes those fields at the model's present values. Collective.
  void refresh();

 private:
  Setup* setup_;
  std::vector<Setup::KnownValue> fields_;
};

}  // namespace ritz::model
