#include "model/weak_conditions.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numbers>
#include <set>
#include <utility>

#include "assembly/operand.h"
#include "base/error.h"
#include "language/passes.h"
#include "mesh/regions.h"
#include "model/domain.h"
#include "model/response.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Quantity;
using language::Scalar;
using language::Symbol;
using level_set::Selection;

/// Writes the terms of one condition.
class WeakCondition {
 public:
  WeakCondition(Setup& setup, Condition& condition)
      : setup_(setup),
        context_(setup.context()),
        condition_(condition),
        entry_(condition.entry),
        zero_(context_.graph().constant(0)),
        domain_(where_field_is()) {}

  std::vector<CheckedTerm> make_terms(std::span<const CheckedTerm> sources) {
    condition_.entry.domain = domain_;
    require_one_side();
    if (entry_.method == DirichletMethod::multiplier) {
      add_term(multiplier_form(), domain_);
      add_pressure_terms(sources);
      return terms_;
    }
    const bool is_nitsche = entry_.method == DirichletMethod::nitsche;
    if (is_nitsche && !condition_.setting.has_normal) {
      throw base::input_error(
          domain_.location,
          fmt::format("Nitsche's method needs faces, which '{}' is not", domain_.name),
          "use the method `eliminate`, `multiplier` or `penalty`");
    }
    mesh::Region bare = *domain_.parts;
    for (const CheckedTerm& source : sources) {
      const Measure& measure = source.quadrature.measure();
      if (measure.domain.mesh != domain_.mesh || measure.secondary) {
        continue;
      }
      if (!source.setting.has_normal) {
        add_from_cells(source, bare);
      } else if (is_nitsche) {
        add_term(opposite_load(source), intersect(measure.domain, domain_));
      }
    }
    require_one_side_of_surface();
    if (!bare.empty()) {
      throw base::input_error(
          entry_.location,
          fmt::format(
              "no term gives '{}' a stiffness in {}, so this method has nothing to scale by",
              field_name(), domain_.mesh->describe(bare.front().cell)),
          "use the method `eliminate` or `multiplier`");
    }
    if (!is_nitsche) {
      add_pressure_terms(sources);
    }
    return terms_;
  }

 private:
  const std::string& field_name() const { return setup_.variable(entry_.field).name; }
  const space::Space& space() const { return *setup_.environment.fields[entry_.field].space; }

  void add_term(Scalar form, Domain domain) {
    const std::vector<Symbol> symbols = context_.symbols_of(std::array{form});
    const auto holds_some = [&] {
      return condition_.setting.has_normal ? meets_fields(setup_, domain, symbols)
                                           : !is_empty(setup_, domain);
    };
    if (!form.is_zero() && holds_some()) {
      const Measure measure = {.domain = std::move(domain), .integration = integration()};
      terms_.push_back(make_term(setup_, form, zero_, measure, entry_.location));
    }
  }

  /// What some of the entry's parts hold beside the cells of `source`. Of a level set's surface,
  /// that is where the source lies on the side that `side` names.
  Domain beside(const CheckedTerm& source, mesh::Region parts,
                Selection::Kind side = Selection::Kind::behind) const {
    Domain domain = with_parts(domain_, std::move(parts));
    const level_set::SharedSelection& own = source.quadrature.measure().domain.selection;
    if (own || level_set::has_surface(domain_.selection)) {
      domain.selection = both(domain.selection, combine(side, {own}));
    }
    return domain;
  }

  /// A linear nonconforming element has one unknown for a face, so a penalty holds it only at the
  /// face's centre. To hold the whole trace would lock the cell.
  IntegrationChoice integration() const {
    const auto has_one_value = [](const space::Space::Block& block) {
      return block.element->continuity() == element::Continuity::nonconforming &&
             block.element->degree() == 1 && block.element->factors().empty();
    };
    const bool is_at_centres = entry_.method == DirichletMethod::penalty &&
                               condition_.setting.has_normal &&
                               std::ranges::all_of(space().blocks(), has_one_value);
    return is_at_centres ? IntegrationChoice{.degree = 1} : IntegrationChoice{};
  }

