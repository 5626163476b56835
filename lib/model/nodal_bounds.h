#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "model/condition.h"
#include "model/system.h"
#include "model/watch.h"

namespace ritz::model {

/// The `lower` and `upper` of a problem's unknowns, at their nodes. All is collective.
///
/// An unknown that a constraint ties to one other passes its bounds on to that. One that a
/// multiplier holds has none, or the two would hold it twice.
class NodalBounds {
 public:
  /// Checks the formulas, and the values as far as they will not change. The arguments must outlive
  /// it, and `constraints_watch` must see every change of the conditions and the constraints.
  NodalBounds(Setup& setup, const space::Layout& layout, std::span<const Condition> conditions,
              const space::Constraints& constraints, const Watch& constraints_watch);

  /// Evaluates them again if need be. Bounds that cross, or that leave out a prescribed value, are
  /// a failed solve.
  const Bounds& current();

 private:
  struct Entry {
    int variable = 0;
    std::optional<assembly::Expressions> lower;
    std::optional<assembly::Expressions> upper;
  };

  void interpolate();
  void require_order(base::Failure failure, std::string_view cause = "");
  void meet_conditions(base::Failure failure);
  std::vector<std::optional<double>> prescribed_values(const Entry& entry);
  void require_values_within(const Entry& entry, base::Failure failure);
  void release_multiplied_nodes();
  void pass_to_masters();

  Setup& setup_;
  const space::Layout& layout_;
  std::span<const Condition> conditions_;
  const space::Constraints& constraints_;
  std::vector<Entry> entries_;
  Watch watch_;
  std::optional<std::int64_t> last_change_;  ///< That `bounds_` have seen.
  Bounds bounds_;
};

}  // namespace ritz::model
