#include "output/vtk_cells.h"

#include <fmt/core.h>
#include <vtkCellType.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTetra.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkHigherOrderWedge.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <span>
#include <utility>

#include "base/error.h"

namespace ritz::output {
namespace {

/// A node's reference coordinates times the degree.
using Node = std::array<int, 3>;

/// What VTK calls the order of a cell: its degree along each axis. A wedge reads a fourth number,
/// which only tells the special one of 21 points.
std::array<int, 4> order_of(int degree) {
  return {degree, degree, degree, 0};
}

vtkIdType place_in_vertex(const Node& /*node*/, int /*degree*/) {
  return 0;
}

vtkIdType place_in_curve(const Node& node, int degree) {
  if (node[0] == 0) {
    return 0;
  }
  return node[0] == degree ? 1 : node[0] + 1;
}

vtkIdType place_in_triangle(const Node& node, int degree) {
  const std::array<vtkIdType, 3> barycentric = {node[0], node[1], degree - node[0] - node[1]};
  return vtkHigherOrderTriangle::Index(barycentric.data(), degree);
}

vtkIdType place_in_quadrilateral(const Node& node, int degree) {
  return vtkHigherOrderQuadrilateral::PointIndexFromIJK(node[0], node[1], order_of(degree).data());
}

vtkIdType place_in_tetrahedron(const Node& node, int degree) {
  const std::array<vtkIdType, 4> barycentric = {node[0], node[1], node[2],
                                                degree - node[0] - node[1] - node[2]};
  return vtkHigherOrderTetra::Index(barycentric.data(), degree);
}

/// VTK 9 swapped two edges of the hexahedron. Files before version 2.1 keep the order of VTK 8,
/// and the reader converts them. The swap is its own inverse.
vtkIdType place_in_hexahedron(const Node& node, int degree) {
  const std::array<int, 4> order = order_of(degree);
  return vtkHigherOrderHexahedron::NodeNumberingMappingFromVTK8To9(
      order.data(),
      vtkHigherOrderHexahedron::PointIndexFromIJK(node[0], node[1], node[2], order.data()));
}

/// The base of the linear wedge runs clockwise as seen from its top, unlike the Lagrange wedge's.
vtkIdType place_in_wedge(const Node& node, int degree) {
  const auto [i, j] = degree == 1 ? std::pair(node[1], node[0]) : std::pair(node[0], node[1]);
  return vtkHigherOrderWedge::PointIndexFromIJK(i, j, node[2], order_of(degree).data());
}

/// Only the linear pyramid: a grid has no others.
vtkIdType place_in_pyramid(const Node& node, int degree) {
  assert(degree == 1);
  return node[2] == 1 ? 4 : place_in_quadrilateral(node, degree);
}

/// A shape as VTK has it.
struct VtkShape {
  const reference::Shape* shape;
  VTKCellType linear;
  VTKCellType lagrange;
  vtkIdType (*place)(const Node& node, int degree);
};

const VtkShape& find_vtk_shape(const reference::Shape& shape) {
  static const std::vector<VtkShape> shapes = {
      {&reference::simplex(0), VTK_VERTEX, VTK_VERTEX, place_in_vertex},
      {&reference::simplex(1), VTK_LINE, VTK_LAGRANGE_CURVE, place_in_curve},
      {&reference::simplex(2), VTK_TRIANGLE, VTK_LAGRANGE_TRIANGLE, place_in_triangle},
      {&reference::cube(2), VTK_QUAD, VTK_LAGRANGE_QUADRILATERAL, place_in_quadrilateral},
      {&reference::simplex(3), VTK_TETRA, VTK_LAGRANGE_TETRAHEDRON, place_in_tetrahedron},
      {&reference::cube(3), VTK_HEXAHEDRON, VTK_LAGRANGE_HEXAHEDRON, place_in_hexahedron},
      {&reference::prism(3), VTK_WEDGE, VTK_LAGRANGE_WEDGE, place_in_wedge},
      {&reference::pyramid(), VTK_PYRAMID, VTK_EMPTY_CELL, place_in_pyramid},
  };
  const auto found = std::ranges::find(shapes, &shape, &VtkShape::shape);
  if (found == shapes.end()) {
    throw base::input_error({}, fmt::format("a VTK file cannot hold a {}", shape.name),
                            "set `output: none`");
  }
  return *found;
}

/// For each node of `type`, its place in VTK's cell, or in that cell with two axes exchanged.
std::vector<vtkIdType> find_places(const element::Element& type, bool is_mirrored) {
  const VtkShape& shape = find_vtk_shape(type.shape());
  const int degree = type.degree();
  std::vector<vtkIdType> places;
  for (const element::Functional& functional : type.functionals()) {
    Node node{};
    std::ranges::transform(functional.point, node.begin(),
                           [&](double x) { return static_cast<int>(std::lround(degree * x)); });
    if (is_mirrored) {
      std::swap(node[0], node[1]);
    }
    places.push_back(shape.place(node, degree));
  }
  return places;
}

/// For each reference axis, the first node along it from the origin, which is node 0.
std::vector<int> find_axis_nodes(const element::Element& type) {
  const std::span<const element::Functional> nodes = type.functionals();
  std::vector<int> axis_nodes;
  for (int axis = 0; axis < type.shape().dimension; ++axis) {
    const auto first = std::ranges::find_if(nodes, [&](const element::Functional& node) {
      return std::lround(type.degree() * node.point[axis]) == 1;
    });
    axis_nodes.push_back(static_cast<int>(first - nodes.begin()));
  }
  return axis_nodes;
}

/// Whether the axes of a cell that fills its space are left-handed.
bool is_left_handed(const model::Grid& grid, std::span<const std::int32_t> cell,
                    std::span<const int> axis_nodes) {
  std::array<std::array<double, 3>, 3> axes = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  const auto origin = base::row(grid.coordinates, cell[0], grid.dimension);
  for (int axis = 0; axis < grid.dimension; ++axis) {
    const auto tip = base::row(grid.coordinates, cell[axis_nodes[axis]], grid.dimension);
    std::ranges::transform(tip, origin, axes[axis].begin(), std::minus{});
  }
  const auto& [a, b, c] = axes;
  const double determinant = a[0] * (b[1] * c[2] - b[2] * c[1]) +
                             a[1] * (b[2] * c[0] - b[0] * c[2]) +
                             a[2] * (b[0] * c[1] - b[1] * c[0]);
  return determinant < 0;
}

void append_block(const model::Grid& grid, const model::Grid::Block& block, VtkCells& cells) {
  const element::Element& type = *block.type;
  const VtkShape& shape = find_vtk_shape(type.shape());
  const bool has_handedness = grid.dimension > 1 && type.shape().dimension == grid.dimension;
  const std::vector<vtkIdType> plain = find_places(type, false);
  const std::vector<vtkIdType> mirrored = find_places(type, has_handedness);
  const std::vector<int> axis_nodes = find_axis_nodes(type);

  const std::size_t width = plain.size();
  const std::size_t num_cells = block.points.size() / width;
  cells.types.resize(cells.types.size() + num_cells,
                     type.degree() == 1 ? shape.linear : shape.lagrange);
  cells.points.resize(cells.points.size() + block.points.size());
  for (std::size_t index = 0; index < num_cells; ++index) {
    const auto cell = base::row(block.points, index, width);
    const auto& places =
        has_handedness && is_left_handed(grid, cell, axis_nodes) ? mirrored : plain;
    const std::int64_t start = cells.offsets.back();
    for (std::size_t node = 0; node < width; ++node) {
      cells.points[start + places[node]] = cell[node];
    }
    cells.offsets.push_back(start + static_cast<std::int64_t>(width));
  }
}

}  // namespace

VtkCells to_vtk_cells(const model::Grid& grid) {
  VtkCells cells;
  for (const model::Grid::Block& block : grid.blocks) {
    append_block(grid, block, cells);
  }
  return cells;
}

}  // namespace ritz::output
