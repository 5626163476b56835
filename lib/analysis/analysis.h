#pragma once

#include <functional>
#include <string>
#include <vector>

#include "analysis/observer.h"
#include "analysis/settings.h"
#include "model/model.h"
#include "solver/settings.h"

// Each type of analysis has a file of its name, and some have further parts:
//   transient:     timeline, time_scheme, time_stepper, instant, rate_solver, step_error;
//   continuation:  path, corrector, branch, critical_points, crossing, junction, diagram.

namespace ritz::analysis {

using Values = std::vector<model::ReportedValue>;

/// What every analysis works with.
struct Job {
  model::Model& model;
  const solver::Settings& solver;
  Observer& observer;
  /// Destroys the model, and returns that of another problem, which the observer follows from then
  /// on. Only an adaptive analysis needs it.
  std::function<model::Model&(model::Problem)> replace_model;
  /// Receives what the analysis leaves to the next stage. Null unless the problem is a stage.
  model::Handover* bequest = nullptr;
};

/// What the model of `problem` must be made with.
model::Demands demands_of(const Settings& settings, const model::Problem& problem, int num_threads);

/// The deck's `solver`, and how many solves the analysis is expected to ask of one matrix.
solver::Settings solver_settings(const Settings& settings, solver::Settings solver);

/// Checks what the model has not, and gives lines on how the analysis would go about its work.
/// Collective.
std::string describe(const Settings& settings, model::Model& model, const solver::Settings& solver);

/// What a stage would leave, but for the values: enough to check the next stage before any is run.
/// If it may stop early, time stays where it is.
model::Handover rehearse(const Settings& settings, model::Model& model);

/// Carries out an analysis, hands its steps to the observer, and returns the last report. A
/// stationary one has no steps and shows no frame: its result is the model's state. Collective.
Values run(const Settings& settings, const Job& job);

}  // namespace ritz::analysis
