"""Tests of status 3, with a class for each cause, and of the warnings that stand in for it."""

import json
import unittest

from program import ProgramTest

METHODS = ("eliminate", "multiplier", "penalty", "nitsche")
SOLVERS = ("direct", "iterative")
ELASTIC = "Div_u*Div_Test_u + 2*Sym(Grad_u):Grad_Test_u"
STOKES = "Grad_u:Grad_Test_u - p*Div_Test_u - Test_p*Div_u"
TRANSIENT = {"type": "transient", "end": 2, "step": 1}
CONTINUATION = {"type": "continuation", "parameter": "load", "range": [0, 1], "step": 0.5}
PRESTRESS = {"type": "eigen", "mass": "u.Test_u", "count": 1, "prestress": True}

HEAT = {
    "parameters": {"load": 0},
    "mesh": {"box": {"cells": [4, 4]}},
    "fields": {"u": {"degree": 1}},
    "terms": ["Grad_u.Grad_Test_u - Test_u"],
    "dirichlet": [{"field": "u", "region": "xmin"}],
    "report": {"mean": {"mean": "u"}},
}
SOLID = {**HEAT, "fields": {"u": {"degree": 1, "components": 2}}, "terms": [ELASTIC]}
FLOW = {
    **HEAT,
    "fields": {"u": {"degree": 2, "components": 2}, "p": {"degree": 1}},
    "terms": [STOKES],
    "report": {"error": {"l2_norm": "p - (2*X(1) - 1)"}},
}


class FailureTest(ProgramTest):
    def solve(self, deck, ranks=1, status=0, **changes):
        """Runs a deck with each of its keys on a line, and returns standard error."""
        lines = [f"{key}: {json.dumps(value)}\n" for key, value in {**deck, **changes}.items()]
        self.write("deck.yaml", "".join(lines))
        return self.run_deck("deck.yaml", "--quiet", ranks=ranks, status=status).stderr

    def assert_fails(self, pattern, deck, **changes):
        message = self.solve(deck, status=3, **changes)
        self.assertRegex(message, "(?s)" + pattern)
        self.assertEqual(message.count("error: "), 1)
        results = self.results("deck.out")
        self.assertEqual(results["status"], "solve_failed")
        self.assertIn(results["error"].split(", ")[0].split(": ")[-1], message)


class SingularSystem(FailureTest):
    def test_a_translation_under_every_method_and_solver(self):
        for method, linear in zip(METHODS, 2 * SOLVERS):
            with self.subTest(method):
                rollers = {"field": "u", "region": "ymin", "component": 2, "method": method}
                self.assert_fails(
                    "'u' is free to change by a translation along x.*add a 'dirichlet'",
                    SOLID,
                    dirichlet=[rollers],
                    solver={"linear": linear},
                )

    def test_a_rotation_in_every_analysis(self):
        terms = [f"(1 + Norm_sqr(Sym(Grad_u)))*({ELASTIC}) + (load + t0)*Test_u(2)"]
        for analysis in ({"type": "static"}, TRANSIENT, PRESTRESS, CONTINUATION):
            with self.subTest(analysis["type"]):
                self.assert_fails(
                    "'u' is free to change by a rotation about z",
                    SOLID,
                    parameters={"load": 0, "t0": 0 if analysis is CONTINUATION else 1},
                    regions={"nail": {"point": [0, 0]}},
                    dirichlet=[{"field": "u", "region": "nail"}],
                    terms=terms,
                    analysis=analysis,
                )

    def test_a_part_that_nothing_holds(self):
        cells = [{"type": "GT_PK(1,1)", "nodes": [[0, 1], [2, 3]]}]
        self.assert_fails(
            "'u' is free to change by a constant in a part of the mesh that nothing holds",
            HEAT,
            mesh={"nodes": [[0], [1], [2], [3]], "cells": cells},
            regions={"xmin": {"point": [0]}},
        )

    def test_a_hinge_that_the_load_does_not_turn_in_a_large_mesh(self):
        nodes = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 1], [1, 2], [2, 2], [1.1, 1.1]]
        pinned = [{"field": "u", "region": "pin"}]
        for name, corner, pins in (("to another part", 3, []), ("to the ground", 7, pinned)):
            cells = [{"type": "GT_QK(2,1)", "nodes": [[0, 1, 2, 3], [corner, 4, 5, 6]]}]
            with self.subTest(name):
                self.assert_fails(
                    "'u' can change in a way that nothing resists.*hangs by one node",
                    SOLID,
                    mesh={"nodes": nodes, "cells": cells, "refine": 5},
                    fields={"u": {"degree": 3, "components": 2}},
                    regions={"wall": {"boundary": "X(1) == 0"}, "pin": {"point": [2, 2]}},
                    dirichlet=[{"field": "u", "region": "wall", "value": [1, 0]}, *pins],
                    solver={"linear": "iterative", "petsc": {"ksp_max_it": 40}},
                )

    def test_a_constant_whose_load_does_not_balance(self):
        pattern = "'u' is free to change by a constant, and its load does not balance"
        self.assert_fails(pattern, HEAT, dirichlet=[])
        terms = ["(1 + sqr(Norm_sqr(Grad_u)))*Grad_u.Grad_Test_u - load*Test_u"]
        self.assert_fails(pattern, HEAT, dirichlet=[], terms=terms, analysis=CONTINUATION)

    def test_hourglass_modes_that_the_load_leaves_alone(self):
        for linear in SOLVERS:
            with self.subTest(linear):
                self.assert_fails(
                    "'u' can change in a way that nothing resists.*too low an 'integration'",
                    HEAT,
                    mesh={"box": {"cells": [4, 3]}},
                    regions={"corner": {"point": [0, 0]}},
                    dirichlet=[{"field": "u", "region": "corner", "value": 1}],
                    terms=["Grad_u.Grad_Test_u"],
                    integration=1,
                    solver={"linear": linear},
                )

    def test_the_pressure_modes_of_an_unstable_pair(self):
        self.assert_fails(
            "'p' can change in a way that nothing resists",
            FLOW,
            fields={"u": {"degree": 1, "components": 2}, "p": {"degree": 0}},
            terms=[STOKES + " - X(2)*Test_u(1)"],
            dirichlet=[{"field": "u", "region": "boundary"}],
            solver={"linear": "iterative"},
            ranks=2,
        )


