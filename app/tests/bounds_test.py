"""Tests of what ritz says about bounds and staggered solves."""

import unittest

from refusals import MESH, TERMS, RefusalTest

STEPS = "analysis: {type: transient, end: 1, steps: 2}\n"
TWO = MESH + "fields: {u: {degree: 1}, p: {degree: 1}}\n"


def bounded(keys, element="degree: 1"):
    return MESH + f"fields: {{u: {{{element}, {keys}}}}}\n"


def pair(coupling, solver):
    terms = f"terms: [(u - {coupling}*p - 1)*Test_u + (p - {coupling}*u)*Test_p]\n"
    return TWO + terms + f"solver: {{{solver}}}\n"


class WordsTest(RefusalTest):
    def tells(self, deck, status, *phrases, ranks=1):
        self.write("deck.yaml", deck + "output: none\n")
        message = self.run_deck("deck.yaml", "--quiet", status=status, ranks=ranks).stderr
        for phrase in phrases:
            self.assertRegex(message, phrase)


class Bounds(WordsTest):
    def test_fields_whose_unknowns_are_no_values(self):
        mass = "terms: [u.Test_u]\n"
        for element in ("FEM_HERMITE(2)", "FEM_RT0(2)"):
            deck = bounded("lower: ‸0", f"fem: '{element}'").replace("2]}", "2], shape: simplex}")
            self.refuses(deck + mass, f"the unknowns of {element} are not its values")
        cut = "level_sets: {a: {value: X(1) - 0.3}}\n"
        self.refuses(bounded("cut_by: a, upper: ‸1") + cut + mass, "it is enriched")
        self.refuses(bounded("complex: true, upper: ‸1") + mass, "a complex field cannot")

    def test_analyses_that_cannot_keep_to_them(self):
        deck = bounded("lower: ‸0") + "parameters: {a: 0}\n"
        for analysis in (
            "eigen, mass: u*Test_u",
            "continuation, parameter: a, range: [0, 1], step: 1",
            "transient, end: 1, steps: 1, scheme: theta, theta: 0",
        ):
            rate = "Dot_u" if "transient" in analysis else "u"
            rest = f"terms: [({rate} - a)*Test_u]\nanalysis: {{type: {analysis}}}\n"
            self.refuses(deck + rest, "cannot keep 'u' within bounds")

    def test_formulas(self):
        self.refuses(bounded("lower: ‸u/2") + TERMS, "a bound must be known beforehand")
        self.refuses(bounded("lower: ‸[0, 1]") + TERMS, "a vector of 2")

    def test_bounds_that_cross(self):
        deck = bounded("lower: ‸X(1)*X(2), upper: 0.75") + TERMS
        self.refuses(deck, "above its upper one: 1 against 0.75, at X = (1, 1)", ranks=2)
        deck = bounded("lower: t, upper: 0.75") + TERMS + STEPS
        self.tells(deck, 3, r"deck.yaml:2:\d+: error: the lower bound", r"from t = 0\.75")

    def test_a_prescribed_value_outside(self):
        for method in ("eliminate", "multiplier", "penalty"):
            held = f"dirichlet: [{{field: u, region: xmin, value: 2, method: {method}}}]\n"
            self.refuses(bounded("upper: ‸1") + TERMS + held, "the value 2, above its upper bound")
        held = "dirichlet: [{field: u, region: xmin, value: 2e-15}]\n"
        self.tells(bounded("upper: 1e-15") + TERMS + held, 0, "warning: 'u' leaves its bounds")

    def test_rounding_is_no_contradiction(self):
        held = "dirichlet: [{field: u, region: boundary}]\n"
        results = self.accepts(bounded("lower: sin(pi*X(1))*sin(pi*X(2))") + TERMS + held)
        self.assertEqual(results["warnings"], [])

    def test_a_floating_field_rises_into_its_bounds(self):
        terms = "terms: ['(Grad_u - [1; 0]).Grad_Test_u']\nreport: {a: {mean: u}}\n"
        results = self.accepts(bounded("lower: -0.25") + terms)
        self.assertAlmostEqual(results["report"]["a"], 0.25)
        self.assertIn("one of many solutions within its bounds", results["warnings"][0])

    def test_a_derivative_does_not_pass_an_active_bound_over(self):
        deck = "parameters: {f: 2}\nterms: [(u - f)*Test_u]\n"
        deck += "report: {a: {mean: u}, b: {derivative: a, parameters: [f]}}\n"
        self.assertAlmostEqual(self.accepts(bounded("upper: 3") + deck)["report"]["b"][0], 1)
        self.assertAlmostEqual(self.accepts(bounded("upper: f/4") + deck)["report"]["b"][0], 0.25)

    def test_an_equation_of_the_wrong_sign(self):
        self.tells(bounded("lower: -2") + "terms: [(1 - u)*Test_u]\n", 0, "need the other sign")


