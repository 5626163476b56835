#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>
#include <utility>

#include "base/wording.h"
#include "language/check.h"
#include "language/checker.h"
#include "language/complex.h"
#include "language/rates.h"
#include "language/tensor.h"

namespace ritz::language {
namespace {

/// `if_true` where `condition` holds, else `if_false`.
Value choose_between(Scalar condition, Value if_true, Value if_false) {
  std::array branches = {std::move(if_true), std::move(if_false)};
  Value result = unify(branches, "an 'If'");
  result.tensor = map_entries(branches[0].tensor, branches[1].tensor,
                              [&](Scalar a, Scalar b) { return select(condition, a, b); });
  return result;
}

Projection projection_named(std::string_view name, const base::Location& location) {
  const std::vector<std::string> names = {"P0_projection", "rotated_RT0_projection",
                                          "MITC_projection"};
  constexpr std::array projections = {Projection::p0, Projection::rotated_rt0, Projection::mitc};
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw base::input_error(location, fmt::format("unknown projection '{}'", name),
                            "use " + base::quoted_list(names, "or"));
  }
  return projections[found - names.begin()];
}

/// The projection of `entry`, which must be 0, or a symbol of a field that is not yet projected.
Scalar projected(Context& context, Scalar entry, Projection projection,
                 const base::Location& place) {
  if (entry.is_zero()) {
    return entry;
  }
  const bool is_symbol = entry.node().op == Op::input;
  Symbol symbol = is_symbol ? context.symbol(entry.node().input) : Symbol{};
  const bool is_variable =
      is_symbol && (symbol.quantity == Quantity::value || symbol.quantity == Quantity::test);
  if (!is_variable || symbol.projection != Projection::none ||
      context.scope().variables[symbol.variable].is_global()) {
    throw base::input_error(
        place, "only a field, a test function or the gradient of one can be projected",
        "project the field first, as in Div(Elementary_transformation(u, NAME))");
  }
  const Variable& field = context.scope().variables[symbol.variable];
  if (projection != Projection::p0 && field.extents != base::Extents{2}) {
    throw base::input_error(
        place, fmt::format("this projection needs a vector of 2, but '{}' is {}", field.name,
                           describe(field.extents)));
  }
  symbol.projection = projection;
  const bool vanishes = projection == Projection::p0 && symbol.derivative != Symbol{}.derivative;
  return vanishes ? context.graph().constant(0) : context.input(symbol);
}

/// Throws unless the entries of `value`, which are symbols or 0, are both components of one field.
void require_whole_field(const Context& context, const Value& value) {
  const std::vector<Symbol> symbols = context.symbols_of(value.tensor.entries);
  const auto is_component = [&](int i) {
    const Symbol symbol = context.symbol(value.tensor.entries[i].node().input);
    return symbol.component == i && symbol.variable == symbols[0].variable &&
           symbol.derivative == Symbol{}.derivative;
  };
  if (value.tensor.extents != base::Extents{2} || symbols.size() != 2 || !is_component(0) ||
      !is_component(1)) {
    throw base::input_error(value.location,
                            "MITC_projection takes a whole field or its test function",
                            "take components and derivatives of the result");
  }
}

/// How one part of a field changes when the field changes by `direction`.
///
/// A test function is real, but stands for the changes of both parts. So the derivative by the
/// imaginary part is added to that by the real part, times i, if `adds_imaginary`.
Value change_of_part(Context& context, Value direction, Part part, bool adds_imaginary) {
  if (part != Part::whole && !direction.has_test) {
    direction.tensor = part_of(context, std::move(direction.tensor), part);
  } else if (part == Part::imaginary) {
    const Scalar factor = adds_imaginary ? imaginary_unit(context) : context.graph().constant(0);
    direction.tensor = factor * direction.tensor;
  }
  return direction;
}

/// "(1, 2)" if all entries are constants, and else nothing.
std::string list_constants(const Tensor& tensor) {
  std::vector<double> numbers;
  for (const Scalar entry : tensor.entries) {
    if (!entry.is_constant()) {
      return {};
    }
    numbers.push_back(entry.node().value);
  }
  return base::format_point(numbers);
}

}  // namespace

