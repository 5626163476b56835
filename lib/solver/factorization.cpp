#include "solver/factorization.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/agreement.h"
#include "solver/gauge.h"
#include "solver/options.h"
#include "solver/petsc.h"
#include "solver/singularity.h"

namespace ritz::solver {

void run_with_settings(const base::Communicator& ranks, const Settings& settings,
                       base::Journal& journal, const std::function<void()>& work) {
  const base::Stopwatch stopwatch(journal, base::Phase::solve);
  const OptionScope options(ranks, settings);
  // For the inertia: MUMPS must see all pivots and keep the determinant, and CHOLMOD must not turn
  // to its LDL^T method, which accepts indefinite matrices.
  set_option("mat_mumps_icntl_13", "1");
  set_option("mat_mumps_icntl_33", "1");
  set_option("mat_cholmod_factor", "supernodal");
  base::fail_together(ranks, [&] {
    try {
      work();
    } catch (const PetscFailure& failure) {
      blame_options(settings, failure);
      throw;
    }
  });
  options.finish(journal);
}

std::int64_t Inertia::num_crossings(const Inertia& other) const {
  const std::int64_t difference = std::abs(num_negative - other.num_negative);
  return is_symmetric && other.is_symmetric ? difference : difference % 2;
}

Factorization::Factorization(model::System& system, const Settings& settings)
    : system_(system), settings_(settings), floating_(system) {
  follow_constraints();
}

void Factorization::follow_constraints() {
  if (elimination_ && elimination_->is_current()) {
    return;
  }
  inverse_.reset();
  tangent_.reset();
  elimination_.emplace(system_.ranks(), system_.constraints(), system_.state().size());
  tangent_.emplace(system_, *elimination_);
}

void Factorization::assemble() {
  tangent_->assemble(Vector(elimination_->mask().size()));
  floating_.anchor(*tangent_, held_);
}

std::vector<model::Motion> Factorization::free_constants() const {
  const auto& [rows, columns] = tangent_->scaling();
  const std::vector<model::Motion> motions = system_.rigid_motions();
  std::vector<model::Motion> constants;
  for (const model::Motion& motion : motions) {
    if (std::ranges::count(motions, motion.field, &model::Motion::field) > 1) {
      continue;
    }
    const Vector z = free_part(*tangent_, motion);
    const Vector image = times(tangent_->matrix().multiply(z), rows);
    if (max_norm(system_.ranks(), z) > 0 && vanishes(system_.ranks(), image, divided(z, columns))) {
      constants.push_back(motion);
    }
  }
  return constants;
}

bool Factorization::factorize() {
  SparseMatrix& matrix = tangent_->matrix();
  matrix.store_scaled(tangent_->scaling());
  const bool may_be_definite =
      system_.ranks().size() == 1 && tangent_->may_be_definite() && inertia_.num_negative == 0;
  bool has_factors = (may_be_definite && try_method(Method::cholmod)) || try_method(Method::mumps);
  if (!has_factors) {
    for (std::int32_t row = 0; row < matrix.num_rows(); ++row) {
      matrix.diagonal(row) += 16 * epsilon;
    }
    has_factors = try_method(Method::mumps);
  }
  if (has_factors) {
    find_inertia();
  }
  return has_factors;
}

void Factorization::require_regular(const Vector& load) {
  const std::vector<model::Motion> motions = system_.rigid_motions();
  check_rows(*tangent_);
  if (const auto constants = check_motions(*tangent_, motions); !constants.empty()) {
    throw free_motion(system_.fields()[constants.front().field], constants.front().description);
  }
  check_parts(*tangent_, motions);
  if (!factorize()) {
    throw describe_null_vector(system_, Vector(load.size()));
  }
  if (const auto [eigenvalue, mode] = softest_mode(); eigenvalue <= singular_eigenvalue) {
    throw describe_null_vector(system_, mode);
  }
  floating_.find_imbalance(
      load, [&](const Vector& b) { return solve(b); },
      [&] { return scaled(Gauge::usual_rounding * epsilon, system_.residual_scale()); });
  floating_.require_balance();
}

bool Factorization::try_method(Method method) {
  const std::int64_t version = tangent_->matrix().arrays().pattern_version;
  if (!inverse_ || method != method_ || version != pattern_version_) {
    inverse_.reset();
    inverse_ = make_direct(*tangent_, method, settings_);
    method_ = method;
    pattern_version_ = version;
  }
  return inverse_->set_up();
}

void Factorization::find_inertia() {
  const base::Communicator& ranks = system_.ranks();
  const auto& [rows, columns] = tangent_->scaling();
  // The factors are those of R A C, where R may have turned the signs of all free rows.
  const std::int64_t num_free =
      ranks.sum(static_cast<std::int64_t>(std::ranges::count(elimination_->mask(), 1)));
  const bool is_turned = ranks.any(!rows.empty() && rows.front() < 0);
  const std::int64_t num_negative = inverse_->num_negative_pivots();
  inertia_.is_symmetric = tangent_->is_symmetric() && !ranks.any(absolute(rows) != columns);
  inertia_.num_negative = is_turned ? num_free - num_negative : num_negative;
  if (!inertia_.is_symmetric) {
    inertia_.num_negative %= 2;
  }
}

Vector Factorization::substitute(const Vector& load) const {
  const auto& [rows, columns] = tangent_->scaling();
  return times(times(inverse_->solve(times(load, rows), 0).solution, columns),
               elimination_->mask());
}

Vector Factorization::solve(const Vector& load) const {
  Vector x = substitute(load);
  if (!inertia_.is_symmetric || inertia_.num_negative > 0) {
    Vector residual = load;
    add_scaled(residual, -1, tangent_->matrix().multiply(x));
    add_scaled(x, 1, substitute(residual));
  }
  return x;
}

std::pair<double, Vector> Factorization::softest_mode() const {
  constexpr int num_steps = 2;
  const base::Communicator& ranks = system_.ranks();
  const Vector& mask = elimination_->mask();
  Vector mode = times(random_vector(ranks, mask.size(), 2), mask);
  for (int step = 0; step < num_steps; ++step) {
    mode = inverse_->solve(scaled(1 / norm(ranks, mode), mode), 0).solution;
  }
  return {1 / norm(ranks, mode), mode};
}

}  // namespace ritz::solver
