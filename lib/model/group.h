#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "model/equations.h"

namespace ritz::model {

/// The equations of some of a system's fields, in which the others keep their values. It has its
/// own kernels and matrix, and shares the fields with the whole.
class Group : public Equations {
 public:
  /// `unknowns` ascend, and hold all that the constraints tie them to. Collective.
  Group(Equations& whole, const std::vector<int>& unknowns);

  Properties properties() const override;
  std::int64_t tangent_version() const override;
  const Bounds& bounds() override;
  void catch_up() override;

 private:
  /// Of this rank's rows of the whole, those of the group.
  std::vector<double> own_rows(std::span<const double> all) const;
  space::Constraints own_constraints() const;

  Equations& whole_;
  /// Where each field's unknowns begin, in the whole and in the group: (ranks, fields, 2).
  std::vector<std::int64_t> starts_;
  Bounds own_bounds_;
  /// The values of the other unknowns when it last caught up, if the tangent depends on any.
  std::map<int, std::vector<double>> others_;
  std::int64_t num_changes_ = 0;  ///< Of those.
};

/// The unknowns of each of the problem's staggered groups that has some. One that the deck does not
/// name, as a multiplier, an imaginary part or an enrichment, joins the field that it serves.
std::vector<StaggeredGroup> complete_groups(const Setup& setup, const Equations& equations);

/// Throws unless each field's equation holds an unknown of its group, and each unknown is so held.
void require_solvable(const Setup& setup, const Group& group, const base::Location& location);

}  // namespace ritz::model
