"""Computes the fully symmetric rules of cubature/, with positive weights and interior points."""

import argparse
import decimal
import sys
from pathlib import Path

from domains import Orbit
from polish import WORKING_DIGITS, polish
from search import MomentEquations, search
from targets import TARGETS, Target

SEED = 1
PRINTED_DECIMALS = 25


def format_rule(target: Target, orbits: list[Orbit]) -> str:
    """The text of a cubature file, with the orbits by size and then by weight."""
    domain = target.domain
    blocks = []
    num_points = 0
    for orbit in sorted(orbits, key=lambda each: (len(domain.points(each)), -each.weight)):
        points = domain.points(orbit)
        weight = orbit.weight * domain.measure.numerator / domain.measure.denominator / len(points)
        lines = [
            " ".join(f"{number:.{PRINTED_DECIMALS}f}" for number in (*point, weight))
            for point in sorted(points)
        ]
        blocks.append("\n".join(lines))
        num_points += len(points)
    header = (
        "# Fully symmetric, with positive weights and interior points. Each block is an orbit.\n"
        f"shape: {domain.name}\n"
        f"degree: {target.degree}\n"
        "source: scripts/generate_cubature\n"
        f"points: {num_points}"
    )
    return "\n\n".join([header, *blocks]) + "\n"


def parse_arguments() -> argparse.Namespace:
    """The command line, with `targets` as the rules that it selects."""
    parser = argparse.ArgumentParser(prog="generate_cubature", description=__doc__)
    parser.add_argument(
        "names",
        nargs="*",
        metavar="NAME",
        help="a rule such as triangle_08, or the start of a name such as tet (default: all)",
    )
    parser.add_argument(
        "--output-dir",
        type=Path,
        default=Path(__file__).resolve().parents[2] / "cubature",
        help="where the files go (default: cubature/)",
    )
    parser.add_argument("--seed", type=int, default=SEED, help="(default: %(default)s)")
    parser.add_argument(
        "--rounds", type=int, default=1000, help="when a search gives up (default: %(default)s)"
    )
    arguments = parser.parse_args()
    for name in arguments.names:
        if not any(target.name.startswith(name) for target in TARGETS):
            parser.error(f"targets.py has no rule whose name starts with '{name}'")
    prefixes = tuple(arguments.names or [""])
    arguments.targets = [target for target in TARGETS if target.name.startswith(prefixes)]
    return arguments


def main() -> int:
    """Writes the rules that are asked for. The status is 1 if one of them is not found."""
    arguments = parse_arguments()
    decimal.getcontext().prec = WORKING_DIGITS
    arguments.output_dir.mkdir(parents=True, exist_ok=True)
    status = 0
    for target in arguments.targets:
        equations = MomentEquations(target.domain, target.degree, target.patterns)
        orbits = search(equations, arguments.seed, arguments.rounds)
        if orbits is None:
            print(f"{target.name}: not found in {arguments.rounds} rounds", file=sys.stderr)
            status = 1
            continue
        path = arguments.output_dir / f"{target.name}.txt"
        path.write_text(format_rule(target, polish(target.domain, target.degree, orbits)))
        print(path, flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
