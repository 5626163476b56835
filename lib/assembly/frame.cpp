#include "assembly/frame.h"

#include "language/matrix_functions.h"

namespace ritz::assembly {
namespace {

using language::Op;
using language::Scalar;
using language::Tensor;

/// The (rows, columns) matrix whose entry (i, j) is the sum of summand(i, j, k) over k < count.
template <class Summand>
Tensor sums(language::Graph& graph, int rows, int columns, int count, const Summand& summand) {
  Tensor result = {.extents = {rows, columns}};
  for (int j = 0; j < columns; ++j) {
    for (int i = 0; i < rows; ++i) {
      Scalar sum = graph.constant(0);
      for (int k = 0; k < count; ++k) {
        sum += summand(i, j, k);
      }
      result.entries.push_back(sum);
    }
  }
  return result;
}

}  // namespace

int tangent_entity(const reference::Shape& shape, int entity) {
  const int dimension = shape.entity_dimension(entity);
  return dimension > 0 && dimension < shape.dimension - 1 ? entity : shape.interior();
}

Frame make_frame(Binding& binding, int side, int entity) {
  language::Graph& graph = binding.graph();
  const View& view = binding.patch().views[side];
  const int space = view.mesh->dimension();
  const int n = view.shape().dimension;
  const int d = view.shape().entity_dimension(entity);
  const std::vector<double>& axes = view.shape().entities[entity].axes;
  const int coordinates = binding.coordinates(side);

  Frame frame;
  frame.k = sums(graph, space, d, n, [&](int a, int s, int axis) {
    Jet slope = {.operand = coordinates, .component = a};
    slope.derivative[axis] = 1;
    return axes[axis * d + s] * binding.input({.jet = slope});
  });
  if (d == 0) {
    frame.b = frame.k;
    frame.measure = graph.constant(1);
  } else if (d == space) {
    const Tensor inverse = language::inverse(frame.k);
    frame.b = sums(graph, d, d, 1, [&](int a, int s, int) { return at(inverse, s, a); });
    frame.measure = apply(Op::abs, language::determinant(frame.k));
  } else {
    const Tensor metric = sums(graph, d, d, space, [&](int s, int t, int a) {
      return at(frame.k, a, s) * at(frame.k, a, t);
    });
    const Tensor inverse = language::inverse(metric);
    frame.b = sums(graph, space, d, d,
                   [&](int a, int s, int t) { return at(frame.k, a, t) * at(inverse, t, s); });
    frame.measure = apply(Op::sqrt, language::determinant(metric));
  }
  frame.gradient = sums(graph, space, n, d, [&](int a, int axis, int s) {
    return axes[axis * d + s] * at(frame.b, a, s);
  });
  return frame;
}

}  // namespace ritz::assembly