  /// Whether the cell of a part is one of those that `source` is integrated over.
  bool is_beside(const CheckedTerm& source, mesh::Part part) const {
    const mesh::Part cell = {part.cell, domain_.mesh->cells().shape(part.cell).interior()};
    return std::ranges::binary_search(*source.quadrature.measure().domain.parts, cell);
  }

  /// Adds the term that goes with one on cells, and takes the parts that it stiffens from `bare`.
  void add_from_cells(const CheckedTerm& source, mesh::Region& bare) {
    const auto adjoins = [&](mesh::Part part) { return is_beside(source, part); };
    mesh::Region parts;
    std::ranges::copy_if(*domain_.parts, std::back_inserter(parts), adjoins);
    if (mesh::count_parts(*domain_.mesh, parts) == 0) {
      return;
    }
    const bool is_stiff = !stiffness(source.parts).is_zero();
    if (is_stiff) {
      std::erase_if(bare, adjoins);
    }
    add_term(form_from(source), beside(source, parts));
    if (!level_set::has_surface(domain_.selection)) {
      return;
    }
    outwards_ = -1;
    add_term(form_from(source), beside(source, parts, Selection::Kind::ahead));
    outwards_ = 1;
    if (is_stiff) {
      stiff_behind_.push_back(as_selection(beside(source, parts)));
      stiff_ahead_.push_back(as_selection(beside(source, parts, Selection::Kind::ahead)));
    }
  }

  /// The flux of a field that goes on through a surface cannot jump there, as it would have to
  /// for Nitsche's method.
  void require_one_side_of_surface() const {
    if (entry_.method != DirichletMethod::nitsche || !level_set::has_surface(domain_.selection)) {
      return;
    }
    Domain inner = domain_;
    inner.selection = both(combine(Selection::Kind::unite, stiff_behind_),
                           combine(Selection::Kind::unite, stiff_ahead_));
    if (setup_.ranks().any(level_set::has_surface(inner.selection) &&
                           !held_parts(setup_, inner).empty())) {
      throw base::input_error(
          domain_.location,
          fmt::format("this method holds one side of a surface, but '{}' has terms on both sides "
                      "of '{}'",
                      field_name(), domain_.name),
          "give the terms a `region` on one side, give each side a field of its own, or use the "
          "method `penalty`");
    }
  }

  /// The terms see a face from one cell, which will not do if the field or its flux has two values.
  void require_one_side() const {
    const auto may_jump = [](const space::Space::Block& block) {
      return !block.element->is_continuous() && block.entity == block.element->shape().interior();
    };
    const bool has_jumps = std::ranges::any_of(space().blocks(), may_jump);
    if (!condition_.setting.has_neighbor ||
        (!has_jumps && entry_.method != DirichletMethod::nitsche)) {
      return;
    }
    const mesh::Mesh& mesh = *domain_.mesh;
    for (const mesh::Part face : *domain_.parts) {
      const auto other = mesh.owns(face.cell) ? mesh.neighbor(face) : std::nullopt;
      if (other && space().find(mesh, *other)) {
        throw base::input_error(
            domain_.location,
            fmt::format("this method holds one side of a face, but '{}' is on both sides of '{}'",
                        field_name(), domain_.name),
            has_jumps ? "write the condition as terms, with Interpolate(q, neighbor_element)"
                      : "use the method `eliminate`, `multiplier` or `penalty`");
      }
    }
  }

  /// The entry's parts that have the field, each seen from a cell that has it.
  Domain where_field_is() const {
    const mesh::Mesh& mesh = *entry_.domain.mesh;
    const level_set::SharedSelection support =
        setup_.environment.support_of({.variable = entry_.field});
    const bool is_bounded = support && !setup_.level_sets.may_move(all_functions(support));
    const auto has_field = [&](mesh::Part part) {
      return space().find(mesh, part) &&
             (!is_bounded || !condition_.setting.has_normal ||
              share_of(setup_.environment.divisions.at(&mesh), support, part) > 0);
    };
    mesh::Region having = mesh::all_views(mesh, *entry_.domain.parts);
    std::erase_if(having, std::not_fn(has_field));
    mesh::Region parts;
    for (const mesh::Part part : having) {
      if (!mesh.owns(part.cell)) {
        continue;
      }
      std::vector<mesh::Part> views = mesh.views_of(part);
      std::erase_if(views, std::not_fn(has_field));
      const auto listed = std::ranges::find_if(views, [&](mesh::Part view) {
        return std::ranges::binary_search(*entry_.domain.parts, view);
      });
      if (part == (listed != views.end() ? *listed : views.front())) {
        parts.push_back(part);
      }
    }
    parts = mesh::share_with_ghosts(mesh, std::move(parts));
    if (mesh::count_parts(mesh, parts) == 0) {
      throw base::input_error(entry_.domain.location,
                              fmt::format("the field '{}' is not defined anywhere on '{}'",
                                          field_name(), entry_.domain.name));
    }
    return with_parts(entry_.domain, std::move(parts));
  }