std::span<const BuiltIn> Checker::built_ins() {
  static constexpr BuiltIn table[] = {
      {"pi", "", "3.14159...", &Checker::pi},
      {"meshdim", "", "The number of coordinates of the mesh.", &Checker::mesh_dimension},
      {"t", "", "The time at the end of the step.", &Checker::clock_reading},
      {"timestep", "", "The length of the step.", &Checker::clock_reading},
      {"X", "", "The position.", &Checker::position},
      {"Normal", "", "The outward unit normal of a face.", &Checker::normal},
      {"element_size", "", "The longest distance between the cell's vertices.",
       &Checker::cell_size},
      {"element_K", "", "The derivative of `X` by the reference cell's coordinates.",
       &Checker::cell_matrix},
      {"element_B", "", "`K*Inv(K'*K)` for `K = element_K`, which is `Inv(K)'` if it is square.",
       &Checker::cell_matrix},
      {"qdim", "u", "The number of components of a field.", &Checker::num_components},
      {"qdims", "u", "The sizes of a field along its indices.", &Checker::num_components},
      {"If", "c, a, b", "`a` where `c` is not 0, else `b`.", &Checker::choose},
      {"Grad", "q", "The gradient of an expression, with the derivative as its last index.",
       &Checker::spatial_derivative},
      {"Hess", "q", "`Grad(Grad(q))`.", &Checker::spatial_derivative},
      {"Div", "q", "The gradient, summed over its last two indices.", &Checker::spatial_derivative},
      {"Curl", "q", "The curl. In 2D it is a scalar for a vector, and a vector for a scalar.",
       &Checker::spatial_derivative},
      {"Diff", "q, u | q, u, direction",
       "The derivative of `q` by the field `u`, in a direction that is `Test_u` by default.",
       &Checker::directional_derivative},
      {"Print", "q", "`q`. Its shape is shown once, with its value if that is constant.",
       &Checker::print},
      {"Interpolate", "q, NAME", "`q` in `neighbor_element`, or where a transformation leads.",
       &Checker::interpolate},
      {"Jump", "q", "`q - Interpolate(q, neighbor_element)`.", &Checker::across_face},
      {"Average", "q", "`(q + Interpolate(q, neighbor_element))/2`.", &Checker::across_face},
      {"Interpolate_filter", "NAME, q | NAME, q, i",
       "`q` where the transformation finds its point (`i` = 1, the default) or does not (`i` = 0), "
       "else 0.",
       &Checker::filter},
      {"Secondary_domain", "q", "`q` at the second point of a double integral.",
       &Checker::secondary_domain},
      {"Xfem_plus", "q", "`q` on the positive side of a level set's surface.",
       &Checker::beside_surface},
      {"Xfem_minus", "q", "`q` on its negative side.", &Checker::beside_surface},
      {"Displaced", "q, d", "`q` at `X + d`. Fields in `q` are taken there to first order.",
       &Checker::displace},
      {"Stiffness", "u",
       "On a face, the size of the modulus that the terms on cells give the field `u` at the "
       "start.",
       &Checker::response},
      {"Traction", "u", "On a face, the stress or flux of `u` in those terms, times `Normal`.",
       &Checker::response},
      {"Reach", "",
       "0, unless a body is loose: then a gap within which contact is to hold it for one "
       "iteration.",
       &Checker::reach},
      {"Elementary_transformation", "q, NAME",
       "A field or test function through `P0_projection`, `rotated_RT0_projection` or "
       "`MITC_projection`.",
       &Checker::project},
  };
  return table;
}

Value Checker::pi(const Use& /*use*/) {
  return number(std::numbers::pi);
}

Value Checker::mesh_dimension(const Use& use) {
  require(geometry().dimension > 0, use, "a mesh");
  return number(geometry().dimension);
}

Value Checker::position(const Use& use) {
  require(setting_.has_position, use, "a point");
  const Geometry mesh = geometry();
  // Both cells of an inner face have the same X, but on a shell not the same gradient of it.
  const bool is_same = sides::is_same_point(side_) && mesh.cell_dimension == mesh.dimension;
  return {symbols({.quantity = Quantity::position, .side = is_same ? sides::here : side_},
                  {mesh.dimension})};
}

