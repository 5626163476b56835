#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "language/graph.h"

namespace ritz::language {

/// The derivatives of `roots` along a direction, in which each input changes by `seed(input)`.
///
/// It works forwards, so a NaN in a branch that is not taken stays out of the derivative.
std::vector<Scalar> differentiate(std::span<const Scalar> roots,
                                  const std::function<Scalar(int input)>& seed);

/// The derivative of root i by input j, as entry i of column j.
std::vector<std::vector<Scalar>> jacobian(std::span<const Scalar> roots,
                                          std::span<const int> inputs);

/// The derivatives of `root` by each of `inputs`, which are distinct.
///
/// It works backwards, which makes a far smaller graph than a pass for each input, but forwards
/// through branches, so it is as safe from NaN as `differentiate`.
std::vector<Scalar> gradient(Scalar root, std::span<const int> inputs);

/// The derivative of a node by its operand `index`. Not for `min`, `max` and `select`.
Scalar partial_derivative(Scalar result, int index);

/// For each root, a number that is the same for roots that are equal by the rules of +, -, * and /,
/// whichever branches are taken. Other roots share one with a chance of about 1e-16.
///
/// It is the root's value in a large prime field, at fixed random inputs, with a random function
/// in place of each other operation (the Schwartz-Zippel test).
std::vector<std::uint64_t> fingerprints(std::span<const Scalar> roots);

/// The values of `roots`, one node at a time. For constants and messages; `kernel` is the fast way.
std::vector<double> evaluate(std::span<const Scalar> roots,
                             const std::function<double(int input)>& value);

/// The operation that makes one of `roots` NaN or infinite, with its arguments, as "log(-0.25)" or
/// "1/0". Branches that are not taken are passed over. Nothing if all roots are finite.
std::optional<std::string> explain_not_finite(std::span<const Scalar> roots,
                                              const std::function<double(int input)>& value);

/// For each root, a magnitude m such that its rounding error is about epsilon m, to first order,
/// when each input x carries an error of epsilon |x|. For a - b it is |a| + |b|.
std::vector<Scalar> rounding_scales(std::span<const Scalar> roots);

/// The polynomial degree of an expression, or a fair stand-in if it is no polynomial.
struct Degree {
  int degree = 0;
  bool is_exact = true;
};

/// The highest degree of `roots`, given the inputs'. A function of a constant has degree 0; any
/// other function, or a quotient, counts as 2 more than its arguments. Degrees stop at 1000.
Degree polynomial_degree(std::span<const Scalar> roots,
                         const std::function<Degree(int input)>& degree);

}  // namespace ritz::language
