#include "analysis/eigen.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/memory.h"
#include "model/generic_state.h"
#include "model/pencil.h"
#include "solver/eigenpairs.h"
#include "solver/newton.h"

namespace ritz::analysis {
namespace {

using solver::Eigenpair;

void warn_of_reactions(model::Setup& setup) {
  for (const model::ReportEntry& entry : setup.problem.report) {
    if (entry.kind == model::ReportKind::reaction) {
      setup.journal.warn(entry.name.location(),
                         fmt::format("'{}' is the residual of 'terms' at each mode, loads included "
                                     "and 'mass' left out, so it is not the mode's own reaction",
                                     entry.name.value()));
    }
  }
}

void refuse_complex_fields(const model::Model& model) {
  for (const int field : model.equations.layout().unknowns()) {
    if (const language::Variable& variable = model.setup.variable(field); variable.counterpart) {
      throw base::input_error(
          model.setup.problem.fields[field].location,
          fmt::format("an eigenvalue analysis cannot take the complex field '{}': it finds only "
                      "real eigenvalues and modes",
                      variable.name),
          "for a Hermitian problem, take a real field for each part, and each eigenvalue comes "
          "twice; for damped resonances, take a harmonic analysis");
    }
  }
}

/// The terms of the mass, once all that can be checked without assembling has been.
std::vector<model::CheckedTerm> check_eigenproblem(const Eigenproblem& settings,
                                                   model::Model& model) {
  const model::Equations& equations = model.equations;
  refuse_complex_fields(model);
  if (model.setup.problem.terms.empty()) {
    throw base::input_error(settings.location, "an eigenvalue problem needs 'terms' as well",
                            "K in K x = lambda M x is their tangent");
  }
  std::vector<model::CheckedTerm> terms = model::check_mass_terms(model.setup, equations);
  const std::int64_t num_free =
      equations.layout().num_global() -
      equations.ranks().sum(static_cast<std::int64_t>(equations.constraints().rows.size()));
  if (settings.count > num_free) {
    throw base::input_error(
        settings.location,
        fmt::format("'count' is {}, but there are only {} free unknowns", settings.count, num_free),
        "there are no more eigenvalues than that: lower 'count', or refine the mesh");
  }
  // Each mode is kept, and its search takes two Krylov vectors and rows of their dense products.
  const double count = settings.count;
  const auto num_rows = static_cast<double>(equations.layout().num_owned());
  base::require_memory(sizeof(double) * count * (3 * num_rows + 4 * count),
                       equations.ranks().size(),
                       fmt::format("a 'count' of {} modes", settings.count),
                       "lower 'count', and move 'target' to reach the others", settings.location);
  warn_of_reactions(model.setup);
  return terms;
}

/// The unknowns that a penalty holds have eigenvalues too, far above those of the problem's own
/// terms. Their energy, which is lambda, dwarfs any that those terms could give.
void refuse_modes_of_penalties(const Eigenproblem& settings, const model::Problem& problem,
                               model::Pencil& pencil, std::span<const Eigenpair> pairs) {
  constexpr double max_energy_ratio = 100;
  if (std::ranges::count(problem.dirichlet, model::DirichletMethod::penalty,
                         &model::Dirichlet::method) == 0) {
    return;
  }
  const solver::SparseMatrix stiffness(pencil.ranks(), pencil.own_stiffness());
  const auto num_false = std::ranges::count_if(pairs, [&](const Eigenpair& pair) {
    const double bound = solver::dot(pencil.ranks(), solver::absolute(pair.vector),
                                     stiffness.multiply_absolute(pair.vector));
    return std::abs(pair.value) > max_energy_ratio * bound && bound > 0;
  });
  if (num_false > 0) {
    throw base::solve_error(
        settings.location,
        fmt::format("{} of the {} modes belong to the penalty of a Dirichlet condition", num_false,
                    settings.count),
        "the problem itself has no more: lower 'count', or refine the mesh");
  }
}

void warn_of_rounding(const Eigenproblem& settings, std::span<const Eigenpair> pairs,
                      base::Journal& journal) {
  constexpr double doubtful_share = 1e-4;
  for (const Eigenpair& pair : pairs) {
    // One within its noise is a zero, such as that of a rigid motion.
    const double share = pair.noise / std::abs(pair.value);
    if (share > doubtful_share && share < 0.1) {
      journal.warn(settings.location,
                   fmt::format("K is ill-conditioned: rounding may have changed the eigenvalue "
                               "{:.6g} by {:.0e} of its size",
                               pair.value, share));
      return;
    }
  }
}

std::vector<Eigenpair> find_modes(const Eigenproblem& settings, const Job& job) {
  model::Model& model = job.model;
  base::Journal& journal = model.setup.journal;
  std::vector<model::CheckedTerm> mass_terms = check_eigenproblem(settings, model);
  if (settings.has_prestress) {
    solver::solve(model.equations, job.solver, journal);
  }
  model::Pencil pencil(model.setup, model.equations, std::move(mass_terms));
  std::vector<solver::Vector> generic_states;
  const auto generic = [&](int index) {
    while (std::ssize(generic_states) <= index) {
      generic_states.push_back(model::generic_state(model.setup, model.equations.layout(),
                                                    static_cast<int>(generic_states.size())));
    }
    return generic_states[index];
  };
  std::vector<Eigenpair> pairs = solver::find_eigenpairs(
      pencil, {settings.count, settings.target, settings.location}, generic, job.solver, journal);
  refuse_modes_of_penalties(settings, model.setup.problem, pencil, pairs);
  warn_of_rounding(settings, pairs, journal);
  return pairs;
}

}  // namespace

Values run_eigenproblem(const Eigenproblem& settings, const Job& job) {
  const std::vector<Eigenpair> pairs = find_modes(settings, job);
  std::vector<std::vector<double>> given(1);
  std::ranges::transform(pairs, std::back_inserter(given.front()), &Eigenpair::value);

  model::Equations& equations = job.model.equations;
  const std::vector<double> state = equations.state();
  Values report;
  for (int mode = 1; mode <= settings.count; ++mode) {
    const Eigenpair& pair = pairs[mode - 1];
    equations.set_state(pair.vector);
    report = job.model.report.evaluate(given);
    job.observer.record({.number = mode,
                         .coordinates = {{"eigenvalue", pair.value}},
                         .report = Values(report.begin() + 1, report.end()),
                         .share_done = static_cast<double>(mode) / settings.count});
    job.observer.show(
        {.step = mode, .time = static_cast<double>(mode), .is_due = mode == settings.count});
  }
  equations.set_state(state);
  return report;
}

std::string describe_eigenproblem(const Eigenproblem& settings, model::Model& model) {
  std::string text = "mass:\n";
  for (const model::CheckedTerm& term : check_eigenproblem(settings, model)) {
    text += fmt::format("  {}: {}, on {}, by {}\n", term.location.label(),
                        term.parts.is_symmetric ? "symmetric" : "not symmetric by its form",
                        term.quadrature.measure().domain.name, term.quadrature.describe());
  }
  return text +
         fmt::format(
             "solver: the {} eigenvalues nearest to {} at the {}, by the Krylov-Schur method "
             "with a factorisation of K - {} M\n",
             settings.count, settings.target,
             settings.has_prestress ? "static solution" : "initial state", settings.target);
}

}  // namespace ritz::analysis