Value Checker::normal(const Use& use) {
  if (side_ >= sides::first_mapped) {
    const Transformation& mapping = scope_.transformations[side_ - sides::first_mapped];
    require(mapping.target_has_normal, use, "a face",
            fmt::format("give '{}' a region of faces as its target", mapping.name));
  } else {
    require(side_ == sides::secondary ? setting_.has_secondary_normal : setting_.has_normal, use,
            "a face", "give a region of faces, such as 'boundary'");
  }
  return {symbols({.quantity = Quantity::normal, .side = side_}, {geometry().dimension})};
}

Value Checker::clock_reading(const Use& use) {
  require_clock(use);
  const int uniform = use.name == "t" ? scope_.clock->time : scope_.clock->step;
  return {symbols({.quantity = Quantity::uniform, .variable = uniform}, {})};
}

Value Checker::cell_size(const Use& use) {
  require(setting_.has_cell, use, "a cell");
  return {symbols({.quantity = Quantity::cell_size, .side = side_}, {})};
}

Value Checker::cell_matrix(const Use& use) {
  const Geometry mesh = geometry();
  require(setting_.has_cell && mesh.cell_dimension > 0, use, "a cell");
  const Quantity quantity = use.name == "element_K" ? Quantity::cell_k : Quantity::cell_b;
  return {symbols({.quantity = quantity, .variable = mesh.cell_dimension, .side = side_},
                  {mesh.dimension, mesh.cell_dimension})};
}

Value Checker::num_components(const Use& use) {
  // A field has a shape also where it has no value.
  const Syntax& argument = use.arguments[0];
  const auto field = std::ranges::find(scope_.variables, argument.name, &Variable::name);
  const bool names_field = argument.kind == Syntax::Kind::name && field != scope_.variables.end() &&
                           find_local(use.frame, argument.name) == nullptr;
  const base::Extents extents =
      names_field ? field->extents : check(argument, use.frame).tensor.extents;
  if (use.name == "qdim" || extents.size() < 2) {
    return number(base::num_entries(extents));
  }
  Tensor sizes{{static_cast<int>(extents.size())}, {}};
  for (const int extent : extents) {
    sizes.entries.push_back(context_.graph().constant(extent));
  }
  return {sizes};
}

Value Checker::choose(const Use& use) {
  std::vector<Value> arguments = check_each(use.arguments, use.frame);
  return choose_between(require_scalar(arguments[0], "the condition of 'If'"),
                        std::move(arguments[1]), std::move(arguments[2]));
}

Value Checker::spatial_derivative(const Use& use) {
  const std::string prefix = fmt::format("{}_", use.name);
  std::string_view rest = prefix;
  return apply_prefix(*take_prefix(rest), check(use.arguments[0], use.frame), use);
}

Value Checker::directional_derivative(const Use& use) {
  Value value = check(use.arguments[0], use.frame);
  refuse_formal_argument(value.tensor, use);
  const int variable = variable_named(use.arguments[1], use.frame);
  const Variable& field = scope_.variables[variable];
  const bool has_direction = use.arguments.size() == 3;
  // A form that has its test function already gets a `Test2_` function, which is the field.
  const Prefix prefix = value.has_test ? Prefix::test2 : Prefix::test;
  const std::string test_name = "Test_" + field.name;
  const auto direction_on = [&](int side) {
    const int outer_side = std::exchange(side_, side);
    const Use field_use{test_name, use.location, {}, use.frame};
    Value direction =
        has_direction ? check(use.arguments[2], use.frame)
                      : test_function_of(check_variable(variable, field_use), prefix, field_use);
    side_ = outer_side;
    if (!fit(direction, field.extents)) {
      throw base::input_error(
          direction.location,
          fmt::format("the direction must be {} as '{}' is, but this is {}",
                      describe(field.extents), field.name, describe(direction.tensor.extents)));
    }
    direction.location = has_direction ? direction.location : use.location;
    return direction;
  };
  std::map<int, Value> directions = {{side_, direction_on(side_)}};
  const auto change = [&](bool adds_imaginary) {
    return calculus_.vary(value.tensor.entries, side_, [&](const Symbol& symbol) {
      if (symbol.quantity != Quantity::value ||
          (symbol.variable != variable && symbol.variable != field.counterpart)) {
        return context_.graph().constant(0);
      }
      const int side = field.is_global() ? side_ : symbol.side;
      if (!directions.contains(side)) {
        directions[side] = direction_on(side);
      }
      const Part part = scope_.variables[symbol.variable].part;
      return like(symbol, change_of_part(context_, directions[side], part, adds_imaginary));
    });
  };
  const bool was_complex = value.is_complex;
  multiply_tests(value, directions[side_]);
  if (field.counterpart && directions[side_].has_test) {
    value.is_complex = true;
    if (was_complex) {
      require_analytic(context_, change(true), use.location);
    }
  }
  value.tensor.entries = change(!was_complex);
  require_modest_derivatives(value.tensor, use);
  return value;
}

