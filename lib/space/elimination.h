#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "space/constraints.h"
#include "space/layout.h"

namespace ritz::space {

/// An affine function of unknowns, by their global numbers.
struct Affine {
  double constant = 0;
  std::map<std::int64_t, double> weights;
};

/// Linear equations among unknowns, each solved for one of them as it is added: Gaussian
/// elimination on a sparse system. Equations that come first win over those that contradict them.
class Elimination {
 public:
  /// Adds `equation` = 0, whose largest weights are about 1, and returns nothing. If it says
  /// nothing new, because all its weights fall below `tolerance` once the earlier equations are put
  /// in, it is left out and the constant that remains is returned. It is solved for `preferred` if
  /// that is sound.
  std::optional<double> add(const Affine& equation, double tolerance, std::int64_t preferred = -1);

  /// Gives every rank all ranks' equations, which must concern different unknowns. Collective.
  void share(const base::Communicator& ranks);

  /// Whether an equation has been solved for that unknown.
  bool is_solved(std::int64_t unknown) const { return solved_.contains(unknown); }

  /// The largest constant of any equation.
  double scale() const { return scale_; }

  /// This rank's unknowns that were solved for, in terms of free ones.
  Constraints constraints(const Layout& layout) const;

 private:
  /// The same function, of free unknowns only.
  Affine reduce(Affine function) const;

  std::map<std::int64_t, Affine> solved_;
  double scale_ = 0;
};

}  // namespace ritz::space
