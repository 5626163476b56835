"""Finds, in double precision, a symmetric rule that is made of given kinds of orbits."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from domains import Array, Domain, Orbit, Pattern
from invariants import Invariants

NUM_CANDIDATES = 32
STEPS_PER_ROUND = 30
PATIENCE = 25  # A candidate that has not improved for this many rounds starts afresh.
TOLERANCE = 1e-11  # On the norm of the residual.
NEARLY_SOLVED = 1e-4
MIN_MARGIN = 1e-5  # The least weight of an orbit, and the least distance from the boundary.


class MomentEquations:
    """The errors of candidate rules in the means of the invariants.

    Candidates are arrays (num_candidates, num_orbits, width + 1). An orbit has a free variable for
    each entry of its pattern, and at the end the square root of its weight. Whatever their values,
    no point is outside and no weight is negative.
    """

    def __init__(self, domain: Domain, degree: int, patterns: Sequence[Pattern]) -> None:
        self.domain = domain
        self.patterns = patterns
        self._invariants = Invariants(domain, degree)
        # Entry (orbit, variable, coordinate) is 1 where the variable gives the coordinate.
        slots = np.array([domain.slots(pattern) for pattern in patterns])
        self._spread = 1.0 * (slots[:, None, :] == np.arange(domain.width)[:, None])

    def draw(self, random: np.random.Generator) -> Array:
        """Random candidates."""
        shape = (NUM_CANDIDATES, len(self.patterns))
        free = self.domain.draw(random, (*shape, self.domain.width))
        roots = np.full((*shape, 1), np.sqrt(0.3 / len(self.patterns)))
        return np.concatenate([free, roots], axis=-1)

    def linearise(self, candidates: Array) -> tuple[Array, Array]:
        """Residuals (num_candidates, size) and Jacobians (num_candidates, size, num_variables)."""
        free = self._free(candidates)
        roots = candidates[..., -1]
        size = self._invariants.size
        coordinates = self.domain.coordinates(free).reshape(-1, self.domain.width)
        values, gradients = self._invariants.evaluate(coordinates)
        values = values.reshape(size, *roots.shape)
        residuals = np.sum(values * roots**2, axis=-1).T
        residuals[:, 0] -= 1

        # The chain rule is linear, so it is applied to unit vectors and then to all invariants.
        units = np.eye(self.domain.width)[:, None, None, :]
        chain = np.einsum("icoj,ovj->coiv", self.domain.pull_back(free, units), self._spread)
        gradients = gradients.reshape(size, *free.shape).transpose(1, 2, 0, 3)
        by_free = gradients @ (chain * roots[..., None, None] ** 2)
        by_root = (2 * roots * values).transpose(1, 2, 0)[..., None]
        jacobians = np.concatenate([by_free, by_root], axis=-1).transpose(0, 2, 1, 3)
        return residuals, jacobians.reshape(len(candidates), size, -1)

    def margins(self, candidates: Array) -> Array:
        """For each orbit, the smaller of its weight and its distance from the boundary."""
        clearance = self.domain.clearance(self.domain.coordinates(self._free(candidates)))
        margins: Array = np.minimum(clearance.min(axis=-1), candidates[..., -1] ** 2)
        return margins

    def orbits(self, candidate: Array) -> list[Orbit]:
        """One candidate as a rule."""
        coordinates = self.domain.coordinates(self._free(candidate[None]))[0]
        orbits = []
        for pattern, point, root in zip(self.patterns, coordinates, candidate[:, -1]):
            slots = self.domain.slots(pattern)
            values = tuple(Decimal(point[slots.index(entry)]) for entry in range(len(pattern)))
            orbits.append(Orbit(pattern, values, Decimal(root**2)))
        return orbits

    def _free(self, candidates: Array) -> Array:
        free: Array = np.einsum("cov,ovj->coj", candidates[..., :-1], self._spread)
        return free


def descend(equations: MomentEquations, start: Array, damping: float) -> tuple[Array, Array]:
    """Takes Levenberg-Marquardt steps on all candidates; returns them and their residual norms."""
    candidates = start.copy()
    residuals, jacobians = equations.linearise(candidates)
    errors = np.linalg.norm(residuals, axis=1)
    dampings = np.full(len(candidates), damping)
    for _ in range(STEPS_PER_ROUND):
        transposes = jacobians.transpose(0, 2, 1)
        normal = jacobians @ transposes + dampings[:, None, None] * np.eye(residuals.shape[1])
        steps = transposes @ np.linalg.solve(normal, residuals[..., None])
        trials = candidates - steps.reshape(candidates.shape)
        trial_residuals, trial_jacobians = equations.linearise(trials)
        trial_errors = np.linalg.norm(trial_residuals, axis=1)
        better = trial_errors < errors
        candidates[better] = trials[better]
        residuals[better] = trial_residuals[better]
        jacobians[better] = trial_jacobians[better]
        errors[better] = trial_errors[better]
        dampings = np.maximum(dampings * np.where(better, 0.3, 5), 1e-10)
    return candidates, errors


def shake(equations: MomentEquations, candidates: Array, random: np.random.Generator) -> Array:
    """Moves one or two orbits of each candidate to random places, the idlest one most often."""
    shaken = candidates.copy()
    fresh = equations.draw(random)
    fresh[..., -1] *= 0.3
    rows = np.arange(len(candidates))
    chosen = random.integers(len(equations.patterns), size=len(rows))
    idlest = equations.margins(candidates).argmin(axis=1)
    second = np.where(random.random(len(rows)) < 0.5, idlest, chosen)
    for orbit in (chosen, second):
        shaken[rows, orbit] = fresh[rows, orbit]
    return shaken


def search(equations: MomentEquations, seed: int, num_rounds: int) -> list[Orbit] | None:
    """A rule with positive weights and interior points, by basin hopping; None if none is found.

    Of the rules that the first successful round finds, it is the one with the widest margin.
    """
    random = np.random.default_rng(seed)
    candidates = equations.draw(random)
    errors = np.full(NUM_CANDIDATES, np.inf)
    idle_rounds = np.full(NUM_CANDIDATES, PATIENCE)
    for _ in range(num_rounds):
        trials = shake(equations, candidates, random)
        stale = idle_rounds >= PATIENCE
        trials[stale] = equations.draw(random)[stale]
        errors[stale] = np.inf
        trials, trial_errors = descend(equations, trials, damping=1)
        close = trial_errors < NEARLY_SOLVED
        if close.any():
            solved, solved_errors = descend(equations, trials[close], damping=NEARLY_SOLVED)
            margins = equations.margins(solved).min(axis=1) * (solved_errors < TOLERANCE)
            if margins.max() > MIN_MARGIN:
                return equations.orbits(solved[margins.argmax()])
        idle_rounds = np.where(trial_errors < 0.99 * errors, 0, idle_rounds + 1)
        # A slightly worse trial is taken too, so that a candidate can leave its basin.
        taken = trial_errors < 1.1 * errors
        candidates[taken] = trials[taken]
        errors = np.minimum(errors, trial_errors)
    return None
