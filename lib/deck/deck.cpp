#include "deck/deck.h"

#include <algorithm>
#include <filesystem>
#include <numbers>

#include "base/error.h"
#include "deck/analysis.h"
#include "deck/brick_regions.h"
#include "deck/bricks.h"
#include "deck/constants.h"
#include "deck/equations.h"
#include "deck/extracts.h"
#include "deck/fields.h"
#include "deck/files.h"
#include "deck/fingerprint.h"
#include "deck/includes.h"
#include "deck/level_sets.h"
#include "deck/meshes.h"
#include "deck/overrides.h"
#include "deck/regions.h"
#include "deck/results.h"
#include "deck/settings.h"
#include "deck/structure.h"
#include "deck/values.h"
#include "deck/yaml.h"
#include "language/check.h"
#include "mesh/distribute.h"
#include "meshing/bisection.h"
#include "meshing/degree.h"
#include "reference/cubature.h"

namespace ritz::deck {
namespace {

/// Adds the files that the parts of a node come from, as deep as includes are merged.
void add_sources(const Node& node, int depth,
                 std::vector<std::shared_ptr<const base::Source>>& sources) {
  const auto& source = node.location().source;
  if (source && source->name != "--set" && std::ranges::count(sources, source) == 0) {
    sources.push_back(source);
  }
  if (depth == 0) {
    return;
  }
  for (const Entry& entry : node.entries()) {
    add_sources(entry.value, depth - 1, sources);
  }
  for (const Node& item : node.items()) {
    add_sources(item, 0, sources);
  }
}

std::vector<std::shared_ptr<const mesh::Mesh>> build_meshes(const Node& document,
                                                            const RegionNames& names,
                                                            const language::Scope& scope,
                                                            const base::Communicator& ranks,
                                                            base::Journal& journal) {
  const base::Stopwatch stopwatch(journal, base::Stage::mesh);
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes;
  for (const std::string& name : names.mesh_names()) {
    const Node section = meshes.empty() ? document["mesh"] : document["meshes"][name];
    const mesh::Ghosts ghosts = names.ghosts_of(static_cast<int>(meshes.size()));
    meshes.push_back(build_mesh(section, scope, ghosts, ranks, journal));
  }
  return meshes;
}

/// Completes a problem that has its constants and its meshes, and returns the deck with its bricks
/// written out.
Node state_problem(const Node& deck, const BrickLibrary& bricks, Regions& regions,
                   model::Problem& problem, base::Journal& journal) {
  read_fields(deck, regions, problem);
  Node document = expand_bricks(deck, bricks, regions, problem);
  read_equations(document, regions, problem);
  add_level_sets(document, regions, problem);
  language::check_definitions(problem.scope);
  problem.report = read_report(document, regions, problem);
  problem.stop_condition = read_formula(document["analysis"], "until");
  problem.outputs = read_outputs(document, problem, journal);
  read_extracts(document, regions, problem);
  return document;
}

/// States the problem again on a refined main mesh. `bare` has only its constants and its meshes.
auto restatement(const Node& document, const BrickLibrary& bricks, const model::Problem& bare,
                 const base::Communicator& ranks) {
  return [=](mesh::Cells whole, base::Journal& journal) {
    const RegionNames names(document, searched_by_bricks(document, bricks));
    const mesh::Ghosts ghosts = names.ghosts_of(0);
    mesh::Mesh mesh =
        meshing::with_shared_nodes(mesh::distribute(ranks, std::move(whole), ghosts), ghosts);
    mesh.set_axisymmetric(bare.meshes.front()->is_axisymmetric());
    model::Problem problem = bare;
    problem.meshes.front() = std::make_shared<mesh::Mesh>(std::move(mesh));
    Regions regions(names, problem.meshes, problem.scope, journal);
    state_problem(document, bricks, regions, problem, journal);
    return problem;
  };
}

void require_mesh(const Node& document) {
  if (document.find("mesh") == nullptr) {
    throw base::input_error(document.location(), "the deck has no 'mesh'",
                            "add 'mesh: FILE', or 'mesh: {box: {cells: [8, 8]}}'");
  }
}

}  // namespace

std::string name_of_deck(const std::string& path) {
  return path == "-" ? "stdin" : std::filesystem::path(path).stem().string();
}

Node read_document(const Request& request, const base::Communicator& ranks,
                   base::Journal& journal) {
  Node document =
      merge_includes(write_out(parse_yaml(read_source(request.path, {}, ranks))), ranks);
  for (const std::string& assignment : request.overrides) {
    if (document.is_map()) {
      document = merge_includes(write_out(apply_override(document, assignment)), ranks);
    }
  }
  check_structure(document, journal);
  return document;
}

Deck read_deck(const Request& request, const base::Communicator& ranks, base::Journal& journal) {
  Node document = read_document(request, ranks, journal);
  const BrickLibrary bricks = read_bricks(document, ranks, journal);
  require_mesh(document);
  Deck deck{.name = name_of_deck(request.path), .title = document["title"].value()};
  add_sources(document, 4, deck.sources);
  model::Problem& problem = deck.problem;

  // What needs no mesh comes first, so that its mistakes are found at once.
  problem.scope = read_scope(document, ranks);
  for (const std::string& name : keys_of(document["parameters"])) {
    if (problem.scope.constants.contains(name)) {  // Otherwise it follows the frequency.
      deck.parameters.emplace_back(name, problem.scope.constants.at(name));
    }
  }
  deck.analysis = read_analysis(document, problem.scope);
  if (const Node* count = document["analysis"].find("checkpoint_every")) {
    deck.checkpoint_every = read_integer(*count, problem.scope, 1);
  }
  if (const Node* count = document["output"].find("every")) {
    deck.output_every = read_integer(*count, problem.scope, 1);
  }
  if (const auto* transient = std::get_if<analysis::Transient>(&deck.analysis)) {
    problem.clock_start = {transient->start, transient->step};
  }
  if (const auto* harmonic = std::get_if<analysis::Harmonic>(&deck.analysis)) {
    const double first = harmonic->frequencies.front();
    problem.uniforms = {{first}, {2 * std::numbers::pi * first}};
  }
  deck.solver = read_solver(document, problem.scope);
  deck.expectations = read_expectations(document, problem.scope, deck.analysis);
  if (const auto* continuation = std::get_if<analysis::Continuation>(&deck.analysis)) {
    // The settings above have seen the parameter's first value. All that follows sees it vary.
    problem.scope = read_scope(document, ranks, continuation->parameter.value());
    problem.uniforms = {{continuation->start}};
  }
  for (const Node& file : document["cubature"].items()) {
    reference::load_cubature(*read_source(read_path(file), file.location(), ranks));
  }
  document = name_surfaces(document, bricks);
  const RegionNames names(document, searched_by_bricks(document, bricks));

  problem.mesh_names = names.mesh_names();
  problem.meshes = build_meshes(document, names, problem.scope, ranks, journal);
  Regions regions(names, problem.meshes, problem.scope, journal);
  if (auto* adaptive = std::get_if<analysis::Adaptive>(&deck.analysis)) {
    if (!document["level_sets"].entries().empty()) {
      throw base::input_error(adaptive->location, "'adapt' cannot be used with level sets",
                              "use `refine`, or grade the mesh with `transform`");
    }
    meshing::require_bisectable(problem.meshes.front()->cells(), adaptive->location);
    adaptive->regions = regions.heritage();
    adaptive->restate = restatement(document, bricks, problem, ranks);
  }
  document = state_problem(document, bricks, regions, problem, journal);
  deck.files = read_files(document, problem);
  deck.has_output = has_output(document, problem);
  deck.fingerprint = take_fingerprint(document, deck.analysis, problem.scope, ranks);
  deck.regions = regions.named();
  deck.document = document;
  return deck;
}

Geometry read_geometry(const Request& request, const base::Communicator& ranks,
                       base::Journal& journal) {
  const Node document = read_document(request, ranks, journal);
  require_mesh(document);
  const language::Scope scope = read_scope(document, ranks);
  const RegionNames names(document);
  const auto meshes = build_meshes(document, names, scope, ranks, journal);
  std::vector<model::Domain> regions = Regions(names, meshes, scope, journal).named();
  std::erase_if(regions, [](const model::Domain& region) { return region.selection != nullptr; });
  return {names.mesh_names(), meshes, std::move(regions)};
}

language::Scope read_constants(const Request& request, const base::Communicator& ranks,
                               base::Journal& journal) {
  return read_scope(read_document(request, ranks, journal), ranks);
}

}  // namespace ritz::deck
