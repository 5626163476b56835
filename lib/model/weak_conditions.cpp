#include "model/weak_conditions.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <utility>

#include "assembly/operand.h"
#include "base/error.h"
#include "mesh/regions.h"
#include "model/domain.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Quantity;
using language::Scalar;
using language::Symbol;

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

  void add_terms(std::span<const CheckedTerm> sources, std::vector<CheckedTerm>& terms) {
    if (entry_.method == DirichletMethod::multiplier) {
      terms.push_back(make_term(setup_, multiplier_form(), zero_, {domain_}, entry_.location));
      return;
    }
    if (entry_.method == DirichletMethod::nitsche && !condition_.setting.has_normal) {
      throw base::input_error(
          entry_.domain.location,
          fmt::format("Nitsche's method needs faces, which '{}' is not", domain_.name),
          "use the method `eliminate`, `multiplier` or `penalty`");
    }
    mesh::Region bare = *domain_.parts;
    for (const CheckedTerm& source : sources) {
      const Scalar form = form_from(source);
      const Measure& measure = source.quadrature.measure();
      if (form.is_zero() || measure.domain.mesh != domain_.mesh || measure.secondary) {
        continue;
      }
      const auto adjoins = [&](mesh::Part part) {
        const mesh::Part cell = {part.cell, domain_.mesh->cells().shape(part.cell).interior()};
        return std::ranges::binary_search(*measure.domain.parts, cell);
      };
      mesh::Region parts;
      std::ranges::copy_if(*domain_.parts, std::back_inserter(parts), adjoins);
      if (!stiffness(source.parts).is_zero()) {
        std::erase_if(bare, adjoins);
      }
      if (mesh::count_parts(*domain_.mesh, parts) > 0) {
        terms.push_back(make_term(setup_, form, zero_, {with_parts(domain_, std::move(parts))},
                                  entry_.location));
      }
    }
    if (!bare.empty()) {
      throw base::input_error(
          entry_.location,
          fmt::format(
              "no term gives '{}' a stiffness in {}, so this method has nothing to scale by",
              field_name(), domain_.mesh->describe(bare.front().cell)),
          "use the method `eliminate` or `multiplier`");
    }
  }

 private:
  const std::string& field_name() const { return setup_.variable(entry_.field).name; }
  const space::Space& space() const { return *setup_.environment.fields[entry_.field].space; }

  /// The entry's parts that have the field, each seen from a cell that has it.
  Domain where_field_is() const {
    const mesh::Mesh& mesh = *entry_.domain.mesh;
    const auto has_field = [&](mesh::Part part) { return space().find(mesh, part).has_value(); };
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

  /// d . u, or d . v.
  Scalar along(const Condition::Row& row, Quantity quantity) const {
    Scalar sum = zero_;
    for (int c = 0; c < std::ssize(row.direction); ++c) {
      sum += row.direction[c] *
             context_.input({.quantity = quantity, .variable = entry_.field, .component = c});
    }
    return sum;
  }

  Scalar misfit(const Condition::Row& row) const { return along(row, Quantity::value) - row.value; }

  Scalar multiplier_form() {
    FieldDefinition definition = setup_.problem.fields[entry_.field];
    definition.location = entry_.location;
    definition.domain = domain_;
    definition.value.reset();
    const auto num_rows = static_cast<int>(condition_.rows.size());
    const std::string name = fmt::format("multiplier of {} on {}", field_name(), domain_.name);
    const int multiplier = setup_.add_unknown({name, {num_rows}}, std::move(definition));
    condition_.multiplier = multiplier;

    Scalar form = zero_;
    for (int k = 0; k < num_rows; ++k) {
      const Symbol value = {.quantity = Quantity::value, .variable = multiplier, .component = k};
      const Symbol test = {.quantity = Quantity::test, .variable = multiplier, .component = k};
      form += context_.input(value) * along(condition_.rows[k], Quantity::test) +
              misfit(condition_.rows[k]) * context_.input(test);
    }
    return form;
  }

  bool is_own(const Symbol& symbol) const {
    return symbol.variable == entry_.field && symbol.side == language::sides::here;
  }

  /// 1 / h: across a face, |B^T n|, which is right for stretched cells too.
  Scalar inverse_size() const {
    if (!condition_.setting.has_normal) {
      return 1 / context_.input({.quantity = Quantity::cell_size});
    }
    const language::Geometry& geometry = condition_.setting.geometry;
    Scalar squared = zero_;
    for (int s = 0; s < geometry.cell_dimension; ++s) {
      Scalar slope = zero_;
      for (int a = 0; a < geometry.dimension; ++a) {
        slope +=
            context_.input({.quantity = Quantity::normal, .component = a}) *
            context_.input({.quantity = Quantity::cell_b, .component = a + s * geometry.dimension});
      }
      squared += slope * slope;
    }
    return apply(Op::sqrt, squared);
  }

  Scalar size_to_the(int power) const {
    return apply(Op::pow, inverse_size(), context_.graph().constant(-power));
  }

  /// kappa: the norm of the field's own tangent, with h making each entry that of a Laplacian.
  Scalar stiffness(const language::Form& form) const {
    Scalar squared = zero_;
    for (const auto& [test, trial, coefficient] : form.tangent) {
      if (is_own(test) && is_own(trial)) {
        const int order = assembly::order(test.derivative) + assembly::order(trial.derivative);
        const Scalar scaled = coefficient * size_to_the(2 - order);
        squared += scaled * scaled;
      }
    }
    return apply(Op::select, apply(Op::less, zero_, squared), apply(Op::sqrt, squared), zero_);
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
    return row.direction[symbol.component] *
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

  /// The penalty or Nitsche form that goes with one term on cells.
  Scalar form_from(const CheckedTerm& source) const {
    if (source.setting.has_normal) {
      return zero_;
    }
    const bool is_nitsche = entry_.method == DirichletMethod::nitsche;
    int degree = 0;
    for (const space::Space::Block& block : space().blocks()) {
      degree = std::max(degree, block.element->degree());
    }
    const double factor =
        entry_.penalty.value_or(is_nitsche ? 10 * (degree + 1) * (degree + 1) : 1e8);
    const int codimension =
        source.setting.geometry.cell_dimension - mesh::min_dimension(*domain_.mesh, *domain_.parts);
    const Scalar penalty = factor * stiffness(source.parts) * size_to_the(codimension - 2);
    Scalar form = zero_;
    for (const Condition::Row& row : condition_.rows) {
      form += penalty * misfit(row) * along(row, Quantity::test);
      form += is_nitsche ? flux_form(row, source) : zero_;
    }
    return form;
  }

  Setup& setup_;
  language::Context& context_;
  Condition& condition_;
  const Dirichlet& entry_;
  Scalar zero_;
  Domain domain_;
};

}  // namespace

std::vector<CheckedTerm> impose_weakly(Setup& setup, std::span<Condition> conditions,
                                       std::span<const CheckedTerm> terms) {
  std::vector<CheckedTerm> imposed;
  for (Condition& condition : conditions) {
    if (condition.entry.method != DirichletMethod::eliminate) {
      WeakCondition(setup, condition).add_terms(terms, imposed);
    }
  }
  return imposed;
}

}  // namespace ritz::model
