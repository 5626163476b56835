#include "analysis/stationary.h"

#include "analysis/adjoint.h"
#include "analysis/bequest.h"
#include "base/agreement.h"
#include "solver/newton.h"

namespace ritz::analysis {

Values solve_and_report(model::Model& model, const solver::Settings& settings,
                        const GivenValues& given) {
  const model::Problem& problem = model.setup.problem;
  solver::Solver solver(model.equations, settings, model.setup.journal, true);
  Adjoints adjoints(model, solver, settings);
  Values report;
  base::fail_together(model.setup.ranks(), [&] {
    if (!problem.terms.empty()) {
      solver.solve();
    }
    report = model.report.evaluate(given ? given() : std::vector<std::vector<double>>(),
                                   std::bind_front(&Adjoints::by_parameters, &adjoints));
    for (const model::Derivative& derivative : problem.sensitivities) {
      adjoints.by_data(derivative);
    }
  });
  return report;
}

Values run_stationary(const Job& job) {
  Values report = solve_and_report(job.model, job.solver);
  if (job.bequest != nullptr) {
    *job.bequest = bequeath_equilibrium(job.model, job.model.states.updated());
  }
  return report;
}

}  // namespace ritz::analysis
