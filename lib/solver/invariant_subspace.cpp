#include "solver/invariant_subspace.h"

#include <slepceps.h>
// It needs what the header above declares.
#include <petscblaslapack.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/petsc.h"
#include "solver/session.h"

namespace ritz::solver {
namespace {

constexpr double krylov_tolerance = 1e-12;
constexpr PetscInt max_restarts = 500;

/// How many vectors a Krylov space has, for `count` eigenvalues.
int krylov_size(int count) {
  return std::max(2 * count, count + 20);
}

/// The products of `x` with each of `vectors`. Collective.
Vector products_with(const base::Communicator& ranks, const std::vector<Vector>& vectors,
                     const Vector& x) {
  Vector products;
  for (const Vector& vector : vectors) {
    products.push_back(std::inner_product(x.begin(), x.end(), vector.begin(), 0.0));
  }
  ranks.sum(products);
  return products;
}

}  // namespace

/// One run of SLEPc, on the deflated T divided by its size.
struct InvariantSubspace::Search {
  const InvariantSubspace& subspace;
  std::exception_ptr failure = nullptr;  ///< What `multiply` could not throw through SLEPc.

  static PetscErrorCode multiply(Mat matrix, Vec input, Vec output) {
    Search* search = nullptr;
    PetscCall(MatShellGetContext(matrix, static_cast<void*>(&search)));
    try {
      const InvariantSubspace& subspace = search->subspace;
      Vector x(subspace.mask_.size());
      check(VecCopy(input, wrap_vector(subspace.ranks_, x)));
      x = subspace.project_out(subspace.apply_(subspace.project_out(std::move(x))));
      x = scaled(1 / subspace.size_, std::move(x));
      check(VecCopy(wrap_vector(subspace.ranks_, x), output));
    } catch (...) {
      search->failure = std::current_exception();
      return PETSC_ERR_USER;
    }
    return 0;
  }

  /// A residual counts relative to its eigenvalue, unless rounding explains it.
  static PetscErrorCode estimate_error(EPS /*solver*/, double real, double imaginary,
                                       double residual, double* error, void* context) {
    const InvariantSubspace& subspace = static_cast<Search*>(context)->subspace;
    const double magnitude = std::hypot(real, imaginary);
    const double noise = subspace.blur_ * subspace.size_ * magnitude * magnitude + epsilon;
    *error = residual / (magnitude + noise / krylov_tolerance);
    return 0;
  }

  /// The Schur vectors that have converged, and the largest magnitude of their eigenvalues.
  std::pair<std::vector<Vector>, double> run(int count, const Vector& start) {
    const base::Communicator& ranks = subspace.ranks_;
    const auto size = static_cast<PetscInt>(start.size());
    MatrixHandle matrix;
    check(MatCreateShell(enter_petsc(ranks), size, size, PETSC_DETERMINE, PETSC_DETERMINE, this,
                         matrix.receive()));
    check(MatShellSetOperation(matrix, MATOP_MULT, reinterpret_cast<void (*)()>(multiply)));
    Handle<EPS, EPSDestroy> solver;
    check(EPSCreate(enter_petsc(ranks), solver.receive()));
    check(EPSSetOperators(solver, matrix, nullptr));
    check(EPSSetProblemType(solver, EPS_NHEP));
    check(EPSSetWhichEigenpairs(solver, EPS_LARGEST_MAGNITUDE));
    check(EPSSetDimensions(solver, count, krylov_size(count), PETSC_DEFAULT));
    check(EPSSetTolerances(solver, krylov_tolerance, max_restarts));
    check(EPSSetConvergenceTestFunction(solver, estimate_error, this, nullptr));
    const VectorHandle wrapped_start = wrap_vector(ranks, start);
    Vec first = wrapped_start;
    check(EPSSetInitialSpace(solver, 1, &first));
    const PetscErrorCode code = EPSSolve(solver);
    if (failure) {
      std::rethrow_exception(failure);
    }
    check(code);

    PetscInt num_converged = 0;
    BV columns = nullptr;
    check(EPSGetConverged(solver, &num_converged));
    check(EPSGetBV(solver, &columns));
    std::vector<Vector> vectors(num_converged, Vector(size));
    double largest = 0;
    for (PetscInt k = 0; k < num_converged; ++k) {
      double real = 0;
      double imaginary = 0;
      check(EPSGetEigenvalue(solver, k, &real, &imaginary));
      check(BVCopyVec(columns, k, wrap_vector(ranks, vectors[k])));
      largest = std::max(largest, subspace.size_ * std::hypot(real, imaginary));
    }
    return {std::move(vectors), largest};
  }
};

InvariantSubspace::InvariantSubspace(const base::Communicator& ranks, Operator apply, Vector mask,
                                     double blur)
    : ranks_(ranks),
      apply_(std::move(apply)),
      mask_(std::move(mask)),
      blur_(blur),
      dimension_(ranks.sum(static_cast<std::int64_t>(std::ranges::count(mask_, 1)))) {
  const Vector image = apply_(next_random_vector());
  const double length = norm(ranks_, image);
  size_ = length > 0 ? norm(ranks_, apply_(scaled(1 / length, image))) : 0;
  size_ = size_ > 0 ? size_ : 1;
}

Vector InvariantSubspace::project_out(Vector x) const {
  x = times(std::move(x), mask_);
  for (int pass = 0; pass < 2 && !basis_.empty(); ++pass) {  // The second mends the rounding.
    const Vector shares = products_with(ranks_, basis_, x);
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      add_scaled(x, -shares[k], basis_[k]);
    }
  }
  return x;
}

