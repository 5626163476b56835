#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/journal.h"
#include "solver/method.h"
#include "solver/settings.h"
#include "solver/tangent.h"

namespace ritz::solver {

/// Solves A x = b with a tangent, by the first of the planned methods that succeeds, and trusts
/// none of them: it computes the residual itself. All that computes is collective, and throws a
/// `Singularity` if a factorisation shows that A is singular.
class LinearSolver {
 public:
  LinearSolver(Tangent& tangent, const Settings& settings, base::Journal& journal);

  /// Prepares for the tangent's present values. The `motions` must outlive the solver.
  void set_up(std::span<const model::Motion> motions);

  /// The same, but keeps the last factorisation or preconditioner if the tangent of a
  /// nonlinear system has changed little. `solve` renews it if it proves slow. `estimate` uses it
  /// as it is.
  void update(std::span<const model::Motion> motions);

  /// Says that the tangent may have null vectors which are no rigid motions of the whole. Call it
  /// before the first `set_up`.
  void suspect_null_vectors() { is_suspect_ = true; }

  /// An x whose residual is, in each field, `tolerance` times its load or at the level of rounding.
  Vector solve(const Vector& load, double tolerance);

  /// A rough x, unchecked, for the price of one pass.
  Vector estimate(const Vector& load);

  /// Whether the method is a factorisation of the present matrix, which `solve` has used with
  /// success. Then `estimate` is as a rule exact.
  bool has_proven_factorization() const {
    return has_solved_ && plan_.front() != Method::krylov && !is_aged_;
  }

  /// Warns if the last matrix was so near to singular that few digits of x are right.
  void warn_of_conditioning() const;

 private:
  /// The smallest eigenvalue of the equilibrated matrix in magnitude, and its vector.
  struct Mode {
    double eigenvalue = 1;
    Vector vector;
  };

  std::vector<Method> remaining_methods() const;
  double measure_drift() const;
  bool try_set_up();
  void rule_out_null_vectors();
  bool can_solve_any_load();
  bool diagnose_by_factorization();
  void give_up_method(const std::string& trouble, bool is_indefinite = false);
  Inverse::Result run_method(const Vector& load, double reduction);
  Inverse::Result refine(const Vector& load, double tolerance);
  bool dwarfs_load(const Vector& x, const Vector& load) const;
  Mode find_softest_mode();
  [[noreturn]] void fail_singular();

  Tangent& tangent_;
  const Settings& settings_;
  base::Journal& journal_;
  std::span<const model::Motion> motions_;
  std::vector<Method> failed_;  ///< They are not tried again.
  std::vector<Method> plan_;    ///< The method in use, and those left to try.
  std::unique_ptr<Inverse> inverse_;
  std::int64_t pattern_version_ = 0;
  Mode softest_;
  bool is_suspect_ = false;
  bool has_probed_ = false;  ///< An iterative method has been tried on a random load.
  bool has_solved_ = false;  ///< Since `inverse_` was set up.

  Scaling scaling_;         ///< Of the matrix that `inverse_` was set up for.
  Vector diagonal_;         ///< Likewise.
  bool is_aged_ = false;    ///< The tangent has changed since.
  double max_drift_ = 0.1;  ///< Of the diagonal, for `update` to keep the inverse.
};

}  // namespace ritz::solver
