#include "deck/key_rows.h"

namespace ritz::deck::rows {
namespace {

// clang-format off

Section analysis_section() {
  return {"analysis", "the analysis", "What to do with the problem.", "type", {
      {"type", word({"static", "transient", "eigen", "harmonic", "continuation", "assemble"}),
       "Default: `static`. `assemble` only builds the tangent and the residual, and reports "
       "`matrix_norm` and `residual_norm`."},
      {"adapt", section("adapt"), "Makes a static analysis refine its mesh where the error is."},
      {"start", one(Kind::number), "The first time of a transient analysis. Default: 0."},
      {"end", one(Kind::number), "Its last time."},
      {"steps", one(Kind::integer), "The number of equal steps between them."},
      {"step", one(Kind::number),
       "The time step, instead of `steps`; or the first step along a branch."},
      {"scheme", word({"backward_euler", "crank_nicolson", "theta", "bdf2", "newmark",
                       "generalized_alpha"}),
       "Default: `newmark` if a term has `Dot2_`, else `backward_euler`."},
      {"theta", one(Kind::number), "The weight of a step's end, from 0 to 1. Default: 0.5."},
      {"beta", one(Kind::number), "Of `newmark`; 0 is explicit. Default: (gamma + 1/2)^2/4."},
      {"gamma", one(Kind::number), "Of `newmark`. Default: 0.5."},
      {"spectral_radius", one(Kind::number),
       "Of `generalized_alpha`: what a step leaves of the highest frequencies. Default: 0.8."},
      {"tolerance", one(Kind::number), "Makes the step adaptive: the relative error of each one."},
      {"times", one(Kind::constant), "Times that a step always ends on."},
      {"until", one(Kind::expression),
       "A condition of report entries. The first step that meets it is the last."},
      {"checkpoint_every", one(Kind::integer), "The number of steps between checkpoints."},
      {"mass", section("term", Arity::one_or_list), "The terms of M in K x = lambda M x."},
      {"count", one(Kind::integer), "The number of eigenvalues. Default: 6."},
      {"target", one(Kind::number), "The value that they are nearest to. Default: 0."},
      {"prestress", one(Kind::boolean), "Whether to solve the static problem first."},
      {"frequencies", section("frequencies"), "Those of a [harmonic](complex.md) analysis."},
      {"parameter", one(Kind::name), "The one of `parameters` that continuation varies."},
      {"range", one(Kind::constant), "Its lowest and highest value."},
      {"longest_step", one(Kind::number),
       "The most that a step changes it. Default: `step`, or a hundredth of the range if more."},
      {"max_steps", one(Kind::integer), "The most steps along each branch. Default: 1000."},
      {"direction", one(Kind::integer), "-1 lowers the parameter at first. Default: 1."},
      {"branches", one(Kind::boolean), "Whether to follow the branches that cross the first."},
      {"repeat", one(Kind::integer), "How often `assemble` does its work. Default: 1."}}};
}

Section frequencies_section() {
  return {"frequencies", "the frequencies", "In cycles per unit time.", "values", {
      {"values", one(Kind::constant), "A list, in the order in which they are solved for.",
       alternative},
      {"from", one(Kind::number), "The first of evenly spaced ones.", alternative, {"to"}},
      {"to", one(Kind::number), "The last of them.", optional, {"count"}},
      {"count", one(Kind::integer), "Their number, with both ends.", optional, {"from"}}}};
}

Section adapt_section() {
  return {"adapt", "the adaptation", "Solves, estimates the error and refines, in cycles.", "", {
      {"indicator", section("indicator", Arity::one_or_list),
       "Their sum in a cell is its squared error. Default: an estimate by gradient recovery."},
      {"fraction", one(Kind::number),
       "The share of the squared estimate that the refined cells hold. Default: 0.5."},
      {"cycles", one(Kind::integer),
       "The most solves. Default: 10, or 100 with `max_dofs` or `tolerance`."},
      {"max_dofs", one(Kind::integer), "The first cycle with this many unknowns is the last."},
      {"tolerance", one(Kind::number), "The first cycle whose `estimate` meets it is the last."}}};
}

Section indicator_section() {
  return {"indicator", "an indicator", "An integral that is summed cell by cell.", "form", {
      {"form", one(Kind::expression), "A scalar without test functions.", required},
      {"region", one_or_list(Kind::region),
       "Where it is integrated. An inner face counts half for each side. Default: `all`."},
      {"integration", one_or_list(Kind::rule), "Replaces the deck's `integration`."}}};
}

Section solver_section() {
  return {"solver", "the solver", "How to solve.", "", {
      {"linear", word({"auto", "direct", "iterative"}), "The linear solver. Default: `auto`."},
      {"tolerance", one(Kind::number), "Relative, on each field's residual. Default: 1e-10."},
      {"max_iterations", one(Kind::integer), "Of Newton's method. Default: 50."},
      {"staggered", {.kind = Kind::names, .arity = Arity::list, .may_be_empty = true},
       "Groups of fields that are [solved in turn](bounds.md#staggered-solves)."},
      {"max_sweeps", one(Kind::integer), "Over those groups. Default: 2000."},
      {"petsc", by_name(Kind::option), "Options for PETSc, such as `{ksp_type: cg}`."}}};
}

Section report_section() {
  return {"report", "a report entry", "A value to compute from the solution.", "expression", {
      {"expression", one(Kind::expression),
       "Of parameters, global unknowns and the entries above.", alternative},
      {"integral", one(Kind::expression), "Its integral.", alternative},
      {"mean", one(Kind::expression), "Its integral over the region's measure.", alternative},
      {"l2_norm", one(Kind::expression), "The root of the integral of its square.", alternative},
      {"max", one(Kind::expression), "Its greatest value at the cells' nodes.", alternative},
      {"min", one(Kind::expression), "Its least value at the cells' nodes.", alternative},
      {"value", one(Kind::expression), "Its value at a point.", alternative, {"at"}},
      {"reaction", one(Kind::name),
       "A field's residual, summed over its constrained nodes in the region.",
       alternative, {"region"}},
      {"stress_intensity", one(Kind::name), "[K_I, K_II] at the tip of this level set.",
       alternative, {"field"}},
      {"derivative", one(Kind::text), "The derivatives of this scalar entry above, as a list.",
       alternative, {"parameters"}},
      {"parameters", one_or_list(Kind::name), "The scalar parameters that they are taken by.",
       optional, {"derivative"}},
      {"at", one(Kind::constant), "The point; or a point near the tip that is meant.",
       optional, {"value", "stress_intensity"}},
      {"field", one(Kind::name), "The displacement.", optional, {"stress_intensity"}},
      {"young", one(Kind::number), "Young's modulus around the tip.",
       optional, {"stress_intensity"}},
      {"poisson", one(Kind::number), "Poisson's ratio there.", optional, {"stress_intensity"}},
      {"plane", word({"strain", "stress"}), "Default: `strain`.", optional, {"stress_intensity"}},
      {"radius", one(Kind::number),
       "Of the integral around the tip. Default: eight cells, or what there is room for.",
       optional, {"stress_intensity"}},
      {"region", one_or_list(Kind::region), "Default: `all`.",
       optional, {"integral", "mean", "l2_norm", "max", "min", "value", "reaction"}},
      {"secondary_region", one_or_list(Kind::region), "Makes it a double integral, as for a term.",
       optional, {"integral", "mean", "l2_norm"}},
      {"integration", one_or_list(Kind::rule), "Replaces the deck's `integration`.",
       optional, {"integral", "mean", "l2_norm"}}}};
}

Section expect_section() {
  return {"expect", "an expectation", "What the report's entry of the same name must be.",
      "value", {
      {"value", {.kind = Kind::constant, .may_be_empty = true},
       "Each entry must be within `atol` + `rtol` times the largest magnitude in it."},
      {"rtol", one(Kind::number), "Default: 0, or 1e-6 if `atol` is left out too.",
       optional, {"value"}},
      {"atol", one(Kind::number), "Default: 0.", optional, {"value"}},
      {"min", one(Kind::number), "No entry may be less."},
      {"max", one(Kind::number), "No entry may be greater."}}};
}

Section output_section() {
  return {"output", "the output", "The solution's files.", "", {
      {"fields", section("output_field", Arity::by_name),
       "The arrays to write. Default: every field that is not global."},
      {"format", {Kind::word, Arity::one_or_list, "", {"vtu", "vtk", "pos"}},
       "Of the solution: VTK's XML, the default; VTK's legacy format; or Gmsh's views."},
      {"every", one(Kind::integer), "Writes only each step that is a multiple of this, the last, "
       "and those of `times`. Default: 1."},
      {"slices", section("slice", Arity::by_name), "The fields on surfaces, as `NAME.vtu`."},
      {"lines", section("line", Arity::by_name), "The fields along lines, as `NAME.csv`."},
      {"matrix", one(Kind::text), "A file for the last tangent, in Matrix Market form."},
      {"residual", one(Kind::text), "A file for the last residual, likewise."}}};
}

Section output_field_section() {
  return {"output_field", "an output field", "An array of the solution's files.", "expression", {
      {"expression", one(Kind::expression), "Its value.", alternative},
      {"derivative", one(Kind::text), "The derivative of this scalar entry of the report.",
       alternative, {"data"}},
      {"data", one(Kind::name), "The data field by whose nodal values it is taken.",
       optional, {"derivative"}}}};
}

Section slice_section() {
  return {"slice", "a slice", "A surface in a solid, or a curve in a plane mesh.", "", {
      {"plane", section("plane"), "Where a plane cuts the main mesh.", alternative},
      {"sphere", section("sphere"), "Where a sphere cuts it.", alternative},
      {"isovalue", section("isovalue"), "Where an expression has given values.", alternative},
      {"boundary", one_or_list(Kind::region), "The boundary of a region of cells, or these faces.",
       alternative}}};
}

Section plane_section() {
  return {"plane", "a plane", "The plane of a slice.", "", {
      {"point", one(Kind::constant), "A point on it.", required},
      {"normal", one(Kind::constant), "A vector perpendicular to it.", required}}};
}

Section sphere_section() {
  return {"sphere", "a sphere", "The sphere of a slice.", "", {
      {"centre", one(Kind::constant), "Its centre.", required},
      {"radius", one(Kind::number), "Its radius.", required}}};
}

Section isovalue_section() {
  return {"isovalue", "an isovalue", "The level surfaces of a slice.", "", {
      {"of", one(Kind::expression), "A scalar.", required},
      {"values", one(Kind::constant), "One surface is made for each.", required}}};
}

Section line_section() {
  return {"line", "a line", "Evenly spaced points in the main mesh.", "", {
      {"from", one(Kind::constant), "The first point.", required},
      {"to", one(Kind::constant), "The last point.", required},
      {"points", one(Kind::integer), "Their number. Default: 101."}}};
}

// clang-format on

}  // namespace

std::vector<Section> run_sections() {
  return {analysis_section(), adapt_section(),      indicator_section(), solver_section(),
          report_section(),   expect_section(),     output_section(),    output_field_section(),
          slice_section(),    plane_section(),      sphere_section(),    isovalue_section(),
          line_section(),     frequencies_section()};
}

}  // namespace ritz::deck::rows
