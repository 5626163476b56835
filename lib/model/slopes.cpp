#include "model/slopes.h"

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "base/agreement.h"
#include "language/calculus.h"
#include "language/rates.h"
#include "mesh/regions.h"
#include "model/constrain.h"
#include "model/lagrangian.h"

namespace ritz::model {
namespace {

using language::Quantity;
using language::Scalar;
using language::Symbol;

/// Makes uniforms of the parameters that change, so that the graph can be differentiated by them.
Problem with_uniforms(Problem problem, std::span<const Variation> parameters) {
  for (const Variation& parameter : parameters) {
    for (const auto& [name, rate] : parameter.rates) {
      if (!parameter.is_in_graph || !problem.scope.constants.contains(name)) {
        continue;
      }
      const base::Array value = problem.scope.constants.extract(name).mapped();
      problem.scope.uniforms.push_back({name, value.extents, value.is_complex(), true});
      std::ranges::copy(value.imaginary,
                        std::back_inserter(problem.uniforms.emplace_back(value.values)));
    }
  }
  return problem;
}

/// Whether no nodal value and no constraint depends on the shape in a way that the graph lacks.
bool lets_graph_follow_shape(Model& model) {
  Setup& setup = model.setup;
  const Problem& problem = setup.problem;
  for (int field = 0; field < std::ssize(problem.fields); ++field) {
    const language::Variable& variable = setup.variable(field);
    const bool is_set_once =
        variable.role != language::Role::data && (!variable.is_unknown() || problem.terms.empty());
    if (problem.fields[field].load || (is_set_once && problem.fields[field].value)) {
      return false;
    }
  }
  const auto has_fixed_directions = [&](const Condition& condition) {
    return std::ranges::all_of(condition.rows, [](const Condition::Row& row) {
      return std::ranges::all_of(row.direction, &Scalar::is_constant);
    });
  };
  const auto has_one_type_per_shape = [](const std::shared_ptr<const mesh::Mesh>& mesh) {
    std::set<const reference::Shape*> shapes;
    return std::ranges::all_of(mesh->cells().types, [&](const element::Element* type) {
      return shapes.insert(&type->shape()).second;
    });
  };
  return !problem.handover && !model.equations.properties().has_bounds &&
         problem.periodic.empty() && problem.level_functions.empty() &&
         std::ranges::all_of(model.equations.conditions(), has_fixed_directions) &&
         std::ranges::all_of(problem.meshes, has_one_type_per_shape);
}

/// The gradient of the Lagrangian by all that parameters can change, and its products with those
/// changes.
class Gradient {
 public:
  /// `twin` has the parameters as its first uniforms. `moves` tells whether one moves a mesh.
  Gradient(Model& twin, const AdjointState& state, bool moves)
      : twin_(twin), setup_(twin.setup), context_(twin.setup.context()) {
    Lagrangian lagrangian(twin, twin.report.entries().size() - 1, state.part);
    lagrangian.subtract_equations(state.adjoint);
    if (moves && lets_graph_follow_shape(twin)) {
      add_movers();
    }
    if (!movers_.empty() && !lagrangian.knows_shape_change(movers_)) {
      movers_.clear();
    }
    const std::span<const int> unknowns = twin.equations.layout().unknowns();
    std::vector<int> fields(unknowns.begin(), unknowns.end());
    for (const Setup::KnownValue& known : setup_.known_values()) {
      fields.push_back(known.field);
      rates_of_data_[known.field] = setup_.add_copy(known.field, "a rate of data");
    }
    for (const auto& [mesh, mover] : movers_) {
      fields.push_back(mover);
    }
    std::ranges::sort(std::span(fields).subspan(unknowns.size()));
    layout_.emplace(setup_.ranks(), setup_.environment.fields, std::move(fields));
    by_fields_ = lagrangian.by_fields(*layout_, movers_);
    for (int uniform = 0; uniform < std::ssize(setup_.problem.uniforms); ++uniform) {
      for (int c = 0; c < std::ssize(setup_.problem.uniforms[uniform]); ++c) {
        uniforms_.push_back({.quantity = Quantity::uniform, .variable = uniform, .component = c});
      }
    }
    by_uniforms_ = lagrangian.by_uniforms(uniforms_);
    // From here on, constraints hold the rates of the prescribed values.
    for (Periodic& entry : setup_.problem.periodic) {
      entry.offset.reset();
    }
  }

