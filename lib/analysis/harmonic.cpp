#include "analysis/harmonic.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numbers>

#include "analysis/attempt.h"
#include "base/interruption.h"
#include "solver/newton.h"

namespace ritz::analysis {
namespace {

/// Solves at one frequency, and gives the report.
Values respond(double frequency, model::Model& model, solver::Solver& solver) {
  model::Setup& setup = model.setup;
  const language::Oscillation& oscillation = *setup.context().scope().oscillation;
  setup.set_uniform(oscillation.frequency, {frequency});
  setup.set_uniform(oscillation.omega, {2 * std::numbers::pi * frequency});
  model.refresh();
  if (!setup.problem.terms.empty()) {
    // The response at a resonance would leave its rounding in that of the next frequency.
    model.equations.set_state(std::vector<double>(model.equations.layout().num_owned()));
    solver.solve();
  }
  return model.report.evaluate({});
}

}  // namespace

Values run_harmonic(const Harmonic& settings, const Job& job) {
  const base::Communicator& ranks = job.model.setup.ranks();
  const std::vector<double>& frequencies = settings.frequencies;
  const auto count = static_cast<int>(frequencies.size());
  // The times of a series must grow, so frames go by their numbers if the frequencies do not.
  const bool is_rising =
      std::ranges::adjacent_find(frequencies, std::greater_equal{}) == frequencies.end();
  solver::Solver solver(job.model.equations, job.solver, job.model.setup.journal);
  Values report;
  for (int step = 1; step <= count; ++step) {
    base::stop_if_interrupted(ranks);
    const double frequency = frequencies[step - 1];
    if (const std::optional<base::Error> failure =
            attempt(ranks, [&] { report = respond(frequency, job.model, solver); })) {
      throw placed(*failure, fmt::format("at the frequency {:g}", frequency));
    }
    job.observer.record({.number = step,
                         .coordinates = {{"frequency", frequency}},
                         .report = report,
                         .share_done = static_cast<double>(step) / count});
    job.observer.show(
        {.step = step, .time = is_rising ? frequency : step, .is_due = step == count});
  }
  return report;
}

std::string describe_harmonic(const Harmonic& settings) {
  const auto [lowest, highest] = std::ranges::minmax(settings.frequencies);
  if (settings.frequencies.size() == 1) {
    return fmt::format("frequency: {:g}\n", lowest);
  }
  return fmt::format("frequencies: {} from {:g} to {:g}\n", settings.frequencies.size(), lowest,
                     highest);
}

}  // namespace ritz::analysis
