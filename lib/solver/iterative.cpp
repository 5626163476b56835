// Krylov methods. One field is preconditioned by algebraic multigrid, several by a block
// Gauss-Seidel sweep with multigrid for each, and a saddle point through its Schur complement.

#include <fmt/core.h>

#include <algorithm>

#include "solver/method.h"
#include "solver/options.h"
#include "solver/petsc.h"

namespace ritz::solver {
namespace {

constexpr PetscInt max_iterations = 500;
constexpr PetscInt gmres_restart = 100;

/// The residual of CG may rise far before it falls, as it does for a slender body.
constexpr double max_growth = 1e12;

class IterativeInverse : public Inverse {
 public:
  IterativeInverse(const Tangent& tangent, std::span<const model::Motion> motions,
                   const Settings& settings)
      : tangent_(tangent),
        fields_(tangent.system().fields()),
        motions_(motions),
        settings_(settings),
        matrix_(tangent.ranks(), tangent.matrix().arrays()) {}

  bool set_up() override {
    matrix_.refresh();
    check(MatSetOption(matrix_, MAT_SYMMETRIC, tangent_.is_symmetric() ? PETSC_TRUE : PETSC_FALSE));
    if (fields_.size() == 1) {
      check(MatSetBlockSize(matrix_, fields_[0].num_components));
      check(MatSetNearNullSpace(matrix_, near_null_space(0)));
    }
    create(tangent_.may_be_definite() && fields_.size() == 1);
    return true;
  }

  Result solve(const Vector& load, double reduction) override {
    Result result;
    const KSPConvergedReason reason = iterate(load, reduction, result);
    const bool is_indefinite =
        reason == KSP_DIVERGED_INDEFINITE_MAT || reason == KSP_DIVERGED_INDEFINITE_PC;
    // With a direct solver to fall back on, that is the better answer to an indefinite matrix.
    if (is_indefinite && settings_.linear == LinearMethod::iterative &&
        find_option(settings_, "ksp_type") == nullptr) {
      create(false);
      iterate(load, reduction, result);
    }
    return result;
  }

 private:
  KSPConvergedReason iterate(const Vector& load, double reduction, Result& result) const {
    check(KSPSetTolerances(krylov_, std::min(reduction, users_reduction_), PETSC_DEFAULT,
                           PETSC_DEFAULT, PETSC_DEFAULT));
    result.solution = apply(tangent_.ranks(), krylov_, load);
    PetscInt num_iterations = 0;
    KSPConvergedReason reason = KSP_CONVERGED_ITERATING;
    check(KSPGetIterationNumber(krylov_, &num_iterations));
    check(KSPGetConvergedReason(krylov_, &reason));
    result.num_iterations += num_iterations;
    result.trouble = reason > 0 ? ""
                                : fmt::format("{} after {} iterations", KSPConvergedReasons[reason],
                                              num_iterations);
    return reason;
  }

  void create(bool is_definite) {
    check(KSPCreate(enter_petsc(tangent_.ranks()), krylov_.receive()));
    check(KSPSetOperators(krylov_, matrix_, matrix_));
    check(KSPSetType(krylov_, is_definite ? KSPCG : KSPGMRES));
    check(KSPGMRESSetRestart(krylov_, gmres_restart));
    check(KSPGMRESSetCGSRefinementType(krylov_, KSP_GMRES_CGS_REFINE_IFNEEDED));
    check(KSPSetTolerances(krylov_, users_reduction_, 0, max_growth, max_iterations));
    if (find_option(settings_, "ksp_type") == nullptr &&
        find_option(settings_, "ksp_pc_side") == nullptr) {
      check(KSPSetNormType(krylov_, KSP_NORM_UNPRECONDITIONED));
    }
    PC preconditioner = nullptr;
    check(KSPGetPC(krylov_, &preconditioner));
    const PetscOption* chosen = find_option(settings_, "pc_type");
    if (fields_.size() == 1 || (chosen != nullptr && chosen->value != PCFIELDSPLIT)) {
      use_multigrid("");
    } else {
      split_fields(preconditioner);
    }
    check(KSPSetFromOptions(krylov_));
    check(KSPGetTolerances(krylov_, &users_reduction_, nullptr, nullptr, nullptr));
    check(KSPSetUp(krylov_));
  }

  /// Chooses the preconditioner of the solver whose options start with `prefix`.
  static void use_multigrid(const std::string& prefix) {
    set_default_option(prefix + "pc_type", PCGAMG);
    // Couplings that are exactly zero, as the constraints leave them, must not join aggregates.
    set_default_option(prefix + "pc_gamg_threshold", "0");
    set_default_option(prefix + "pc_gamg_symmetrize_graph", "true");
  }

