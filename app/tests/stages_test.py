"""Tests of a run with stages: its folders, its failures, and going on after a stop."""

import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from program import ENVIRONMENT, ProgramTest, command

DATA = Path(__file__).parent / "data"

# data/pull.format1.ritz is of this deck's first stage, which therefore must not change.
# A plastic bar is pulled, rings on while it warms, and is measured. Each stage needs the last.
STUDY = """\
parameters: {pull: 3}
mesh:
  box: {cells: [4]}
fields:
  u: {degree: 1}
  T: {degree: 1, initial: 1}
terms:
  - {brick: plasticity, field: u, young: 100, poisson: 0, yield_stress: 2, isotropic_hardening: 10}
dirichlet:
  - {field: u, region: xmin}
report:
  tip: {value: u, at: [1]}
  support: {reaction: u, region: xmin}
stages:
  - name: pull
    solve: [u]
    terms: [{brick: source, field: u, region: xmax, value: pull}]
  - name: modes
    solve: [u]
    analysis: {type: eigen, count: 1, mass: u*Test_u}
  - name: ring
    terms: [Dot2_u*Test_u + (Dot_T - Start_u)*Test_T]
    analysis: {type: transient, end: 0.5, step: 0.0625}
  - name: warm
    solve: [T]
    terms: [(T - Start_T - t)*Test_T]
    report: {heat: {mean: T}}
"""


class StagesTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("study.yaml", STUDY)

    def test_each_stage_has_a_folder_that_the_next_run_removes(self):
        done = self.run_deck("study.yaml")
        self.assertIn("pull.support = -3\n", done.stdout)
        results = self.results("study.out")
        self.assertEqual(list(results["stages"]), ["pull", "modes", "ring", "warm"])
        self.assertEqual(results["report"], results["stages"]["warm"]["report"])
        ring = self.results("study.out/ring")
        self.assertEqual(ring["history"], results["stages"]["ring"]["history"])
        page = (self.folder / "study.out/report.html").read_text()
        self.assertIn('href="ring/report.html"', page)

        self.write("study.out/ring/notes.txt", "mine")
        self.run_deck("study.yaml", "stages.3=", "stages.2=")
        names = sorted(os.listdir(self.folder / "study.out"))
        self.assertEqual(names, ["modes", "pull", "report.html", "results.json", "ring"])
        self.assertEqual(os.listdir(self.folder / "study.out/ring"), ["notes.txt"])

    def test_a_mistake_in_the_last_stage_writes_nothing(self):
        for word, message in [
            ("stages.3.terms.0=Tee*Test_T", "in the stage 'warm'"),
            ("stages.3.solve=[v]", "unknown field 'v'"),
            ("stages.3.name=Pull", "repeated"),
            ("stages.3.name=../up", "cannot name a stage"),
            ("stages.3.mesh=other.msh", "unknown key 'mesh' in a stage"),
            ("stages.3.analysis={type: transient, end: 0.25, steps: 1}", "after the start"),
            ("stages.3.analysis={type: transient, start: 2, end: 3, steps: 1}", "time stands"),
            ("stages.3.analysis={adapt: {}}", "only the first stage"),
        ]:
            with self.subTest(word):
                self.assertIn(message, self.run_deck("study.yaml", word, status=2).stderr)
                self.assertFalse((self.folder / "study.out").exists())

    def test_a_stage_cannot_change_the_mesh(self):
        words = ["mesh.scale=pull", "stages.1.parameters.pull=2"]
        self.assertIn("same in all stages", self.run_deck("study.yaml", *words, status=2).stderr)

    def test_a_term_that_counts_on_a_lost_amplitude_gets_a_warning(self):
        shake = "stages.0={name: shake, solve: T, terms: [(T - 2)*Test_T]}"
        words = [shake, "stages.0.analysis={type: harmonic, frequencies: [1]}"]
        done = self.run_deck("study.yaml", *words, "stages.1.terms=[T*Test_u]")
        self.assertIn("in the stage 'modes', 'T' has its initial value", done.stderr)

    def test_a_miss_goes_on_and_a_failed_solve_stops(self):
        self.run_deck("study.yaml", "stages.0.expect.tip=0", status=1)
        results = self.results("study.out")
        self.assertEqual(results["status"], "expectation_failed")
        self.assertIn("heat", results["report"])
        self.run_deck("study.yaml", "stages.2.report.bad=log(0.2 - t)", status=3)
        results = self.results("study.out")
        self.assertIn("in the stage 'ring'", results["error"])
        self.assertEqual(len(results["stages"]["ring"]["history"]), 3)
        self.assertFalse((self.folder / "study.out/warm").exists())

    def test_restart_on_other_ranks_equals_an_unbroken_run(self):
        table = self.folder / "study.out/ring/history.csv"
        line = command("study.yaml", ["stages.2.analysis.end=1e6", "--quiet"], 1)
        quiet = subprocess.DEVNULL
        with subprocess.Popen(
            line, cwd=self.folder, env=ENVIRONMENT, stdout=quiet, stderr=quiet
        ) as run:
            while run.poll() is None and not table.exists():
                time.sleep(0.002)
            run.send_signal(signal.SIGTERM)
        self.assertEqual(run.returncode, 128 + signal.SIGTERM)
        results = self.results("study.out")
        self.assertEqual(results["status"], "interrupted")
        end = f"stages.2.analysis.end={results['stages']['ring']['history'][-1]['t'] + 0.25}"
        done = self.run_deck("study.yaml", end, "--restart", ranks=2)
        self.assertEqual(done.stderr.count("an earlier run has finished it"), 2)
        self.assertIn("going on from the checkpoint", done.stderr)
        self.run_deck("study.yaml", end, "--output-dir=whole")
        self.ritz("compare", "study.out", "whole")

    def test_restart_runs_only_what_is_new_and_refuses_another_problem(self):
        self.run_deck("study.yaml", "--output-dir=whole")
        self.run_deck("study.yaml", "stages.3=")
        self.run_deck("study.yaml", "--restart")
        self.assertEqual(self.results("study.out")["counts"]["newton"], 1)
        self.ritz("compare", "study.out", "whole")
        done = self.run_deck("study.yaml", "pull=2.5", "--restart", status=2)
        self.assertIn("differs in 'parameters'", done.stderr)
        self.ritz("compare", "study.out", "whole")
        done = self.run_deck("study.yaml", "stages.1=", "--restart", status=2)
        self.assertIn("differs in 'stages'", done.stderr)
        shutil.rmtree(self.folder / "study.out/ring")
        self.run_deck("study.yaml", "stages.2.parameters.pull=1", "--restart")

    def test_a_handover_of_format_1_is_still_read(self):
        stage = self.folder / "study.out/pull"
        stage.mkdir(parents=True)
        shutil.copy(DATA / "pull.format1.ritz", stage / "handover.ritz")
        self.write("study.out/pull/results.json", "{}")
        done = self.run_deck("study.yaml", "--restart")
        self.assertIn("pull: an earlier run has finished it", done.stderr)
        self.run_deck("study.yaml", "--output-dir=whole")
        self.ritz("compare", "study.out/results.json", "whole/results.json")

    def test_compare_sees_a_difference_in_an_early_stage(self):
        self.run_deck("study.yaml", "--output-dir=a")
        self.run_deck("study.yaml", "stages.1.analysis.mass=2*u*Test_u", "--output-dir=b")
        done = self.ritz("compare", "a", "b", status=1)
        self.assertIn("modes.eigenvalues", done.stdout)
        self.assertIn("modes/solution.pvd", done.stdout)

    def test_the_explained_deck_gives_the_same_results(self):
        self.write("plain.yaml", self.ritz("explain", "study.yaml").stdout)
        self.assertNotIn("brick", (self.folder / "plain.yaml").read_text())
        self.run_deck("study.yaml")
        self.run_deck("plain.yaml")
        self.ritz("compare", "study.out", "plain.out")
        self.assertIn("== stage warm ==", self.ritz("check", "study.yaml").stdout)


if __name__ == "__main__":
    unittest.main()
