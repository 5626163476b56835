"""An orthonormal basis of the polynomials that have a cell's symmetries."""

import itertools

import numpy as np

from domains import Array, Domain


class Invariants:
    """The symmetric polynomials up to a degree, orthonormal in the mean; the first one is 1.

    A symmetric rule has that degree if it integrates these. Arnoldi's process builds them: each is
    a power sum of the coordinates times an earlier one, less its parts along all the earlier ones.
    """

    def __init__(self, domain: Domain, degree: int) -> None:
        self._powers = list(domain.invariant_degrees)
        monomials = _list_monomials(list(domain.invariant_degrees.values()), degree)
        self.size = len(monomials)
        self._steps: list[tuple[int, int, Array, float]] = []

        coordinates, weights = domain.quadrature(2 * degree)
        self._centre = float(weights @ coordinates[:, 0])
        sums = self._power_sums(coordinates)
        basis = np.ones((self.size, len(weights)))
        for index, monomial in enumerate(monomials[1:], start=1):
            factor = next(place for place, exponent in enumerate(monomial) if exponent > 0)
            lower = tuple(exponent - (place == factor) for place, exponent in enumerate(monomial))
            parent = monomials.index(lower)
            rest = sums[factor] * basis[parent]
            parts = np.zeros(index)
            for _ in range(2):  # The second pass removes what rounding left of the first.
                overlap = basis[:index] @ (weights * rest)
                rest -= overlap @ basis[:index]
                parts += overlap
            norm = float(np.sqrt(weights @ rest**2))
            basis[index] = rest / norm
            self._steps.append((factor, parent, parts, norm))

    def evaluate(self, coordinates: Array) -> tuple[Array, Array]:
        """Values (size, n) and gradients (size, n, width) at coordinates (n, width)."""
        sums = self._power_sums(coordinates)
        # A jet holds the values, and then the derivatives by each power sum.
        jets = np.zeros((self.size, 1 + len(sums), len(coordinates)))
        jets[0, 0] = 1
        flat = jets.reshape(self.size, -1)
        for index, (factor, parent, parts, norm) in enumerate(self._steps, start=1):
            jets[index] = sums[factor] * jets[parent]
            jets[index, 1 + factor] += jets[parent, 0]
            flat[index] = (flat[index] - parts @ flat[:index]) / norm
        centred = coordinates - self._centre
        slopes = np.stack([power * centred ** (power - 1) for power in self._powers], axis=1)
        gradients = jets[:, 1:].transpose(2, 0, 1) @ slopes
        return jets[:, 0], gradients.transpose(1, 0, 2)

    def _power_sums(self, coordinates: Array) -> list[Array]:
        return [np.sum((coordinates - self._centre) ** power, axis=1) for power in self._powers]


def _list_monomials(degrees: list[int], limit: int) -> list[tuple[int, ...]]:
    """The exponents of the products of factors of those degrees, by ascending degree to `limit`."""

    def degree_of(exponents: tuple[int, ...]) -> int:
        return sum(exponent * degree for exponent, degree in zip(exponents, degrees))

    candidates = itertools.product(*(range(limit // degree + 1) for degree in degrees))
    return sorted((each for each in candidates if degree_of(each) <= limit), key=degree_of)
