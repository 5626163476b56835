#include "language/calculus.h"

#include "language/form.h"
#include "language/matrix_functions.h"
#include "language/passes.h"
#include "language/rates.h"
#include "language/tensor.h"

namespace ritz::language {

Geometry geometry_of_side(const Scope& scope, const Setting& setting, int side) {
  if (side >= sides::first_mapped) {
    return scope.transformations[side - sides::first_mapped].target;
  }
  return side == sides::secondary ? *setting.secondary : setting.geometry;
}

bool is_unknown(const Scope& scope, const Symbol& symbol) {
  return symbol.quantity == Quantity::value && scope.variables[symbol.variable].is_unknown();
}

Calculus::Calculus(Context& context, const Setting& setting)
    : context_(context), setting_(setting) {}

std::vector<Scalar> Calculus::vary(std::span<const Scalar> roots, int side, const Change& change) {
  std::map<int, std::vector<Scalar>> motions;
  return differentiate(roots, [&](int input) {
    const Symbol symbol = context_.symbol(input);
    Scalar total = change(symbol);
    if (side != sides::here || symbol.side < sides::first_mapped) {
      return total;
    }
    if (!motions.contains(symbol.side)) {
      motions[symbol.side] = motion(symbol.side, change);
    }
    const std::vector<Scalar>& shift = motions[symbol.side];
    for (int axis = 0; axis < std::ssize(shift); ++axis) {
      if (!shift[axis].is_zero()) {
        total += raised(symbol, axis) * shift[axis];
      }
    }
    return total;
  });
}

Tensor Calculus::inverse_deformation(int side) {
  const std::vector<Scalar> displacement = displacement_of_side(context_, side);
  const auto dimension = static_cast<int>(displacement.size());
  return inverse(make_matrix(dimension, dimension, [&](int i, int j) {
    return (i == j ? 1.0 : 0.0) + along_axis(displacement, side, j)[i];
  }));
}

// A ray's point Y satisfies Y + v(Y) = o + g n. So F dY = w + n dg with w = do + g dn - dv, and
// dg is such that dY lies in the target: N . dY = 0.
std::vector<Scalar> Calculus::motion(int side, const Change& change) {
  std::vector<Scalar> changes = vary(map(side), sides::here, change);
  const std::vector<Scalar> displacement = displacement_of_side(context_, side);
  const auto dimension = static_cast<int>(displacement.size());
  if (dimension == 0) {
    return changes;
  }
  const std::span<const Scalar> origin = std::span(map(side)).first(dimension);
  const Tensor direction = {{dimension}, {map(side).begin() + dimension, map(side).end()}};
  Scalar gap = context_.graph().constant(0);
  Tensor normal = {{dimension}};
  for (int a = 0; a < dimension; ++a) {
    const Scalar there =
        context_.input({.quantity = Quantity::position, .side = side, .component = a});
    gap += (there + displacement[a] - origin[a]) * direction.entries[a];
    normal.entries.push_back(
        context_.input({.quantity = Quantity::normal, .side = side, .component = a}));
  }
  const std::vector<Scalar> of_target = vary(displacement, side, change);
  Tensor push = {{dimension}};
  for (int a = 0; a < dimension; ++a) {
    push.entries.push_back(changes[a] + gap * changes[dimension + a] - of_target[a]);
  }
  const Tensor pulled_back = inverse_deformation(side);
  const Tensor free = contract(pulled_back, push);
  const Tensor along = contract(pulled_back, direction);
  const Scalar change_of_gap =
      -contract(normal, free).entries[0] * (1 / contract(normal, along).entries[0]);
  std::vector<Scalar> shift(dimension);
  for (int a = 0; a < dimension; ++a) {
    shift[a] = free.entries[a] + change_of_gap * along.entries[a];
  }
  return shift;
}

std::vector<Scalar> deformed_target(Context& context, int side) {
  Calculus calculus(context, {.has_cell = true});
  std::vector<Scalar> entries = displacement_of_side(context, side);
  const auto dimension = static_cast<int>(entries.size());
  Tensor normal = {{dimension}};
  for (int a = 0; a < dimension; ++a) {
    entries[a] += context.input({.quantity = Quantity::position, .component = a});
    normal.entries.push_back(context.input({.quantity = Quantity::normal, .component = a}));
  }
  const Tensor turned = contract(normal, calculus.inverse_deformation(side));
  entries.insert(entries.end(), turned.entries.begin(), turned.entries.end());
  return on_side(context, entries, sides::here);
}

Scalar Calculus::test_of(Symbol symbol) {
  if (symbol.quantity != Quantity::value ||
      !context_.scope().variables[symbol.variable].has_test()) {
    return context_.graph().constant(0);
  }
  symbol.quantity = Quantity::test;
  return context_.input(symbol);
}

std::vector<Scalar> Calculus::variation(std::span<const Scalar> roots, int side) {
  return vary(roots, side, [&](const Symbol& symbol) { return test_of(symbol); });
}

std::vector<Scalar> Calculus::real_variation(std::span<const Scalar> roots, int side) {
  return vary(roots, side, [&](const Symbol& symbol) {
    const bool is_imaginary =
        symbol.names_field() && context_.scope().variables[symbol.variable].part == Part::imaginary;
    return is_imaginary ? context_.graph().constant(0) : test_of(symbol);
  });
}

std::vector<Scalar> Calculus::along_axis(std::span<const Scalar> roots, int side, int axis) {
  const auto point_of = [](int one) { return sides::is_same_point(one) ? sides::here : one; };
  return vary(roots, side, [&](const Symbol& symbol) {
    return point_of(symbol.side) == point_of(side) ? raised(symbol, axis)
                                                   : context_.graph().constant(0);
  });
}

Tensor Calculus::gradient(const Tensor& tensor, int side) {
  const bool turns = tensor.extents == base::Extents{2} || tensor.extents == base::Extents{3, 3};
  return turns && geometry_of_side(context_.scope(), setting_, side).is_axisymmetric
             ? cylindrical_gradient(tensor, side)
             : along_all_axes(tensor, side);
}

Scalar Calculus::raised(Symbol symbol, int axis) {
  Graph& graph = context_.graph();
  switch (symbol.quantity) {
    case Quantity::value:
    case Quantity::test:
      if (context_.scope().variables[symbol.variable].is_global() ||
          symbol.projection == Projection::p0) {
        return graph.constant(0);
      }
      break;
    case Quantity::position: {
      const Geometry geometry = geometry_of_side(context_.scope(), setting_, symbol.side);
      if (!setting_.has_cell || geometry.cell_dimension == geometry.dimension) {
        return graph.constant(symbol.component == axis ? 1 : 0);
      }
      break;
    }
    case Quantity::normal:
    case Quantity::cell_k:
    case Quantity::cell_b:
      break;
    default:
      return graph.constant(0);
  }
  ++symbol.derivative[axis];
  return context_.input(symbol);
}

const std::vector<Scalar>& Calculus::map(int side) {
  if (!maps_.contains(side)) {
    maps_[side] = map_of_side(context_, side, setting_);
  }
  return maps_[side];
}

Tensor Calculus::along_all_axes(const Tensor& tensor, int side) {
  const int dimension = geometry_of_side(context_.scope(), setting_, side).dimension;
  Tensor result{joined(tensor.extents, {dimension}), {}};
  for (int axis = 0; axis < dimension; ++axis) {
    const std::vector<Scalar> slopes = along_axis(tensor.entries, side, axis);
    result.entries.insert(result.entries.end(), slopes.begin(), slopes.end());
  }
  return result;
}

// Along the angle only the basis changes, by the rotation W that takes e_r to e_angle. So that
// derivative is W v / r for a vector and (W A + A W') / r for a matrix. On the axis the numerator
// of a regular field vanishes, and the limit is its derivative by r.
Tensor Calculus::cylindrical_gradient(const Tensor& tensor, int side) {
  Graph& graph = context_.graph();
  const Tensor rotation =
      make_matrix(3, 3, [&](int i, int j) { return graph.constant(i + j == 2 ? (i - j) / 2 : 0); });
  Tensor full = tensor;
  if (order(tensor) == 1) {
    full.extents = {3};
    full.entries.push_back(graph.constant(0));
  }
  Tensor turned = contract(rotation, full);
  if (order(tensor) == 2) {
    turned = turned + contract(full, swap_indices(rotation));
  }
  const Scalar radius = context_.input({.quantity = Quantity::position, .side = side});
  const double tolerance = geometry_of_side(context_.scope(), setting_, side).tolerance;
  const Scalar is_on_axis = apply(Op::less_equal, radius, graph.constant(tolerance));
  const std::vector<Scalar> limits = along_axis(turned.entries, side, 0);

  Tensor result = along_all_axes(full, side);
  result.extents.back() = 3;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    result.entries.push_back(select(is_on_axis, limits[i], turned.entries[i] * (1.0 / radius)));
  }
  return result;
}

}  // namespace ritz::language
