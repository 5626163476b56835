#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "mesh/cell_map.h"
#include "space/space.h"

namespace ritz::space {

/// A multiple of one derivative of one component of a function, by the coordinates of space.
struct Summand {
  int point = 0;  ///< Among `Placement::points`.
  int component = 0;
  reference::Derivative derivative{};
  double weight = 0;
};

/// The derivative along each of `directions` in turn, as a sum of those along the axes.
std::vector<Summand> derivative_along(std::span<const mesh::Point> directions, int dimension);

/// A block's element on real cells, one at a time: what its unknowns measure there, and so which
/// functions they multiply.
///
/// Cells agree on an unknown that they share because its functional is defined by the entity alone:
/// by the ids of its vertices, and by the first of the cells around it, which gives a face its
/// side and a derivative its length.
class Placement {
 public:
  /// Deals with the functions at these `positions` of the block's. The space must outlive it.
  Placement(const Space& space, const Space::Block& block, std::span<const int> positions);

  /// Turns to the cell of a row of the block.
  void select(std::int32_t row);

  /// The points of the reference cell at which the functionals read: (num_points, dimension).
  const std::vector<double>& points() const { return points_; }
  int num_points() const { return num_points_; }

  /// Which of `points` is a function's first: its node, unless its functional is a sum.
  int first_point(int position) const { return samples_[position].front(); }

  /// The functional of the function at a position of the block's.
  std::vector<Summand> functional(int position);

  /// That function's length h. It is negative where a face's first cell is the other one.
  double length(int position) const;

  /// The unit tangents of an entity at a point, orthogonal to each other.
  std::vector<mesh::Point> tangents(int entity, std::span<const double> point);

  /// The outward unit normal of a face at a point.
  mesh::Point normal(int face, std::span<const double> point);

  /// Whether the cell's map is affine, but for the rounding of a mesh file.
  bool is_affine() const;

  /// All that a vector element's `matrix` depends on.
  std::vector<int> orientation() const;

  /// Computes M, which `Space::Block::matrix` describes. There is none if the cell is too thin.
  std::optional<base::Matrix> matrix();

  /// A component or a derivative of each of the block's real functions, at a reference point. A
  /// vector element has no derivatives here, and second ones need an affine cell.
  std::vector<double> tabulate(std::span<const double> point, int component,
                               const reference::Derivative& derivative);

 private:
  /// K, B and J at a point: see `element::Mapping`. Entry k of a matrix is its column k.
  struct Jacobian {
    mesh::Tangents k{};
    mesh::Tangents b{};
    double measure = 0;
  };

  const Jacobian& jacobian(std::span<const double> point);
  double length_of(int function) const;
  std::vector<int> vertices_by_id(int entity) const;

  /// The directions in space along which a scalar functional differentiates, each of length h.
  std::vector<mesh::Point> slopes(const element::Functional& functional, double length);

  /// The same derivative, by the reference coordinates at a point.
  std::vector<Summand> pull_back(std::vector<mesh::Point> slopes, std::span<const double> point);

  /// What a vector functional multiplies the reference function by, at each of its samples.
  std::vector<mesh::Point> reference_directions(int function) const;

  base::Matrix scalar_readings();
  base::Matrix vector_readings() const;

  const Space& space_;
  const Space::Block& block_;
  const element::Element& element_;
  const reference::Shape& shape_;
  std::vector<double> points_;
  int num_points_ = 0;
  std::vector<std::vector<int>> samples_;  ///< By position: its points among `points_`.
  std::vector<int> positions_;             ///< By function of the element, or -1.
  /// By functional and reference derivative: that of each reference function, summed as it says.
  std::vector<std::map<reference::Derivative, std::vector<double>>> sums_;

  std::int32_t row_ = 0;
  mesh::CellMap map_;
  std::optional<Jacobian> jacobian_;
};

}  // namespace ritz::space
