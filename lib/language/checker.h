#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "language/bindings.h"
#include "language/calculus.h"
#include "language/value.h"
#include "language/vocabulary.h"

namespace ritz::language {

class Checker;

/// A name where an expression uses it, with the arguments that follow it.
struct Use {
  std::string_view name;
  base::Location location;
  std::span<const Syntax> arguments;
  const Frame& frame;
};

/// A value that the language provides, or a function that needs more than its arguments' values.
struct BuiltIn {
  std::string_view name;
  std::string_view parameters;  ///< As `Function` spells them; empty for a value.
  std::string_view summary;
  Value (Checker::*check)(const Use& use);
};

/// Checks one formula and expands it into scalars. checker.cpp walks the syntax and expands macros,
/// names.cpp looks names up, and built_ins.cpp has the table of `BuiltIn`.
class Checker {
 public:
  /// What a formula is for. Only a term has test functions, and a map cannot use other sides.
  enum class Purpose { value, term, map };

  Checker(Context& context, const Setting& setting, Purpose purpose);

  Value check(const Formula& formula);

  static std::span<const BuiltIn> built_ins();

 private:
  /// A macro or piecewise data of the scope, parsed on its first use.
  struct Definition {
    Syntax body;
    Binding binding;
  };

  // The syntax.
  Value check(const Syntax& syntax, const Frame& frame);
  Value check_by_kind(const Syntax& syntax, const Frame& frame);
  std::vector<Value> check_each(std::span<const Syntax> list, const Frame& frame);
  Value check_chain(const Syntax& chain, const Frame& frame);
  Value check_call(const Syntax& call, const Frame& frame);
  Value check_indices(Value tensor, const Use& use);
  Value check_tensor(const Syntax& tensor, const Frame& frame);
  Value check_entry(const Syntax& entry, const Frame& frame);
  Value check_pieces(const Syntax& pieces, const Frame& frame);
  Value check_block(const Syntax& block, const Frame& frame);
  Value expand(Binding& binding, const Use& use);
  Value expand_body(const Binding& macro, const Use& use, std::span<Binding* const> arguments);

  /// `Derivative_f(A, ...)` of a macro f, if `use` is one.
  std::optional<Value> differentiate_macro(const Use& use);

  /// Throws if `tensor` depends on the argument by which a macro is being differentiated.
  void refuse_formal_argument(const Tensor& tensor, const Use& use) const;

  // Names.
  Value check_name(const Use& use);
  std::optional<Value> look_up_function(const Use& use);
  std::optional<Value> look_up_value(const Use& use);
  Binding* find_binding(std::string_view name, const Frame& frame);
  Value check_variable(int variable, const Use& use);
  Value check_constant(const base::Array& constant);
  Value check_uniform(int uniform);
  Value apply_prefix(Prefix prefix, Value value, const Use& use);
  Value shift_in_time(Prefix prefix, Value value, const Use& use);
  Value harmonic_rate(int order, Value value, const Use& use);
  void require_clock(const Use& use) const;
  Value test_function_of(Value value, Prefix prefix, const Use& use);
  Tensor gradient_of(const Tensor& tensor, const Use& use);
  void require_modest_derivatives(const Tensor& tensor, const Use& use) const;
  [[noreturn]] void refuse_name(const Use& use, std::string_view stem);

  /// The name that an argument is, through parameters and macros that only pass a name on.
  std::string_view plain_name(const Syntax& argument, const Frame& frame);
  int variable_named(const Syntax& argument, const Frame& frame);
  int side_named(const Syntax& argument, const Frame& frame);

  // The built-ins.
  Value pi(const Use& use);
  Value mesh_dimension(const Use& use);
  Value clock_reading(const Use& use);
  Value position(const Use& use);
  Value normal(const Use& use);
  Value cell_size(const Use& use);
  Value cell_matrix(const Use& use);
  Value num_components(const Use& use);
  Value choose(const Use& use);
  Value spatial_derivative(const Use& use);
  Value directional_derivative(const Use& use);
  Value print(const Use& use);
  Value interpolate(const Use& use);
  Value across_face(const Use& use);
  Value filter(const Use& use);
  Value secondary_domain(const Use& use);
  Value beside_surface(const Use& use);
  Value displace(const Use& use);
  Value response(const Use& use);
  Value reach(const Use& use);
  Value project(const Use& use);

  /// `syntax` as seen from `side`, to which `use` leads.
  Value check_on_side(const Syntax& syntax, int side, const Use& use);
  void require_side(int side, const Use& use);

  /// What `symbol` would be if its variable were `field`.
  Scalar like(const Symbol& symbol, const Value& field);

  /// The mesh of the side that is being checked.
  Geometry geometry() const;

  /// Throws that `use` needs `what`, unless it `is_available`.
  static void require(bool is_available, const Use& use, std::string_view what,
                      const std::string& help = {});

  /// The tensor of the symbols that differ from `first` in their component.
  Tensor symbols(Symbol first, const base::Extents& extents);
  Value number(double value);

  Context& context_;
  const Scope& scope_;
  Setting setting_;
  Purpose purpose_;
  Calculus calculus_;
  Frame root_;
  std::map<std::string, Definition, std::less<>> definitions_;
  int side_ = sides::here;
  int depth_ = 0;
  std::int64_t num_bindings_ = 0;
  std::int64_t num_entries_ = 0;  ///< Of all values so far: the size of the expanded expression.
  NodeId first_node_;
};

}  // namespace ritz::language
