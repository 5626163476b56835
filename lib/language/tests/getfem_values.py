"""Fills getfem_values.txt with GetFEM's value of each expression in it. Needs python3-getfem."""

import pathlib

import getfem
import numpy

# The fields, as functions_test.cpp has them too. In fewer dimensions, the last coordinate repeats.
P = "0.3 + x*z - x*x/3 + y/7"
U = ["x*y/2 + z/5", "z/4 - x*x/2 + y*y/3", "y*z/2 + x/3 + 0.1"]


def value(dimension, expression):
    """Integrates over the unit cube with one point, which gives the value at its centre."""
    mesh = getfem.Mesh("cartesian", *[[0, 1]] * dimension)
    model = getfem.Model("real")
    axes = "".join(f"Def {name} := X({min(i + 1, dimension)});" for i, name in enumerate("xyz"))
    for name, size, definition in (("p", 1, P), ("u", dimension, f"[{';'.join(U[:dimension])}]")):
        space = getfem.MeshFem(mesh, size)
        space.set_classical_fem(2)
        model.add_fem_variable(name, space)
        model.set_variable(name, model.interpolation(axes + definition, space))
    return numpy.ravel(getfem.asm_generic(getfem.MeshIm(mesh, 1), 0, expression, -1, model))


def renewed(line):
    if line.startswith("#"):
        return line
    dimension, expression = line.split(" | ")[:2]
    numbers = " ".join(f"{round(x, 13) + 0:.14g}" for x in value(int(dimension), expression))
    return f"{dimension} | {expression} | {numbers}"


if __name__ == "__main__":
    path = pathlib.Path(__file__).with_suffix(".txt")
    path.write_text("".join(renewed(line) + "\n" for line in path.read_text().splitlines()))
