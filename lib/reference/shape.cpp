#include "reference/shape.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <map>
#include <numeric>

namespace ritz::reference {
namespace {

using Factors = std::vector<int>;

/// An entity of a product of simplices: for each factor, some of its vertices, ascending.
using Selection = std::vector<std::vector<int>>;

std::string name_of(const Factors& factors) {
  static const std::map<Factors, std::string> names = {
      {{}, "point"},        {{1}, "segment"},          {{2}, "triangle"}, {{3}, "tetrahedron"},
      {{4}, "4D simplex"},  {{1, 1}, "quadrilateral"}, {{2, 1}, "prism"}, {{1, 1, 1}, "hexahedron"},
      {{3, 1}, "4D prism"}, {{1, 1, 1, 1}, "4D cube"}};
  if (const auto known = names.find(factors); known != names.end()) {
    return known->second;
  }
  std::string name;
  for (const int factor : factors) {
    name += (name.empty() ? "" : " x ") + names.at({factor});
  }
  return name;
}

std::vector<double> list_vertices(const Factors& factors) {
  int num_vertices = 1;
  for (const int factor : factors) {
    num_vertices *= factor + 1;
  }
  std::vector<double> vertices;
  for (int vertex = 0; vertex < num_vertices; ++vertex) {
    int digits = vertex;
    for (const int factor : factors) {
      for (int axis = 0; axis < factor; ++axis) {
        vertices.push_back(digits % (factor + 1) == axis + 1 ? 1 : 0);
      }
      digits /= factor + 1;
    }
  }
  return vertices;
}

std::vector<Selection> list_selections(const Factors& factors) {
  std::vector<Selection> selections(1);
  for (const int factor : factors) {
    std::vector<Selection> longer;
    for (unsigned subset = 1; subset < (2U << factor); ++subset) {
      std::vector<int> chosen;
      for (int vertex = 0; vertex <= factor; ++vertex) {
        if (((subset >> vertex) & 1U) != 0) {
          chosen.push_back(vertex);
        }
      }
      for (const Selection& selection : selections) {
        longer.emplace_back(selection).push_back(chosen);
      }
    }
    selections = std::move(longer);
  }
  return selections;
}

/// The vertices i + stride j for i in `first` and j in `second`, with i fastest.
std::vector<int> pair_vertices(std::span<const int> first, int stride,
                               std::span<const int> second) {
  std::vector<int> vertices;
  for (const int j : second) {
    for (const int i : first) {
      vertices.push_back(i + stride * j);
    }
  }
  return vertices;
}

/// The outward unit normal of a face, which leaves out one vertex of one factor.
std::vector<double> face_normal(const Factors& factors, const Selection& face) {
  std::vector<double> normal;
  for (std::size_t f = 0; f < factors.size(); ++f) {
    const auto lacks = [&](int vertex) { return !std::ranges::binary_search(face[f], vertex); };
    for (int axis = 0; axis < factors[f]; ++axis) {
      const double along_axis = lacks(axis + 1) ? -1 : 0;
      normal.push_back(lacks(0) ? std::sqrt(1.0 / factors[f]) : along_axis);
    }
  }
  return normal;
}

/// The outward unit normal of a face of a shape of three dimensions.
std::vector<double> outward_normal(const Shape& cell, const Entity& face) {
  const std::vector<double> centre = centre_of(cell, cell.interior());
  std::vector<double> normal(3);
  double height = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::span next = base::row(face.axes, (axis + 1) % 3, 2);
    const std::span last = base::row(face.axes, (axis + 2) % 3, 2);
    normal[axis] = next[0] * last[1] - next[1] * last[0];
    height += normal[axis] * (face.origin[axis] - centre[axis]);
  }
  const double length = std::copysign(std::hypot(normal[0], normal[1], normal[2]), height);
  for (double& entry : normal) {
    entry /= length;
  }
  return normal;
}

/// Sets an entity's origin and axes. `axis_ends` has its own vertex at the end of each axis.
void place(Entity& entity, const Shape& cell, std::span<const int> axis_ends) {
  for (int axis = 0; axis < cell.dimension; ++axis) {
    const auto coordinate = [&](int vertex) {
      return cell.vertices[entity.vertices[vertex] * cell.dimension + axis];
    };
    entity.origin.push_back(coordinate(0));
    for (const int end : axis_ends) {
      entity.axes.push_back(coordinate(end) - coordinate(0));
    }
  }
}

/// Sorts a shape's entities, and finds which lie in which.
void order_entities(Shape& shape) {
  std::ranges::sort(shape.entities, [](const Entity& a, const Entity& b) {
    return std::tie(a.shape->dimension, a.vertices) < std::tie(b.shape->dimension, b.vertices);
  });
  shape.first_entity.assign(shape.dimension + 2, 0);
  for (int e = 0; e < std::ssize(shape.entities); ++e) {
    shape.first_entity[shape.entity_dimension(e) + 1] = e + 1;
    for (Entity& outer : shape.entities) {
      if (std::ranges::includes(outer.vertices, shape.entities[e].vertices)) {
        outer.closure.push_back(e);
      }
    }
  }
}

/// All shapes. They refer to each other, so they are built together.
class ShapeTable {
 public:
  ShapeTable() {
    for (int dimension = 0; dimension <= base::max_dimension; ++dimension) {
      add_shapes({}, dimension);
      if (dimension == 3) {
        add_pyramid();
      }
    }
  }

