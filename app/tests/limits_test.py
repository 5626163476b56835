"""A test for each row of the table of limits in docs/limits.md, under a cap on memory."""

import os
import unittest

from refusals import FIELD, MESH, PROBLEM, TERMS, RefusalTest

CUBE = "mesh: {{box: {{cells: [{0}, {0}, {0}]}}}}\n"


class Limits(RefusalTest):
    memory = 2 * 10**9

    def test_size_of_a_deck(self):
        aliases = "x-0: &a0 [" + "word, " * 9 + "word]\n"
        for level in range(1, 12):
            aliases += f"x-{level}: &a{level} [" + f"*a{level - 1}, " * 9 + "0]\n"
        self.refuses(aliases + PROBLEM, "aliases expanded", "limit of 256 MiB")
        doubling = {f"{i}.yaml": f"include: [{i + 1}.yaml, {i + 1}.yaml]\n" for i in range(40)}
        doubling["40.yaml"] = TERMS
        self.refuses("include: [0.yaml]\n", "its includes", "limit of 256 MiB", files=doubling)
        self.write("huge.yaml", "")
        os.truncate(self.folder / "huge.yaml", 2**33)
        self.refuses("include: [‸huge.yaml]\n", "longer than the limit of 256 MiB")

    def test_nesting(self):
        brackets = "(" * 200 + "‸" + "(" * 100_000
        self.refuses(MESH + f"report: {{a: '{brackets}'}}\n", "200 deep, which is the limit")
        lists = "[" * 199 + "‸" + "[" * 801 + "]" * 1000
        self.refuses(f"title: a\nx-a: {lists}\n", "deeper than the limit of 200")
        products = "FEM_PRODUCT(" * 200 + "FEM_PRODUCT‸(" + "FEM_PRODUCT(" * 10_000
        self.refuses(MESH + f"fields: {{u: {{fem: '{products}'}}}}\n", "limit of 200")
        macros = "".join(f"  m{i}: m{i + 1} + 1\n" for i in range(5000)) + "  m5000: X(1)\n"
        self.refuses(MESH + "define:\n" + macros, "200 deep, which is the limit")
        chain = {f"{i}.yaml": f"include: [{i + 1}.yaml]\n" for i in range(200)}
        chain["199.yaml"] = "include: [‸200.yaml]\n"
        self.refuses("include: [0.yaml]\n", "200 deep, which is the limit", files=chain)

    def test_size_of_an_expression(self):
        macros = "define:\n  m0(a): a@a@a@a@a@a\n"
        for level in range(1, 40):
            macros += f"  m{level}(a): m{level - 1}(a + a) + m{level - 1}(a - a)\n"
        report = "report: {a: {integral: 'm39([1; 2; 3; 4])'}}\n"
        self.refuses(MESH + macros + report, "10 million", "limit")

    def test_degrees(self):
        self.refuses(MESH + "fields: {u: {degree: ‸21}}\n", "from 0 to 20")
        self.refuses(MESH + "fields: {u: {fem: 'FEM_QK(2,‸21)'}}\n", "from 0 to 20")
        self.refuses(PROBLEM + "integration: ‸100\n", "from 0 to 99")
        self.refuses(PROBLEM + "integration: IM_GAUSS_PARALLELEPIPED(2,‸100)\n", "to 99")

    def test_counts_in_mesh_files(self):
        gmsh = "$MeshFormat\n{} 0 8\n$EndMeshFormat\n$Nodes\n"
        vtk = "# vtk DataFile Version 4.2\na\nASCII\nDATASET UNSTRUCTURED_GRID\n"
        vtu = '<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints='
        for header in [
            gmsh.format("2.2") + "‸2000000000\n",
            gmsh.format("4.1") + "1 ‸2000000000 1 2000000000\n",
            vtk + "POINTS ‸2000000000 double\n",
            vtu + '"‸2000000000" NumberOfCells="1"></Piece></UnstructuredGrid></VTKFile>\n',
            "MeshVersionFormatted 2\nDimension 2\nVertices ‸2000000000\n",
        ]:
            self.refuses("mesh: a\n", "too short for", "2000000000", files={"a": header})

    def test_size_of_a_mesh(self):
        memory = ("is too large: it needs", "GB of memory", "the limit is 2 GB")
        self.refuses("mesh: {box: ‸{cells: [1e5, 1e5]}}\n", "1e+10 cells", "32-bit indices")
        self.refuses("mesh: {box: ‸{cells: [1e4, 1e4]}}\n", "a box of 1e+08 cells", *memory)
        box = "mesh: {box: {cells: [99, 99]}, "
        self.refuses(box + "refine: ‸7}\n", "a refined mesh", *memory)
        self.refuses(box + "extrude: ‸{layers: 1e4}}\n", "an extruded mesh", *memory)
        self.refuses(box + "extrude: {layers: 2}, degree: ‸20}\n", "of degree 20", *memory)
        body = "inside: -1, min: [0, 0], max: [1, 1]"
        self.refuses(f"mesh: {{generate: {{{body}, size: ‸1e-4}}}}\n", "raise 'size'", *memory)

    def test_size_of_a_space(self):
        self.refuses(CUBE.format(40) + "fields: {‸u: {degree: 20}}\n", "nodes", "is too large")
        tensors = "fields: {‸u: {degree: 2, components: [64, 64]}}\n"
        self.refuses(CUBE.format(20) + tensors, "a field of 2.82e+08 values is too large")
        self.refuses(MESH + "fields: {u: {degree: 1, components: ‸1e9}}\n", "from 1 to 4096")

    def test_points_of_a_rule(self):
        state = "state: {{‸s: {{update: u, components: {}}}}}\nintegration: {}\n"
        self.refuses(CUBE.format(2) + FIELD + state.format(1, 99), "at 125000 points of a cell")
        steps = "analysis: {type: transient, end: 1, steps: 2}\n"
        self.refuses(CUBE.format(20) + FIELD + state.format(1000, 3) + steps, "6.4e+07 values")
        mapped = "transformations: {same: {map: X}}\nintegration: 99\n"
        mapped += "terms: [{form: 'Interpolate(u, same)*Test_u', region: ‸all}]\n"
        self.refuses(CUBE.format(20) + FIELD + mapped, "125000 points in each of 8000 cells")
        high = "mesh: {box: {cells: [1, 1, 1], shape: simplex}}\nfields: {u: {degree: 12}}\n"
        self.refuses(high + TERMS + "integration: 99\n", "an integral with 125000 points")

    def test_size_of_a_matrix(self):
        field = "fields: {{‸u: {{degree: {}, components: 3}}}}\nterms: ['Grad_u:Grad_Test_u']\n"
        self.refuses(CUBE.format(12) + field.format(4), "of about 2.1e+08 entries", ranks=1)
        self.refuses(CUBE.format(16) + field.format(6), "a matrix of at least", "limit", ranks=2)
        wide = "fields: {‸u: {degree: 1, components: 4096}}\nterms: [u.Test_u]\n"
        self.refuses(CUBE.format(3) + wide, "8.6e+09 entries", "limit")
        pairs = "terms: [{form: Secondary_domain(u)*Test_u, secondary_region: ‸all}]\n"
        self.refuses(CUBE.format(30) + FIELD + pairs, "7.3e+08 pairs of cells is too large")

    def test_counts_of_steps_points_and_modes(self):
        transient = "analysis: {type: transient, end: 1, "
        self.refuses(PROBLEM + transient + "steps: ‸1e12}\n", "from 1 to 1000000000")
        self.refuses(PROBLEM + transient + "step: ‸1e-12}\n", "the limit of 1e9")
        line = "output: {lines: {a: {from: [0, 0], to: [1, 1], points: ‸1e9}}}\n"
        self.refuses(PROBLEM + line, "from 2 to 1000000")
        modes = "analysis: {type: eigen, mass: ‸u*Test_u, count: 9000}\n"
        fine = "mesh: {box: {cells: [100, 100]}}\n"
        self.refuses(fine + FIELD + TERMS + modes, "a 'count' of 9000 modes is too large")

    def test_long_decks_are_within_the_limits(self):
        count = 2000
        deck = MESH + "parameters:\n  p0: 0\n"
        deck += "".join(f"  p{i + 1}: p{i} + 1\n" for i in range(count))
        deck += "regions:\n"
        deck += "".join(f"  r{i}: {{cells: X(1) <= p{i + 1}}}\n" for i in range(count))
        deck += f"report:\n  last: {{integral: p{count}, region: r{count - 1}}}\n"
        deck += "  sum: {integral: " + " + ".join(["X(1)"] * 100_000) + "}\n"
        report = self.accepts(deck)["report"]
        self.assertAlmostEqual(report["last"], count)
        self.assertAlmostEqual(report["sum"], 50_000, places=5)


if __name__ == "__main__":
    unittest.main()
