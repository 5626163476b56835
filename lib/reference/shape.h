#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "base/array.h"

namespace ritz::reference {

struct Shape;

/// How often a function is differentiated along each axis.
using Derivative = std::array<int, base::max_dimension>;

/// A vertex, edge, face or the interior of a reference cell.
///
/// It is the image of its own reference shape under s -> origin + axes s.
struct Entity {
  const Shape* shape = nullptr;
  std::vector<int> vertices;   ///< The cell's vertices, in the order of `shape`'s own.
  std::vector<double> origin;  ///< (cell dimension).
  std::vector<double> axes;    ///< (cell dimension, entity dimension), row-major.
  std::vector<double> normal;  ///< Of a face: the outward unit normal. Otherwise empty.
  std::vector<int> closure;    ///< The cell's entities that lie in this one, itself too; ascending.
};

/// A reference cell: a product of unit simplices, or the pyramid. There is one object of each, so
/// shapes are compared by address.
///
/// Vertices are in lexicographic order, first coordinate fastest: the unit square has (0,0), (1,0),
/// (0,1), (1,1).
struct Shape {
  std::string name;  ///< "point", "segment", "triangle", "hexahedron", "4D simplex", ...
  int dimension = 0;
  /// The dimensions of its simplices: {2, 1} for a prism. The point and the pyramid have none.
  std::vector<int> factors;
  std::vector<double> vertices;  ///< (num_vertices, dimension).
  /// By ascending dimension: entity i is vertex i, and the last one is the cell itself. Those of
  /// one dimension are in the lexicographic order of their `vertices`, which ascend.
  std::vector<Entity> entities;
  /// The entities of dimension d are [first_entity[d], first_entity[d + 1]).
  std::vector<int> first_entity;

  int num_vertices() const { return first_entity[1]; }
  int num_entities(int d) const { return first_entity[d + 1] - first_entity[d]; }
  int interior() const { return first_entity[dimension]; }
  int entity_dimension(int entity) const { return entities[entity].shape->dimension; }
  bool is_simplex() const { return num_vertices() == dimension + 1; }
  bool is_pyramid() const { return factors.empty() && dimension > 0; }
};

/// The product of simplices of these dimensions, which add up to at most 4. None gives the point.
const Shape& product_shape(std::span<const int> factors);

const Shape& simplex(int dimension);
const Shape& cube(int dimension);

/// The product of a simplex and a segment.
const Shape& prism(int dimension);

/// The cone over the unit square with its apex at (0, 0, 1), so that it has the origin and the unit
/// vectors among its vertices as every other shape has. Its collapsed coordinates, which range
/// over the unit cube, are x / (1 - z), y / (1 - z) and z.
const Shape& pyramid();

/// The product of two shapes, neither the pyramid, whose dimensions add up to at most 4. Its vertex
/// i + n j is the pair of the first's vertex i, of n, and the second's vertex j.
const Shape& product_shape(const Shape& first, const Shape& second);

/// Every shape, by ascending dimension.
std::span<const Shape* const> all_shapes();

/// The entity whose vertices are these, in any order, or -1 if there is none.
int find_entity(const Shape& shape, std::vector<int> vertices);

/// The entity of `product_shape(first, second)` that is the product of an entity of each.
int product_entity(const Shape& first, int first_entity, const Shape& second, int second_entity);

/// The length, area or volume of a shape; 1 for the point.
double measure(const Shape& shape);

/// The mean of the vertices of an entity, in the coordinates of its cell.
std::vector<double> centre_of(const Shape& shape, int entity);

/// Maps points (num_points, entity dimension) of an entity into its cell: (num_points, dimension).
/// The count is passed because a vertex's points have no coordinates.
std::vector<double> embed(const Entity& entity, std::span<const double> points, int num_points);

/// The degree 1 shape functions at a point: the weights of the vertices whose sum is that point.
/// The pyramid's are rational.
std::vector<double> vertex_weights(const Shape& shape, std::span<const double> point);

}  // namespace ritz::reference
