#include <algorithm>
#include <cmath>
#include <limits>

#include "language/graph.h"

namespace ritz::language {
namespace {

struct Operation {
  std::string_view spelling;
  int arity;
  double (*function)(double a, double b);
};

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// `result`, unless it would hide that `a` or `b` is NaN.
double unless_nan(double a, double b, double result) {
  return std::isunordered(a, b) ? not_a_number : result;
}

/// In the order of `Op`.
constexpr Operation operations[] = {
    {"constant", 0, nullptr},
    {"input", 0, nullptr},
    {"+", 2, [](double a, double b) { return a + b; }},
    {"-", 2, [](double a, double b) { return a - b; }},
    {"*", 2, [](double a, double b) { return a * b; }},
    {"/", 2, [](double a, double b) { return a / b; }},
    {"-", 1, [](double a, double) { return -a; }},
    {"abs", 1, [](double a, double) { return std::abs(a); }},
    {"sqrt", 1, [](double a, double) { return std::sqrt(a); }},
    {"min", 2, [](double a, double b) { return unless_nan(a, b, std::min(a, b)); }},
    {"max", 2, [](double a, double b) { return unless_nan(a, b, std::max(a, b)); }},
    {"<", 2, [](double a, double b) { return unless_nan(a, b, a < b ? 1 : 0); }},
    {"<=", 2, [](double a, double b) { return unless_nan(a, b, a <= b ? 1 : 0); }},
    {"==", 2, [](double a, double b) { return unless_nan(a, b, a == b ? 1 : 0); }},
    {"If", 3, nullptr},
    {"pow", 2, [](double a, double b) { return unless_nan(a, b, std::pow(a, b)); }},
    {"atan2", 2, [](double a, double b) { return std::atan2(a, b); }},
    {"exp", 1, [](double a, double) { return std::exp(a); }},
    {"log", 1, [](double a, double) { return std::log(a); }},
    {"log10", 1, [](double a, double) { return std::log10(a); }},
    {"sin", 1, [](double a, double) { return std::sin(a); }},
    {"cos", 1, [](double a, double) { return std::cos(a); }},
    {"tan", 1, [](double a, double) { return std::tan(a); }},
    {"asin", 1, [](double a, double) { return std::asin(a); }},
    {"acos", 1, [](double a, double) { return std::acos(a); }},
    {"atan", 1, [](double a, double) { return std::atan(a); }},
    {"sinh", 1, [](double a, double) { return std::sinh(a); }},
    {"cosh", 1, [](double a, double) { return std::cosh(a); }},
    {"tanh", 1, [](double a, double) { return std::tanh(a); }},
    {"asinh", 1, [](double a, double) { return std::asinh(a); }},
    {"acosh", 1, [](double a, double) { return std::acosh(a); }},
    {"atanh", 1, [](double a, double) { return std::atanh(a); }},
    {"erf", 1, [](double a, double) { return std::erf(a); }},
    {"erfc", 1, [](double a, double) { return std::erfc(a); }},
};
static_assert(std::size(operations) == static_cast<std::size_t>(Op::erfc) + 1);

const Operation& row_of(Op op) {
  return operations[static_cast<std::size_t>(op)];
}

}  // namespace

int arity(Op op) {
  return row_of(op).arity;
}

std::string_view spelling(Op op) {
  return row_of(op).spelling;
}

double compute(Op op, double a, double b, double c) {
  if (op == Op::select) {
    return unless_nan(a, a, a != 0 ? b : c);
  }
  return row_of(op).function(a, b);
}

}  // namespace ritz::language
