#include "deck/derivatives.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "deck/constants.h"
#include "deck/meshes.h"
#include "deck/parameter_rates.h"
#include "deck/uses.h"
#include "deck/values.h"

namespace ritz::deck {
namespace {

using Meshes = std::vector<std::shared_ptr<const mesh::Mesh>>;

bool is_one_of(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

/// How a use of a name bears on the report.
enum class Bearing {
  none,
  formula,  ///< It is part of the graph.
  shape,    ///< It moves the nodes of a mesh.
  cells,    ///< It changes the cells of a mesh, or the elements.
  other,    ///< It is worked into numbers before the graph is built.
};

Bearing bearing_of(const Use& use, const model::Problem& problem) {
  const std::string& section = use.keys.front();
  const std::string& key = use.keys.back();
  if (is_one_of(section, {"analysis", "solver", "expect", "output", "require", "regions"}) ||
      (section == "report" && key == "at")) {
    return Bearing::none;
  }
  if (section == "mesh" || section == "meshes") {
    const std::string& owner = use.keys[use.keys.size() - 2];
    const bool places_nodes = is_one_of(key, {"scale", "transform", "height"}) ||
                              (owner == "box" && is_one_of(key, {"min", "max"}));
    return places_nodes ? Bearing::shape : Bearing::cells;
  }
  if (use.kind == Kind::integer || use.kind == Kind::descriptor || use.kind == Kind::rule) {
    return Bearing::cells;
  }
  if (section == "fields" && key == "initial" && !problem.terms.empty() && !problem.handover) {
    return Bearing::none;  // It is only a first guess.
  }
  const bool is_formula =
      is_one_of(section, {"parameters", "define"}) ||
      (use.kind == Kind::expression && is_one_of(section, {"data", "report"})) ||
      (section == "terms" && is_one_of(key, {"form", "potential"})) ||
      (section == "state" && key == "update") ||
      (section == "dirichlet" && is_one_of(key, {"value", "normal_derivative"}));
  return is_formula ? Bearing::formula : Bearing::other;
}

Meshes moved_meshes(Meshes meshes, const model::Velocities& velocities, double step) {
  for (std::size_t index = 0; index < velocities.size(); ++index) {
    auto mesh = std::make_shared<mesh::Mesh>(*meshes[index]);
    std::vector<double> coordinates = mesh->cells().coordinates;
    for (std::size_t i = 0; i < velocities[index].size(); ++i) {
      coordinates[i] += step * velocities[index][i];
    }
    mesh->move_nodes(std::move(coordinates), mesh->dimension());
    meshes[index] = std::move(mesh);
  }
  return meshes;
}

/// A deck's meshes as they are before `scale` and `transform`, each built when it is first needed.
class UnplacedMeshes {
 public:
  UnplacedMeshes(Node deck, const model::Problem& problem)
      : deck_(std::move(deck)),
        scope_(problem.scope),
        names_(problem.mesh_names),
        placed_(problem.meshes),
        unplaced_(placed_.size()) {}

  /// Collective.
  model::Velocities velocities(const std::string& parameter) {
    ParameterRates rates(deck_, scope_, parameter);
    model::Velocities all;
    for (std::size_t index = 0; index < placed_.size(); ++index) {
      const Node section = index == 0 ? deck_["mesh"] : deck_["meshes"][names_[index]];
      all.push_back(rates.velocities(section, unplaced(section, index)));
    }
    return all;
  }

 private:
  const mesh::Mesh& unplaced(const Node& section, std::size_t index) {
    const mesh::Mesh& placed = *placed_[index];
    if (section.find("scale") == nullptr && section.find("transform") == nullptr) {
      return placed;
    }
    if (!unplaced_[index]) {
      base::Journal unheard;
      unplaced_[index] =
          build_mesh(section.without("scale").without("transform").without("axisymmetric"), scope_,
                     placed.ghosts(), placed.ranks(), unheard);
    }
    if (placed.ranks().any(unplaced_[index]->cells().node_ids != placed.cells().node_ids)) {
      throw base::input_error(section.location(),
                              "an adapted mesh has no derivative by its 'scale' or 'transform'",
                              "use 'refine', or take the derivative in a deck without 'adapt'");
    }
    return *unplaced_[index];
  }

  Node deck_;
  language::Scope scope_;
  std::vector<std::string> names_;
  Meshes placed_;
  Meshes unplaced_;
};

class DerivativeReader {
 public:
  DerivativeReader(const Node& deck, const Restatement& restate, model::Problem& problem,
                   base::Journal& journal)
      : deck_(deck),
        restate_(restate),
        problem_(problem),
        journal_(journal),
        meshes_(std::make_shared<UnplacedMeshes>(deck, problem)) {}

  /// That of the report's entry number `place`.
  model::Derivative by_parameters(const Node& keys, std::size_t place) {
    model::Derivative derivative = read_target(keys, place);
    for (const Node& name : keys["parameters"].items()) {
      derivative.parameters.push_back(read_variation(name.text()));
    }
    return derivative;
  }

  /// Adds the field that is to hold it.
  model::Derivative by_data(const Node& keys) {
    model::Derivative derivative = read_target(keys, problem_.report.size());
    derivative.data = find_data(keys["data"]);
    language::Variable variable = problem_.scope.variables[derivative.data];
    variable.name = "derivative_by_" + variable.name;
    while (language::is_in_use(problem_.scope, variable.name) ||
           deck_["report"].find(variable.name) != nullptr) {
      variable.name += '_';
    }
    model::FieldDefinition field = problem_.fields[derivative.data];
    field.value.reset();
    field.load = nullptr;
    derivative.result = static_cast<int>(problem_.fields.size());
    problem_.scope.variables.push_back(std::move(variable));
    problem_.fields.push_back(std::move(field));
    return derivative;
  }

 private:
  model::Derivative read_target(const Node& keys, std::size_t num_above) const {
    const Node name = keys["derivative"];
    const Node type = deck_["analysis"]["type"];
    if (!type.is_null() && type.value() != "static") {
      throw base::input_error(
          name.location(),
          fmt::format("a derivative needs a static analysis, not one of type '{}'", type.value()));
    }
    std::vector<std::string> above = keys_of(deck_["report"]);
    if (std::find(above.begin() + num_above, above.end(), name.value()) != above.end()) {
      throw base::input_error(name.location(),
                              fmt::format("'{}' must stand above its derivative", name.value()));
    }
    above.resize(num_above);
    const auto found = std::ranges::find(above, name.value());
    if (found == above.end()) {
      throw unknown_name(name.text(), "report entry", above);
    }
    return {name.location(), static_cast<std::size_t>(found - above.begin())};
  }

  double read_scalar(const base::Text& name) const {
    if (deck_["parameters"].find(name.value()) == nullptr) {
      throw unknown_name(name, "parameter", keys_of(deck_["parameters"]));
    }
    const base::Array& value = problem_.scope.constants.at(name.value());
    if (!value.extents.empty() || value.is_complex()) {
      throw base::input_error(name.location(),
                              fmt::format("'{}' is not a real scalar", name.value()),
                              "build it from scalar parameters, and list those");
    }
    return value.values.front();
  }

  model::Variation read_variation(const base::Text& name) {
    model::Variation variation = {.name = name, .value = read_scalar(name)};
    variation.rates = ParameterRates(deck_, problem_.scope, name.value()).rates();
    const std::vector<Use> uses = find_uses(deck_, with_dependents(deck_, {name.value()}));
    for (const Use& use : uses) {
      const Bearing bearing = bearing_of(use, problem_);
      if (bearing == Bearing::cells) {
        throw base::input_error(
            use.location,
            fmt::format("there is no derivative by '{}', as it decides this", name.value()),
            "a mesh may depend on it through the box's 'min' and 'max', 'height', 'scale' and "
            "'transform'");
      }
      if (bearing == Bearing::shape) {
        variation.find_velocities = [meshes = meshes_, word = name.value()] {
          return meshes->velocities(word);
        };
      }
      if (use.kind == Kind::table) {
        refuse_shape_by_table(use, name);
      }
      variation.is_in_graph = variation.is_in_graph && bearing != Bearing::other;
    }
    warn_of_what_stays(uses, variation);
    variation.restate = [restate = restate_, parameters = deck_["parameters"], name,
                         value = variation.value, meshes = problem_.meshes](
                            double step, const model::Velocities& velocities, base::Journal& log) {
      const base::Text text(fmt::format("{}", value + step), name.location());
      return restate(step == 0 ? parameters : parameters.with(name.value(), Node::scalar(text)),
                     moved_meshes(meshes, velocities, step), log);
    };
    return variation;
  }

  void refuse_shape_by_table(const Use& table, const base::Text& name) const {
    for (const Use& use : find_uses(deck_, with_dependents(deck_, {table.keys[1]}))) {
      if (bearing_of(use, problem_) == Bearing::shape) {
        throw base::input_error(
            use.location, fmt::format("a shape has no derivative by '{}' through the table '{}'",
                                      name.value(), table.keys[1]));
      }
    }
  }

  void warn_of_what_stays(std::span<const Use> uses, const model::Variation& variation) {
    const std::string& name = variation.name.value();
    for (const Use& use : uses) {
      if (use.keys.front() == "report" && use.keys.back() == "at") {
        journal_.warn(use.location,
                      fmt::format("this point stays put in derivatives by '{}'; to follow the "
                                  "mesh, take the mean over a `point` region",
                                  name));
      } else if (use.keys.front() == "regions" && !variation.find_velocities) {
        journal_.warn(use.location,
                      fmt::format("this region keeps its cells in derivatives by '{}'", name));
      }
    }
  }

  /// The variable of a data field that only terms and the report use, as far as it matters.
  int find_data(const Node& name) const {
    const std::vector<language::Variable>& variables = problem_.scope.variables;
    const auto found = std::ranges::find(variables, name.value(), &language::Variable::name);
    if (deck_["data"].find(name.value()) == nullptr) {
      throw unknown_name(name.text(), "data entry", keys_of(deck_["data"]));
    }
    if (found == variables.end()) {
      throw base::input_error(name.location(),
                              fmt::format("'{}' has no nodal values", name.value()),
                              "give it a `fem` or a `degree`");
    }
    // A condition that is imposed weakly is a term.
    std::vector<Node> eliminated;
    std::ranges::copy_if(deck_["dirichlet"].items(), std::back_inserter(eliminated),
                         [](const Node& entry) {
                           return !is_one_of(entry["method"].value(), {"penalty", "nitsche"});
                         });
    const Node deck = deck_.with("dirichlet", Node::list(std::move(eliminated), {}));
    for (const Use& use : find_uses(deck, with_dependents(deck, {name.value()}))) {
      const bool is_at_nodes =
          use.keys.front() == "dirichlet" ||
          (use.keys.front() == "data" && is_interpolated(deck["data"][use.keys[1]]));
      if (is_at_nodes ||
          (bearing_of(use, problem_) == Bearing::other && use.keys.front() != "transformations")) {
        throw base::input_error(
            use.location,
            fmt::format("a derivative by the data '{}' cannot follow it through this",
                        name.value()),
            is_at_nodes ? "make a formula of it a macro under `define`, and give a condition that "
                          "uses it the method `nitsche` or `penalty`"
                        : "list parameters of the data in the report instead");
      }
    }
    return static_cast<int>(found - variables.begin());
  }

  const Node& deck_;
  const Restatement& restate_;
  model::Problem& problem_;
  base::Journal& journal_;
  std::shared_ptr<UnplacedMeshes> meshes_;
};

bool is_derivative(const Entry& entry) {
  return entry.value.find("derivative") != nullptr;
}

}  // namespace

bool has_derivatives(const Node& deck) {
  return std::ranges::any_of(deck["report"].entries(), is_derivative) ||
         std::ranges::any_of(deck["output"]["fields"].entries(), is_derivative);
}

void read_derivatives(const Node& deck, const Restatement& restate, model::Problem& problem,
                      base::Journal& journal) {
  DerivativeReader reader(deck, restate, problem, journal);
  for (std::size_t place = 0; place < problem.report.size(); ++place) {
    if (const Entry& entry = deck["report"].entries()[place]; is_derivative(entry)) {
      problem.report[place].derivative = reader.by_parameters(entry.value, place);
    }
  }
  for (model::OutputField& output : problem.outputs) {
    if (const Node keys = deck["output"]["fields"][output.name]; !keys["derivative"].is_null()) {
      const model::Derivative& derivative =
          problem.sensitivities.emplace_back(reader.by_data(keys));
      output.formula = language::Formula(
          base::Text(problem.scope.variables[derivative.result].name, derivative.location));
    }
  }
}

}  // namespace ritz::deck
