"""Complex values in the files of a run, and in the commands that read them."""

import csv
import re
import unittest

from program import ProgramTest

# u is `load` at every frequency, so with a real load its imaginary part is rounding alone.
DECK = """
parameters: {load: 1}
mesh: {box: {cells: [4, 4]}}
fields: {u: {degree: 2}}
terms: [(1 + 1i*omega)*(Grad_u.Grad_Test_u + (u - load)*Test_u)]
analysis: {type: harmonic, frequencies: [1, 3]}
report: {level: {mean: u}, pair: [level, 2]}
"""


class ComplexTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("a.yaml", DECK)

    def rows(self, name):
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def test_a_run_writes_both_parts(self):
        done = self.run_deck("a.yaml", "load=3 - 4i")
        self.assertEqual(done.stdout, "level = 3 - 4i\npair = [3 - 4i, 2 + 0i]\n")
        results = self.results("a.out")
        self.assertEqual(results["parameters"]["load"], {"re": 3, "im": -4})
        self.assertEqual(results["dofs"], {"u": 81})
        self.assertAlmostEqual(results["history"][0]["report"]["pair"]["im"][0], -4)
        row = self.rows("a.out/history.csv")[1]
        for name, value in (("frequency", 3), ("level_im", -4), ("pair_abs_1", 5)):
            self.assertAlmostEqual(float(row[name]), value)
        frame = (self.folder / "a.out/solution-000001.vtu").read_text()
        self.assertEqual(re.findall('Name="(u.*?)"', frame), ["u_re", "u_im", "u_abs"])
        self.assertIn("<td>3 - 4i</td>", (self.folder / "a.out/report.html").read_text())

    def test_a_restart_with_no_step_left_keeps_both_parts(self):
        words = ["fields.u.complex=true", "terms=[(u - 3 + 4i)*Test_u]"]
        words.append("analysis={type: transient, end: 1, steps: 1, checkpoint_every: 1}")
        for again in ([], ["--restart"]):
            done = self.run_deck("a.yaml", *words, *again)
            self.assertEqual(done.stdout, "level = 3 - 4i\npair = [3 - 4i, 2 + 0i]\n")

    def test_an_imaginary_part_is_judged_by_the_size_of_the_whole(self):
        self.run_deck("a.yaml", "load=1 + 1e-9i", "--output-dir=near")
        self.run_deck("a.yaml", "load=1 + 1e-5i", "--output-dir=far")
        self.run_deck("a.yaml", "expect.level.value=1 + 1e-5i", status=1)
        self.run_deck("a.yaml", "expect.level.value=1 + 1e-9i")
        self.ritz("compare", "a.out", "near", "--atol=0")
        done = self.ritz("compare", "a.out", "far", status=1)
        self.assertIn("'level' differs by 1e-05 in its imaginary part", done.stdout)

    def test_a_sweep_has_a_column_for_each_part(self):
        self.ritz("sweep", "a.yaml", "--over", "load=2,3i")
        levels = [float(row["level_im"]) for row in self.rows("a.out/sweep.csv")]
        self.assertEqual([round(level, 9) for level in levels], [0, 3])


if __name__ == "__main__":
    unittest.main()