  const Shape& find(const Factors& factors) const { return shapes_.at(factors); }
  const Shape& pyramid() const { return pyramid_; }
  std::span<const Shape* const> all() const { return by_dimension_; }

 private:
  /// Adds the shapes that begin with these factors and have `remaining` more dimensions.
  void add_shapes(const Factors& factors, int remaining) {
    if (remaining == 0) {
      add_shape(factors);
    }
    for (int next = remaining; next > 0; --next) {
      Factors longer = factors;
      longer.push_back(next);
      add_shapes(longer, remaining - next);
    }
  }

  void add_shape(const Factors& factors) {
    Shape& shape = shapes_[factors];
    by_dimension_.push_back(&shape);
    shape.name = name_of(factors);
    shape.dimension = std::accumulate(factors.begin(), factors.end(), 0);
    shape.factors = factors;
    shape.vertices = list_vertices(factors);
    for (const Selection& selection : list_selections(factors)) {
      shape.entities.push_back(make_entity(shape, selection));
    }
    order_entities(shape);
  }

  /// Its entities are the apex, those of the base, and the cones over these.
  void add_pyramid() {
    constexpr int apex = 4;
    pyramid_ = {.name = "pyramid",
                .dimension = 3,
                .vertices = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 0, 1}};
    const auto add = [&](const Shape& shape, std::vector<int> vertices) {
      Entity entity = {.shape = &shape, .vertices = std::move(vertices)};
      constexpr std::array axis_ends = {1, 2, apex};
      place(entity, pyramid_, std::span(axis_ends).first(shape.dimension));
      pyramid_.entities.push_back(std::move(entity));
    };
    add(find({}), {apex});
    for (const Entity& part : find({1, 1}).entities) {
      add(*part.shape, part.vertices);
      std::vector<int> cone = part.vertices;
      cone.push_back(apex);
      add(part.shape->is_simplex() ? find({part.shape->dimension + 1}) : pyramid_, cone);
    }
    order_entities(pyramid_);
    by_dimension_.push_back(&pyramid_);
    for (int face = pyramid_.first_entity[2]; face < pyramid_.interior(); ++face) {
      pyramid_.entities[face].normal = outward_normal(pyramid_, pyramid_.entities[face]);
    }
  }

  Entity make_entity(const Shape& cell, const Selection& selection) const {
    Entity entity = {.vertices = {0}};
    Factors own_factors;
    std::vector<int> axis_ends;  // The entity's vertex at the end of each of its axes.
    int stride = 1;
    for (std::size_t f = 0; f < selection.size(); ++f) {
      const int dimension = static_cast<int>(selection[f].size()) - 1;
      if (dimension > 0) {
        own_factors.push_back(dimension);
      }
      for (int vertex = 1; vertex <= dimension; ++vertex) {
        axis_ends.push_back(vertex * static_cast<int>(entity.vertices.size()));
      }
      entity.vertices = pair_vertices(entity.vertices, stride, selection[f]);
      stride *= cell.factors[f] + 1;
    }
    entity.shape = &find(own_factors);
    place(entity, cell, axis_ends);
    if (entity.shape->dimension + 1 == cell.dimension) {
      entity.normal = face_normal(cell.factors, selection);
    }
    return entity;
  }

