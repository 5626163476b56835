#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/derivative.h"
#include "model/model.h"

// The derivatives of a report's entry by parameters, once the adjoint state is known. Both ways
// work on a twin of the solved model, which keeps its parameters folded into its kernels.

namespace ritz::model {

/// A solved model, a derivative of one of its entries, and the adjoint state of that entry.
struct AdjointState {
  Model& model;
  const Derivative& derivative;
  std::size_t part = 0;             ///< 1 for the imaginary part of the entry.
  std::span<const double> adjoint;  ///< Over this rank's unknowns.
};

/// The problem of `state` with a parameter changed by `step`, cut down to what its entry needs.
/// That entry is its last. Collective.
Problem twin_problem(const AdjointState& state, const Variation& parameter, double step,
                     const Velocities& velocities, base::Journal& journal);

/// The derivative by each parameter, from the graph: a few assemblies serve them all. Nothing for
/// one whose effect the graph does not hold. Collective.
std::vector<std::optional<double>> exact_slopes(const AdjointState& state);

}  // namespace ritz::model
