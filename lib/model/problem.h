#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/source.h"
#include "element/element.h"
#include "language/scope.h"
#include "level_set/selection.h"
#include "mesh/mesh.h"
#include "model/derivative.h"
#include "model/handover.h"
#include "reference/rule.h"
#include "space/space.h"

// A problem as a deck states it: names are resolved, but formulas are not checked yet. `Model`
// checks them, and whether elements and rules fit their cells.

namespace ritz::assembly {
struct Patch;
}

namespace ritz::model {

/// A region that is not empty, as an entry of the deck names it.
struct Domain {
  std::shared_ptr<const mesh::Mesh> mesh;
  std::shared_ptr<const mesh::Region> parts;  ///< One object for each distinct name or list.
  std::string name;
  base::Location location;  ///< Of the name, or of the entry if it is left out.
  /// If level sets bound it, what it holds of `parts`. Those of a surface are cells.
  level_set::SharedSelection selection;
};

/// A descriptor's meaning and its place.
template <class T>
struct Named {
  const T* item = nullptr;
  base::Location location;
};

/// Which rule to use: one of `rules` by the cell's shape, else `degree`, else ritz picks.
struct IntegrationChoice {
  std::vector<Named<reference::Integration>> rules;
  std::optional<int> degree;
};

/// One function of a level set on one mesh.
struct LevelFunction {
  int number = 0;    ///< See `level_set::function_of`.
  int variable = 0;  ///< A known Lagrange field on all cells.
  std::optional<language::Formula> velocity;
};

/// A level set, as an entry of the deck names it.
struct NamedLevelSet {
  base::Text name;
  int function = 0;
};

/// An entry of `enrich`: the functions of a crack's tip, or the deck's own.
struct Enrich {
  std::optional<NamedLevelSet> crack;
  double radius = 0;
  std::vector<language::Formula> functions;
  std::optional<Domain> region;  ///< Of those.
};

/// An unknown or a known field: entry i belongs to `Scope::variables[i]`.
struct FieldDefinition {
  base::Location location;
  Domain domain;
  /// One for each shape. If there is none, the Lagrange element of `degree`. A global has neither.
  std::vector<Named<element::Element>> elements;
  int degree = 0;
  bool is_continuous = true;
  std::optional<language::Formula> value;  ///< `initial`, or a known field's `value`.
  std::optional<language::Formula> initial_rate;
  std::optional<language::Formula> update;  ///< Of a state.
  /// Gives a known field its values, ghosts too, if no formula does. Collective.
  std::function<void(space::Field&)> load;
  /// Of a state: the rules whose points are its nodes, in place of elements.
  IntegrationChoice integration;
  std::vector<NamedLevelSet> cut_by;
  std::vector<Enrich> enrich;
  std::optional<language::Formula> lower;  ///< A component is open below where it is -`no_bound`.
  std::optional<language::Formula> upper;

  static constexpr double no_bound = 1e300;

