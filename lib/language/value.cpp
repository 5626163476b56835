#include "language/value.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "language/check.h"
#include "language/limits.h"
#include "language/tensor.h"

namespace ritz::language {

std::string describe(const base::Extents& extents) {
  if (extents.size() < 2) {
    return extents.empty() ? "a scalar" : fmt::format("a vector of {}", extents[0]);
  }
  std::string sizes;
  for (const int extent : extents) {
    sizes += fmt::format("{}{}", sizes.empty() ? "" : " x ", extent);
  }
  return fmt::format("a {} {}", sizes, extents.size() == 2 ? "matrix" : "tensor");
}

void require_no_test(const Value& value, std::string_view role) {
  if (value.has_test || value.has_test2) {
    throw base::input_error(value.location, fmt::format("{} cannot hold a test function", role),
                            "a term must be linear in its test functions");
  }
}

void require_real(const Value& value, std::string_view role) {
  if (value.is_complex) {
    throw base::input_error(value.location,
                            fmt::format("{} must be real, but this is complex", role),
                            "take its `Real`, `Imag`, `abs` or `Arg`");
  }
}

Scalar require_scalar(const Value& value, std::string_view role) {
  require_real(value, role);
  return require_single(value, role);
}

Scalar require_single(const Value& value, std::string_view role) {
  require_no_test(value, role);
  if (!is_single(value.tensor)) {
    throw base::input_error(value.location, fmt::format("{} must be a scalar, but this is {}", role,
                                                        describe(value.tensor.extents)));
  }
  return value.tensor.entries.front();
}

int require_whole_number(const Value& value, std::string_view role, int lowest, int highest) {
  const Scalar scalar = require_scalar(value, role);
  const double number = scalar.node().value;
  if (!scalar.is_constant() || number != std::round(number) || number < lowest ||
      number > highest) {
    throw base::input_error(
        value.location,
        fmt::format("{} must be a whole number from {} to {}, but this is {}", role, lowest,
                    highest, scalar.is_constant() ? fmt::format("{}", number) : "not a constant"));
  }
  return static_cast<int>(number);
}

void require_affordable(const base::Extents& extents, const base::Location& location) {
  if (extents.size() > limits::order) {
    throw base::input_error(location, fmt::format("this tensor has order {}, and the limit is {}",
                                                  extents.size(), limits::order));
  }
  if (std::accumulate(extents.begin(), extents.end(), 1.0, std::multiplies{}) > limits::nodes) {
    refuse_size(location);
  }
}

void refuse_size(const base::Location& location) {
  throw base::input_error(
      location,
      fmt::format("the expression expands to more than {} million nodes, which is the limit",
                  limits::nodes / 1'000'000));
}

bool fit(Value& value, const base::Extents& extents) {
  if (value.is_any_zero) {
    value.tensor = zeros(graph_of(value.tensor), extents);
  } else if (trimmed(value.tensor.extents) != trimmed(extents)) {
    return false;
  }
  value.tensor.extents = extents;
  return true;
}

Value unify(std::span<Value> parts, std::string_view whole) {
  const auto shaped = std::ranges::find(parts, false, &Value::is_any_zero);
  const Tensor& model = (shaped == parts.end() ? parts.front() : *shaped).tensor;
  Value result{.tensor = zeros(graph_of(model), model.extents),
               .has_test = std::ranges::any_of(parts, &Value::has_test),
               .has_test2 = std::ranges::any_of(parts, &Value::has_test2),
               .is_any_zero = shaped == parts.end(),
               .is_complex = std::ranges::any_of(parts, &Value::is_complex)};
  for (Value& part : parts) {
    if (!fit(part, result.tensor.extents)) {
      throw base::input_error(
          part.location,
          fmt::format(
              "the parts of {} must have one shape, but this is {} and an earlier one is {}", whole,
              describe(part.tensor.extents), describe(result.tensor.extents)));
    }
    if (result.has_test && !part.has_test && !is_zero(part.tensor)) {
      throw base::input_error(
          part.location,
          fmt::format("this part of {} has no test function, but another has", whole),
          "a term must be linear in its test functions, so multiply each part by one");
    }
  }
  return result;
}

void multiply_tests(Value& product, const Value& factor) {
  if ((product.has_test && factor.has_test) || (product.has_test2 && factor.has_test2)) {
    throw base::input_error(factor.location,
                            "a product of two test functions is not linear in them",
                            "a bilinear form takes one 'Test_' function, and the field itself or "
                            "its 'Test2_' function");
  }
  product.has_test = product.has_test || factor.has_test;
  product.has_test2 = product.has_test2 || factor.has_test2;
  product.is_complex = product.is_complex || factor.is_complex;
}

}  // namespace ritz::language