Vector InvariantSubspace::next_random_vector() {
  const Vector x = project_out(random_vector(ranks_, mask_.size(), ++seed_));
  return scaled(1 / norm(ranks_, x), x);
}

void InvariantSubspace::append(Vector x) {
  constexpr double least_new_part = 1e-6;
  x = project_out(std::move(x));
  const double length = norm(ranks_, x);
  if (length > least_new_part) {
    basis_.push_back(scaled(1 / length, std::move(x)));
    images_.push_back(apply_(basis_.back()));
  }
}

double InvariantSubspace::grow(int count) {
  if (dimension_ - std::ssize(basis_) <= 2 * static_cast<std::int64_t>(krylov_size(count))) {
    while (!is_whole()) {
      append(next_random_vector());
    }
    return 0;
  }
  PetscSession::require_slepc();
  auto [vectors, largest] = Search{*this}.run(count, next_random_vector());
  if (vectors.empty()) {
    throw base::solve_error({}, "the search for eigenvalues did not converge",
                            "choose a 'target' nearer to the eigenvalues that are wanted");
  }
  for (Vector& vector : vectors) {
    append(std::move(vector));
  }
  return largest;
}

std::vector<InvariantSubspace::Pair> InvariantSubspace::pairs() const {
  const auto size = static_cast<PetscBLASInt>(basis_.size());
  if (size == 0) {
    return {};
  }
  Vector projection;  // Q^T T Q, column by column.
  for (const Vector& image : images_) {
    std::ranges::copy(products_with(ranks_, basis_, image), std::back_inserter(projection));
  }
  // The real parts, the imaginary parts, and the vectors. One rank finds them, so that all agree.
  Vector found(projection.size() + 2 * basis_.size());
  const std::span vectors = std::span(found).subspan(2 * basis_.size());
  PetscBLASInt status = 0;
  if (ranks_.rank() == 0) {
    const PetscBLASInt work_size = 64 * size;
    Vector work(work_size);
    LAPACKgeev_("N", "V", &size, projection.data(), &size, found.data(), &found[size], nullptr,
                &size, vectors.data(), &size, work.data(), &work_size, &status);
  }
  if (status != 0) {
    throw base::solve_error({}, "the QR iteration for the eigenvalues did not converge");
  }
  ranks_.sum(found);
  std::vector<Pair> pairs;
  for (std::size_t k = 0; k < basis_.size(); ++k) {
    const std::span column = vectors.subspan(k * size, size);
    pairs.push_back({{found[k], found[size + k]}, Vector(column.begin(), column.end())});
  }
  return pairs;
}

Vector InvariantSubspace::vector_of(const Pair& pair) const {
  Vector x(mask_.size());
  for (std::size_t k = 0; k < pair.coordinates.size(); ++k) {
    add_scaled(x, pair.coordinates[k], basis_[k]);
  }
  return x;
}

}  // namespace ritz::solver