  /// Nothing if the graph lacks a part of it.
  std::optional<double> slope_by(const Variation& parameter) {
    if (parameter.find_velocities && movers_.empty()) {
      return std::nullopt;
    }
    parameter_ = &parameter;
    lacks_rate_ = false;
    double local = parameter.find_velocities ? move_nodes(parameter.find_velocities()) : 0;
    local += change_data();
    local += change_constraints();
    double slope = setup_.ranks().sum(local);
    for (std::size_t i = 0; i < uniforms_.size(); ++i) {
      const double rate = rate_of_uniform(uniforms_[i]);
      slope += rate != 0 ? rate * by_uniforms_[i] : 0;
    }
    return lacks_rate_ ? std::nullopt : std::optional(slope);
  }

 private:
  void add_movers() {
    for (const std::shared_ptr<const mesh::Mesh>& mesh : setup_.problem.meshes) {
      FieldDefinition definition = {
          .domain = {mesh, std::make_shared<const mesh::Region>(mesh::all_cells(*mesh))}};
      for (const element::Element* type : mesh->cells().types) {
        definition.elements.push_back({type});
      }
      movers_[mesh.get()] = setup_.add_field(
          {"the motion of the nodes", {mesh->dimension()}, language::Role::data}, definition);
    }
  }

  /// This rank's share of the product of a field's gradient with the values of `rates`.
  double product(int field, int rates) const {
    const std::vector<double> gradient = layout_->rows_of(field, by_fields_);
    return std::inner_product(gradient.begin(), gradient.end(),
                              setup_.environment.fields[rates].values.begin(), 0.0);
  }

  double move_nodes(const Velocities& velocities) {
    double sum = 0;
    for (std::size_t index = 0; index < velocities.size(); ++index) {
      const mesh::Mesh& mesh = *setup_.problem.meshes[index];
      const int mover = movers_.at(&mesh);
      space::Field& field = setup_.environment.fields[mover];
      std::ranges::fill(field.values, 0);
      for (const space::Space::Block& block : field.space->blocks()) {
        for (int row = 0; row < std::ssize(block.cells) && !velocities[index].empty(); ++row) {
          const std::span<const std::int32_t> nodes = mesh.cells().nodes_of(block.cells[row]);
          for (std::size_t k = 0; k < block.functions.size(); ++k) {
            std::ranges::copy(
                base::row(velocities[index], nodes[block.functions[k]], mesh.dimension()),
                base::row(field.values, block.nodes_of(row)[k], mesh.dimension()).begin());
          }
        }
      }
      sum += product(mover, mover);
    }
    return sum;
  }

  double rate_of_uniform(const Symbol& symbol) const {
    const auto rates = parameter_->rates.find(context_.scope().uniforms[symbol.variable].name);
    return rates != parameter_->rates.end() ? rates->second[symbol.component] : 0;
  }

  /// The rates of expressions that a field takes at its nodes, which move with their mesh.
  std::vector<Scalar> rates_at_nodes(std::span<const Scalar> roots,
                                     const language::Setting& setting, int field) {
    const space::Space& space = *setup_.environment.fields[field].space;
    const bool moves = parameter_->find_velocities != nullptr;
    lacks_rate_ = lacks_rate_ || (moves && !space.is_nodal());
    const auto rate = [&](const Symbol& symbol) {
      const bool is_plain = symbol == Symbol{.quantity = symbol.quantity,
                                             .variable = symbol.variable,
                                             .component = symbol.component};
      const bool is_nodal = !symbol.names_field() || setup_.variable(symbol.variable).is_global() ||
                            setup_.environment.fields[symbol.variable].space->is_nodal();
      switch (symbol.quantity) {
        case Quantity::uniform:
          return context_.graph().constant(rate_of_uniform(symbol));
        case Quantity::position:
          lacks_rate_ = lacks_rate_ || (moves && !is_plain);
          return moves && movers_.contains(space.mesh())
                     ? context_.input(
                           {.variable = movers_.at(space.mesh()), .component = symbol.component})
                     : context_.graph().constant(0);
        case Quantity::value:
          lacks_rate_ = lacks_rate_ || (moves && !(is_plain && is_nodal));
          return changing_data_.contains(symbol.variable)
                     ? symbol_of_variable(context_, symbol, rates_of_data_.at(symbol.variable))
                     : context_.graph().constant(0);
        default:
          lacks_rate_ = lacks_rate_ || (moves && symbol.quantity != Quantity::piece);
          return context_.graph().constant(0);
      }
    };
    return language::Calculus(context_, setting).vary(roots, language::sides::here, rate);
  }