  /// What the condition holds of a component: itself, or for a slope h times its normal derivative.
  Scalar held_part(const Symbol& symbol) const {
    if (!condition_.is_slope) {
      return context_.input(symbol);
    }
    Scalar slope = zero_;
    for (int axis = 0; axis < condition_.setting.geometry.dimension; ++axis) {
      Symbol derivative = symbol;
      derivative.derivative[axis] = 1;
      slope += context_.input(derivative) *
               context_.input({.quantity = Quantity::normal, .component = axis});
    }
    return size_to_the(1) * slope;
  }

  /// d . u, or d . v: of the entry's field, unless another is named.
  Scalar along(const Condition::Row& row, Quantity quantity, std::optional<int> other = {}) const {
    const int field = other.value_or(entry_.field);
    Scalar sum = zero_;
    for (int c = 0; c < std::ssize(row.direction); ++c) {
      sum +=
          row.direction[c] * held_part({.quantity = quantity, .variable = field, .component = c});
    }
    return sum;
  }

  Scalar misfit(const Condition::Row& row) const {
    return along(row, Quantity::value) -
           (condition_.is_slope ? size_to_the(1) * row.value : row.value);
  }

  Scalar multiplier_form() {
    FieldDefinition definition = setup_.problem.fields[entry_.field];
    definition.location = entry_.location;
    definition.domain = domain_;
    definition.value.reset();
    definition.lower.reset();
    definition.upper.reset();
    const auto num_rows = static_cast<int>(condition_.rows.size());
    const std::string name =
        fmt::format("multiplier of {}{} on {}", condition_.is_slope ? "the slope of " : "",
                    field_name(), domain_.name);
    // That of a vector element is a vector too; otherwise it has a component for each row.
    const bool is_vector = space().is_vector();
    const base::Extents by_row = num_rows == 1 ? base::Extents{} : base::Extents{num_rows};
    const base::Extents extents = is_vector ? setup_.variable(entry_.field).extents : by_row;
    const int multiplier = setup_.add_field(
        {.name = name, .extents = extents, .part = setup_.variable(entry_.field).part},
        std::move(definition));
    condition_.multiplier = multiplier;

    Scalar form = zero_;
    for (int k = 0; k < num_rows; ++k) {
      const Condition::Row& row = condition_.rows[k];
      const auto of_multiplier = [&](Quantity quantity) {
        return is_vector
                   ? along(row, quantity, multiplier)
                   : held_part({.quantity = quantity, .variable = multiplier, .component = k});
      };
      form += of_multiplier(Quantity::value) * along(row, Quantity::test) +
              misfit(row) * of_multiplier(Quantity::test);
    }
    return form;
  }

  bool is_own(const Symbol& symbol) const {
    return symbol.variable == entry_.field && symbol.side == language::sides::here;
  }

  Scalar inverse_size() const { return model::inverse_size(context_, condition_.setting); }

  Scalar size_to_the(int power) const {
    return apply(Op::pow, inverse_size(), context_.graph().constant(-power));
  }

  Scalar stiffness(const language::Form& form) const {
    return stiffness_of(context_, condition_.setting, form, entry_.field);
  }