class Staggered(WordsTest):
    def test_the_groups_hold_each_field_once(self):
        self.refuses(pair(0.5, "staggered: [[u], [‸q]]"), "unknown field 'q'")
        self.refuses(pair(0.5, "staggered: [[u, p], [‸u]]"), "'u' is named twice")
        self.refuses(pair(0.5, "staggered: ‸[[u]]"), "no group of 'staggered' has 'p'")

    def test_a_known_field_drops_out(self):
        data = "data: {g: {degree: 1, value: 0}, h: {degree: 1, value: 0}}\n"
        deck = pair(0.5, "staggered: [[g], [u, h], [p]]") + data + "report: {a: {mean: u}}\n"
        self.assertAlmostEqual(self.accepts(deck)["report"]["a"], 4 / 3)

    def test_a_complex_field_is_one_member(self):
        deck = pair("0.5i", "staggered: [u, p]").replace("1}", "1, complex: true}")
        mean = self.accepts(deck + "report: {a: {mean: p}}\n")["report"]["a"]
        self.assertAlmostEqual(complex(mean["re"], mean["im"]), 0.4j)

    def test_a_multiplier_cannot_be_alone(self):
        terms = "terms: [(u + p)*Test_u + (u - 1)*Test_p]\nsolver: {staggered: [u, ‸p]}\n"
        self.refuses(TWO + terms, "the equation of 'p' holds no unknown of this group")

    def test_slow_sweeps_go_on_and_hopeless_ones_end(self):
        results = self.accepts(pair(0.98, "staggered: [u, p]") + "report: {a: {mean: u}}\n")
        self.assertAlmostEqual(results["report"]["a"], 1 / (1 - 0.98**2), places=6)
        self.assertGreater(results["counts"]["newton"], 500)
        deck = pair(0.98, "staggered: [u, p], max_sweeps: 7")
        self.tells(deck, 3, "did not converge in 7 sweeps.* in 'u', .* in 'p'", "max_sweeps")
        self.tells(pair(2, "staggered: [u, p]"), 3, "the staggered sweeps diverge", ranks=2)

    def test_a_failure_names_its_group(self):
        terms = "terms: [(u - 1)*Test_u + Grad_p.Grad_Test_p - u*Test_p]\n"
        deck = TWO + terms + "solver: {staggered: [u, p]}\n"
        self.tells(deck, 3, "the system for the staggered group of 'p' is singular")

    def test_check_tells_of_groups_and_bounds(self):
        fields = "fields: {u: {degree: 1}, d: {degree: 1, upper: 1}}\n"
        terms = "terms: [{potential: sqr(1 - d)*sqr(u - 1) + d*d}]\nsolver: {staggered: [u, d]}\n"
        self.write("deck.yaml", MESH + fields + terms)
        told = self.ritz("check", "deck.yaml").stdout
        self.assertIn("staggered, in at most 2000 sweeps\n  'u': one linear solve by", told)
        self.assertIn("\n  'd': active sets for the bounds on 'd', each round by", told)


if __name__ == "__main__":
    unittest.main()
