#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "language/graph.h"

namespace ritz::kernel {

/// The values of one input at many points: point p has `first[p * stride]`.
struct Column {
  const double* first = nullptr;
  std::size_t stride = 0;
};

/// The values of `roots` at many points that belong to no cell, such as a mesh's nodes:
/// (num_points, num_roots).
std::vector<double> evaluate_columns(std::span<const language::Scalar> roots,
                                     std::size_t num_points,
                                     const std::function<Column(int input)>& column);

}  // namespace ritz::kernel
