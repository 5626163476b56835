#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "language/value.h"

namespace ritz::language {

/// The arguments of a function. Each accessor throws a located error if its argument, counted
/// from 0, is not what it asks for.
struct Call {
  std::string name;
  base::Location location;
  std::vector<Value> arguments;

  const Tensor& tensor(int index) const { return arguments[index].tensor; }
  Scalar scalar(int index) const;
  int whole_number(int index, int lowest, int highest) const;

  /// The argument with exactly these extents.
  Tensor shaped(int index, const base::Extents& extents) const;

  /// A scalar serves as a vector of 1 or a 1 x 1 matrix, and a vector as a matrix of one column.
  Tensor vector(int index) const;
  Tensor matrix(int index) const;
  Tensor square_matrix(int index) const;

  /// A square matrix that is small enough for `determinant`.
  Tensor small_matrix(int index) const;

  /// Throws that the argument must be `expected`: "a square matrix".
  [[noreturn]] void refuse(int index, const std::string& expected,
                           const std::string& help = {}) const;
};

/// A function that expressions can name.
struct Function {
  enum class Kind {
    entrywise,
    linear,  ///< In each argument, so one of them may hold a test function.
    nonlinear,
  };

  std::string name;
  /// Its parameters, as "A, i". Alternatives are parted by " | ", and "..." repeats the last.
  std::string parameters;
  std::string summary;
  std::function<Tensor(const Call&)> compute;
  Kind kind = Kind::nonlinear;
};

/// A hyperelastic law, which gives the functions NAME_potential, NAME_PK2 and their variants.
struct Law {
  std::string_view name;
  std::vector<std::string> parameters;
  /// The energy per reference volume, in the language, of the parameters and of the Green-Lagrange
  /// strain E, J = det(F), the invariants I1, I2 and I3 of C, and the isochoric J1 and J2.
  std::string_view energy;
  bool takes_any_dimension = false;  ///< Else it is a law for three dimensions.
};

/// The tables.
const std::vector<Function>& entrywise_functions();
const std::vector<Function>& linear_functions();
const std::vector<Function>& nonlinear_functions();
const std::vector<Law>& laws();
const std::vector<Function>& law_functions();

/// The function of that name: a row of a table above, one of the scope's tables, or a derivative
/// of either (`Derivative_f`, `Derivative_2_f`, `Derivative_1_2_f`).
std::optional<Function> find_function(const Scope& scope, std::string_view name);

/// The names in the tables above.
std::vector<std::string> function_names();

/// Throws unless a function with these `parameters`, as `Function` spells them, takes `count`.
void require_argument_count(std::string_view name, std::string_view parameters, std::size_t count,
                            const base::Location& location);

/// Checks the number of arguments and where test functions stand, and computes the result.
Value call_function(const Function& function, const Call& call);

/// "f(A, i), f(A, i, j)": each way to call a function.
std::string signature(std::string_view name, std::string_view parameters);

}  // namespace ritz::language
