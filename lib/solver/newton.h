#pragma once

#include <memory>
#include <string>
#include <vector>

#include "base/journal.h"
#include "model/system.h"
#include "solver/settings.h"

namespace ritz::solver {

class Linearization;

/// Solves R(u) = 0 under the system's constraints by Newton's method, and leaves the solution as
/// the system's state. The starting state need not meet the constraints. A linear system takes one
/// step. One with bounds is solved within them, and one with groups in turns. Throws if the system
/// is singular or the iteration fails. Collective.
void solve(model::System& system, const Settings& settings, base::Journal& journal);

/// Solves one system again and again, as `solve` does, while its state, its loads and its
/// prescribed values change. It keeps what still serves: for a linear system whose
/// `tangent_version` stays, that is the matrix and its factorisation. So between two solves nothing
/// else may call the system's `tangent`, unless `forget` is called too.
class Solver {
 public:
  /// The system and the journal must outlive it. Without `tells_iterations`, it reports no
  /// progress.
  Solver(model::System& system, Settings settings, base::Journal& journal,
         bool tells_iterations = false);
  ~Solver();

  /// Collective. If it fails on any rank, all ranks throw the same `base::Error`. They may all pass
  /// it on, or all catch it and go on, without `share_error`. The system is then left at some trial
  /// state, so set its state before the next solve. Between iterations, all ranks may also throw a
  /// `base::Interruption`.
  void solve();

  /// The x = P v with P^T K P v = P^T `load`, for the tangent K at the system's state and the
  /// homogeneous form u = P v of its constraints. It is zero where `is_held` is 1, which only a
  /// system with bounds may ask. What `solve` has kept serves again. The system must have no
  /// groups. Throws a `Singularity` on all ranks together. Collective.
  std::vector<double> solve_tangent(const std::vector<double>& load,
                                    const std::vector<double>& is_held);

  /// Frees all that was kept. Collective.
  void forget();

 private:
  void follow_constraints();
  void solve_with_options();

  model::System& system_;
  Settings settings_;
  base::Journal& journal_;
  bool tells_iterations_;
  bool has_checked_options_ = false;
  /// That of the system, or one for each of its groups.
  std::vector<std::unique_ptr<Linearization>> linearizations_;
};

/// How `solve` would go about it: a line, and one more for each group. Assembles nothing.
/// Collective.
std::string describe_method(const model::System& system, const Settings& settings);

}  // namespace ritz::solver
