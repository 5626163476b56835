#include "model/response.h"

#include <algorithm>
#include <array>
#include <memory>
#include <optional>

#include "assembly/operand.h"
#include "language/rates.h"
#include "model/regional_data.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Quantity;
using language::Scalar;
using language::Symbol;

bool is_field_at_point(const Symbol& symbol, int field) {
  return symbol.variable == field && symbol.side == language::sides::here;
}

/// Sums over the terms that test a field, each where it is integrated.
class Responses {
 public:
  Responses(Setup& setup, std::span<const CheckedTerm> terms)
      : setup_(setup), terms_(terms.begin(), terms.end()), indicators_(terms.size()) {}

  /// At the first values of the unknowns and the states, so that it is smooth and does not vanish
  /// when the material yields.
  std::vector<Scalar> stiffness(int field, const language::Setting& setting) {
    language::Context& context = setup_.context();
    Scalar sum = context.graph().constant(0);
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      sum += within(term, field, stiffness_of(context, setting, terms_[term].parts, field));
    }
    const auto at_start = [&](Symbol symbol) -> std::optional<Scalar> {
      if (symbol.quantity != Quantity::value ||
          (!setup_.variable(symbol.variable).has_test() &&
           setup_.variable(symbol.variable).role != language::Role::state)) {
        return std::nullopt;
      }
      symbol.variable = setup_.first_values(symbol.variable);
      return context.input(symbol);
    };
    return language::replace_symbols(context, std::array{sum}, at_start);
  }

  /// What multiplies the gradient of the test function, times the normal.
  std::vector<Scalar> traction(int field) {
    language::Context& context = setup_.context();
    std::vector sums(base::num_entries(setup_.variable(field).extents),
                     context.graph().constant(0));
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      for (const auto& [test, coefficient] : terms_[term].parts.residual) {
        if (is_field_at_point(test, field) && assembly::order(test.derivative) == 1) {
          const auto axis = std::ranges::find(test.derivative, 1) - test.derivative.begin();
          const Scalar normal =
              context.input({.quantity = Quantity::normal, .component = static_cast<int>(axis)});
          sums[test.component] += within(term, field, coefficient * normal);
        }
      }
    }
    return sums;
  }

 private:
  /// A value in the cells of a term, and 0 in the field's others.
  Scalar within(std::size_t term, int field, Scalar value) {
    const Domain& domain = terms_[term].quadrature.measure().domain;
    const Domain& support = setup_.problem.fields[field].domain;
    if (value.is_zero() || (domain.selection == support.selection &&
                            (domain.selection || domain.parts == support.parts))) {
      return value;
    }
    if (!indicators_[term]) {
      indicators_[term] = add_indicator(setup_, domain);
    }
    return apply(Op::select, *indicators_[term], value, value.graph->constant(0));
  }

  Setup& setup_;
  std::vector<CheckedTerm> terms_;
  std::vector<std::optional<Scalar>> indicators_;
};

}  // namespace

Scalar inverse_size(language::Context& context, const language::Setting& setting) {
  if (!setting.has_normal) {
    return 1 / context.input({.quantity = Quantity::cell_size});
  }
  const language::Geometry& geometry = setting.geometry;
  Scalar squared = context.graph().constant(0);
  for (int s = 0; s < geometry.cell_dimension; ++s) {
    Scalar slope = context.graph().constant(0);
    for (int a = 0; a < geometry.dimension; ++a) {
      slope += context.input({.quantity = Quantity::normal, .component = a}) *
               context.input({.quantity = Quantity::cell_b,
                              .variable = geometry.cell_dimension,
                              .component = a + s * geometry.dimension});
    }
    squared += slope * slope;
  }
  return apply(Op::sqrt, squared);
}

Scalar stiffness_of(language::Context& context, const language::Setting& setting,
                    const language::Form& form, int field) {
  const Scalar zero = context.graph().constant(0);
  const Scalar inverse = inverse_size(context, setting);
  // The rows of one part of a complex field hold both parts of its coefficients.
  const int other_part = context.scope().variables[field].counterpart.value_or(field);
  Scalar squared = zero;
  for (const auto& [test, trial, coefficient] : form.tangent) {
    if (is_field_at_point(test, field) &&
        (is_field_at_point(trial, field) || is_field_at_point(trial, other_part))) {
      const int order = assembly::order(test.derivative) + assembly::order(trial.derivative);
      const Scalar scaled =
          coefficient * apply(Op::pow, inverse, context.graph().constant(order - 2));
      squared += scaled * scaled;
    }
  }
  return apply(Op::select, apply(Op::less, zero, squared), apply(Op::sqrt, squared), zero);
}

void offer_responses(Setup& setup, std::span<const CheckedTerm> terms) {
  const auto responses = std::make_shared<Responses>(setup, terms);
  setup.context().responses = {
      .stiffness = std::bind_front(&Responses::stiffness, responses),
      .traction = std::bind_front(&Responses::traction, responses),
      .reach = [&setup] {
        if (!setup.reach) {
          setup.reach = setup.add_uniform({"the reach of contact"});
        }
        return setup.context().input({.quantity = Quantity::uniform, .variable = *setup.reach});
      }};
}

}  // namespace ritz::model