  /// The greater of an expression at the unknowns' first values, and of the same with the field's
  /// prescribed values put in.
  Scalar frozen(Scalar expression) const {
    const auto first_value = [&](Symbol symbol) {
      if (setup_.is_unknown(symbol)) {
        symbol.variable = setup_.first_values(symbol.variable);
      }
      return context_.input(symbol);
    };
    const auto at_start = [&](int input) { return first_value(context_.symbol(input)); };
    const auto as_prescribed = [&](int input) {
      const Symbol symbol = context_.symbol(input);
      Scalar value = first_value(symbol);
      if (condition_.is_slope ||
          symbol != Symbol{.variable = entry_.field, .component = symbol.component}) {
        return value;
      }
      for (const Condition::Row& row : condition_.rows) {
        Scalar lack = row.value;
        for (int c = 0; c < std::ssize(row.direction); ++c) {
          lack = lack - row.direction[c] * first_value({.variable = entry_.field, .component = c});
        }
        value += lack * row.direction[symbol.component];
      }
      return value;
    };
    const std::array roots = {expression};
    return apply(Op::max, language::substitute(roots, context_.graph(), at_start).front(),
                 language::substitute(roots, context_.graph(), as_prescribed).front());
  }

  /// What a symbol becomes when the field's gradient is replaced by d n^T.
  Scalar lifted(const Condition::Row& row, const Symbol& symbol, const CheckedTerm& source) const {
    const int order = assembly::order(symbol.derivative);
    if (!is_own(symbol) || order == 0) {
      return zero_;
    }
    if (order > 1 || symbol.projection != language::Projection::none) {
      throw base::input_error(
          entry_.location,
          fmt::format("Nitsche's method cannot be derived from the term at {}, which has second "
                      "or projected derivatives of '{}'",
                      source.location.label(), field_name()),
          "use another method, or write the boundary terms out");
    }
    const auto axis = std::ranges::find(symbol.derivative, 1) - symbol.derivative.begin();
    return outwards_ * row.direction[symbol.component] *
           context_.input({.quantity = Quantity::normal, .component = static_cast<int>(axis)});
  }

  /// The boundary terms of integrating `source` by parts, and their mirror image.
  Scalar flux_form(const Condition::Row& row, const CheckedTerm& source) const {
    Scalar flux = zero_;
    for (const auto& [test, coefficient] : source.parts.residual) {
      flux += coefficient * lifted(row, test, source);
    }
    Scalar test_flux = zero_;
    for (const auto& [test, trial, coefficient] : source.parts.tangent) {
      test_flux += coefficient * lifted(row, trial, source) * context_.input(test);
    }
    return -(flux * along(row, Quantity::test) + misfit(row) * test_flux);
  }

  /// Whether an entry of a tangent ties the slope of the field to the value of another unknown, a
  /// scalar, as p div v and q div u do. The coefficient must be fixed, unless that unknown is a
  /// multiplier: then it may hold the field too, as in p det F.
  bool ties_pressure(const Symbol& slope, const Symbol& value, Scalar coefficient) const {
    const auto is_plain = [](const Symbol& symbol, int order) {
      return symbol.side == language::sides::here && assembly::order(symbol.derivative) == order &&
             symbol.projection == language::Projection::none;
    };
    const auto is_allowed = [&](const Symbol& symbol) {
      return setup_.is_fixed(symbol) || (!with_own_block_.contains(value.variable) &&
                                         (!setup_.is_unknown(symbol) || is_own(symbol)));
    };
    return is_own(slope) && is_plain(slope, 1) && !is_own(value) && is_plain(value, 0) &&
           setup_.variable(value.variable).extents.empty() &&
           std::ranges::all_of(context_.symbols_of(std::array{coefficient}), is_allowed);
  }

  /// The part of `flux_form` that holds a pressure or its test function.
  Scalar pressure_form(const CheckedTerm& source) const {
    Scalar form = zero_;
    for (const Condition::Row& row : condition_.rows) {
      for (const auto& [test, trial, coefficient] : source.parts.tangent) {
        if (ties_pressure(test, trial, coefficient)) {
          form += -coefficient * lifted(row, test, source) * context_.input(trial) *
                  along(row, Quantity::test);
        } else if (ties_pressure(trial, test, coefficient)) {
          form += -coefficient * lifted(row, trial, source) * context_.input(test) * misfit(row);
        }
      }
    }
    return form;
  }

