#include "solver/linear_solver.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "solver/gauge.h"
#include "solver/singularity.h"

namespace ritz::solver {
namespace {

/// Below this, fewer than four digits of a solution are certain.
constexpr double doubtful_eigenvalue = 1e4 * epsilon;

/// No Krylov method is asked for more in one pass; refinement does the rest.
constexpr double min_reduction = 1e-13;

/// A smaller system is set up anew at each step, which costs next to nothing.
constexpr std::int64_t min_size_to_keep = 5000;

/// Up to this size, an iterative solve more costs next to nothing.
constexpr std::int64_t max_size_to_probe = 20'000;

/// Up to this size, a factorisation may be made just to learn whether a matrix is singular.
constexpr std::int64_t max_size_to_diagnose = 100'000;

/// An old factorisation is kept while each pass of refinement gains this factor.
constexpr double min_aged_gain = 10;

}  // namespace

LinearSolver::LinearSolver(Tangent& tangent, const Settings& settings, base::Journal& journal)
    : tangent_(tangent), settings_(settings), journal_(journal) {}

std::vector<Method> LinearSolver::remaining_methods() const {
  std::vector<Method> plan = plan_methods(tangent_.system(), settings_, tangent_.may_be_definite());
  for (const Method method : failed_) {
    std::erase(plan, method);
  }
  return plan;
}

double LinearSolver::measure_drift() const {
  Vector change = tangent_.diagonal();
  add_scaled(change, -1, diagonal_);
  const auto& [rows, columns] = tangent_.scaling();
  const Vector& mask = tangent_.mask();
  return max_norm(tangent_.ranks(), times(times(times(std::move(change), rows), columns), mask));
}

void LinearSolver::update(std::span<const model::Motion> motions) {
  SparseMatrix& matrix = tangent_.matrix();
  if (inverse_ && !tangent_.system().properties().is_linear &&
      matrix.halo().num_global() >= min_size_to_keep &&
      matrix.arrays().pattern_version == pattern_version_ &&
      remaining_methods().front() == plan_.front() && measure_drift() <= max_drift_ &&
      inverse_->age()) {
    matrix.store_scaled(scaling_);
    is_aged_ = true;
  } else {
    set_up(motions);
  }
}

void LinearSolver::set_up(std::span<const model::Motion> motions) {
  motions_ = motions;
  std::vector<Method> plan = remaining_methods();
  const std::int64_t version = tangent_.matrix().arrays().pattern_version;
  if (inverse_ && (plan.front() != plan_.front() || version != pattern_version_)) {
    inverse_.reset();
  }
  plan_ = std::move(plan);
  pattern_version_ = version;
  if (!try_set_up()) {
    give_up_method("a zero pivot");
  }
  if (plan_.front() == Method::krylov && !std::exchange(has_probed_, true)) {
    rule_out_null_vectors();
  }
}

/// An iterative method gives one of many solutions if the load leaves a null vector alone.
void LinearSolver::rule_out_null_vectors() {
  const model::System& system = tangent_.system();
  const bool deserves_trial = tangent_.matrix().halo().num_global() <= max_size_to_probe ||
                              is_suspect_ || system.properties().may_have_spurious_modes ||
                              system.has_hinges();
  if (!deserves_trial || can_solve_any_load() || diagnose_by_factorization()) {
    return;
  }
  if (plan_.size() > 1) {
    give_up_method("on a trial load, as if the system were singular");
  } else {
    journal_.warn({},
                  "the iterative solver fails on a trial load, so the system may be singular and "
                  "the solution one of many; 'solver: {linear: direct}' tells");
  }
}

/// A random load holds about 1 / sqrt(n) of any null vector, which no solution takes out of it.
bool LinearSolver::can_solve_any_load() {
  constexpr double margin = 1e-2;
  const base::Communicator& ranks = tangent_.ranks();
  const SparseMatrix& matrix = tangent_.matrix();
  const double reduction = margin / std::sqrt(matrix.halo().num_global());
  const Vector& rows = matrix.stored_scaling().rows;
  const Vector random = times(random_vector(ranks, rows.size(), 3), tangent_.mask());
  const Vector load = divided(random, rows);
  const Vector x =
      times(inverse_->solve(random, reduction / 2).solution, matrix.stored_scaling().columns);
  Vector residual = load;
  add_scaled(residual, -1, matrix.multiply(x));
  return norm(ranks, times(residual, rows)) <= reduction * norm(ranks, random) &&
         !dwarfs_load(x, load);
}

/// Throws if the matrix is singular. Returns false if it is too large to tell.
bool LinearSolver::diagnose_by_factorization() {
  SparseMatrix& matrix = tangent_.matrix();
  if (matrix.halo().num_global() > max_size_to_diagnose) {
    return false;
  }
  const Scaling stored = matrix.stored_scaling();
  matrix.store_scaled(tangent_.scaling());
  std::unique_ptr<Inverse> own =
      std::exchange(inverse_, make_direct(tangent_, Method::mumps, settings_));
  softest_ = inverse_->set_up() ? find_softest_mode() : Mode{.eigenvalue = 0};
  if (softest_.eigenvalue <= singular_eigenvalue) {
    fail_singular();
  }
  inverse_ = std::move(own);
  matrix.store_scaled(stored);
  return true;
}

bool LinearSolver::try_set_up() {
  const bool is_iterative = plan_.front() == Method::krylov;
  const Equilibration& equilibration = tangent_.equilibration();
  tangent_.matrix().store_scaled(is_iterative ? equilibration.by_field : equilibration.by_row);
  is_aged_ = false;
  has_solved_ = false;
  if (!tangent_.system().properties().is_linear) {
    scaling_ = tangent_.matrix().stored_scaling();
    diagonal_ = tangent_.diagonal();
  }
  if (!inverse_) {
    inverse_ = is_iterative ? make_iterative(tangent_, motions_, settings_)
                            : make_direct(tangent_, plan_.front(), settings_);
  }
  softest_ = {};
  if (!inverse_->set_up()) {
    return false;
  }
  if (!is_iterative) {
    softest_ = find_softest_mode();
  }
  return softest_.eigenvalue > singular_eigenvalue;
}

void LinearSolver::give_up_method(const std::string& trouble, bool is_indefinite) {
  const Method method = plan_.front();
  const std::string message =
      fmt::format("{} did not converge ({})", name_method(method, settings_), trouble);
  if (method == Method::mumps) {
    fail_singular();
  }
  if (plan_.size() == 1) {
    throw base::solve_error({}, message,
                            diagnose_by_factorization()
                                ? "the system is not singular, so try 'solver: {linear: direct}'"
                                : "try 'solver: {linear: direct}', which also tells whether the "
                                  "system is singular");
  }
  // Trying CHOLMOD, or CG of our own accord, is just the test for definiteness.
  if (method != Method::cholmod && !(is_indefinite && settings_.petsc.empty())) {
    journal_.warn({}, message + "; falling back to a direct solver");
  }
  failed_.push_back(method);
  plan_.erase(plan_.begin());
  inverse_.reset();
  if (!try_set_up()) {
    give_up_method("a zero pivot");
  }
}

Inverse::Result LinearSolver::run_method(const Vector& load, double reduction) {
  const Scaling& stored = tangent_.matrix().stored_scaling();
  const Vector b = times(load, stored.rows);
  const double size = max_norm(tangent_.ranks(), b);
  if (size == 0) {
    return {.solution = b};
  }
  // A load of unit size keeps any absolute tolerance in PETSc independent of units.
  Inverse::Result result =
      inverse_->solve(divided(b, Vector(b.size(), size)), std::max(reduction, min_reduction));
  result.solution =
      times(times(scaled(size, std::move(result.solution)), stored.columns), tangent_.mask());
  journal_.counts.krylov += result.num_iterations;
  return result;
}

Inverse::Result LinearSolver::refine(const Vector& load, double tolerance) {
  constexpr int max_passes = 12;
  constexpr int max_idle_passes = 2;
  const Vector loads = residual_norms(tangent_, load);
  Vector x(load.size());
  Vector residual = load;
  double distance = 1;
  double best = infinity;
  double last_size = infinity;
  for (int pass = 0, num_idle = 0; pass < max_passes && num_idle < max_idle_passes; ++pass) {
    const Inverse::Result correction =
        run_method(residual, 0.5 * tolerance / std::min(distance, 1.0));
    add_scaled(x, 1, correction.solution);
    residual = load;
    add_scaled(residual, -1, tangent_.matrix().multiply(x));
    if (!is_finite(tangent_.ranks(), residual)) {
      return {.trouble = correction.trouble.empty() ? "a solution that is not finite"
                                                    : correction.trouble};
    }
    // The rounding in a vast x would excuse any residual. Only a factorisation can tell its cause.
    if ((plan_.front() == Method::krylov || is_aged_) && dwarfs_load(x, load)) {
      return {.trouble = "a solution so large that the system seems singular"};
    }
    const Gauge gauge(tangent_, loads, x, absolute(load));
    distance = gauge.excess(residual, tolerance);
    if (distance <= tolerance) {
      return {.solution = std::move(x)};
    }
    residual = gauge.significant(std::move(residual));
    if (!correction.trouble.empty()) {
      return {.trouble =
                  fmt::format("{}, at a relative residual of {:.1e}", correction.trouble, distance),
              .is_indefinite = correction.is_indefinite};
    }
    if (is_aged_ && plan_.front() != Method::krylov &&
        min_aged_gain * distance > std::min(best, 1.0)) {
      return {.trouble = "an old factorisation"};
    }
    // An equation whose terms vanish at the solution, as a multiplier's may, stays at one distance
    // while its residual falls to rounding.
    const double size = norm(tangent_.ranks(), times(residual, tangent_.scaling().rows));
    const bool has_fallen = size < std::exchange(last_size, size) / 100;
    num_idle = distance < best / 2 || has_fallen ? 0 : num_idle + 1;
    best = std::min(best, distance);
  }
  return {.trouble = fmt::format("stalled at a relative residual of {:.1e}", best)};
}

bool LinearSolver::dwarfs_load(const Vector& x, const Vector& load) const {
  const double response = norm(tangent_.ranks(), divided(x, tangent_.scaling().columns));
  return doubtful_eigenvalue * response >
         norm(tangent_.ranks(), times(load, tangent_.scaling().rows));
}

Vector LinearSolver::solve(const Vector& load, double tolerance) {
  while (true) {
    Inverse::Result result = refine(load, tolerance);
    if (result.trouble.empty()) {
      has_solved_ = true;
      return std::move(result.solution);
    }
    if (is_aged_) {
      max_drift_ = measure_drift() / 2;
      set_up(motions_);
    } else {
      give_up_method(result.trouble, result.is_indefinite);
    }
  }
}

Vector LinearSolver::estimate(const Vector& load) {
  constexpr double reduction = 1e-2;
  return run_method(load, reduction).solution;
}

LinearSolver::Mode LinearSolver::find_softest_mode() {
  // Inverse iteration. A random start holds about 1 / sqrt(n) of any mode, so a first step that
  // grows by less than this rules out a doubtful eigenvalue.
  constexpr double harmless_growth = 1e6;
  constexpr int num_steps = 3;
  const base::Communicator& ranks = tangent_.ranks();
  Mode mode = {.vector = random_vector(ranks, tangent_.matrix().num_rows(), 2)};
  for (int step = 0; step < num_steps; ++step) {
    const Vector start = scaled(1 / norm(ranks, mode.vector), mode.vector);
    mode.vector = inverse_->solve(start, min_reduction).solution;
    const double growth = norm(ranks, mode.vector);
    if (growth == infinity) {
      return {.eigenvalue = 0};
    }
    mode.eigenvalue = 1 / growth;
    if (growth < harmless_growth) {
      break;
    }
  }
  return mode;
}

void LinearSolver::fail_singular() {
  const base::Communicator& ranks = tangent_.ranks();
  if (!ranks.any(!softest_.vector.empty())) {
    // A pivot was exactly zero. A slight shift makes the null vector reachable, to name its fields.
    constexpr double shift = 1e-10;
    for (std::int32_t row = 0; row < tangent_.matrix().num_rows(); ++row) {
      tangent_.matrix().diagonal(row) += shift;
    }
    if (inverse_->set_up()) {
      softest_ = find_softest_mode();
    }
  }
  softest_.vector.resize(tangent_.matrix().num_rows());
  throw describe_null_vector(tangent_.system(), softest_.vector);
}

void LinearSolver::warn_of_conditioning() const {
  if (softest_.eigenvalue < doubtful_eigenvalue) {
    journal_.warn({}, fmt::format("the system is nearly singular, with a condition number of about "
                                  "{:.0e}: rounding may have changed the solution by {:.0e} of "
                                  "its size",
                                  1 / softest_.eigenvalue, epsilon / softest_.eigenvalue));
  }
}

}  // namespace ritz::solver
