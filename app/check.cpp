#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/analysis.h"
#include "commands.h"
#include "deck/rehearsal.h"
#include "language/check.h"
#include "mesh/regions.h"
#include "model/domain.h"
#include "solver/tangent_check.h"
#include "space/kinds.h"

namespace ritz::app {
namespace {

std::string join(const std::set<std::string>& names) {
  std::string text;
  for (const std::string& name : names) {
    text += (text.empty() ? "" : ", ") + name;
  }
  return text;
}

/// "128 x triangle", or with several shapes "90 x quadrilateral, triangle".
std::string describe_parts(const mesh::Mesh& mesh, const mesh::Region& parts) {
  std::set<std::string> shapes;
  for (const space::Kind kind : space::kinds_in(mesh, parts)) {
    shapes.insert(mesh.cells().types[kind.type]->shape().entities[kind.entity].shape->name);
  }
  return fmt::format("{} x {}", mesh::count_parts(mesh, parts), join(shapes));
}

std::string describe_meshes(const deck::Deck& deck, const model::Setup& setup) {
  std::string text = "meshes:\n";
  for (std::size_t index = 0; index < deck.problem.meshes.size(); ++index) {
    const mesh::Mesh& mesh = *deck.problem.meshes[index];
    text += fmt::format("  {}: {}D{}, {} nodes, {}\n",
                        index == 0 ? "mesh" : deck.problem.mesh_names[index], mesh.dimension(),
                        mesh.is_axisymmetric() ? " axisymmetric" : "", mesh.num_global_nodes(),
                        describe_parts(mesh, mesh::all_cells(mesh)));
  }
  text += "regions:\n";
  for (const model::Domain& region : deck.regions) {
    text += fmt::format("  {}: {}{}\n", region.name, region.selection ? "within " : "",
                        describe_parts(*region.mesh, held_parts(setup, region)));
  }
  return text;
}

/// The deck's own fields, and the unknowns that its conditions have added.
std::string describe_fields(const deck::Deck& deck, const model::Setup& setup) {
  std::string text = "fields:\n";
  for (int index = 0; index < std::ssize(setup.environment.fields); ++index) {
    const language::Variable& variable = setup.variable(index);
    if ((index >= std::ssize(deck.problem.fields) && !variable.is_unknown()) ||
        variable.part == language::Part::imaginary) {
      continue;
    }
    const space::Field& field = setup.environment.fields[index];
    std::set<std::string> elements;
    for (const space::Space::Block& block : field.space->blocks()) {
      elements.insert(block.element->name());
    }
    const std::string place =
        field.space->mesh() == nullptr
            ? "global"
            : fmt::format("{} on {}", join(elements), setup.problem.fields[index].domain.name);
    const char* known = variable.is_held ? "held values" : "known values";
    text += fmt::format("  {}: {}, {}, {} {}{}\n", variable.name,
                        language::describe(variable.extents), place, field.num_global(),
                        variable.part == language::Part::real ? "complex " : "",
                        variable.is_unknown() ? "unknowns" : known);
  }
  return text;
}

std::string describe_equations(const model::Equations& equations) {
  if (equations.terms().empty()) {
    return "problem: no terms, so nothing is solved\n";
  }
  std::string text = "terms:\n";
  for (const model::CheckedTerm& term : equations.terms()) {
    text += fmt::format("  {}: {}, on {}, by {}\n", term.location.label(),
                        term.parts.is_linear ? "linear" : "nonlinear",
                        term.quadrature.measure().domain.name, term.quadrature.describe());
  }
  const model::Properties properties = equations.properties();
  const auto num_constrained = static_cast<std::int64_t>(equations.constraints().rows.size());
  text += fmt::format("problem: {}, {}, {} constrained unknowns\n",
                      properties.is_linear ? "linear" : "nonlinear",
                      properties.is_symmetric ? "symmetric" : "not symmetric by its form",
                      equations.ranks().sum(num_constrained));
  return text;
}

std::string describe_tangent(const solver::TangentCheck& check) {
  std::string text = "tangent against finite differences:\n";
  for (const solver::TangentBlock& block : check.blocks) {
    text += fmt::format("  Test_{} by {}: relative error {:.1e}, {}\n", block.test_field,
                        block.unknown_field, block.error, block.agrees ? "agrees" : "DIFFERS");
  }
  return text;
}

/// Prints what is known of a deck without stages, or of a stage, and returns the exit status.
int check_model(const deck::Deck& deck, model::Model& model, const Arguments& arguments,
                const Console& console) {
  const std::string method = analysis::describe(deck.analysis, model, deck.solver);
  console.print(describe_meshes(deck, model.setup));
  console.print(describe_fields(deck, model.setup));
  console.print(describe_equations(model.equations));
  console.print(method);
  if (!arguments.tangent) {
    return done;
  }
  const solver::TangentCheck tangent = solver::check_tangent(model.equations);
  console.print(describe_tangent(tangent));
  return tangent.agrees ? done : check_failed;
}

}  // namespace

int check(const Arguments& arguments, const Console& console) {
  base::Journal journal = console.make_journal(false);
  int status = done;
  deck::rehearse(load_deck(arguments, console, journal), journal,
                 [&](const deck::Deck& deck, model::Model* model) {
                   console.print(heading_of(deck, model != nullptr));
                   if (model != nullptr) {
                     status = std::max(status, check_model(deck, *model, arguments, console));
                   }
                 });
  return status;
}

}  // namespace ritz::app
