#pragma once

#include "solver/bounded_problem.h"

namespace ritz::solver {

/// Solves a bounded problem by the primal-dual active set method (Hintermüller, Ito and Kunisch,
/// 2002): it holds a guessed set of unknowns on their bounds, solves for the rest, and mends the
/// guess. The edge of that set moves by only a cell in each round. So if a few rounds do not settle
/// it, or if it leaves a body loose, `approach_from_inside` makes the next guess.
///
/// If the set never settles, as may be with an indefinite matrix, the result is the best that was
/// met within the box. The problem is left prepared. Throws a `Singularity`. Collective.
Vector solve_within_bounds(const BoundedProblem& problem);

}  // namespace ritz::solver
