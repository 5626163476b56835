#include "deck/key_rows.h"

namespace ritz::deck::rows {
namespace {

// clang-format off

Section field_section() {
  return {"field", "a field", "An unknown.", "", {
      {"fem", one_or_list(Kind::descriptor), "The element, or one for each shape.", alternative},
      {"degree", one(Kind::integer), "The degree of the Lagrange element, on any shape.",
       alternative},
      {"size", one_or_list(Kind::integer),
       "Makes it a global unknown of this many numbers: a scalar if 1.", alternative},
      {"continuous", one(Kind::boolean), "Default: `true`, except at degree 0.",
       optional, {"degree"}},
      {"components", one_or_list(Kind::integer),
       "The length of a vector, or the extents of a tensor. Default: a scalar.",
       optional, {"fem", "degree"}},
      {"region", one_or_list(Kind::region), "Where it lives. Default: `all`.",
       optional, {"fem", "degree"}},
      {"complex", one(Kind::boolean),
       "Makes it [complex](complex.md), as a harmonic analysis does anyway. Default: `false`."},
      {"initial", one(Kind::expression), 
       "The first guess of Newton's method, and the value at the start time. Default: 0."},
      {"initial_rate", one(Kind::expression),
       "Its `Dot_` at the start, if a term has its `Dot2_`. Default: 0."},
      {"lower", one(Kind::expression), "The least value at its nodes: see [bounds](bounds.md)."},
      {"upper", one(Kind::expression), "The greatest."},
      {"cut_by", one_or_list(Kind::name), "The level sets across which it may jump.",
       optional, {"fem", "degree"}},
      {"enrich", section("enrichment", Arity::list), "Further functions for its basis.",
       optional, {"fem", "degree"}}}};
}

Section enrichment_section() {
  return {"enrichment", "an enrichment",
      "Functions that multiply the basis functions of some nodes.", "", {
      {"crack_tip", one(Kind::name), "The four of the tip of this level set.", alternative},
      {"functions", one_or_list(Kind::expression), "Scalars of `X` and the level sets.",
       alternative},
      {"radius", one(Kind::number),
       "The nodes within this distance of the tip have them. Default: those of its cells.",
       optional, {"crack_tip"}},
      {"region", one_or_list(Kind::region),
       "The nodes of these cells have them. Default: the field's.", optional, {"functions"}}}};
}

Section state_section() {
  return {"state", "a state", "Values kept at the integration points from step to step.", "update", {
      {"update", one(Kind::expression), "What is stored after each step.", required},
      {"initial", one(Kind::expression), "The value before the first step. Default: 0."},
      {"components", one_or_list(Kind::integer), "As for a field."},
      {"region", one_or_list(Kind::region), "The cells, faces or points that have it. Default: `all`."}}};
}

Section term_section() {
  return {"term", "a term", "An integral in the weak form.", "form", {
      {"form", one(Kind::expression), "A scalar that is linear in its test functions.",
       alternative},
      {"potential", one(Kind::expression),
       "An energy density, differentiated for every unknown in it.", alternative},
      {"brick", one(Kind::name),
       "A [brick](brick-reference.md), whose parameters are further keys of the term.", alternative},
      {"region", one_or_list(Kind::region),
       "Where it is integrated. Default: `all`; for a brick, its field's region."},
      {"lumped", one(Kind::expression),
       "A density that multiplies the form, and is gathered at the nodes of the tested field.",
       optional, {"form"}},
      {"secondary_region", one_or_list(Kind::region),
       "Makes it a double integral, in which `Secondary_domain` ranges over this region."},
      {"integration", one_or_list(Kind::rule), "Replaces the deck's `integration`."}}};
}

Section transformation_section() {
  return {"transformation", "a transformation", "A map of points, for `Interpolate(q, NAME)`.",
      "map", {
      {"map", one(Kind::expression), "The point that `X` leads to.", required},
      {"region", one_or_list(Kind::region), "Where that point is looked for. Default: `all`."},
      {"direction", one(Kind::expression),
       "Makes it a ray from that point, which leads to the faces or the surface of `region`.",
       optional, {"region"}},
      {"displacement", one(Kind::expression), "By which a ray's target is moved. Default: 0.",
       optional, {"direction"}},
      {"from", one_or_list(Kind::region),
       "Where the rays start. Two faces that are in both regions are paired only one way.",
       optional, {"direction"}}}};
}

Section dirichlet_section() {
  return {"dirichlet", "a Dirichlet condition", "Prescribes a field on a region.", "", {
      {"field", one(Kind::name), "One of `fields`.", required},
      {"region", one_or_list(Kind::region), "Where it holds.", required},
      {"value", one(Kind::expression),
       "Default: 0. Beside `normal_derivative`, the word `free` leaves the value alone."},
      {"normal_derivative", one(Kind::expression), "Prescribes `Grad_field.Normal` as well."},
      {"component", one_or_list(Kind::integer), "Prescribes only these, counted from 1."},
      {"direction", one(Kind::expression),
       "Prescribes `field.direction`, instead of whole components."},
      {"method", word({"eliminate", "multiplier", "penalty", "nitsche"}), "Default: `eliminate`."},
      {"penalty", one(Kind::number),
       "Replaces the dimensionless factor of the method `penalty` or `nitsche`.",
       optional, {"method"}}}};
}

Section periodic_section() {
  return {"periodic", "a periodic condition", "Ties a field: u(X) = u(map(X)) + offset.", "", {
      {"field", one(Kind::name), "One of `fields`.", required},
      {"region", one_or_list(Kind::region), "The points X that are tied.", required},
      {"map", one(Kind::expression), "The point that each one follows.", required},
      {"offset", one(Kind::expression), "Default: 0."}}};
}

// clang-format on

}  // namespace

std::vector<Section> equation_sections() {
  return {field_section(),          enrichment_section(), state_section(),   term_section(),
          transformation_section(), dirichlet_section(),  periodic_section()};
}

}  // namespace ritz::deck::rows
