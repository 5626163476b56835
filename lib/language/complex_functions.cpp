// The functions that take complex arguments, besides the linear ones. Branches are the principal
// ones: the cut is the negative real axis, which belongs to the upper half plane.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/error.h"
#include "language/complex.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// Whole powers up to this one are products, which are exact where the logarithm is not.
constexpr double max_multiplied_power = 1024;

Scalar squared_modulus(const Complex& z) {
  return z.real * z.real + z.imaginary * z.imaginary;
}

Scalar phase_angle(const Complex& z) {
  return apply(Op::atan2, z.imaginary, z.real);
}

/// With t = sqrt((|z| + |x|) / 2) for z = x + i y, no part comes from a difference that cancels.
Complex principal_root(const Complex& z) {
  Graph& graph = *z.real.graph;
  const auto& [x, y] = z;
  const Scalar zero = graph.constant(0);
  const Scalar is_left = apply(Op::less, x, zero);
  const Scalar side = select(apply(Op::less, y, zero), graph.constant(-1), graph.constant(1));
  const Scalar radius = modulus(z);
  const Scalar larger = apply(Op::sqrt, 0.5 * (radius + select(is_left, -x, x)));
  const Scalar smaller = 0.5 * y / larger;
  return {select(radius, select(is_left, side * smaller, larger), zero),
          select(radius, select(is_left, side * larger, smaller), zero)};
}

Complex complex_exponential(const Complex& z) {
  const Scalar size = apply(Op::exp, z.real);
  return {size * apply(Op::cos, z.imaginary), size * apply(Op::sin, z.imaginary)};
}

Complex principal_logarithm(const Complex& z) {
  return {0.5 * apply(Op::log, squared_modulus(z)), phase_angle(z)};
}

Complex complex_sine(const Complex& z) {
  return {apply(Op::sin, z.real) * apply(Op::cosh, z.imaginary),
          apply(Op::cos, z.real) * apply(Op::sinh, z.imaginary)};
}

Complex complex_cosine(const Complex& z) {
  return {apply(Op::cos, z.real) * apply(Op::cosh, z.imaginary),
          -apply(Op::sin, z.real) * apply(Op::sinh, z.imaginary)};
}

Complex conjugate(const Complex& z) {
  return {z.real, -z.imaginary};
}

/// By repeated squaring.
Scalar whole_power(Scalar base, int exponent) {
  Scalar result = base.graph->constant(1);
  Scalar square = exponent < 0 ? 1.0 / base : base;
  for (int rest = std::abs(exponent); rest > 0; rest /= 2) {
    result = rest % 2 == 1 ? result * square : result;
    square = square * square;
  }
  return result;
}

/// `function` of each entry of the argument.
template <Complex (*function)(const Complex&)>
Tensor complex_entries(Context& context, const Call& call) {
  Tensor result = call.tensor(0);
  std::ranges::transform(split(context, result.entries), result.entries.begin(),
                         [&](const Complex& z) { return join(context, function(z)); });
  return result;
}

template <Scalar (*function)(const Complex&)>
Tensor real_entries(Context& context, const Call& call) {
  Tensor result = call.tensor(0);
  std::ranges::transform(split(context, result.entries), result.entries.begin(), function);
  return result;
}

template <Part part>
Tensor part_of_argument(Context& context, const Call& call) {
  return part_of(context, call.tensor(0), part);
}

Tensor powers_of_entries(Context& context, const Call& call) {
  const Tensor& bases = call.tensor(0);
  const bool has_scalar = is_single(bases) || is_single(call.tensor(1));
  return map_entries(bases, has_scalar ? call.tensor(1) : call.shaped(1, bases.extents),
                     [&](Scalar base, Scalar by) { return complex_power(context, base, by); });
}

/// Both parts of all entries of the argument, as one real vector with the same norm.
Tensor all_parts(Context& context, const Call& call) {
  Tensor parts;
  for (const Complex& z : split(context, call.tensor(0).entries)) {
    parts.entries.insert(parts.entries.end(), {z.real, z.imaginary});
  }
  parts.extents = {static_cast<int>(parts.entries.size())};
  return parts;
}

Tensor hermitian_norm(Context& context, const Call& call) {
  return as_tensor(norm(all_parts(context, call)));
}

Tensor squared_hermitian_norm(Context& context, const Call& call) {
  const Tensor parts = all_parts(context, call);
  return as_tensor(inner(parts, parts));
}

/// What a function does with complex arguments.
struct ComplexRule {
  std::string_view name;
  /// Null if the function is made of arithmetic alone, and so serves as it is.
  Tensor (*compute)(Context&, const Call&) = nullptr;
  bool is_real = false;  ///< Its result is.
};

constexpr ComplexRule complex_rules[] = {
    {"Real", part_of_argument<Part::real>, true},
    {"Imag", part_of_argument<Part::imaginary>, true},
    {"Conj", complex_entries<conjugate>},
    {"Arg", real_entries<phase_angle>, true},
    {"abs", real_entries<modulus>, true},
    {"Norm", hermitian_norm, true},
    {"Norm_sqr", squared_hermitian_norm, true},
    {"sqr"},
    {"sqrt", complex_entries<principal_root>},
    {"exp", complex_entries<complex_exponential>},
    {"log", complex_entries<principal_logarithm>},
    {"pow", powers_of_entries},
    {"sin", complex_entries<complex_sine>},
    {"cos", complex_entries<complex_cosine>},
    {"Det"},
    {"Inv"},
};

}  // namespace

Scalar complex_power(Context& context, Scalar base, Scalar exponent) {
  const std::vector<Complex> parts = split(context, std::array{base, exponent});
  const Complex& z = parts[0];
  const Complex& w = parts[1];
  if (w.real.is_constant() && w.imaginary.is_zero()) {
    const double number = w.real.node().value;
    if (number == std::round(number) && std::abs(number) <= max_multiplied_power) {
      return whole_power(base, static_cast<int>(number));
    }
    if (number == 0.5) {
      return join(context, principal_root(z));
    }
  }
  const Scalar zero = context.graph().constant(0);
  const Complex power = complex_exponential(w * principal_logarithm(z));
  const Scalar is_nonzero = squared_modulus(z);
  return join(context, {select(is_nonzero, power.real, apply(Op::pow, zero, w.real)),
                        select(is_nonzero, power.imaginary, zero)});
}

Value call_on_complex(Context& context, const Function& function, const Call& call) {
  const auto* rule = std::ranges::find(complex_rules, call.name, &ComplexRule::name);
  const bool has_rule = rule != std::end(complex_rules);
  if (!has_rule && function.kind != Function::Kind::linear) {
    throw base::input_error(std::ranges::find(call.arguments, true, &Value::is_complex)->location,
                            fmt::format("'{}' takes no complex argument", call.name),
                            "take its `Real`, `Imag`, `abs` or `Arg`");
  }
  Function extended = function;
  if (has_rule && rule->compute != nullptr) {
    extended.compute = [&](const Call& same) { return rule->compute(context, same); };
  }
  Value result = call_function(extended, call);
  result.is_complex = !has_rule || !rule->is_real;
  return result;
}

}  // namespace ritz::language
