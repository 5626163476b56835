#include "solver/method.h"

#include "solver/options.h"

namespace ritz::solver {
namespace {

/// Up to this many unknowns, a factorisation in three dimensions takes no longer than multigrid.
constexpr std::int64_t max_small_size = 20'000;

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

bool suits_multigrid(const model::System& system) {
  std::int64_t num_unknowns = 0;
  bool has_global_unknowns = false;
  for (const model::FieldRange& field : system.fields()) {
    const std::int64_t size = system.ranks().sum(static_cast<std::int64_t>(field.size));
    num_unknowns += size;
    has_global_unknowns = has_global_unknowns || size <= field.num_components;
  }
  const model::Properties properties = system.properties();
  return num_unknowns > max_small_size && properties.cell_dimension > 2 &&
         !properties.has_zero_block && !properties.has_vector_elements && !has_global_unknowns;
}

}  // namespace

std::vector<Method> plan_methods(const model::System& system, const Settings& settings,
                                 bool may_be_definite) {
  std::vector<Method> methods;
  if (const std::optional<Method> chosen = chosen_method(settings)) {
    methods.push_back(*chosen);
  } else if (settings.linear == LinearMethod::iterative ||
             (settings.linear == LinearMethod::automatic && suits_multigrid(system))) {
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
                                 : "the iterative solver with algebraic multigrid";
}

}  // namespace ritz::solver