  /// Nothing if it has no bounds.
  std::optional<base::Location> place_of_bounds() const {
    const std::optional<language::Formula>& bound = lower ? lower : upper;
    return bound ? std::optional(bound->location) : std::nullopt;
  }
};

/// Fields that a staggered solve takes together.
struct StaggeredGroup {
  base::Location location;
  std::vector<int> fields;  ///< Among `Scope::variables`. Known ones do not count.
};

/// Entry i belongs to `Scope::piecewise[i]`. Piece p holds on `domains[p]`; one piece more is the
/// default.
struct PiecewiseDefinition {
  base::Location location;
  std::vector<Domain> domains;
};

/// Where a transformation looks for its points.
struct SearchedRegion {
  Domain target;
  std::optional<Domain> sources;  ///< Where its rays start.
};

/// Where and how something is integrated.
struct Measure {
  Domain domain;
  std::optional<Domain> secondary;  ///< Of a double integral.
  IntegrationChoice integration;
  /// Of a lumped term, once it is checked: this rank's nodes and their masses, in place of rules.
  std::shared_ptr<const std::vector<assembly::Patch>> nodes;
};

struct Term {
  language::Formula formula;
  bool is_potential = false;
  Measure measure;
  std::optional<language::Formula> lumped;  ///< A density that multiplies it, gathered at nodes.
};

/// One end of the range of a `Requirement`.
struct Bound {
  double value = 0;
  bool is_lower = true;
  bool is_strict = true;
};

/// What a value must be like on a domain.
struct Requirement {
  std::string name;  ///< What messages call it.
  language::Formula value;
  Domain domain;
  std::optional<base::Extents> extents;
  std::vector<language::Formula> models;  ///< If there are any, it has the shape of one of them.
  std::vector<Bound> bounds;  ///< On a vector's entries, and on a matrix's principal values.
  std::string help;
};

enum class DirichletMethod { eliminate, multiplier, penalty, nitsche };

struct Dirichlet {
  base::Location location;
  int field = 0;  ///< Among `Scope::variables`.
  Domain domain;
  DirichletMethod method = DirichletMethod::eliminate;
  std::vector<int> components;  ///< From 0, distinct and in range. Empty: all of them.
  std::optional<language::Formula> direction;
  std::optional<language::Formula> value;
  std::optional<language::Formula> normal_derivative;
  bool holds_value = true;        ///< Otherwise it prescribes the normal derivative alone.
  std::optional<double> penalty;  ///< Replaces the method's own dimensionless factor.
};

struct Periodic {
  base::Location location;
  int field = 0;
  Domain domain;
  language::Formula map;
  std::optional<language::Formula> offset;
};

enum class ReportKind {
  expression,
  integral,
  mean,
  l2_norm,
  value,
  max,
  min,
  reaction,
  stress_intensity,
  derivative
};

/// What stress intensity factors are asked of.
struct CrackTip {
  NamedLevelSet crack;
  double young = 0;
  double poisson = 0;
  bool is_plane_stress = false;
  std::optional<double> radius;
};

struct ReportEntry {
  base::Text name;
  ReportKind kind = ReportKind::expression;
  language::Formula formula;  ///< Of every kind that has no `field`.
  int field = 0;              ///< Of `reaction` and `stress_intensity`.
  Measure measure;            ///< Its domain serves every kind.
  std::vector<double> point;  ///< Of `value`; as many coordinates as the domain's mesh.
  base::Location point_location;
  std::optional<CrackTip> crack_tip;  ///< Of `stress_intensity`, whose `point` chooses a tip.
  base::Location bound_location;  ///< Of a `min` or `max` that is expected of it, if there is one.
  std::optional<Derivative> derivative;
};

/// An array of the output files.
struct OutputField {
  std::string name;
  language::Formula formula;
};

/// The output fields where `level` has one of the `levels`, or else on `faces`.
struct Slice {
  std::string name;
  std::optional<language::Formula> level;
  std::vector<double> levels;
  std::optional<Domain> faces;
};

/// The output fields at points of the main mesh.
struct Line {
  std::string name;
  base::Location location;
  std::vector<double> points;  ///< (num_points, dimension).
};

struct Problem {
  /// The main mesh, then the others. Those that are searched have `mesh::Ghosts::all`.
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes;
  std::vector<std::string> mesh_names;  ///< Empty for the main one.
  language::Scope scope;
  std::vector<std::vector<double>> uniforms;  ///< The first values of `Scope::uniforms`.
  /// The first `t` and `timestep`, from which `Setup` gives the scope its clock. In a stage that
  /// is not transient, the step is 0.
  std::optional<std::array<double, 2>> clock_start;
  std::shared_ptr<const Handover> handover;  ///< Only a stage has one.
  std::deque<FieldDefinition> fields;
  std::vector<LevelFunction> level_functions;
  std::vector<PiecewiseDefinition> piecewise;
  std::vector<SearchedRegion>
      transformation_targets;  ///< One for each of `Scope::transformations`.
  std::vector<Term> terms;
  std::vector<Term> mass_terms;  ///< Of an eigenvalue problem.
  std::vector<Term> indicator;   ///< Of an adaptive analysis. These have no test functions.
  std::vector<Requirement> requirements;
  std::vector<Dirichlet> dirichlet;
  std::vector<Periodic> periodic;
  std::vector<StaggeredGroup> staggered;
  std::vector<ReportEntry> report;
  std::optional<language::Formula> stop_condition;  ///< Of the entries of the report.
  std::vector<Derivative> sensitivities;            ///< Those by data.
  std::vector<OutputField> outputs;
  std::vector<Slice> slices;
  std::vector<Line> lines;
};

}  // namespace ritz::model
