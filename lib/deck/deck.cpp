#include "deck/deck.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <numbers>

#include "base/error.h"
#include "deck/analysis.h"
#include "deck/bounds.h"
#include "deck/brick_regions.h"
#include "deck/bricks.h"
#include "deck/constants.h"
#include "deck/derivatives.h"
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
#include "deck/staggered.h"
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

/// `users` are the names of the deck, or of each of its stages.
std::vector<std::shared_ptr<const mesh::Mesh>> build_meshes(const Node& document,
                                                            std::span<const RegionNames> users,
                                                            const language::Scope& scope,
                                                            const base::Communicator& ranks,
                                                            base::Journal& journal) {
  const base::Stopwatch stopwatch(journal, base::Phase::mesh);
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes;
  for (const std::string& name : users.front().mesh_names()) {
    const Node section = meshes.empty() ? document["mesh"] : document["meshes"][name];
    mesh::Ghosts ghosts = mesh::Ghosts::layer;
    for (const RegionNames& names : users) {
      ghosts = std::max(ghosts, names.ghosts_of(static_cast<int>(meshes.size())));
    }
    meshes.push_back(build_mesh(section, scope, ghosts, ranks, journal));
  }
  return meshes;
}

RegionNames names_in_deck(const Node& document, const BrickLibrary& bricks) {
  const Node named = name_surfaces(document, bricks);
  return RegionNames(named, searched_by_bricks(named, bricks));
}

/// Completes a problem that has its constants and its meshes, and returns the deck with its bricks
/// written out.
Node state_bare_problem(const Node& deck, const BrickLibrary& bricks, Regions& regions,
                        model::Problem& problem, base::Journal& journal) {
  read_fields(deck, regions, problem);
  Node document = expand_bricks(deck, bricks, regions, problem);
  read_equations(document, regions, problem);
  require_analysis_for_bounds(deck, problem);
  problem.staggered = read_staggered(deck, problem.scope);
  add_level_sets(document, regions, problem);
  language::check_definitions(problem.scope);
  problem.report = read_report(document, regions, problem);
  problem.stop_condition = read_formula(document["analysis"], "until");
  problem.outputs = read_outputs(document, problem, journal);
  read_extracts(document, regions, problem);
  return document;
}

/// The same, with the derivatives that the deck asks for.
Node state_problem(const Node& deck, const BrickLibrary& bricks, Regions& regions,
                   model::Problem& problem, base::Journal& journal) {
  if (!has_derivatives(deck)) {
    return state_bare_problem(deck, bricks, regions, problem, journal);
  }
  const Restatement restate = [deck, bricks, regions, bare = problem](
                                  const Node& parameters, auto meshes, base::Journal& log) {
    const Node changed = deck.with("parameters", parameters);
    model::Problem other = bare;
    other.scope = read_scope(changed, meshes.front()->ranks());
    other.meshes = meshes;
    Regions moved = regions.moved_to(std::move(meshes), log);
    state_bare_problem(changed, bricks, moved, other, log);
    return other;
  };
  Node document = state_bare_problem(deck, bricks, regions, problem, journal);
  read_derivatives(document, restate, problem, journal);
  return document;
}

