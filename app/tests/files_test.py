"""Tests of what a run leaves when the disk or the memory is short, and of names in its files."""

import os
import re
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree

from program import ENVIRONMENT, RITZ, ProgramTest, command

HEAT = """\
parameters: {n: 4}
mesh:
  box: {cells: [n, n, n]}
fields:
  u: {degree: 1, initial: 1}
terms:
  - (Dot_u + u)*Test_u + Grad_u.Grad_Test_u
analysis: {type: transient, end: 2, step: 1}
solver: {linear: direct}
report:
  mean: {mean: u}
"""

# Open MPI's shared memory is a file too, which the limit would hit first.
WITHOUT_SHARED_FILES = {
    "OMPI_MCA_btl": "self,tcp",
    "OMPI_MCA_btl_tcp_if_include": "lo",
    "PMIX_MCA_gds": "hash",
}


class ShortageTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("heat.yaml", HEAT)

    def run_short(self, limit, *words, ranks=1):
        """Runs with an option of `ulimit` on the first rank, and returns the one error."""
        if limit.startswith("-v"):
            self.require_memory_cap()
        line = command("heat.yaml", ["--quiet", *words], ranks)
        script = f'[ "${{OMPI_COMM_WORLD_RANK:-0}}" = 0 ] && ulimit {limit}; exec "$@"'
        start = line.index("run") - 1
        done = subprocess.run(
            line[:start] + ["bash", "-c", script, "bash"] + line[start:],
            cwd=self.folder,
            env={**ENVIRONMENT, **WITHOUT_SHARED_FILES},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=25,
        )
        self.assertEqual(done.returncode, 4, done.stderr)
        self.assertEqual(done.stderr.count("error: "), 1, done.stderr)
        return done.stderr

    def assert_whole_files(self):
        for name in os.listdir(self.folder / "heat.out"):
            self.assertFalse(name.endswith(".part"), name)
            if name.endswith(("vtu", "pvd")):
                ElementTree.parse(self.folder / "heat.out" / name)


class FullDisk(ShortageTest):
    def test_the_earlier_steps_stay_whole(self):
        message = self.run_short("-f 4", "n=1", "analysis.end=1000")
        self.assertIn("cannot write 'heat.out/solution.pvd'", message)
        self.assert_whole_files()
        frames = list(ElementTree.parse(self.folder / "heat.out/solution.pvd").iter("DataSet"))
        self.assertGreater(len(frames), 10)
        for frame in frames:
            self.assertTrue((self.folder / "heat.out" / frame.attrib["file"]).exists())

    def test_on_one_rank_of_two(self):
        self.assertIn("cannot write", self.run_short("-f 4", "n=8", ranks=2))
        self.assert_whole_files()
        self.assertEqual(self.results("heat.out")["status"], "solve_failed")


class LackOfMemory(ShortageTest):
    def setUp(self):
        super().setUp()
        if re.search(rb"__[at]san_init", Path(RITZ).read_bytes()):
            self.skipTest("a sanitizer cannot start under a limit on the address space")

    def test_no_earlier_result_passes_for_this_one(self):
        self.run_deck("heat.yaml")
        self.assertIn("memory", self.run_short("-v 700000", "n=60"))
        self.assertIn("memory", self.results("heat.out")["error"])
        self.assertFalse((self.folder / "heat.out/solution-000001.vtu").exists())

    def test_no_library_waits_for_memory(self):
        for kilobytes in (450000, 520000):
            self.assertIn("memory", self.run_short(f"-v {kilobytes}", "n=32"))


class EarlierResults(ShortageTest):
    """However a run fails, the files of the one before do not pass for its own."""

    def assert_replaced(self, reason):
        results = self.results("heat.out")
        self.assertEqual(results["status"], "solve_failed")
        self.assertIn(reason, results["error"])
        self.assertFalse((self.folder / "heat.out/solution-000002.vtu").exists())

    def test_after_a_failure_while_the_deck_is_loaded(self):
        self.run_deck("heat.yaml")
        self.run_short("-v 450000", "n=130")
        self.assert_replaced("memory")

    def test_after_one_rank_has_failed_inside_petsc(self):
        self.run_deck("heat.yaml")
        late = "terms=[(u^3 - 1 - pos_part(t - 1))*Test_u]"  # The first step needs no solve.
        viewer = ["--", "-ksp_view_rhs", "ascii:no/such/folder"]  # Only the first rank opens it.
        done = self.run_deck("heat.yaml", "--quiet", late, *viewer, ranks=2, status=3)
        self.assertEqual(done.stderr.count("error: "), 1, done.stderr)
        self.assert_replaced("no/such/folder")
        self.assertIn("solution.pvd", self.results("heat.out")["files"])
        self.assert_whole_files()


class Names(ProgramTest):
    def test_stay_text_in_every_format(self):
        name = '=<a & "b">, ../c'
        self.write("heat.yaml", HEAT + f"title: '{name}'\noutput: {{fields: {{'{name}': u}}}}\n")
        line = f"output.lines={{'{name}': {{from: [0, 0, 0], to: [1, 1, 1], points: 2}}}}"
        self.run_deck("heat.yaml", line, "output.format=[vtu, vtk, pos]")
        folder = self.folder / "heat.out"
        arrays = ElementTree.parse(folder / "solution-000001.vtu").iter("DataArray")
        self.assertIn(name, [array.get("Name") for array in arrays])
        table = folder / "%3D%3Ca%20%26%20%22b%22%3E%2C%20%2E%2E%2Fc.csv"
        self.assertIn(',"\'=<a & ""b"">, ../c"\n', table.read_text())

        # A shorter series in fewer formats leaves nothing of the longer one.
        (folder / "mine.vtu").write_text("")
        self.run_deck("heat.yaml", "analysis.end=1")
        frames = {"solution-000000.vtu", "solution-000001.vtu", "solution.pvd"}
        others = {"history.csv", "report.html", "results.json", "mine.vtu"}
        self.assertEqual(set(os.listdir(folder)), frames | others)


if __name__ == "__main__":
    unittest.main()
