#pragma once

#include <span>
#include <vector>

#include "base/array.h"
#include "language/context.h"
#include "mesh/mesh.h"

namespace ritz::deck {

/// A checked expression of `X` and constants, to evaluate at many points in a mesh's space.
class PointFunction {
 public:
  /// `scope` must outlive it. For `comparison_slack`, see `language::Setting`.
  PointFunction(const language::Scope& scope, const language::Formula& formula,
                const mesh::Mesh& mesh, double comparison_slack = 0);

  const base::Extents& extents() const { return tensor_.extents; }

  /// The values at `points`, (num_points, dimension): (num_points, num_entries). One that is not
  /// finite is a located error that names the point and the operation.
  std::vector<double> operator()(std::span<const double> points) const;

 private:
  language::Context context_;
  language::Tensor tensor_;
  base::Location location_;
  int dimension_;
};

/// Where an expression of `X` and constants stands.
language::Setting setting_of_points(const mesh::Mesh& mesh);

/// The length below which a mesh's regions take two places for one.
double tolerance_of(const mesh::Mesh& mesh);

/// The `cells` whose centre, the mean of their vertices, meets a condition.
mesh::Region cells_where(const mesh::Mesh& mesh, const mesh::Region& cells,
                         const language::Formula& condition, const language::Scope& scope);

/// The `faces` all of whose vertices meet a condition.
mesh::Region faces_where(const mesh::Mesh& mesh, const mesh::Region& faces,
                         const language::Formula& condition, const language::Scope& scope);

}  // namespace ritz::deck
