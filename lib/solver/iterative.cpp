// PETSc's Krylov methods, with our multigrid or with the preconditioner that the options name.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <exception>

#include "solver/chosen_preconditioner.h"
#include "solver/field_split.h"
#include "solver/method.h"
#include "solver/multigrid.h"
#include "solver/options.h"
#include "solver/petsc.h"

namespace ritz::solver {
namespace {

constexpr PetscInt gmres_restart = 100;

/// The residual of CG may rise far before it falls, as it does for a slender body.
constexpr double max_growth = 1e12;

/// About as many iterations as a factorisation in three dimensions would cost.
PetscInt patience(std::int64_t num_unknowns) {
  return static_cast<PetscInt>(std::clamp<std::int64_t>(num_unknowns / 200, 500, 10'000));
}

/// Lends a preconditioner of ours to PETSc.
struct Shell {
  static PetscErrorCode apply(PC self, Vec in, Vec out) {
    Shell* shell = nullptr;
    PetscCall(PCShellGetContext(self, static_cast<void*>(&shell)));
    try {
      PetscInt size = 0;
      const double* source = nullptr;
      double* target = nullptr;
      check(VecGetLocalSize(in, &size));
      check(VecGetArrayRead(in, &source));
      shell->load.assign(source, source + size);
      check(VecRestoreArrayRead(in, &source));
      shell->preconditioner->apply(shell->load, shell->solution);
      check(VecGetArrayWrite(out, &target));
      std::copy_n(shell->solution.begin(), size, target);
      check(VecRestoreArrayWrite(out, &target));
    } catch (...) {
      shell->failure = std::current_exception();
      return PETSC_ERR_USER;
    }
    return 0;
  }

  Preconditioner* preconditioner = nullptr;
  Vector load;
  Vector solution;
  std::exception_ptr failure;  ///< Kept here, since it must not pass through PETSc.
};

class IterativeInverse : public Inverse {
 public:
  IterativeInverse(const Tangent& tangent, std::span<const model::Motion> motions,
                   const Settings& settings)
      : tangent_(tangent),
        has_one_field_(tangent.system().fields().size() == 1),
        motions_(motions),
        settings_(settings),
        matrix_(tangent.ranks(), tangent.matrix().arrays()) {}

  bool set_up() override {
    is_aged_ = false;
    check(MatSetOption(matrix_, MAT_SYMMETRIC, tangent_.is_symmetric() ? PETSC_TRUE : PETSC_FALSE));
    if (chooses_preconditioner(settings_)) {
      matrix_.refresh();
    } else if (has_one_field_) {
      if (!multigrid_) {
        shell_.preconditioner = &multigrid_.emplace(tangent_.system(), 0, motions_);
      }
      multigrid_->set_up(tangent_.matrix(), tangent_.mask(), tangent_.is_symmetric());
    } else {
      if (!split_) {
        shell_.preconditioner = &split_.emplace(tangent_, motions_);
      }
      split_->set_up();
    }
    create(tangent_.may_be_definite() && has_one_field_);
    return true;
  }

  bool age() override {
    is_aged_ = shell_.preconditioner != nullptr && pace_ > 0;
    return is_aged_;
  }

  Result solve(const Vector& load, double reduction) override {
    Result result;
    iterate(load, std::min(reduction, users_reduction_), result);
    // With a direct solver to fall back on, that is the better answer to an indefinite matrix.
    if (result.is_indefinite && !is_aged_ && settings_.linear == LinearMethod::iterative &&
        find_option(settings_, "ksp_type") == nullptr) {
      create(false);
      iterate(load, std::min(reduction, users_reduction_), result);
    }
    return result;
  }

 private:
  /// An old preconditioner may cost this many more iterations than a new one: about its set-up.
  PetscInt iteration_limit(double reduction) const {
    constexpr double allowance = 10;
    const double expected = -pace_ * std::log(reduction);
    return is_aged_ ? static_cast<PetscInt>(std::min<double>(expected + allowance, max_iterations_))
                    : max_iterations_;
  }

  void iterate(const Vector& load, double reduction, Result& result) {
    check(KSPSetTolerances(krylov_, reduction, PETSC_DEFAULT, PETSC_DEFAULT,
                           iteration_limit(reduction)));
    try {
      result.solution = apply(tangent_.ranks(), krylov_, load);
    } catch (const PetscFailure&) {
      if (shell_.failure) {
        std::rethrow_exception(std::exchange(shell_.failure, nullptr));
      }
      throw;
    }
    PetscInt num_iterations = 0;
    KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
    check(KSPGetIterationNumber(krylov_, &num_iterations));
    check(KSPGetConvergedReason(krylov_, &reason));
    result.num_iterations += num_iterations;
    result.is_indefinite =
        reason == KSP_DIVERGED_INDEFINITE_MAT || reason == KSP_DIVERGED_INDEFINITE_PC;
    result.trouble = reason > 0 ? ""
                                : fmt::format("{} after {} iterations", KSPConvergedReasons[reason],
                                              num_iterations);
    if (!is_aged_ && reason > 0) {
      pace_ = std::max(pace_, num_iterations / -std::log(reduction));
    }
  }

  void create(bool is_definite) {
    pace_ = 0;
    check(KSPCreate(enter_petsc(tangent_.ranks()), krylov_.receive()));
    check(KSPSetOperators(krylov_, matrix_, matrix_));
    check(KSPSetType(krylov_, is_definite ? KSPCG : KSPGMRES));
    check(KSPGMRESSetRestart(krylov_, gmres_restart));
    check(KSPGMRESSetCGSRefinementType(krylov_, KSP_GMRES_CGS_REFINE_IFNEEDED));
    check(KSPSetTolerances(krylov_, users_reduction_, 0, max_growth,
                           patience(tangent_.matrix().halo().num_global())));
    if (find_option(settings_, "ksp_type") == nullptr &&
        find_option(settings_, "ksp_pc_side") == nullptr) {
      check(KSPSetNormType(krylov_, KSP_NORM_UNPRECONDITIONED));
    }
    PC preconditioner = nullptr;
    check(KSPGetPC(krylov_, &preconditioner));
    if (shell_.preconditioner == nullptr) {
      describe_fields(preconditioner, matrix_, tangent_, motions_, settings_);
    } else {
      check(PCSetType(preconditioner, PCSHELL));
      check(PCShellSetName(preconditioner, "multigrid"));
      check(PCShellSetContext(preconditioner, &shell_));
      check(PCShellSetApply(preconditioner, Shell::apply));
    }
    check(KSPSetFromOptions(krylov_));
    check(KSPGetTolerances(krylov_, &users_reduction_, nullptr, nullptr, &max_iterations_));
    check(KSPSetUp(krylov_));
  }

  const Tangent& tangent_;
  bool has_one_field_;
  std::span<const model::Motion> motions_;
  const Settings& settings_;
  PetscMatrix matrix_;
  std::optional<Multigrid> multigrid_;
  std::optional<FieldSplit> split_;
  Shell shell_;
  KrylovHandle krylov_;
  double users_reduction_ = 0.1;  ///< The option `ksp_rtol`: the least that a solve achieves.
  PetscInt max_iterations_ = 0;
  double pace_ = 0;  ///< The iterations that a new preconditioner took to gain a factor of e.
  bool is_aged_ = false;
};

}  // namespace

std::unique_ptr<Inverse> make_iterative(const Tangent& tangent,
                                        std::span<const model::Motion> motions,
                                        const Settings& settings) {
  return std::make_unique<IterativeInverse>(tangent, motions, settings);
}

}  // namespace ritz::solver