Scalar Checker::like(const Symbol& symbol, const Value& field) {
  Scalar entry = field.tensor.entries[symbol.component];
  if (symbol.projection != Projection::none) {
    entry = projected(context_, entry, symbol.projection, field.location);
  }
  for (int axis = 0; axis < base::max_dimension; ++axis) {
    for (int count = 0; count < symbol.derivative[axis]; ++count) {
      entry = calculus_.along_axis({&entry, 1}, symbol.side, axis).front();
    }
  }
  return entry;
}

Value Checker::print(const Use& use) {
  Value value = check(use.arguments[0], use.frame);
  std::string line =
      fmt::format("{}: Print: {}", use.location.label(), describe(value.tensor.extents));
  if (value.is_complex) {
    const std::string real = list_constants(part_of(context_, value.tensor, Part::real));
    const std::string imaginary = list_constants(part_of(context_, value.tensor, Part::imaginary));
    line += real.empty() || imaginary.empty() ? ", complex"
                                              : fmt::format(", {} + 1i*{}", real, imaginary);
  } else if (const std::string numbers = list_constants(value.tensor); !numbers.empty()) {
    line += ", " + numbers;
  }
  context_.print(line);
  return value;
}

Value Checker::interpolate(const Use& use) {
  return check_on_side(use.arguments[0], side_named(use.arguments[1], use.frame), use);
}

Value Checker::across_face(const Use& use) {
  Value value = check(use.arguments[0], use.frame);
  const Tensor other = check_on_side(use.arguments[0], sides::neighbor, use).tensor;
  value.tensor = use.name == "Jump" ? value.tensor - other : 0.5 * (value.tensor + other);
  return value;
}

Value Checker::filter(const Use& use) {
  const int side = side_named(use.arguments[0], use.frame);
  require_side(side, use);
  const Value value = check(use.arguments[1], use.frame);
  const bool keeps_found =
      use.arguments.size() == 2 ||
      require_whole_number(check(use.arguments[2], use.frame), "the filter", 0, 1) == 1;
  const Scalar is_found = side == sides::neighbor
                              ? context_.graph().constant(1)
                              : context_.input({.quantity = Quantity::found, .side = side});
  const Value zero{.tensor = number(0).tensor, .is_any_zero = true};
  return keeps_found ? choose_between(is_found, value, zero)
                     : choose_between(is_found, zero, value);
}

Value Checker::secondary_domain(const Use& use) {
  return check_on_side(use.arguments[0], sides::secondary, use);
}

Value Checker::beside_surface(const Use& use) {
  return check_on_side(use.arguments[0], use.name == "Xfem_plus" ? sides::plus : sides::minus, use);
}

