#pragma once

#include "solver/bounded_problem.h"

namespace ritz::solver {

/// Guesses which bounds hold the solution, by Mehrotra's predictor-corrector method ("On the
/// implementation of a primal-dual interior point method", 1992). Every bound is a spring whose
/// stiffness grows or fades, so the iterations hardly depend on the mesh, and a body that only
/// bounds hold is never loose. It stops once the guess stays, with an x that is not yet accurate.
///
/// `size` is about that of the equilibrated solution. Throws a `Singularity`. Collective.
BoundedGuess approach_from_inside(const BoundedProblem& problem, double size);

}  // namespace ritz::solver