  std::map<Factors, Shape> shapes_;
  Shape pyramid_;
  std::vector<const Shape*> by_dimension_;
};

const ShapeTable& shape_table() {
  static const ShapeTable table;
  return table;
}

}  // namespace

const Shape& product_shape(std::span<const int> factors) {
  Factors proper(factors.begin(), factors.end());
  std::erase(proper, 0);
  return shape_table().find(proper);
}

const Shape& simplex(int dimension) {
  return product_shape(std::array{dimension});
}

const Shape& cube(int dimension) {
  return product_shape(Factors(dimension, 1));
}

const Shape& prism(int dimension) {
  return product_shape(std::array{dimension - 1, 1});
}

const Shape& pyramid() {
  return shape_table().pyramid();
}

const Shape& product_shape(const Shape& first, const Shape& second) {
  assert(!first.is_pyramid() && !second.is_pyramid());
  Factors factors = first.factors;
  factors.insert(factors.end(), second.factors.begin(), second.factors.end());
  return product_shape(factors);
}

std::span<const Shape* const> all_shapes() {
  return shape_table().all();
}

int find_entity(const Shape& shape, std::vector<int> vertices) {
  std::ranges::sort(vertices);
  const auto found = std::ranges::find(shape.entities, vertices, &Entity::vertices);
  return found == shape.entities.end() ? -1 : static_cast<int>(found - shape.entities.begin());
}

int product_entity(const Shape& first, int first_entity, const Shape& second, int second_entity) {
  return find_entity(product_shape(first, second),
                     pair_vertices(first.entities[first_entity].vertices, first.num_vertices(),
                                   second.entities[second_entity].vertices));
}

double measure(const Shape& shape) {
  if (shape.is_pyramid()) {
    return 1.0 / 3;
  }
  int factorials = 1;
  for (const int factor : shape.factors) {
    for (int i = 2; i <= factor; ++i) {
      factorials *= i;
    }
  }
  return 1.0 / factorials;
}

std::vector<double> centre_of(const Shape& shape, int entity) {
  const std::vector<int>& vertices = shape.entities[entity].vertices;
  std::vector<double> centre(shape.dimension);
  for (int axis = 0; axis < shape.dimension; ++axis) {
    for (const int vertex : vertices) {
      centre[axis] += shape.vertices[vertex * shape.dimension + axis];
    }
    centre[axis] /= static_cast<double>(vertices.size());
  }
  return centre;
}

std::vector<double> embed(const Entity& entity, std::span<const double> points, int num_points) {
  const int own_dimension = entity.shape->dimension;
  assert(std::ssize(points) == num_points * own_dimension);
  std::vector<double> embedded;
  embedded.reserve(num_points * entity.origin.size());
  for (int p = 0; p < num_points; ++p) {
    const std::span point = base::row(points, p, own_dimension);
    for (std::size_t axis = 0; axis < entity.origin.size(); ++axis) {
      const std::span slopes = base::row(entity.axes, axis, own_dimension);
      embedded.push_back(
          std::inner_product(point.begin(), point.end(), slopes.begin(), entity.origin[axis]));
    }
  }
  return embedded;
}

std::vector<double> vertex_weights(const Shape& shape, std::span<const double> point) {
  if (shape.is_pyramid()) {
    const double side = 1 - point[2];
    const double far = side == 0 ? 0 : point[0] * point[1] / side;
    return {side - point[0] - point[1] + far, point[0] - far, point[1] - far, far, point[2]};
  }
  std::vector<double> weights(shape.num_vertices(), 1.0);
  int stride = 1;
  for (const int factor : shape.factors) {
    const std::span x = point.first(factor);
    const double origin_weight = std::accumulate(x.begin(), x.end(), 1.0, std::minus{});
    for (int vertex = 0; vertex < shape.num_vertices(); ++vertex) {
      const int digit = vertex / stride % (factor + 1);
      weights[vertex] *= digit == 0 ? origin_weight : x[digit - 1];
    }
    stride *= factor + 1;
    point = point.subspan(factor);
  }
  return weights;
}

}  // namespace ritz::reference