  /// Takes the pressure off the multiplier or the penalty at the field's boundary. The solution
  /// stays, but a constant pressure in an enclosed flow is then free by itself, and is seen to be.
  void add_pressure_terms(std::span<const CheckedTerm> sources) {
    const mesh::Mesh& mesh = *domain_.mesh;
    if (!condition_.setting.has_neighbor || condition_.is_slope ||
        setup_.variable(entry_.field).extents.empty()) {
      return;
    }
    for (const CheckedTerm& source : sources) {
      for (const auto& [test, trial, coefficient] : source.parts.tangent) {
        if (test.variable == trial.variable) {
          with_own_block_.insert(test.variable);
        }
      }
    }
    for (const CheckedTerm& source : sources) {
      const Measure& measure = source.quadrature.measure();
      if (measure.domain.mesh != domain_.mesh || measure.secondary || source.setting.has_normal) {
        continue;
      }
      const Scalar form = pressure_form(source);
      if (form.is_zero()) {
        continue;
      }
      mesh::Region walls;
      std::ranges::copy_if(*domain_.parts, std::back_inserter(walls), [&](mesh::Part face) {
        if (!mesh.owns(face.cell) || !is_beside(source, face)) {
          return false;
        }
        const std::optional<mesh::Part> other = mesh.neighbor(face);
        return !other || !is_beside(source, *other);
      });
      add_term(form, beside(source, mesh::share_with_ghosts(mesh, std::move(walls))));
    }
  }

  /// Minus what a term on faces applies to the field's values along the rows.
  Scalar opposite_load(const CheckedTerm& source) const {
    Scalar form = zero_;
    for (const auto& [test, coefficient] : source.parts.residual) {
      if (is_own(test) && assembly::order(test.derivative) == 0 &&
          test.projection == language::Projection::none) {
        for (const Condition::Row& row : condition_.rows) {
          form += -coefficient * row.direction[test.component] * along(row, Quantity::test);
        }
      }
    }
    return form;
  }

  /// A vast penalty on a surface that the nodes do not follow would lock its cells. There the
  /// misfit falls as h^2 instead (Barrett and Elliott).
  Scalar penalty_factor() const {
    const int degree = space().degree();
    const bool is_nitsche = entry_.method == DirichletMethod::nitsche;
    if (!is_nitsche && !entry_.penalty && level_set::has_surface(domain_.selection)) {
      return 10 * domain_.mesh->diameter() * inverse_size();
    }
    return context_.graph().constant(
        entry_.penalty.value_or(is_nitsche ? 10 * (degree + 1) * (degree + 1) : 1e8));
  }

  /// The penalty or Nitsche form that goes with one term on cells.
  Scalar form_from(const CheckedTerm& source) const {
    const bool is_nitsche = entry_.method == DirichletMethod::nitsche;
    const int dimension = dimension_of(domain_);
    const int codimension = source.setting.geometry.cell_dimension - dimension;
    const Scalar kappa = is_nitsche ? stiffness(source.parts) : frozen(stiffness(source.parts));
    const Scalar penalty = penalty_factor() * kappa * size_to_the(codimension - 2);
    Scalar form = zero_;
    for (const Condition::Row& row : condition_.rows) {
      form += penalty * misfit(row) * along(row, Quantity::test);
      form += is_nitsche ? flux_form(row, source) : zero_;
    }
    if (dimension == 0 && domain_.mesh->is_axisymmetric()) {
      // The integral over a vertex lacks the weight that the cells' terms have.
      form = form * (2 * std::numbers::pi * context_.input({.quantity = Quantity::position}));
    }
    return form;
  }

  Setup& setup_;
  language::Context& context_;
  Condition& condition_;
  const Dirichlet& entry_;
  Scalar zero_;
  Domain domain_;
  double outwards_ = 1;  ///< -1 while `Normal` points into the source's cells.
  /// Where a source with a stiffness lies on the negative side of a surface, and on the positive.
  std::vector<level_set::SharedSelection> stiff_behind_;
  std::vector<level_set::SharedSelection> stiff_ahead_;
  std::set<int> with_own_block_;  ///< The variables whose equations hold themselves.
  std::vector<CheckedTerm> terms_;
};

}  // namespace

std::vector<CheckedTerm> impose_weakly(Setup& setup, Condition& condition,
                                       std::span<const CheckedTerm> terms) {
  return WeakCondition(setup, condition).make_terms(terms);
}

}  // namespace ritz::model
