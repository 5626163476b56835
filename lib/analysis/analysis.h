#pragma once

#include <vector>

#include "analysis/settings.h"
#include "model/model.h"
#include "solver/settings.h"

namespace ritz::analysis {

/// What the model of `problem` must be made with.
model::Demands demands_of(const Settings& settings, const model::Problem& problem, int num_threads);

/// Carries out an analysis, leaves its result as the model's state, and returns the report.
/// Collective.
std::vector<model::ReportedValue> run(const Settings& settings, const solver::Settings& solver,
                                      model::Model& model);

}  // namespace ritz::analysis
