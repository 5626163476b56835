// Rules that are images of another: on the pieces of a cell, or collapsed onto a vertex or an edge.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "base/dense.h"
#include "base/error.h"
#include "reference/families.h"

namespace ritz::reference {
namespace {

/// Where the degree 1 map from a rule's shape into a cell takes each vertex, as the entity of the
/// cell at whose centre it lands. Several vertices may land in one place.
using Image = std::vector<int>;

/// The centre of an entity in the own coordinates of `outer`, which holds it.
std::vector<double> centre_within(const Shape& shape, int entity, const Entity& outer) {
  std::vector<int> own_vertices;
  for (const int vertex : shape.entities[entity].vertices) {
    own_vertices.push_back(
        static_cast<int>(std::ranges::find(outer.vertices, vertex) - outer.vertices.begin()));
  }
  return centre_of(*outer.shape, find_entity(*outer.shape, own_vertices));
}

/// The degree 1 map of a product of simplices, into a space of its own dimension.
struct Map {
  const Shape& shape;
  std::vector<std::vector<double>> corners;  ///< The images of its vertices.

  std::vector<double> position(std::span<const double> point) const {
    const std::vector<double> weights = vertex_weights(shape, point);
    std::vector<double> sum(shape.dimension);
    for (std::size_t vertex = 0; vertex < weights.size(); ++vertex) {
      for (int axis = 0; axis < shape.dimension; ++axis) {
        sum[axis] += weights[vertex] * corners[vertex][axis];
      }
    }
    return sum;
  }

