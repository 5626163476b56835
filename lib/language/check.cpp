#include "language/check.h"

#include <fmt/core.h>

#include "language/checker.h"
#include "language/complex.h"
#include "language/form.h"
#include "language/passes.h"
#include "language/rates.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

[[noreturn]] void refuse_complex(const base::Location& location) {
  throw base::input_error(location, "a real value is wanted here, but this is complex",
                          "take its `Real`, `Imag`, `abs` or `Arg`; the values of a field may be "
                          "complex if it has `complex: true`");
}

void require_extents(Value& value, const base::Extents& extents) {
  if (!fit(value, extents)) {
    throw base::input_error(value.location,
                            fmt::format("expected {}, but this is {}", describe(extents),
                                        describe(value.tensor.extents)));
  }
}

/// A value that must be real and have these extents.
Tensor fitted(Value value, const base::Extents& extents) {
  require_extents(value, extents);
  if (value.is_complex) {
    refuse_complex(value.location);
  }
  return value.tensor;
}

}  // namespace

std::vector<Scalar> Parts::entries() const {
  std::vector<Scalar> all = real.entries;
  all.insert(all.end(), imaginary.begin(), imaginary.end());
  return all;
}

Parts check_parts(Context& context, const Formula& formula, const Setting& setting) {
  Value value = Checker(context, setting, Checker::Purpose::value).check(formula);
  if (is_single(value.tensor)) {
    value.tensor.extents.clear();
  }
  if (!value.is_complex) {
    return {std::move(value.tensor)};
  }
  return {part_of(context, value.tensor, Part::real),
          part_of(context, value.tensor, Part::imaginary).entries};
}

Tensor check_value(Context& context, const Formula& formula, const Setting& setting) {
  Parts parts = check_parts(context, formula, setting);
  if (parts.is_complex()) {
    refuse_complex(formula.location);
  }
  return std::move(parts.real);
}

Tensor check_value(Context& context, const Formula& formula, const Setting& setting,
                   const base::Extents& extents, Part part) {
  Value value = Checker(context, setting, Checker::Purpose::value).check(formula);
  if (part == Part::whole) {
    return fitted(std::move(value), extents);
  }
  require_extents(value, extents);
  return part_of(context, std::move(value.tensor), part);
}

Scalar check_form(Context& context, const Formula& formula, const Setting& setting) {
  const Value value = Checker(context, setting, Checker::Purpose::term).check(formula);
  if (!is_single(value.tensor)) {
    throw base::input_error(
        value.location,
        fmt::format("a term must be a scalar, but this is {}", describe(value.tensor.extents)),
        "'.' makes a scalar of two vectors, and ':' of two matrices");
  }
  if (!value.has_test) {
    throw base::input_error(value.location, "this term has no test function",
                            "multiply it by one, such as Test_u, or give it as a 'potential'");
  }
  const Scalar form = value.tensor.entries.front();
  return value.is_complex ? as_real_form(context, form, value.location) : form;
}

Potential check_potential(Context& context, const Formula& formula, const Setting& setting) {
  Value value = Checker(context, setting, Checker::Purpose::value).check(formula);
  require_extents(value, {});
  const Scalar potential = value.tensor.entries.front();
  const Scalar zero = context.graph().constant(0);
  if (!value.is_complex) {
    return {potential, zero};
  }
  const Scalar variation = analytic_variation(context, setting, potential, value.location);
  if (variation.is_zero()) {
    return {modulus(split(context, {&potential, 1}).front()), zero};  // It has no unknown.
  }
  return {zero, as_real_form(context, variation, value.location)};
}

std::vector<Scalar> map_of_side(Context& context, int side, const Setting& setting) {
  const Transformation& mapping = context.scope().transformations[side - sides::first_mapped];
  // A ray starts on a face, though data by region may bring it into an expression on cells.
  Setting start = setting;
  start.has_normal = setting.has_normal || mapping.direction;
  const auto check = [&](const Formula& formula) {
    return fitted(Checker(context, start, Checker::Purpose::map).check(formula),
                  {mapping.target.dimension});
  };
  std::vector<Scalar> entries = check(mapping.map).entries;
  if (mapping.direction) {
    const Tensor direction = check(*mapping.direction);
    for (const Scalar entry : direction.entries) {
      entries.push_back(entry * (1 / norm(direction)));
    }
  }
  return entries;
}

std::vector<Scalar> displacement_of_side(Context& context, int side) {
  const Transformation& mapping = context.scope().transformations[side - sides::first_mapped];
  const int dimension = mapping.target.dimension;
  if (!mapping.displacement) {
    return std::vector(mapping.direction ? dimension : 0, context.graph().constant(0));
  }
  const Setting there = {
      .geometry = mapping.target, .has_position = true, .has_cell = true, .has_variables = true};
  const Tensor value = fitted(
      Checker(context, there, Checker::Purpose::map).check(*mapping.displacement), {dimension});
  return on_side(context, value.entries, side);
}

base::Array evaluate_any_constant(const Scope& scope, const Formula& formula) {
  Context context(std::cref(scope));
  const Parts parts = check_parts(context, formula, {});
  const auto refuse_input = [&](int input) -> double {
    throw base::input_error(formula.location,
                            fmt::format("expected a constant, but this depends on '{}'",
                                        scope.uniforms[context.symbol(input).variable].name),
                            "the analysis varies it, and only formulas can follow");
  };
  if (const std::optional<std::string> cause = explain_not_finite(parts.entries(), refuse_input)) {
    throw base::input_error(formula.location, "this value is not finite, because of " + *cause);
  }
  base::Array constant = {parts.real.extents, evaluate(parts.real.entries, refuse_input)};
  if (parts.is_complex()) {
    constant.imaginary = evaluate(parts.imaginary, refuse_input);
  }
  return constant;
}

base::Array evaluate_constant(const Scope& scope, const Formula& formula) {
  base::Array constant = evaluate_any_constant(scope, formula);
  if (constant.is_complex()) {
    refuse_complex(formula.location);
  }
  return constant;
}

}  // namespace ritz::language
