#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/source.h"

namespace ritz::solver {

enum class LinearMethod { automatic, direct, iterative };

/// An option for PETSc, named without its dash. A flag has an empty value.
struct PetscOption {
  std::string name;
  std::string value;
  base::Location location;
};

/// The deck's `solver`.
struct Settings {
  LinearMethod linear = LinearMethod::automatic;
  double tolerance = 1e-10;        ///< Relative, on the residual, field by field.
  int max_iterations = 50;         ///< Of Newton's method.
  int max_sweeps = 2000;           ///< Of a staggered solve.
  std::vector<PetscOption> petsc;  ///< Later ones win.
  int num_threads = 1;             ///< That the dense algebra of a direct solver may use.
  /// About how many times the system will be solved. A factorisation that is reused is cheap.
  double expected_solves = 1;
  /// Hears the relative residual of a nonlinear system after 0, 1, ... iterations or sweeps. It is
  /// set on all ranks or on none.
  std::function<void(int iteration, double residual)> on_iterate;
};

}  // namespace ritz::solver
