#pragma once

#include <vector>
#include "model/equations.h"

namespace ritz::model {

/// The force that the conditions and bounds of a field exert on a region: the residual of the
/// problem's own terms, summed over the nodes there that are held. All is collective.
class Reaction {
 public:
  /// Throws if nothing holds the field there.
  Reaction(Setup& setup, Equations& equations, int field, Domain domain);

  /// One number for each component, and then as many imaginary parts if the field is complex.
  std::vector<double> evaluate();

 private:
  std::vector<bool> find_held_nodes() const;
  std::vector<double> sum_over_nodes(int field);

  Setup& setup_;
  Equations& equations_;
  int field_;
  Domain domain_;
  std::vector<bool> nodes_;  ///< Whether each owned node counts.
  std::vector<CheckedTerm> holding_terms_;
};

}  // namespace ritz::model
