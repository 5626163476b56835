"""The rules to compute: for each shape and degree, how many orbits of each kind it has."""

from dataclasses import dataclass

from domains import Cube, Domain, Pattern, Simplex


@dataclass(frozen=True)
class Target:
    """A rule to search for."""

    domain: Domain
    degree: int
    patterns: list[Pattern]  # One for each orbit.

    @property
    def name(self) -> str:
        """The name of its file, without the extension."""
        return f"{self.domain.name.lower().replace(' ', '_')}_{self.degree:02}"


def _table(domain: Domain, kinds: list[Pattern], counts: dict[int, list[int]]) -> list[Target]:
    return [
        Target(domain, degree, [kind for kind, count in zip(kinds, row) for _ in range(count)])
        for degree, row in counts.items()
    ]


# A degree is left out where the next one needs no more points.
TARGETS = [
    *_table(
        Simplex("triangle", 2),
        [(3,), (2, 1), (1, 1, 1)],  # Of 1, 3 and 6 points.
        {
            2: [0, 1, 0],
            4: [0, 2, 0],
            5: [1, 2, 0],
            6: [0, 2, 1],
            7: [0, 1, 2],
            8: [1, 3, 1],
            9: [1, 4, 1],
            10: [1, 2, 3],
            11: [1, 5, 2],
            12: [0, 5, 3],
            13: [1, 4, 4],
            14: [0, 6, 4],
            15: [1, 6, 5],
            16: [1, 6, 6],
            17: [0, 6, 7],
            18: [1, 6, 8],
            19: [1, 6, 9],
            20: [1, 8, 9],
        },
    ),
    *_table(
        Simplex("tetrahedron", 3),
        [(4,), (3, 1), (2, 2), (2, 1, 1), (1, 1, 1, 1)],  # Of 1, 4, 6, 12 and 24 points.
        {
            2: [0, 1, 0, 0, 0],
            3: [0, 2, 0, 0, 0],
            5: [0, 2, 1, 0, 0],
            6: [0, 3, 0, 1, 0],
            7: [1, 1, 1, 2, 0],
            8: [0, 4, 1, 2, 0],
            9: [1, 4, 1, 3, 0],
            10: [1, 3, 1, 5, 0],
            11: [0, 5, 1, 4, 1],
            12: [1, 5, 1, 6, 1],
            13: [1, 3, 2, 8, 1],
            14: [1, 6, 1, 10, 1],
        },
    ),
    *_table(
        Simplex("4D simplex", 4),
        [(5,), (4, 1), (3, 2), (3, 1, 1)],  # Of 1, 5, 10 and 20 points.
        {
            2: [0, 1, 0, 0],
            3: [0, 1, 1, 0],
            4: [0, 2, 1, 0],
            5: [0, 2, 2, 0],
            6: [1, 1, 1, 2],
        },
    ),
    *_table(
        Cube("quadrilateral", 2),
        [(), (1,), (2,), (1, 1)],  # Of 1, 4, 4 and 8 points.
        {
            5: [0, 1, 1, 0],
            7: [0, 1, 2, 0],
            9: [0, 1, 2, 1],
            11: [0, 1, 2, 2],
            13: [1, 2, 3, 2],
            15: [0, 2, 2, 4],
            17: [0, 2, 3, 5],
            19: [0, 2, 4, 6],
        },
    ),
    *_table(
        Cube("hexahedron", 3),
        [(1,), (3,), (2,), (2, 1)],  # Of 6, 8, 12 and 24 points.
        {
            5: [1, 1, 0, 0],
            7: [1, 2, 1, 0],
            9: [1, 2, 1, 1],
            11: [1, 3, 1, 2],
        },
    ),
]