class FloatingField(FailureTest):
    """The one singular system that is solved. Poiseuille's flow lies in the elements' space."""

    def walls(self, method, value):
        return [{"field": "u", "region": "boundary", "method": method, "value": value}]

    def test_an_enclosed_flow_gets_a_mean_pressure_of_zero(self):
        for method in METHODS:
            with self.subTest(method):
                message = self.solve(FLOW, dirichlet=self.walls(method, ["X(2)*(X(2) - 1)", 0]))
                self.assertIn("warning: field 'p' is fixed only up to a constant", message)
                self.assertLess(self.results("deck.out")["report"]["error"], 1e-6)

    def test_a_load_that_comes_through_another_field_is_judged_by_its_own_size(self):
        deck = {
            **HEAT,
            "fields": {"u": {"degree": 1}, "p": {"degree": 1}},
            "terms": ["(u - X(1) + 0.5 - load)*Test_u", "Grad_p.Grad_Test_p - u*Test_p"],
            "dirichlet": [],
        }
        message = self.solve(deck, parameters={"load": 1e-7})
        self.assertIn("warning: field 'p' is fixed only up to a constant", message)
        self.assert_fails(r"'p' .* off by 4.4e-05 of its size", deck, parameters={"load": 1e-5})

    def test_an_enclosed_rubber_keeps_its_volume_or_is_refused(self):
        rubber = {
            **FLOW,
            "terms": [{"potential": "Norm_sqr(F)/2 - p*(Det(F) - 1) + u(2)"}],
            "define": {"F": "Id(2) + Grad_u"},
            "report": {"error": {"l2_norm": "p - 0.8*(0.5 - X(2))"}},
        }
        for method in METHODS[:3]:
            with self.subTest(method):
                message = self.solve(rubber, dirichlet=self.walls(method, ["X(1)/4", "-X(2)/5"]))
                self.assertIn("warning: field 'p' is fixed only up to a constant", message)
                self.assertLess(self.results("deck.out")["report"]["error"], 1e-6)
                walls = self.walls(method, ["X(1)/4", "-X(2)/4"])
                self.assert_fails("'p' .* does not balance", rubber, dirichlet=walls)

    def test_an_enclosed_flow_cannot_be_filled(self):
        for method in METHODS[1:3]:
            with self.subTest(method):
                walls = self.walls(method, ["X(1)", 0])
                self.assert_fails("'p' .* does not balance", FLOW, dirichlet=walls)


