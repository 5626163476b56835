"""Reference cells, their symmetries, and the orbits that symmetric rules are made of.

A point is described by coordinates that the symmetries only permute. On a simplex these are its
barycentric coordinates. On a cube they are the squares (2 x - 1)^2, which no reflection changes.
"""

import itertools
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# The kind of an orbit: how often each distinct coordinate occurs. (2, 1) on a triangle is
# (a, a, b). On a cube the coordinates left over are zero: (2,) on a hexahedron is (a, a, 0).
Pattern = tuple[int, ...]


@dataclass(frozen=True)
class Orbit:
    """The points that the symmetries make of one, and their share of the cell's measure."""

    pattern: Pattern
    values: tuple[Decimal, ...]  # One coordinate for each entry of the pattern.
    weight: Decimal


@dataclass(frozen=True)
class Domain(ABC):
    """A reference cell of ritz, by the name that it has there."""

    name: str
    dimension: int

    @property
    @abstractmethod
    def width(self) -> int:
        """The number of coordinates of a point."""

    @property
    @abstractmethod
    def measure(self) -> Fraction:
        """The area or volume."""

    @property
    @abstractmethod
    def invariant_degrees(self) -> dict[int, int]:
        """The power sums of the coordinates that generate the symmetric polynomials.

        Maps each power to the degree of its sum in x.
        """

    @abstractmethod
    def quadrature(self, degree: int) -> tuple[Array, Array]:
        """Coordinates and weights that give the mean of a symmetric polynomial of that degree."""

    @abstractmethod
    def draw(self, random: np.random.Generator, shape: tuple[int, ...]) -> Array:
        """Free variables whose points crowd towards the boundary, as those of good rules do."""

    @abstractmethod
    def coordinates(self, free: Array) -> Array:
        """Maps unbounded variables (..., width) into the cell, keeping equal ones equal."""

    @abstractmethod
    def pull_back(self, free: Array, gradients: Array) -> Array:
        """Turns gradients (..., width) by the coordinates into gradients by the free variables."""

    @abstractmethod
    def clearance(self, coordinates: Array) -> Array:
        """For each coordinate, how far it keeps its point from the boundary."""

    @abstractmethod
    def moments(self, degree: int) -> dict[tuple[int, ...], Fraction]:
        """The means of the monomials in the coordinates that a symmetric rule must get right."""

    @abstractmethod
    def arrangements(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        """The distinct orders of an orbit's coordinates."""

    @abstractmethod
    def points(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        """The points x of an orbit."""

    def slots(self, pattern: Pattern) -> list[int]:
        """For each coordinate, the entry of the pattern that it equals, or -1 if it is zero."""
        slots = [entry for entry, count in enumerate(pattern) for _ in range(count)]
        return slots + [-1] * (self.width - len(slots))

    def _arrange(self, pattern: Pattern, values: Sequence[Decimal]) -> list[tuple[Decimal, ...]]:
        padded = [*values, Decimal(0)]
        orders = sorted(set(itertools.permutations(self.slots(pattern))))
        return [tuple(padded[slot] for slot in order) for order in orders]

    def _exponents(self, total: int) -> list[tuple[int, ...]]:
        candidates = itertools.combinations_with_replacement(range(total + 1), self.width)
        return [exponents for exponents in candidates if sum(exponents) == total]


def _gauss_product(dimension: int, num_points: int) -> tuple[Array, Array]:
    """The Gauss rule on the unit cube, from the eigenvectors of Legendre's recurrence."""
    n = np.arange(1, num_points)
    nodes, vectors = np.linalg.eigh(np.diag(n / np.sqrt(4 * n * n - 1), -1))
    choices = np.array(list(itertools.product(range(num_points), repeat=dimension)))
    return (nodes[choices] + 1) / 2, np.prod(vectors[0][choices] ** 2, axis=1)


class Simplex(Domain):
    """The origin and the unit vectors are its vertices."""

    @property
    def width(self) -> int:
        return self.dimension + 1

    @property
    def measure(self) -> Fraction:
        return Fraction(1, math.factorial(self.dimension))

    @property
    def invariant_degrees(self) -> dict[int, int]:
        return {power: power for power in range(2, self.width + 1)}

    def quadrature(self, degree: int) -> tuple[Array, Array]:
        cube, weights = _gauss_product(self.dimension, (degree + self.dimension + 1) // 2)
        remainder = np.ones(len(weights))
        columns = []
        for along_axis in cube.T:
            weights = weights * remainder
            columns.append(remainder * along_axis)
            remainder = remainder * (1 - along_axis)
        return np.stack([*columns, remainder], axis=1), weights / weights.sum()

    def draw(self, random: np.random.Generator, shape: tuple[int, ...]) -> Array:
        free = np.abs(random.normal(size=shape))
        unit: Array = free / np.linalg.norm(free, axis=-1, keepdims=True)
        return unit

    def coordinates(self, free: Array) -> Array:
        barycentric: Array = free**2 / np.sum(free**2, axis=-1, keepdims=True)
        return barycentric

    def pull_back(self, free: Array, gradients: Array) -> Array:
        mean = np.sum(self.coordinates(free) * gradients, axis=-1, keepdims=True)
        result: Array = 2 * free / np.sum(free**2, axis=-1, keepdims=True) * (gradients - mean)
        return result

    def clearance(self, coordinates: Array) -> Array:
        return coordinates

    def moments(self, degree: int) -> dict[tuple[int, ...], Fraction]:
        # The coordinates add up to 1, so the monomials of full degree span all the others.
        scale = Fraction(math.factorial(self.dimension), math.factorial(degree + self.dimension))
        return {
            exponents: scale * math.prod(map(math.factorial, exponents))
            for exponents in self._exponents(degree)
        }

    def arrangements(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        total = sum(count * value for count, value in zip(orbit.pattern, orbit.values))
        return self._arrange(orbit.pattern, [value / total for value in orbit.values])

    def points(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        return [barycentric[1:] for barycentric in self.arrangements(orbit)]


class Cube(Domain):
    """Each x runs from 0 to 1."""

    @property
    def width(self) -> int:
        return self.dimension

    @property
    def measure(self) -> Fraction:
        return Fraction(1)

    @property
    def invariant_degrees(self) -> dict[int, int]:
        return {power: 2 * power for power in range(1, self.width + 1)}

    def quadrature(self, degree: int) -> tuple[Array, Array]:
        points, weights = _gauss_product(self.dimension, degree // 2 + 1)
        return (2 * points - 1) ** 2, weights

    def draw(self, random: np.random.Generator, shape: tuple[int, ...]) -> Array:
        return random.uniform(0, np.pi / 2, size=shape)

    def coordinates(self, free: Array) -> Array:
        sines: Array = np.sin(free)
        return sines * sines

    def pull_back(self, free: Array, gradients: Array) -> Array:
        result: Array = np.sin(2 * free) * gradients
        return result

    def clearance(self, coordinates: Array) -> Array:
        distance: Array = (1 - np.sqrt(coordinates)) / 2
        return distance

    def moments(self, degree: int) -> dict[tuple[int, ...], Fraction]:
        return {
            exponents: Fraction(1, math.prod(2 * exponent + 1 for exponent in exponents))
            for total in range(degree // 2 + 1)
            for exponents in self._exponents(total)
        }

    def arrangements(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        return self._arrange(orbit.pattern, orbit.values)

    def points(self, orbit: Orbit) -> list[tuple[Decimal, ...]]:
        def mirrored(square: Decimal) -> list[Decimal]:
            return sorted({(1 - square.sqrt()) / 2, (1 + square.sqrt()) / 2})

        return [
            point
            for squares in self.arrangements(orbit)
            for point in itertools.product(*map(mirrored, squares))
        ]
