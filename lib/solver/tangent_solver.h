#pragma once

#include <memory>

#include "base/journal.h"
#include "model/system.h"
#include "solver/settings.h"
#include "solver/vectors.h"

namespace ritz::solver {

class Linearization;

/// Solves with the tangent of a system for one load after another, under the homogeneous form of
/// its constraints. The tangent is assembled and factorised once. Destroying it is collective.
class TangentSolver {
 public:
  /// All three must outlive it.
  TangentSolver(model::System& system, const Settings& settings, base::Journal& journal);
  ~TangentSolver();

  /// The x = P v with P^T K P v = P^T `load`. If it fails on any rank, all throw the same error, at
  /// `blame`. Collective.
  Vector solve(const Vector& load, const base::Location& blame);

 private:
  Vector solve_reduced(const Vector& load);

  model::System& system_;
  const Settings& settings_;
  base::Journal& journal_;
  std::unique_ptr<Linearization> linearization_;
};

}  // namespace ritz::solver
