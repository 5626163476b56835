#include "solver/method.h"

#include <algorithm>
#include <cmath>

#include "solver/options.h"

namespace ritz::solver {
namespace {

bool has_pressure(const model::System& system) {
  for (int field = 0; field < std::ssize(system.fields()); ++field) {
    if (system.character(field) == model::Character::pressure) {
      return true;
    }
  }
  return false;
}

/// The most unknowns for which a factorisation is preferred, if it is used once. It is a few times
/// slower than multigrid at that size, but tells every singular system.
double max_direct_size(const model::System& system) {
  const model::Properties properties = system.properties();
  if (properties.cell_dimension > 2) {
    return has_pressure(system) ? 40'000 : 20'000;
  }
  if (properties.cell_dimension == 2) {
    return properties.is_symmetric && system.fields().size() == 1 ? 250'000 : 2'000'000;
  }
  return infinity;
}

std::string option_value(const Settings& settings, std::string_view name) {
  const PetscOption* option = find_option(settings, name);
  return option == nullptr ? "" : option->value;
}

/// The method that the PETSc options ask for, if they do.
std::optional<Method> chosen_method(const Settings& settings) {
  const std::string preconditioner = option_value(settings, "pc_type");
  const std::string krylov = option_value(settings, "ksp_type");
  if (preconditioner == "lu" || preconditioner == "cholesky") {
    return Method::chosen_direct;
  }
  if (!preconditioner.empty()) {
    return Method::krylov;
  }
  if (krylov == "preonly" || find_option(settings, "pc_factor_mat_solver_type") != nullptr ||
      (!krylov.empty() && settings.linear == LinearMethod::direct)) {
    return Method::chosen_direct;
  }
  return krylov.empty() ? std::nullopt : std::optional(Method::krylov);
}

bool suits_multigrid(const model::System& system, const Settings& settings) {
  double num_unknowns = 0;
  for (int field = 0; field < std::ssize(system.fields()); ++field) {
    const model::Character character = system.character(field);
    // Complex fields are mostly waves, whose systems are indefinite.
    if (system.fields()[field].is_imaginary() || character == model::Character::other ||
        character == model::Character::support) {
      return false;
    }
    num_unknowns += system.ranks().sum(static_cast<double>(system.fields()[field].size));
  }
  // A back-substitution beats a solve by multigrid until the factor has grown about this much.
  constexpr double max_reuse_gain = 5;
  const double reuse_gain =
      system.takes_one_step() ? std::clamp(std::sqrt(settings.expected_solves), 1.0, max_reuse_gain)
                              : 1;
  return num_unknowns > reuse_gain * max_direct_size(system);
}

}  // namespace

std::vector<Method> plan_methods(const model::System& system, const Settings& settings,
                                 bool may_be_definite) {
  std::vector<Method> methods;
  if (const std::optional<Method> chosen = chosen_method(settings)) {
    methods.push_back(*chosen);
  } else if (settings.linear == LinearMethod::iterative ||
             (settings.linear == LinearMethod::automatic && suits_multigrid(system, settings))) {
    methods.push_back(Method::krylov);
  }
  if (settings.linear != LinearMethod::iterative) {
    if (may_be_definite && system.ranks().size() == 1) {
      methods.push_back(Method::cholmod);
    }
    methods.push_back(Method::mumps);
  }
  return methods;
}

std::string name_method(Method method, const Settings& settings) {
  if (method == Method::cholmod) {
    return "the direct solver CHOLMOD";
  }
  if (method == Method::mumps) {
    return "the direct solver MUMPS";
  }
  if (method == Method::chosen_direct) {
    return "the direct solver of the PETSc options";
  }
  return chosen_method(settings) ? "the iterative solver of the PETSc options"
                                 : "the iterative solver with multigrid";
}

}  // namespace ritz::solver
