#include "solver/tangent_solver.h"

#include "base/agreement.h"
#include "solver/linearization.h"
#include "solver/options.h"
#include "solver/singularity.h"

namespace ritz::solver {

TangentSolver::TangentSolver(model::System& system, const Settings& settings,
                             base::Journal& journal)
    : system_(system), settings_(settings), journal_(journal) {}

TangentSolver::~TangentSolver() = default;

Vector TangentSolver::solve_reduced(const Vector& load) {
  linearization_->prepare();
  const auto solve = [&](const Vector& any) {
    return linearization_->solver().solve(any, settings_.tolerance);
  };
  FloatingFields& floating = linearization_->floating();
  floating.forget_loads();
  Vector balanced = load;
  add_scaled(balanced, -1,
             floating.find_imbalance(load, solve, [&] { return Vector(load.size()); }));
  floating.require_balance();
  return solve(balanced);
}

Vector TangentSolver::solve(const Vector& load, const base::Location& blame) {
  const base::Stopwatch stopwatch(journal_, base::Stage::solve);
  Vector x(load.size());
  base::fail_together(system_.ranks(), [&] {
    const OptionScope options(system_.ranks(), settings_);
    if (!linearization_) {
      linearization_ = std::make_unique<Linearization>(system_, settings_, journal_);
      linearization_->update(Vector(load.size()));
    }
    const Elimination& elimination = linearization_->elimination();
    const Vector reduced = elimination.reduce(load);
    if (max_norm(system_.ranks(), reduced) == 0) {
      return;
    }
    try {
      x = elimination.expand(solve_reduced(reduced));
    } catch (const Singularity& singularity) {
      throw base::solve_error(
          blame, "the adjoint problem of this derivative is singular: " + singularity.cause,
          "fix the field by a `dirichlet` entry, or its mean by a global unknown");
    }
  });
  return x;
}

}  // namespace ritz::solver