Value Checker::displace(const Use& use) {
  Value value = check(use.arguments[0], use.frame);
  const Value shift = check(use.arguments[1], use.frame);
  require_no_test(value, "'Displaced'");
  require_no_test(shift, "'Displaced'");
  require_real(shift, "a displacement of the point");
  const int dimension = geometry().dimension;
  if (std::ssize(shift.tensor.entries) != dimension) {
    throw base::input_error(
        shift.location, fmt::format("'Displaced' needs a vector of {}, but this is {}", dimension,
                                    describe(shift.tensor.extents)));
  }
  value.tensor.entries = replace_symbols(context_, value.tensor.entries, [&](const Symbol& symbol) {
    Scalar moved = context_.input(symbol);
    for (int axis = 0; axis < dimension; ++axis) {
      moved += calculus_.raised(symbol, axis) * shift.tensor.entries[axis];
    }
    return std::optional(moved);
  });
  return value;
}

Value Checker::response(const Use& use) {
  const int variable = variable_named(use.arguments[0], use.frame);
  require(setting_.has_normal && context_.responses.traction && side_ == sides::here, use,
          "a face of the field's cells", "use it in a term, a report or an output on faces");
  if (use.name == "Traction") {
    const Variable& field = scope_.variables[variable];
    const Tensor own = {field.extents, context_.responses.traction(variable)};
    if (!field.counterpart) {
      return {own};
    }
    const Tensor imaginary = {field.extents, context_.responses.traction(*field.counterpart)};
    return {.tensor = join(context_, own, imaginary), .is_complex = true};
  }
  const std::vector<Scalar> stiffness = context_.responses.stiffness(variable, setting_);
  if (stiffness.front().is_zero()) {
    throw base::input_error(use.location,
                            fmt::format("no term on cells gives '{}' a stiffness to scale by",
                                        scope_.variables[variable].name),
                            "give the body a material, such as the brick `linear_elasticity`");
  }
  return {{{}, stiffness}};
}

Value Checker::reach(const Use& use) {
  require(setting_.has_normal && context_.responses.reach, use, "a face");
  return {{{}, {context_.responses.reach()}}};
}

Value Checker::project(const Use& use) {
  Value value = check(use.arguments[0], use.frame);
  const Syntax& name = use.arguments[1];
  const Projection projection = projection_named(plain_name(name, use.frame), name.location);
  require(projection == Projection::p0 || geometry().dimension == 2, use,
          "a plane mesh for this projection");
  const auto project_real = [&](Tensor tensor) {
    tensor = map_entries(tensor, [&](Scalar entry) {
      return projected(context_, entry, projection, value.location);
    });
    if (projection != Projection::mitc) {
      return tensor;
    }
    require_whole_field(context_, {tensor, value.location});
    return contract(symbols({.quantity = Quantity::cell_b, .variable = 2, .side = side_}, {2, 2}),
                    tensor);
  };
  if (value.is_complex) {
    const Tensor real = project_real(part_of(context_, value.tensor, Part::real));
    value.tensor =
        join(context_, real, project_real(part_of(context_, value.tensor, Part::imaginary)));
  } else {
    value.tensor = project_real(value.tensor);
  }
  return value;
}

Value Checker::check_on_side(const Syntax& syntax, int side, const Use& use) {
  require_side(side, use);
  side_ = side;
  Value value = check(syntax, use.frame);
  side_ = sides::here;
  return value;
}

void Checker::require_side(int side, const Use& use) {
  if (side_ != sides::here || purpose_ == Purpose::map) {
    throw base::input_error(
        use.location,
        fmt::format("'{}' cannot be used {}", use.name,
                    purpose_ == Purpose::map ? "in the map of a transformation"
                                             : "inside what is already taken from another point"));
  }
  if (side == sides::neighbor) {
    require(setting_.has_neighbor, use, "an inner face, which has a 'neighbor_element'",
            "give a region of faces between cells, such as 'inner_faces'");
  } else if (side == sides::minus || side == sides::plus) {
    require(setting_.has_surface, use, "the surface of a level set",
            "give a region that is defined as {surface: NAME}");
  } else if (side == sides::secondary) {
    require(setting_.secondary.has_value(), use, "a double integral",
            "give the term a 'secondary_region'");
  } else {
    require(setting_.has_cell, use, "a point in a cell");
    calculus_.map(side);
  }
}

}  // namespace ritz::language
