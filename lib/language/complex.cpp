#include "language/complex.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <set>

#include "base/error.h"
#include "language/calculus.h"
#include "language/passes.h"
#include "language/rates.h"
#include "language/sweep.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// An operation of which some operand has an imaginary part. Besides arithmetic, only the pivoting
/// of a determinant or an inverse leaves such nodes.
Complex apply_to_parts(Op op, const Complex& a, const Complex& b, const Complex& c) {
  switch (op) {
    case Op::add:
      return {a.real + b.real, a.imaginary + b.imaginary};
    case Op::subtract:
      return {a.real - b.real, a.imaginary - b.imaginary};
    case Op::negate:
      return {-a.real, -a.imaginary};
    case Op::multiply:
      return a * b;
    case Op::divide:
      return a / b;
    case Op::abs:
      return {modulus(a), a.real.graph->constant(0)};
    default: {
      assert(op == Op::select);
      const Scalar condition = a.imaginary.is_zero() ? a.real : modulus(a);
      return {select(condition, b.real, c.real), select(condition, b.imaginary, c.imaginary)};
    }
  }
}

/// Whether the roots are zero by the rules of arithmetic.
bool are_identically_zero(std::span<const Scalar> roots) {
  return std::ranges::all_of(fingerprints(roots), [](std::uint64_t one) { return one == 0; });
}

/// Throws if the imaginary part of a form tests a real field.
void refuse_tests_of_real_fields(Context& context, Scalar imaginary,
                                 const base::Location& location) {
  const std::vector<Variable>& variables = context.scope().variables;
  std::set<int> fields;
  for (const Symbol& symbol : context.symbols_of({&imaginary, 1})) {
    if (symbol.quantity == Quantity::test && !variables[symbol.variable].counterpart &&
        !variables[symbol.variable].is_held) {
      fields.insert(symbol.variable);
    }
  }
  for (const int field : fields) {
    const auto without_others = [&](const Symbol& symbol) {
      const bool is_other = symbol.quantity == Quantity::test && symbol.variable != field;
      return is_other ? std::optional(context.graph().constant(0)) : std::nullopt;
    };
    if (!are_identically_zero(replace_symbols(context, {&imaginary, 1}, without_others))) {
      throw base::input_error(
          location,
          fmt::format("this term is complex, but it tests the real field '{}'",
                      variables[field].name),
          "take the `Real`, `abs` or `Norm_sqr` of what is complex, or give the field "
          "`complex: true`");
    }
  }
}

}  // namespace

Complex operator*(const Complex& a, const Complex& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

Complex operator/(const Complex& a, const Complex& b) {
  if (b.imaginary.is_zero()) {
    return {a.real / b.real, a.imaginary / b.real};
  }
  const Scalar square = b.real * b.real + b.imaginary * b.imaginary;
  const Complex numerator = a * Complex{b.real, -b.imaginary};
  return {numerator.real / square, numerator.imaginary / square};
}

Scalar modulus(const Complex& z) {
  return norm({{2}, {z.real, z.imaginary}});
}

Scalar imaginary_unit(Context& context) {
  return context.input({.quantity = Quantity::imaginary_unit});
}

bool has_imaginary_unit(const Context& context, std::span<const Scalar> roots) {
  return std::ranges::count(context.symbols_of(roots), Quantity::imaginary_unit,
                            &Symbol::quantity) > 0;
}

Scalar join(Context& context, const Complex& z) {
  return z.real + imaginary_unit(context) * z.imaginary;
}

Tensor join(Context& context, const Tensor& real, const Tensor& imaginary) {
  return real + imaginary_unit(context) * imaginary;
}

std::vector<Complex> split(Context& context, std::span<const Scalar> roots) {
  Graph& graph = context.graph();
  const Scalar zero = graph.constant(0);
  const Scalar unit = imaginary_unit(context);
  const auto rule = [&](const Sweep::Step& step, const Complex& a, const Complex& b,
                        const Complex& c) -> Complex {
    const Op op = step.node->op;
    if (arity(op) == 0) {
      return step.scalar == unit ? Complex{zero, graph.constant(1)} : Complex{step.scalar, zero};
    }
    const std::array operands = {a, b, c};
    std::array<Scalar, 3> reals;
    for (int i = 0; i < arity(op); ++i) {
      if (!operands[i].imaginary.is_zero()) {
        return apply_to_parts(op, a, b, c);
      }
      reals[i] = operands[i].real;
    }
    return {graph.apply(op, reals[0], reals[1], reals[2]), zero};
  };
  return Sweep(roots).at_roots<Complex>(rule);
}

Tensor part_of(Context& context, Tensor tensor, Part part) {
  std::ranges::transform(split(context, tensor.entries), tensor.entries.begin(),
                         part == Part::imaginary ? &Complex::imaginary : &Complex::real);
  return tensor;
}

Scalar as_real_form(Context& context, Scalar form, const base::Location& location) {
  const Complex parts = split(context, {&form, 1}).front();
  refuse_tests_of_real_fields(context, parts.imaginary, location);
  const auto test_imaginary_part = [&](const Symbol& symbol) -> std::optional<Scalar> {
    if (symbol.quantity != Quantity::test) {
      return std::nullopt;
    }
    const std::optional<int> imaginary = context.scope().variables[symbol.variable].counterpart;
    return imaginary ? symbol_of_variable(context, symbol, *imaginary)
                     : context.graph().constant(0);
  };
  return parts.real + replace_symbols(context, {&parts.imaginary, 1}, test_imaginary_part).front();
}

void require_analytic(Context& context, std::span<const Scalar> slopes,
                      const base::Location& location) {
  for (const Complex& slope : split(context, slopes)) {
    if (!are_identically_zero(std::array{slope.real, slope.imaginary})) {
      throw base::input_error(
          location, "this is complex, but not known to be analytic, so it has no derivative",
          "differentiate what is real, such as Norm_sqr(u), apart from what is analytic, such as "
          "f*u; or write the weak form");
    }
  }
}

// The derivative by u_re is the complex one. That by u_re plus i times that by u_im is twice the
// derivative by the conjugate.
Scalar analytic_variation(Context& context, const Setting& setting, Scalar potential,
                          const base::Location& location) {
  Calculus calculus(context, setting);
  const auto by_conjugate = [&](Symbol symbol) {
    if (symbol.quantity != Quantity::value ||
        !context.scope().variables[symbol.variable].has_test()) {
      return context.graph().constant(0);
    }
    const Variable& variable = context.scope().variables[symbol.variable];
    symbol.quantity = Quantity::test;
    if (variable.part == Part::imaginary) {
      return imaginary_unit(context) * symbol_of_variable(context, symbol, *variable.counterpart);
    }
    return variable.part == Part::real ? context.input(symbol) : context.graph().constant(0);
  };
  require_analytic(context, calculus.vary({&potential, 1}, sides::here, by_conjugate), location);
  return calculus.real_variation({&potential, 1}, sides::here).front();
}

}  // namespace ritz::language
