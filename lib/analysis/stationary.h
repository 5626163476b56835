#pragma once

#include <functional>
#include <vector>

#include "analysis/analysis.h"

namespace ritz::analysis {

/// Gives the values that an analysis adds to the report, once the problem is solved. Collective.
using GivenValues = std::function<std::vector<std::vector<double>>()>;

/// Solves a static problem, and returns its report with the derivatives that it asks for.
/// Collective.
Values solve_and_report(model::Model& model, const solver::Settings& settings,
                        const GivenValues& given = {});

/// Collective.
Values run_stationary(const Job& job);

}  // namespace ritz::analysis
