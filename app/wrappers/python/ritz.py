"""Runs ritz from Python, and gives back its results as dictionaries and arrays.

    result = ritz.run("poisson.yaml", {"n": 64})
    result.report["error"], result.fields["u"], result.points

The program is the environment's RITZ, or else `ritz` on the PATH. Several ranks are started by the
environment's RITZ_LAUNCHER, or else by `mpirun`.
"""

import base64
import contextlib
import dataclasses
import json
import os
import shlex
import subprocess
import tempfile
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "Error",
    "ExpectationError",
    "Frame",
    "InputError",
    "ResourceError",
    "Result",
    "RitzWarning",
    "SolveError",
    "load",
    "run",
]

PathLike = str | os.PathLike[str]


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Frame:
    """The output fields on one mesh at one step, as the VTU file holds them."""

    points: NDArray[np.float64]  # (num_points, 3)
    cells: list[NDArray[np.int64]]  # for each size of cell: (num_cells, size) points, from 0
    fields: dict[str, NDArray[np.float64]]  # (num_points,) or (num_points, num_components)
    time: float | None = None  # in a series


@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Result:
    """What a run wrote. Each key of results.json is an attribute, such as `report` or `dofs`."""

    results: dict[str, Any]  # results.json
    frames: list[Frame]  # of the main mesh: the solution, or a series
    meshes: dict[str, list[Frame]]  # the same for each further mesh
    matrix: Any = None  # the tangent, as a scipy.sparse.csr_matrix
    residual: NDArray[np.float64] | None = None
    by_stage: dict[str, "Result"] = dataclasses.field(default_factory=dict)  # each stage's own

    def __getattr__(self, key: str) -> Any:
        if key not in vars(self).get("results", {}):
            raise AttributeError(f"the results have no '{key}'")
        return self.results[key]

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, report={self.report!r})"

    @property
    def fields(self) -> dict[str, NDArray[np.float64]]:
        """Those of the last frame; none after `output: none`."""
        return self.frames[-1].fields if self.frames else {}

    @property
    def points(self) -> NDArray[np.float64]:
        """Where `fields` are given."""
        return self.frames[-1].points if self.frames else np.empty((0, 3))


