#pragma once

#include <span>
#include <vector>

#include "analysis/analysis.h"

namespace ritz::analysis {

/// The report of a solved static problem, as `Report::evaluate` gives it, with its derivatives. It
/// also fills the fields of the problem's `sensitivities`.
///
/// Each entry that is differentiated costs one solve with the transposed tangent, and all share one
/// factorisation. Collective.
Values report_with_derivatives(model::Model& model, const solver::Settings& solver,
                               std::span<const std::vector<double>> given);

}  // namespace ritz::analysis