  void split_fields(PC preconditioner) const {
    check(PCSetType(preconditioner, PCFIELDSPLIT));
    std::vector<int> primal;
    std::vector<int> multipliers;
    for (int field = 0; field < std::ssize(fields_); ++field) {
      (tangent_.equilibration().is_multiplier[field] ? multipliers : primal).push_back(field);
    }
    if (primal.empty() || multipliers.empty()) {
      for (int field = 0; field < std::ssize(fields_); ++field) {
        use_multigrid(add_split(preconditioner, fields_[field].name, {field}));
      }
      return;
    }
    // For [A B^T; B 0], the diagonal of B diag(A)^-1 B^T stands for the Schur complement. In
    // Stokes flow it is spectrally equivalent to it, like the mass matrix of the pressure.
    use_multigrid(add_split(preconditioner, "primal", primal));
    set_default_option(add_split(preconditioner, "multipliers", multipliers) + "pc_type", PCJACOBI);
    check(PCFieldSplitSetType(preconditioner, PC_COMPOSITE_SCHUR));
    check(PCFieldSplitSetSchurFactType(preconditioner, PC_FIELDSPLIT_SCHUR_FACT_UPPER));
    check(PCFieldSplitSetSchurPre(preconditioner, PC_FIELDSPLIT_SCHUR_PRE_SELFP, nullptr));
  }

  /// Makes a block of some fields, and returns the prefix of its options.
  std::string add_split(PC preconditioner, const std::string& name,
                        const std::vector<int>& members) const {
    std::vector<PetscInt> rows;
    for (const int member : members) {
      const model::FieldRange& field = fields_[member];
      for (std::size_t i = field.begin; i < field.begin + field.size; ++i) {
        rows.push_back(tangent_.matrix().halo().global(static_cast<std::int32_t>(i)));
      }
    }
    IndexSetHandle split;
    check(ISCreateGeneral(enter_petsc(tangent_.ranks()), static_cast<PetscInt>(rows.size()),
                          rows.data(), PETSC_COPY_VALUES, split.receive()));
    if (members.size() == 1) {
      check(ISSetBlockSize(split, fields_[members[0]].num_components));
      const NullSpaceHandle motions = near_null_space(members[0]);
      check(PetscObjectCompose(split.untyped(), "nearnullspace", motions.untyped()));
    }
    check(PCFieldSplitSetIS(preconditioner, name.c_str(), split));
    std::string prefix = fmt::format("fieldsplit_{}_", name);
    set_default_option(prefix + "ksp_type", KSPPREONLY);
    return prefix;
  }

  /// An orthonormal basis of a field's rigid motions, or null if it has none.
  NullSpaceHandle near_null_space(int field) const {
    constexpr double independent = 1e-8;
    const base::Communicator& ranks = tangent_.ranks();
    std::vector<Vector> basis;
    for (const model::Motion& motion : motions_) {
      if (motion.field != field) {
        continue;
      }
      Vector vector = motion.values;
      for (const Vector& earlier : basis) {
        add_scaled(vector, -dot(ranks, vector, earlier), earlier);
      }
      const double length = norm(ranks, vector);
      if (length > independent * norm(ranks, motion.values)) {
        basis.push_back(scaled(1 / length, std::move(vector)));
      }
    }
    std::vector<VectorHandle> copies(basis.size());
    for (std::size_t k = 0; k < basis.size(); ++k) {
      const VectorHandle view = wrap_vector(ranks, basis[k]);
      check(VecDuplicate(view, copies[k].receive()));
      check(VecCopy(view, copies[k]));
    }
    const std::vector<Vec> vectors(copies.begin(), copies.end());
    NullSpaceHandle space;
    if (!vectors.empty()) {
      check(MatNullSpaceCreate(enter_petsc(ranks), PETSC_FALSE,
                               static_cast<PetscInt>(vectors.size()), vectors.data(),
                               space.receive()));
    }
    return space;
  }

  const Tangent& tangent_;
  std::span<const model::FieldRange> fields_;
  std::span<const model::Motion> motions_;
  const Settings& settings_;
  PetscMatrix matrix_;
  KrylovHandle krylov_;
  double users_reduction_ = 0.1;  ///< The option `ksp_rtol`: the least that a solve achieves.
};

}  // namespace

std::unique_ptr<Inverse> make_iterative(const Tangent& tangent,
                                        std::span<const model::Motion> motions,
                                        const Settings& settings) {
  return std::make_unique<IterativeInverse>(tangent, motions, settings);
}

}  // namespace ritz::solver