class Error(Exception):
    """A run that failed: the program's message, its exit status, and what it wrote, if anything."""

    def __init__(self, message: str, status: int = 0, result: Result | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.result = result


class ExpectationError(Error):
    """A reported value missed its `expect` entry."""


class InputError(Error):
    """The deck, one of its files or an argument is wrong."""


class SolveError(Error):
    """The solve failed. `result` has the steps before."""


class ResourceError(Error):
    """A file could not be written, or memory ran out."""


class RitzWarning(UserWarning):
    """A warning of the program's."""


_ERRORS = {1: ExpectationError, 2: InputError, 3: SolveError, 4: ResourceError}


def run(
    deck: PathLike | Mapping[str, Any],
    parameters: Mapping[str, Any] | None = None,
    *,
    matrices: bool = False,
    output_dir: PathLike | None = None,
    ranks: int = 1,
    threads: int | None = None,
    petsc: Sequence[str] = (),
) -> Result:
    """Solves a deck, which is a file or a dictionary.

    Each of `parameters` is a parameter's name or a path such as "fields.u.degree"; None removes a
    key. `matrices` asks for the tangent and the residual at the last state. Without `output_dir`
    no file is kept. `petsc` holds words for PETSc, such as ["-ksp_type", "cg"].
    """
    settings = dict(parameters or {})
    if matrices:
        settings |= {"output.matrix": "matrix.mtx", "output.residual": "residual.mtx"}
    with contextlib.ExitStack() as cleanup:
        folder = Path(output_dir or cleanup.enter_context(tempfile.TemporaryDirectory()))
        words = ["run", "-" if isinstance(deck, Mapping) else os.fspath(deck), "--quiet", "--json"]
        words += [f"--output-dir={folder}"] + ([f"--threads={threads}"] if threads else [])
        for name, value in settings.items():
            words.append(f"--set={name}={'' if value is None else _to_json(value)}")
        done = subprocess.run(
            _program(ranks) + words + ["--", *petsc],
            input=_to_json(deck) if isinstance(deck, Mapping) else "",
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        # Unless the program printed its results, whatever the folder holds is another run's.
        result = load(folder) if done.stdout else None
    if done.returncode != 0 or result is None:
        kind = _ERRORS.get(done.returncode, Error)
        if kind is ExpectationError and result is None:  # The launcher failed.
            kind = Error
        message = done.stderr.strip() or f"ritz ended with status {done.returncode}"
        raise kind(message, done.returncode, result)
    for warning in result.results["warnings"]:
        warnings.warn(warning, RitzWarning, stacklevel=2)
    return result


def load(folder: PathLike) -> Result:
    """Reads the folder of an earlier run."""
    folder = Path(folder)
    results = json.loads((folder / "results.json").read_text(encoding="utf-8"))
    _join_complex_parts(results)
    files = [folder / name for name in results["files"]]
    by_stage = {
        name: load(folder / name)
        for name in results.get("stages", {})
        if (folder / name / "results.json").exists()
    }
    if by_stage:
        return dataclasses.replace([*by_stage.values()][-1], results=results, by_stage=by_stage)
    frames = _read_frames(files)
    matrices: dict[str, Any] = {}
    for file in files:
        if file.suffix == ".mtx":
            matrices |= _read_matrix_market(file)
    return Result(results, frames.pop("", []), frames, **matrices)


def _join_complex_parts(results: dict[str, Any]) -> None:
    """Makes complex numbers of each {"re", "im"} in the results of a run, a stage or a step."""
    for values in (results.get("report", {}), results.get("parameters", {})):
        for name, value in values.items():
            if isinstance(value, dict):
                real, imaginary = (np.array(value[part], dtype=float) for part in ("re", "im"))
                values[name] = (real + 1j * imaginary).tolist()
    for part in [*results.get("history", []), *results.get("stages", {}).values()]:
        _join_complex_parts(part)


def _program(ranks: int) -> list[str]:
    launcher = shlex.split(os.environ.get("RITZ_LAUNCHER", "mpirun")) + ["-n", str(ranks)]
    return (launcher if ranks != 1 else []) + [os.environ.get("RITZ", "ritz")]


def _to_json(value: Any) -> str:
    def to_plain(other: Any) -> Any:
        if isinstance(other, np.ndarray | np.generic):
            return other.tolist()
        if isinstance(other, complex):
            return f"{other.real}{other.imag:+}i"
        return dict(other) if isinstance(other, Mapping) else os.fspath(other)

    return json.dumps(value, default=to_plain, ensure_ascii=False, allow_nan=False, indent=1)


def _read_frames(files: list[Path]) -> dict[str, list[Frame]]:
    """The frames of each mesh. The main mesh has the empty name."""
    listed: list[tuple[Path, float | None]] = []
    if series := next((file for file in files if file.name == "solution.pvd"), None):
        for entry in ElementTree.parse(series).iter("DataSet"):
            listed.append((series.parent / entry.attrib["file"], float(entry.attrib["timestep"])))
    else:
        for file in files:
            is_whole = file.suffix == ".vtu" and "." not in file.stem
            is_index = file.suffix == ".pvtu" and file.with_suffix(".vtu") not in files
            if (is_whole or is_index) and file.stem.partition("_")[0] == "solution":
                listed.append((file, None))
    frames: dict[str, list[Frame]] = {}
    for file, time in listed:
        stem = file.stem if time is None else file.stem.rpartition("-")[0]
        frames.setdefault(stem.partition("_")[2], []).append(_read_frame(file, time))
    return frames


def _read_frame(file: Path, time: float | None) -> Frame:
    """A VTU file, or the pieces of a PVTU file one after the other."""
    pieces = list(ElementTree.parse(file).iter("Piece"))
    if file.suffix == ".pvtu":
        sources = [file.parent / piece.attrib["Source"] for piece in pieces]
        pieces = [next(ElementTree.parse(source).iter("Piece")) for source in sources]
    points = [np.empty((0, 3))]
    cells: dict[int, list[NDArray[np.int64]]] = {}
    fields: dict[str, list[NDArray[np.float64]]] = {}
    for piece in pieces:
        topology = _read_arrays(piece, "Cells")
        nodes = topology["connectivity"].astype(np.int64) + sum(map(len, points))
        sizes = np.diff(topology["offsets"], prepend=0)
        for size in np.unique(sizes):
            block = nodes[np.repeat(sizes == size, sizes)].reshape(-1, size)
            cells.setdefault(size, []).append(block)
        points += _read_arrays(piece, "Points").values()
        for name, values in _read_arrays(piece, "PointData").items():
            fields.setdefault(name, []).append(values)
    joined = {name: np.concatenate(parts) for name, parts in fields.items()}
    blocks = [np.concatenate(cells[size]) for size in sorted(cells)]
    return Frame(np.concatenate(points), blocks, joined, time)


def _read_arrays(piece: ElementTree.Element, section: str) -> dict[str, NDArray[Any]]:
    """ritz writes each as base64: its size in eight bytes, and then its numbers."""
    arrays = {}
    for array in piece.iterfind(f"{section}/DataArray"):
        kind = np.dtype(array.attrib["type"].lower()).newbyteorder("<")
        values = np.frombuffer(base64.b64decode(array.text or ""), kind, offset=8)
        width = int(array.get("NumberOfComponents", "1"))
        arrays[array.attrib["Name"]] = values.reshape(-1, width) if width > 1 else values
    return arrays


def _read_matrix_market(file: Path) -> dict[str, Any]:
    import scipy.io  # Only matrices need SciPy.

    values = scipy.io.mmread(file)
    if isinstance(values, np.ndarray):
        return {"residual": values.ravel()}
    return {"matrix": values.tocsr()}
