#include "language/shape_change.h"

#include <algorithm>

namespace ritz::language {

ShapeChange::ShapeChange(Context& context, const Setting& setting, int mover)
    : context_(context), calculus_(context, setting), geometry_(setting.geometry), mover_(mover) {}

bool ShapeChange::covers(const Symbol& symbol) {
  if (symbol.side != sides::here && symbol.side != sides::neighbor) {
    return false;
  }
  const bool is_plain = std::ranges::max(symbol.derivative) == 0;
  return symbol.projection == Projection::none && symbol.quantity != Quantity::cell_size &&
         (is_plain || symbol.quantity == Quantity::value);
}

Scalar ShapeChange::motion(int side, int a) {
  return context_.input(
      {.quantity = Quantity::test, .variable = mover_, .side = side, .component = a});
}

Scalar ShapeChange::slope(int side, int a, int b) {
  return calculus_.raised(context_.symbol(motion(side, a).node().input), b);
}

Scalar ShapeChange::normal(int side, int a) {
  return context_.input({.quantity = Quantity::normal, .side = side, .component = a});
}

Scalar ShapeChange::normal_stretch(int side) {
  Scalar sum = context_.graph().constant(0);
  for (int a = 0; a < geometry_.dimension; ++a) {
    for (int b = 0; b < geometry_.dimension; ++b) {
      sum += normal(side, a) * slope(side, a, b) * normal(side, b);
    }
  }
  return sum;
}

Scalar ShapeChange::of_derivative(Symbol symbol) {
  const auto count = std::ranges::find_if(symbol.derivative, [](int times) { return times > 0; });
  if (count == symbol.derivative.end()) {
    return context_.graph().constant(0);
  }
  --*count;
  const auto axis = static_cast<int>(count - symbol.derivative.begin());
  const Scalar lower = of_derivative(symbol);
  Scalar change = calculus_.along_axis({&lower, 1}, symbol.side, axis).front();
  for (int b = 0; b < geometry_.dimension; ++b) {
    change = change - slope(symbol.side, b, axis) * calculus_.raised(symbol, b);
  }
  return change;
}

Scalar ShapeChange::material(const Symbol& symbol) {
  const int side = symbol.side;
  const int row = symbol.component % geometry_.dimension;
  // Adds factor(b) times the entry of the same column of the symbol's tensor in row b.
  const auto sum_over_rows = [&](const auto& factor) {
    Scalar sum = context_.graph().constant(0);
    for (int b = 0; b < geometry_.dimension; ++b) {
      Symbol other = symbol;
      other.component += b - row;
      sum += factor(b) * context_.input(other);
    }
    return sum;
  };
  const auto by_transpose = [&](int b) { return slope(side, b, row); };
  switch (symbol.quantity) {
    case Quantity::value:
      return of_derivative(symbol);
    case Quantity::position:
      return motion(side, row);
    case Quantity::normal:
      return normal_stretch(side) * normal(side, row) - sum_over_rows(by_transpose);
    case Quantity::cell_b:
      return -sum_over_rows(by_transpose);
    case Quantity::cell_k:
      return sum_over_rows([&](int b) { return slope(side, row, b); });
    default:
      return context_.graph().constant(0);
  }
}

Scalar ShapeChange::spatial(const Symbol& symbol) {
  Scalar change = material(symbol);
  for (int b = 0; b < geometry_.dimension; ++b) {
    change = change - calculus_.raised(symbol, b) * motion(symbol.side, b);
  }
  return change;
}

std::optional<Scalar> ShapeChange::dilation(int dimension) {
  Scalar rate = context_.graph().constant(0);
  if (dimension == 0) {
    return rate;
  }
  if (dimension < geometry_.dimension - 1) {
    return std::nullopt;
  }
  for (int a = 0; a < geometry_.dimension; ++a) {
    rate += slope(sides::here, a, a);
  }
  if (dimension < geometry_.dimension) {
    rate = rate - normal_stretch(sides::here);
  }
  if (geometry_.is_axisymmetric) {
    // A face on the axis has no measure, and stays there.
    const Scalar radius = context_.input({.quantity = Quantity::position});
    rate += motion(sides::here, 0) * select(radius, 1.0 / radius, context_.graph().constant(0));
  }
  return rate;
}

}  // namespace ritz::language
