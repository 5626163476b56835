"""The Python module, through the real program."""

import pickle
import tempfile
import unittest
from pathlib import Path

import numpy as np
import ritz

BAR = Path(__file__).with_name("bar.yaml")
DECAY = {
    "mesh": {"box": {"cells": [2]}},
    "meshes": {"other": {"box": {"cells": [3]}}},
    "fields": {"u": {"degree": 1, "initial": 1}, "v": {"degree": 1, "region": "other.all"}},
    "terms": ["(Dot_u + u)*Test_u", {"form": "(v - t)*Test_v", "region": "other.all"}],
    "analysis": {"type": "transient", "end": 2, "steps": 2},
    "report": {"level": {"mean": "u"}},
}


class PythonTest(unittest.TestCase):
    def test_a_file_with_parameters_gives_fields_at_their_points(self):
        for ranks in (1, 2):
            parameters = {"n": np.int64(4), "k": 1 / 3, "direction": np.array([0.0, 2.0])}
            result = ritz.run(BAR, parameters, ranks=ranks, threads=1)
            self.assertEqual((result.ranks, result.parameters["k"]), (ranks, 1 / 3))
            self.assertAlmostEqual(result.report["middle"], 0.375)
            self.assertEqual(result.report["table"], [[1, 2], [3, 4]])
            x = result.points[:, 0]
            np.testing.assert_allclose(result.fields["u"], 1.5 * x * (1 - x), atol=1e-12)
            np.testing.assert_allclose(result.fields["flow"][:, 1], 3 * x * (1 - x), atol=1e-12)
            (cells,) = result.frames[0].cells
            a, b, c = result.points[cells[:, :3].T]
            np.testing.assert_allclose(np.cross(b - a, c - a)[:, 2], [0.25] * 8)

    def test_a_dictionary_gives_a_series_on_each_mesh(self):
        result = pickle.loads(pickle.dumps(ritz.run(DECAY)))
        self.assertEqual([frame.time for frame in result.frames], [0, 1, 2])
        levels = [frame.fields["u"][0] for frame in result.frames]
        np.testing.assert_allclose(levels, [1, 0.5, 0.25])
        np.testing.assert_allclose(result.meshes["other"][-1].fields["v"], [2] * 4)
        self.assertAlmostEqual(result.history[0]["report"]["level"], 0.5)

    def test_complex_numbers_pass_both_ways(self):
        result = ritz.run(BAR.with_name("shaken.yaml"), {"load": 3 - 1j})
        self.assertEqual(result.parameters["load"], 3 - 1j)
        self.assertAlmostEqual(result.history[0]["report"]["response"], 1 - 2j)
        np.testing.assert_allclose(result.report["pair"], [0.2 - 1.4j, 1])

    def test_the_matrices_are_those_of_the_form(self):
        deck = {
            "mesh": {"box": {"cells": [2]}},
            "fields": {"u": {"degree": 1}},
            "terms": ["Grad_u*Test_u - 4*Test_u"],
            "analysis": {"type": "assemble"},
            "output": "none",
        }
        result = ritz.run(deck, matrices=True)
        np.testing.assert_allclose(
            2 * result.matrix.toarray(), [[-1, 1, 0], [-1, 0, 1], [0, -1, 1]], atol=1e-14
        )
        np.testing.assert_allclose(result.residual, [-1, -2, -1])

    def test_errors_have_the_programs_message_and_status(self):
        with self.assertRaisesRegex(ritz.InputError, "'m'") as caught:
            ritz.run(BAR, {"m": 1})
        self.assertEqual((caught.exception.status, caught.exception.result), (2, None))
        with self.assertRaises(ritz.SolveError) as caught:
            ritz.run(BAR, {"dirichlet": None})
        self.assertEqual(caught.exception.result.status, "solve_failed")
        with self.assertRaises(ritz.ExpectationError) as caught:
            ritz.run(BAR, {"expect.middle.max": 0.1})
        self.assertAlmostEqual(caught.exception.result.report["middle"], 0.125)
        with self.assertRaises(ritz.ResourceError):
            ritz.run(BAR, output_dir=BAR / "below a file")

    def test_each_stage_has_a_result(self):
        stages = [{"name": "soft"}, {"name": "hard", "parameters": {"k": 2}}]
        result = ritz.run(BAR, {"stages": stages})
        self.assertAlmostEqual(result.by_stage["soft"].fields["u"].max(), 0.125)
        self.assertAlmostEqual(result.fields["u"].max(), 0.0625)

    def test_warnings_are_pythons(self):
        with self.assertWarnsRegex(ritz.RitzWarning, "mean"):
            ritz.run(BAR, {"dirichlet": None, "terms.0": "Grad_u.Grad_Test_u - (X(1)-0.5)*Test_u"})

    def test_a_kept_folder_loads_also_from_pieces(self):
        with tempfile.TemporaryDirectory(suffix=" it's") as name:
            folder = Path(name)
            whole = ritz.run(BAR, output_dir=folder, petsc=["-ksp_type", "cg"])
            piece = '<Piece Source="solution.0.vtu"/>'
            (folder / "solution.vtu").rename(folder / "solution.0.vtu")
            (folder / "solution.pvtu").write_text(f"<VTKFile>{piece}{piece}</VTKFile>")
            results = folder / "results.json"
            results.write_text(results.read_text().replace("solution.vtu", "solution.pvtu"))
            (twice,) = ritz.load(folder).frames
        (cells,) = whole.frames[0].cells
        np.testing.assert_equal(twice.fields["u"], np.tile(whole.fields["u"], 2))
        np.testing.assert_equal(twice.cells[0], np.vstack([cells, cells + len(whole.points)]))


if __name__ == "__main__":
    unittest.main()