/// States the problem again on a refined main mesh. `bare` has only its constants and its meshes.
auto restatement(const Node& document, const BrickLibrary& bricks, const model::Problem& bare,
                 const base::Communicator& ranks) {
  return [=](mesh::Cells whole, base::Journal& journal) {
    const RegionNames names = names_in_deck(document, bricks);
    const mesh::Ghosts ghosts = bare.meshes.front()->ghosts();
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

/// Reads what needs no mesh.
void read_settings(const Node& document, const base::Communicator& ranks, Deck& deck) {
  model::Problem& problem = deck.problem;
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
}

/// Reads the rest, once the problem has its meshes.
void read_problem(Node document, const BrickLibrary& bricks, Deck& deck, base::Journal& journal) {
  model::Problem& problem = deck.problem;
  const base::Communicator& ranks = problem.meshes.front()->ranks();
  const RegionNames names = names_in_deck(document, bricks);
  // Before the bricks are written out, as a later release may write them otherwise.
  if (problem.handover || std::holds_alternative<analysis::Transient>(deck.analysis) ||
      std::holds_alternative<analysis::Continuation>(deck.analysis)) {
    deck.fingerprint = take_fingerprint(document, deck.analysis, problem.scope, ranks);
  }
  document = name_surfaces(document, bricks);
  problem.mesh_names = names.mesh_names();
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
  deck.regions = regions.named();
  deck.document = document;
}

void load_rules(const Node& document, const base::Communicator& ranks) {
  for (const Node& file : document["cubature"].items()) {
    reference::load_cubature(*read_source(read_path(file), file.location(), ranks));
  }
}

/// Reads what the stages of a deck share.
void read_study(const Node& document, const base::Communicator& ranks, Deck& deck,
                base::Journal& journal) {
  deck.document = document;
  deck.stages = read_stages(document, ranks, journal);
  const language::Scope& scope = deck.stages.front().scope;
  std::vector<RegionNames> users;
  users.reserve(deck.stages.size());
  for (const Stage& stage : deck.stages) {
    users.push_back(names_in_deck(stage.document, stage.bricks));
  }
  load_rules(document, ranks);
  deck.problem.meshes = build_meshes(document, users, scope, ranks, journal);
  deck.problem.handover = std::make_shared<const model::Handover>(
      model::Handover{.meshes = deck.problem.meshes, .time = first_time(deck.stages)});
  deck.has_output = std::ranges::any_of(
      deck.stages, [&](const Stage& stage) { return has_output(stage.document, deck.problem); });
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
  const Node document = read_document(request, ranks, journal);
  Deck deck{.name = name_of_deck(request.path), .title = document["title"].value()};
  add_sources(document, 4, deck.sources);
  if (document.find("stages") != nullptr) {
    require_mesh(document);
    read_study(document, ranks, deck, journal);
    return deck;
  }
  // What needs no mesh comes first, so that its mistakes are found at once.
  const BrickLibrary bricks = read_bricks(document, ranks, journal);
  require_mesh(document);
  read_settings(document, ranks, deck);
  load_rules(document, ranks);
  const std::array users = {names_in_deck(document, bricks)};
  deck.problem.meshes = build_meshes(document, users, deck.problem.scope, ranks, journal);
  read_problem(document, bricks, deck, journal);
  return deck;
}

Deck read_stage(const Deck& study, const Stage& stage,
                std::shared_ptr<const model::Handover> handover, base::Journal& journal) {
  const std::string& title = study.title.empty() ? study.name : study.title;
  Deck deck{.name = stage.name.value(),
            .title = title + ": " + stage.name.value(),
            .sources = study.sources};
  const Node document = starting_at(stage, handover->time);
  deck.problem.meshes = handover->meshes;
  deck.problem.clock_start = {handover->time, 0};
  deck.problem.handover = std::move(handover);
  read_settings(document, deck.problem.meshes.front()->ranks(), deck);
  std::ranges::copy(study.solver.petsc, std::back_inserter(deck.solver.petsc));
  deck.solver.num_threads = study.solver.num_threads;
  read_problem(document, stage.bricks, deck, journal);
  // Each earlier stage answers for its own problem, but not for its place in the row.
  output::Checksum earlier;
  for (const Stage& other : std::span(study.stages.data(), &stage)) {
    earlier.add(other.name.value() + '/');
  }
  deck.fingerprint["stages"] = earlier.value();
  return deck;
}

Geometry read_geometry(const Request& request, const base::Communicator& ranks,
                       base::Journal& journal) {
  const Node document = read_document(request, ranks, journal);
  require_mesh(document);
  const language::Scope scope = read_scope(document, ranks);
  const RegionNames names(document);
  const auto meshes = build_meshes(document, {&names, 1}, scope, ranks, journal);
  std::vector<model::Domain> regions = Regions(names, meshes, scope, journal).named();
  std::erase_if(regions, [](const model::Domain& region) { return region.selection != nullptr; });
  return {names.mesh_names(), meshes, std::move(regions)};
}

language::Scope read_constants(const Request& request, const base::Communicator& ranks,
                               base::Journal& journal) {
  return read_scope(read_document(request, ranks, journal), ranks);
}

}  // namespace ritz::deck
