#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/array.h"
#include "base/source.h"

namespace ritz::language {

/// An expression as a deck writes it: a text, or a list. A list of scalars is a vector, and a list
/// of lists is a matrix, row by row (the outer list is the first index).
struct Formula {
  base::Text text;
  std::vector<Formula> items;  ///< Not empty for a list.
  base::Location location;

  Formula() = default;
  explicit Formula(base::Text expression);
  Formula(std::vector<Formula> list, base::Location place);
};

/// A definition that is expanded in place.
struct Macro {
  std::vector<std::string> parameters;
  Formula body;
};

enum class Role {
  unknown,  ///< A field that is solved for.
  global,   ///< An unknown with one value for all space.
  data,     ///< A known field: it has derivatives in space, but no test function.
  state,    ///< Known at the integration points of cells, without derivatives.
  known_global,
};

/// What a real quantity holds of a value.
enum class Part {
  whole,  ///< The value must be real.
  real,
  imaginary,
};

/// A quantity that the mesh carries. A complex one is two: its name stands for the real part plus
/// i times the imaginary part, and its test function is that of the real part.
struct Variable {
  std::string name;
  base::Extents extents;
  Role role = Role::unknown;
  Part part = Part::whole;
  std::optional<int> counterpart;  ///< The variable of the other part, once a model has made it.
  bool is_held = false;  ///< A field that keeps its values, as this stage does not solve for it.

  bool has_test() const { return role == Role::unknown || role == Role::global; }
  bool is_unknown() const { return has_test() && !is_held; }
  bool is_global() const { return role == Role::global || role == Role::known_global; }
};

/// What a transient analysis keeps of a variable u, in further variables on the same space.
///
/// Within a step, its k-th rate is a_k u + h_k, and the scheme decides the factor and the offset.
struct Past {
  static constexpr int max_order = 2;

  int rate_factors = 0;                       ///< The uniform (a_1, a_2).
  std::array<int, max_order> rate_offsets{};  ///< The variables h_1 and h_2.
  std::array<int, max_order + 1> previous{};  ///< Those of u and its rates at the step's start.
};

/// What only a transient analysis or a stage has.
struct Clock {
  /// Time does not move: rates are zero, and previous values are those at the start.
  bool is_still = false;
  double start = 0;
  int time = 0;               ///< The uniform `t`.
  int step = 0;               ///< The uniform `timestep`.
  std::map<int, Past> pasts;  ///< By variable.
};

/// What only a harmonic analysis has. Its fields are amplitudes of exp(i omega t).
struct Oscillation {
  int frequency = 0;  ///< The uniform `frequency`.
  int omega = 0;      ///< The uniform `omega`, which is 2 pi times that.
  /// The fields that only this analysis makes complex, so that their `Start_` is real.
  std::vector<int> real_fields;
};

/// Data with one expression for each of several regions. `Quantity::piece` tells which holds.
struct Piecewise {
  std::string name;
  std::vector<Formula> pieces;
  bool is_on_faces = false;  ///< Its regions are faces, so the pieces may use `Normal`.
};

/// A function of one argument: linear between its points, constant past the ends.
struct Table {
  std::vector<double> arguments;  ///< Increasing.
  std::vector<double> values;
};

/// A value that is the same everywhere but not known when expressions are checked, such as the
/// time or a report's entry.
struct Uniform {
  std::string name;
  base::Extents extents;
  bool is_complex = false;  ///< Then its components are the real parts, and then the imaginary.
  bool is_fixed = false;    ///< It never changes, and is a uniform only to be differentiated by.
};

/// What expressions need to know of a mesh and of the cells that they are evaluated in.
struct Geometry {
  int dimension = 0;       ///< meshdim; 0 where there is no mesh.
  int cell_dimension = 0;  ///< Less than `dimension` on shells and bars.
  bool is_axisymmetric = false;
  double tolerance = 0;  ///< A length that counts as none: a point this near the axis is on it.
};

/// A map of points, for `Interpolate`.
struct Transformation {
  std::string name;
  Formula map;
  Geometry target;
  bool target_has_normal = false;  ///< The target is a region of faces.
  /// Makes it a ray from `map`, which leads to where its line meets the target.
  std::optional<Formula> direction;
  std::optional<Formula> displacement;  ///< Of a ray's target.
};

/// The names that a deck gives to expressions.
struct Scope {
  std::map<std::string, base::Array> constants;
  std::map<std::string, Macro> macros;
  std::map<std::string, Table> tables;
  std::vector<Variable> variables;
  std::vector<Piecewise> piecewise;
  std::vector<Uniform> uniforms;
  std::vector<Transformation> transformations;
  std::optional<Clock> clock;
  std::optional<Oscillation> oscillation;
  std::map<int, int> starts;  ///< In a stage: the variable that keeps each one's first values.
};

/// Whether `scope` has a meaning for a name.
bool is_in_use(const Scope& scope, const std::string& name);

/// Throws a located error unless `name` is a valid name that neither the language (`pi`, `exp`,
/// `Grad_...`) nor `scope` uses already. `what` words the message: "parameter", "field".
void require_free_name(const Scope& scope, const base::Text& name, const std::string& what);

}  // namespace ritz::language
