#include "language/functions.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// `negative` where x < 0, else `otherwise`. So at a kink, derivatives are those from the right.
Scalar by_sign(Scalar x, Scalar negative, Scalar otherwise) {
  return select(apply(Op::less, x, x.graph->constant(0)), negative, otherwise);
}

Scalar square(Scalar x) {
  return x * x;
}

Scalar heaviside(Scalar x) {
  return apply(Op::less_equal, x.graph->constant(0), x);
}

Scalar positive_part(Scalar x) {
  return by_sign(x, x.graph->constant(0), x);
}

Scalar negative_part(Scalar x) {
  return by_sign(x, -x, x.graph->constant(0));
}

Scalar regularised_positive_part(Scalar x, Scalar width) {
  return select(apply(Op::less, x, width), 0.5 * square(positive_part(x)) / width, x - 0.5 * width);
}

/// Near 0 it is the Taylor series, as the quotient's derivatives would cancel there.
Scalar cardinal_sine(Scalar x) {
  constexpr int num_terms = 10;
  const Scalar one = x.graph->constant(1);
  Scalar series = one;
  for (int k = num_terms; k > 0; --k) {
    series = one - (1.0 / (2 * k * (2 * k + 1))) * (square(x) * series);
  }
  return select(apply(Op::less, square(x), one), series, apply(Op::sin, x) / x);
}

/// At a tie it follows `a`, unless that is a constant.
Scalar extreme(Op op, Scalar a, Scalar b) {
  if (a.is_constant() || b.is_constant()) {
    return apply(op, a, b);
  }
  return select(op == Op::max ? apply(Op::less, a, b) : apply(Op::less, b, a), b, a);
}

Function unary(const char* name, const char* summary, const std::function<Scalar(Scalar)>& f) {
  const auto compute = [f](const Call& call) { return map_entries(call.tensor(0), f); };
  return {name, "x", summary, compute, Function::Kind::entrywise};
}

Function unary(Op op, const char* summary) {
  const std::string name(spelling(op));
  return unary(name.c_str(), summary, [op](Scalar x) { return apply(op, x); });
}

Function binary(const char* name, const char* parameters, const char* summary,
                Scalar (*f)(Scalar, Scalar)) {
  const auto compute = [f](const Call& call) {
    const Tensor& first = call.tensor(0);
    const bool has_scalar = is_single(first) || is_single(call.tensor(1));
    return map_entries(first, has_scalar ? call.tensor(1) : call.shaped(1, first.extents), f);
  };
  return {name, parameters, summary, compute, Function::Kind::entrywise};
}

}  // namespace

const std::vector<Function>& entrywise_functions() {
  static const std::vector<Function> table = {
      unary("sqr", "The square.", square),
      unary(Op::sqrt, "The square root."),
      binary("pow", "x, y", "`x` to the power `y`.",
             [](Scalar x, Scalar y) { return apply(Op::pow, x, y); }),
      unary(Op::exp, "The exponential."),
      unary(Op::log, "The natural logarithm."),
      unary(Op::log10, "The logarithm to base 10."),
      unary(Op::sin, "The sine of an angle in radians."),
      unary(Op::cos, "The cosine."),
      unary(Op::tan, "The tangent."),
      unary(Op::asin, "The inverse sine."),
      unary(Op::acos, "The inverse cosine."),
      unary(Op::atan, "The inverse tangent."),
      binary("atan2", "y, x", "The angle of the point (x, y), above -pi and up to pi.",
             [](Scalar y, Scalar x) { return apply(Op::atan2, y, x); }),
      unary(Op::sinh, "The hyperbolic sine."),
      unary(Op::cosh, "The hyperbolic cosine."),
      unary(Op::tanh, "The hyperbolic tangent."),
      unary(Op::asinh, "The inverse hyperbolic sine."),
      unary(Op::acosh, "The inverse hyperbolic cosine."),
      unary(Op::atanh, "The inverse hyperbolic tangent."),
      unary(Op::erf, "The error function."),
      unary(Op::erfc, "`1 - erf(x)`, accurate for large `x`."),
      unary("sinc", "`sin(x)/x`, and 1 at 0.", cardinal_sine),
      unary("Heaviside", "0 below 0, else 1.", heaviside),
      unary("sign", "-1 below 0, else 1.", [](Scalar x) { return 2.0 * heaviside(x) - 1.0; }),
      unary(Op::abs, "The absolute value, or the modulus."),
      unary("Arg", "The angle of a [complex](complex.md) number, above -pi and up to pi.",
            [](Scalar x) { return apply(Op::atan2, x.graph->constant(0), x); }),
      binary("max", "x, y", "The larger of the two.",
             [](Scalar x, Scalar y) { return extreme(Op::max, x, y); }),
      binary("min", "x, y", "The smaller of the two.",
             [](Scalar x, Scalar y) { return extreme(Op::min, x, y); }),
      unary("pos_part", "`max(x, 0)`.", positive_part),
      unary("neg_part", "`max(-x, 0)`.", negative_part),
      unary("sqr_pos_part", "`sqr(pos_part(x))`.",
            [](Scalar x) { return square(positive_part(x)); }),
      unary("sqr_neg_part", "`sqr(neg_part(x))`.",
            [](Scalar x) { return square(negative_part(x)); }),
      unary("half_sqr_pos_part", "`sqr(pos_part(x))/2`.",
            [](Scalar x) { return 0.5 * square(positive_part(x)); }),
      unary("half_sqr_neg_part", "`sqr(neg_part(x))/2`.",
            [](Scalar x) { return 0.5 * square(negative_part(x)); }),
      binary("reg_pos_part", "x, eps", "0 below 0, `sqr(x)/(2*eps)` up to `eps`, then `x - eps/2`.",
             regularised_positive_part),
  };
  return table;
}

}  // namespace ritz::language