  /// |det|. The map is affine along each axis, so its differences are its derivatives.
  double jacobian(std::span<const double> point) const {
    const std::vector<double> here = position(point);
    base::Matrix tangents(shape.dimension, shape.dimension);
    for (int axis = 0; axis < shape.dimension; ++axis) {
      std::vector<double> next(point.begin(), point.end());
      next[axis] += 1;
      std::ranges::transform(position(next), here, &tangents(axis, 0), std::minus{});
    }
    return std::abs(base::determinant(tangents));
  }
};

void append_mapped(const Rule& source, const Map& map, Rule& rule) {
  for (int p = 0; p < source.num_points(); ++p) {
    const std::span point = base::row(source.points, p, map.shape.dimension);
    // A point on a collapsed side has no weight, and is where the integrand may be infinite.
    if (const double jacobian = map.jacobian(point); jacobian > 1e-14) {
      std::ranges::copy(map.position(point), std::back_inserter(rule.points));
      rule.weights.push_back(source.weights[p] * jacobian);
    }
  }
}

/// The rule on one entity of a shape, from the entities of `source` that the images lay on it.
Rule map_onto(const Shape& shape, int entity, const Integration& source,
              std::span<const Image> images) {
  const Entity& target = shape.entities[entity];
  const auto is_on_target = [&](int e) { return std::ranges::binary_search(target.closure, e); };
  const int dimension = target.shape->dimension;
  const std::vector<int>& first = source.shape->first_entity;
  std::set<std::set<int>> covered;
  Rule rule;
  for (const Image& image : images) {
    for (int part = first[dimension]; part < first[dimension + 1]; ++part) {
      Image own;
      for (const int vertex : source.shape->entities[part].vertices) {
        own.push_back(image[vertex]);
      }
      if (std::ranges::all_of(own, is_on_target) &&
          covered.emplace(own.begin(), own.end()).second) {
        Map map = {*source.shape->entities[part].shape};
        for (const int corner : own) {
          map.corners.push_back(centre_within(shape, corner, target));
        }
        append_mapped(source.rules[part], map, rule);
      }
    }
  }
  return rule;
}

/// `source` on each of the simplices that tile a shape.
Integration tile(const Shape& shape, const Integration& source, std::span<const Image> images) {
  Integration tiled = {
      .shape = &shape, .degree = source.degree, .is_by_factor = shape.is_simplex()};
  for (int entity = 0; entity <= shape.interior(); ++entity) {
    tiled.rules.push_back(map_onto(shape, entity, source, images));
  }
  return tiled;
}

const Integration& make_composite(const Arguments& arguments, const Shape& shape,
                                  const std::vector<Image>& images) {
  const Integration& source = nested_rule(arguments, 0, {&simplex(shape.dimension)});
  check_num_points(arguments,
                   static_cast<double>(images.size()) * source.rules.back().num_points());
  return intern_integration({.name = fmt::format("{}({})", arguments.name(), source.name),
                             .shape = &shape,
                             .degree = source.degree,
                             .is_by_factor = shape.is_simplex()},
                            [&](int entity) { return map_onto(shape, entity, source, images); });
}

/// `source` under a map whose Jacobian has the degree `loss`. The map turns a polynomial into one
/// of the same degree in each factor, and of twice the total degree.
const Integration& collapse(const Arguments& arguments, const std::string& name, const Shape& shape,
                            const Integration& source, const Image& image, int loss) {
  if (source.degree < loss) {
    throw base::input_error(
        arguments.text(0).location(),
        fmt::format("{} needs a rule of degree {} or more", arguments.name(), loss),
        "collapsing the cell takes up that degree, so this rule would miss even its volume");
  }
  const int degree = (source.degree - loss) / (source.is_by_factor ? 1 : 2);
  return intern_integration(
      {.name = name, .shape = &shape, .degree = degree, .is_by_factor = shape.is_simplex()},
      [&](int entity) { return map_onto(shape, entity, source, std::span(&image, 1)); });
}

/// A rule for a triangle or a tetrahedron, on the simplices of the prism of its dimension.
Integration tile_prism(const Integration& source) {
  const int dimension = source.shape->dimension;
  std::vector<Image> images(dimension, Image(dimension + 1));
  for (int first = 0; first < dimension; ++first) {
    std::iota(images[first].begin(), images[first].end(), first);
  }
  return tile(prism(dimension), source, images);
}

/// The vertices that IM_QUASI_POLAR names, ascending.
std::vector<int> singular_vertices(const Arguments& arguments, const Shape& shape) {
  std::vector<int> vertices;
  for (int index = 1; index <= 2 && arguments.integer(index) >= 0; ++index) {
    const int vertex = arguments.integer(index);
    const base::Location location = arguments.text(index).location();
    if (vertex > shape.dimension) {
      throw base::input_error(location, fmt::format("a {} has no vertex {}", shape.name, vertex),
                              "vertices count from 0");
    }
    if (index == 2 && (shape.dimension == 2 || vertex == vertices.front())) {
      throw base::input_error(location,
                              "a second vertex must be the other end of an edge of a tetrahedron");
    }
    vertices.push_back(vertex);
  }
  std::ranges::sort(vertices);
  return vertices;
}

}  // namespace

const Integration& make_hct_composite(const Arguments& arguments) {
  const int centre = simplex(2).interior();
  return make_composite(arguments, simplex(2), {{centre, 1, 2}, {centre, 2, 0}, {centre, 0, 1}});
}

const Integration& make_quadc1_composite(const Arguments& arguments) {
  const int centre = cube(2).interior();
  return make_composite(arguments, cube(2),
                        {{centre, 0, 1}, {centre, 1, 3}, {centre, 3, 2}, {centre, 2, 0}});
}

const Integration& make_pyramid_composite(const Arguments& arguments) {
  return make_composite(arguments, pyramid(), {{0, 1, 2, 4}, {3, 2, 1, 4}});
}

const Integration& make_collapsed_pyramid(const Arguments& arguments) {
  const Integration& source = nested_rule(arguments, 0, {&cube(3)});
  return collapse(arguments, fmt::format("IM_PYRAMID({})", source.name), pyramid(), source,
                  {0, 1, 2, 3, 4, 4, 4, 4}, 2);
}

const Integration& make_quasi_polar(const Arguments& arguments) {
  const bool is_solid = nested_rule(arguments, 0).shape->dimension > 2;
  const int dimension = is_solid ? 3 : 2;
  const Shape& shape = simplex(dimension);
  const Integration& given = nested_rule(arguments, 0, {&prism(dimension), &shape});
  check_num_points(arguments, static_cast<double>(given.shape == &shape ? dimension : 1) *
                                  given.rules.back().num_points());
  const Integration source = given.shape == &shape ? tile_prism(given) : given;
  const std::vector<int> singular = singular_vertices(arguments, shape);
  Image others;
  for (int vertex = 0; vertex <= dimension; ++vertex) {
    if (std::ranges::count(singular, vertex) == 0) {
      others.push_back(vertex);
    }
  }
  if (singular.size() == 2) {
    const auto [a, b] = std::pair(singular[0], singular[1]);
    return collapse(arguments, fmt::format("IM_QUASI_POLAR({},{},{})", given.name, a, b), shape,
                    source, {others[0], a, b, others[1], a, b}, 1);
  }
  // The prism's base goes to the face across from the vertex, and its top to the vertex.
  others.insert(others.end(), dimension, singular[0]);
  return collapse(arguments, fmt::format("IM_QUASI_POLAR({},{})", given.name, singular[0]), shape,
                  source, others, dimension - 1);
}

}  // namespace ritz::reference
