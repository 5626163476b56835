#pragma once

#include <memory>
#include <span>

#include "base/journal.h"
#include "model/system.h"
#include "solver/linearization.h"
#include "solver/settings.h"

namespace ritz::solver {

/// Solves a system's groups in turn, each with its own of the `linearizations`, until all are
/// within the tolerance at one state. Throws if a group fails, or the sweeps do not converge.
/// Collective.
void solve_staggered(model::System& system,
                     std::span<const std::unique_ptr<Linearization>> linearizations,
                     const Settings& settings, base::Journal& journal, bool tells_sweeps);

}  // namespace ritz::solver