class NotFinite(FailureTest):
    BAD = "sqrt(X(1) - 0.5)"
    CAUSE = r"sqrt\(-0\.\d+\) is not a finite number, at X = \("

    def assert_located(self, key, value, **changes):
        line = list({**HEAT, key: value}).index(key) + 1
        pattern = rf"deck.yaml:{line}:\d+: error: {self.CAUSE}"
        self.assert_fails(pattern, HEAT, **{key: value}, **changes)

    def test_in_a_term(self):
        self.assert_located("terms", [f"Grad_u.Grad_Test_u - {self.BAD}*Test_u"])

    def test_in_a_report_on_one_rank_of_two(self):
        report = {"root": {"integral": "sqrt(X(1) + X(2) - 0.25)"}}
        self.assert_located("report", report, analysis=TRANSIENT, ranks=2)

    def test_in_data(self):
        self.assert_located("data", {"g": {"degree": 1, "value": self.BAD}})

    def test_in_a_prescribed_value(self):
        self.assert_located("dirichlet", [{"field": "u", "region": "ymin", "value": self.BAD}])

    def test_in_an_initial_value(self):
        self.assert_located("fields", {"u": {"degree": 1, "initial": self.BAD}})

    def test_in_an_update(self):
        self.assert_located("state", {"s": {"update": self.BAD}}, integration=2, analysis=TRANSIENT)

    def test_in_an_output_it_is_one_warning(self):
        output = {"fields": {"root": "sqrt(X(1) - 0.5 - t/100)"}}
        message = self.solve(HEAT, output=output, analysis=TRANSIENT)
        pattern = rf"^deck.yaml:7:\d+: warning: the output 'root'.*{self.CAUSE}.*\n$"
        self.assertRegex(message, pattern)


class NewtonDoesNotConverge(FailureTest):
    def test_the_residuals_the_step_and_what_to_try_are_named(self):
        self.assert_fails(
            r"did not converge.* in 'u' \(relative .* in 'v' \(relative .*help: try .*"
            r"in step \d+, from t = 1",
            HEAT,
            mesh={"box": {"cells": [2]}},
            fields={"u": {"degree": 1}, "v": {"degree": 1, "initial": 1}},
            terms=["(u - 1)*Test_u + (v*v - If(t > 1, -1, 1))*Test_v"],
            analysis=TRANSIENT,
            solver={"max_iterations": 5},
        )
        self.assertEqual(self.results("deck.out")["history"][0]["t"], 1)


class DoubtfulProblem(FailureTest):
    def test_cells_that_nothing_joins_get_a_warning(self):
        terms = [{"brick": "diffusion", "field": "u"}, "(u - X(1))*Test_u"]
        half = "FEM_PRODUCT(FEM_PK(1,1),FEM_PK_DISCONTINUOUS(1,1))"
        for field in ({"degree": 1, "continuous": False}, {"fem": half}):
            message = self.solve(HEAT, fields={"u": field}, terms=terms, dirichlet=[])
            self.assertIn("warning: 'u' is discontinuous and no term joins its cells", message)

    def test_a_corner_that_counts_as_smooth_gets_a_warning(self):
        for top, num_warnings in (("0.01*abs(X(1) - 0.5)", 1), ("0.3*sin(3*X(1))", 0)):
            message = self.solve(
                HEAT,
                mesh={
                    "box": {"cells": [8, 2], "shape": "triangle"},
                    "degree": 2,
                    "transform": ["X(1)", f"X(2)*(1 + {top})"],
                },
                fields={"u": {"fem": "FEM_HERMITE(2)"}},
                dirichlet=[{"field": "u", "region": "ymax"}],
            )
            self.assertEqual(message.count("corner within 3 degrees of flat"), num_warnings)

    def test_an_overlap_too_deep_for_contact_gets_a_warning(self):
        contact = {"brick": "contact", "field": "u", "region": "boundary", "against": "boundary"}
        cells = [{"type": "GT_QK(2,1)", "nodes": [[0, 1, 2, 3], [4, 5, 6, 7]]}]
        for overlap, num_warnings in ((0.4, 1), (0.1, 0), (0, 0), (-0.1, 0)):
            nodes = [[x, y] for y in (0, 1) for x in (0, 1)]
            nodes += [[x, y - overlap] for y in (1, 2) for x in (0.01, 0.99)]
            message = self.solve(
                SOLID,
                mesh={"nodes": nodes, "cells": cells},
                terms=[ELASTIC + " + u.Test_u", contact],
                dirichlet=[],
            )
            self.assertEqual(message.count("the mesh overlaps itself"), num_warnings, overlap)

    def test_a_condition_passes_no_face_over(self):
        message = self.solve(
            HEAT,
            status=2,
            fields={"u": {"fem": "FEM_PRODUCT(FEM_PK(1,1),FEM_PK_DISCONTINUOUS(1,1))"}},
            dirichlet=[{"field": "u", "region": "boundary"}],
        )
        self.assertIn("has no node on a part of 'boundary'", message)

    def test_a_flux_is_held_by_its_component_on_the_axis(self):
        self.solve(
            HEAT,
            mesh={"box": {"cells": [2, 2], "shape": "triangle"}, "axisymmetric": True},
            fields={"u": {"fem": "FEM_RT0(2)", "components": 2}},
            terms=["(u - [1; 0]).Test_u"],
            dirichlet=[{"field": "u", "region": "xmin", "component": 1}],
            report={"flux": {"value": "u(1)", "at": [0, 0.25]}},
            expect={"flux": {"value": 0, "atol": 1e-12}},
        )


if __name__ == "__main__":
    unittest.main()