  double change_data() {
    changing_data_.clear();
    double sum = 0;
    for (const Setup::KnownValue& known : setup_.known_values()) {
      assembly::Expressions rates = known.value;
      rates.roots = rates_at_nodes(rates.roots, rates.setting, known.field);
      if (!lacks_rate_ && !std::ranges::all_of(rates.roots, &Scalar::is_zero)) {
        const int copy = rates_of_data_.at(known.field);
        setup_.set_field(copy, setup_.interpolated(known.field, rates));
        changing_data_.insert(known.field);
        sum += product(known.field, copy);
      }
    }
    return sum;
  }

  /// The offsets of the constraints are linear in the prescribed values.
  double change_constraints() {
    std::vector<Condition> conditions(twin_.equations.conditions().begin(),
                                      twin_.equations.conditions().end());
    bool has_rate = false;
    for (Condition& condition : conditions) {
      const int field = condition.entry.field;
      condition.vector_value =
          condition.vector_value.empty()
              ? std::vector<Scalar>()
              : rates_at_nodes(condition.vector_value, condition.setting, field);
      for (Condition::Row& row : condition.rows) {
        row.value = rates_at_nodes({&row.value, 1}, condition.setting, field).front();
        has_rate = has_rate || !row.value.is_zero();
      }
    }
    if (!has_rate || lacks_rate_) {
      return 0;
    }
    const space::Constraints rates = constrain(setup_, twin_.equations.layout(), conditions);
    double sum = 0;
    for (std::size_t k = 0; k < rates.rows.size(); ++k) {
      sum += by_fields_[rates.rows[k]] * rates.offsets[k];
    }
    return sum;
  }

  Model& twin_;
  Setup& setup_;
  language::Context& context_;
  Lagrangian::Movers movers_;
  std::map<int, int> rates_of_data_;     ///< A copy of each interpolated field, for its rates.
  std::optional<space::Layout> layout_;  ///< The unknowns, and then the data and the movers.
  std::vector<double> by_fields_;
  std::vector<Symbol> uniforms_;
  std::vector<double> by_uniforms_;

  // Of the parameter at hand.
  const Variation* parameter_ = nullptr;
  std::set<int> changing_data_;
  bool lacks_rate_ = false;
};

}  // namespace

Problem twin_problem(const AdjointState& state, const Variation& parameter, double step,
                     const Velocities& velocities, base::Journal& journal) {
  Problem problem = parameter.restate(step, velocities, journal);
  const std::span<const Report::Entry> entries = state.model.report.entries();
  std::vector<ReportEntry> needed;
  for (const std::size_t index : entries_behind(state.model.setup, entries, state.derivative.entry,
                                                state.derivative.location)) {
    needed.push_back(std::move(problem.report[index]));
    needed.back().point = entries[index].statement->point;
  }
  problem.report = std::move(needed);
  problem.sensitivities.clear();
  problem.requirements.clear();
  problem.outputs.clear();
  problem.slices.clear();
  problem.lines.clear();
  return problem;
}

std::vector<std::optional<double>> exact_slopes(const AdjointState& state) {
  const std::span<const Variation> parameters = state.derivative.parameters;
  std::vector<std::optional<double>> slopes(parameters.size());
  if (std::ranges::none_of(parameters, &Variation::is_in_graph)) {
    return slopes;
  }
  const Setup& setup = state.model.setup;
  const bool moves = std::ranges::any_of(parameters, [](const Variation& parameter) {
    return parameter.is_in_graph && parameter.find_velocities;
  });
  // It fails where a parameter must be a constant, as an index must, or where a factor of the chain
  // rule is infinite. Differences then find the derivative or the reason.
  const std::optional<base::Error> failure = base::find_common_error(setup.ranks(), [&] {
    base::Journal unheard;
    Model twin(with_uniforms(twin_problem(state, parameters.front(), 0, {}, unheard), parameters),
               {.solves = !setup.problem.terms.empty()}, unheard);
    twin.equations.set_state(state.model.equations.state());
    twin.report.evaluate({});
    Gradient gradient(twin, state, moves);
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      if (parameters[index].is_in_graph) {
        slopes[index] = gradient.slope_by(parameters[index]);
      }
    }
  });
  if (failure) {
    std::ranges::fill(slopes, std::nullopt);
  }
  return slopes;
}

}  // namespace ritz::model
