"""Refines a rule far beyond double precision, against the exact means of monomials."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from domains import Domain, Orbit

WORKING_DIGITS = 120  # The caller sets this: monomials are ill conditioned, so many are lost.
DIFFERENCE_STEP = Decimal("1e-50")
TOLERANCE = Decimal("1e-60")
MAX_ITERATIONS = 10

Vector = list[Decimal]
Moments = dict[tuple[int, ...], Fraction]


def polish(domain: Domain, degree: int, orbits: Sequence[Orbit]) -> list[Orbit]:
    """The exact rule next to a nearly exact one, by Newton's method with the shortest steps."""
    moments = domain.moments(degree)
    for _ in range(MAX_ITERATIONS):
        shares = [_shares(domain, moments, orbit) for orbit in orbits]
        residual = [1 - sum(column, Decimal(0)) for column in zip(*shares)]
        if max(abs(error) for error in residual) < TOLERANCE:
            return list(orbits)
        columns = [
            column for orbit in orbits for column in _differentiate(domain, moments, orbit)
        ]
        rows = list(zip(*columns))
        multipliers = _solve([[_dot(a, b) for b in rows] for a in rows], residual)
        steps = (_dot(column, multipliers) for column in columns)
        orbits = [_move(orbit, [next(steps) for _ in _variables(orbit)]) for orbit in orbits]
    raise ArithmeticError(f"the {domain.name} rule of degree {degree} does not converge")


def _variables(orbit: Orbit) -> Vector:
    return [*orbit.values, orbit.weight]


def _move(orbit: Orbit, steps: Vector) -> Orbit:
    *values, weight = (variable + step for variable, step in zip(_variables(orbit), steps))
    return Orbit(orbit.pattern, tuple(values), weight)


def _monomial(point: Sequence[Decimal], exponents: Sequence[int]) -> Decimal:
    product = Decimal(1)
    for value, exponent in zip(point, exponents):
        if exponent > 0:  # Decimal refuses 0 ** 0.
            product *= value**exponent
    return product


def _shares(domain: Domain, moments: Moments, orbit: Orbit) -> Vector:
    """What an orbit adds to the mean of each monomial, as a fraction of the exact mean."""
    points = domain.arrangements(orbit)
    shares = []
    for exponents, exact in moments.items():
        total = sum((_monomial(point, exponents) for point in points), Decimal(0))
        shares.append(orbit.weight * total / len(points) * exact.denominator / exact.numerator)
    return shares


def _differentiate(domain: Domain, moments: Moments, orbit: Orbit) -> list[Vector]:
    """The derivative of an orbit's shares by each of its variables."""
    here = _shares(domain, moments, orbit)
    places = range(len(_variables(orbit)))
    columns = []
    for place in places:
        moved = _move(orbit, [DIFFERENCE_STEP * (other == place) for other in places])
        there = _shares(domain, moments, moved)
        columns.append([(after - before) / DIFFERENCE_STEP for before, after in zip(here, there)])
    return columns


def _dot(a: Sequence[Decimal], b: Sequence[Decimal]) -> Decimal:
    return sum((x * y for x, y in zip(a, b)), Decimal(0))


def _solve(matrix: list[Vector], right_side: Vector) -> Vector:
    """Gauss-Jordan elimination, which needs no pivoting as the matrix is positive definite."""
    rows = [[*row, value] for row, value in zip(matrix, right_side)]
    for place in range(len(rows)):
        pivot = [entry / rows[place][place] for entry in rows[place]]
        rows = [[entry - row[place] * above for entry, above in zip(row, pivot)] for row in rows]
        rows[place] = pivot
    return [row[-1] for row in rows]
