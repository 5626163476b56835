#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <numeric>

#include "base/error.h"
#include "element/bases.h"
#include "element/families.h"
#include "element/nodal.h"
#include "reference/gauss.h"
#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using reference::Shape;

/// Above this degree, equally spaced nodes give a needlessly ill-conditioned basis.
constexpr int max_equispaced_degree = 3;

/// The n + 1 Gauss-Lobatto points on [0, 1], for n from 1 to `max_degree`.
const std::vector<double>& lobatto_points(int n) {
  static const auto table = [] {
    std::array<std::vector<double>, max_degree + 1> points;
    for (int degree = 1; degree <= max_degree; ++degree) {
      points[degree] = reference::gauss_lobatto(degree + 1).points;
    }
    return points;
  }();
  return table[n];
}

/// The barycentric coordinates of the node that stands for the lattice point `counts` / n inside a
/// simplex, where the counts are positive and add up to n.
///
/// On an edge it is a Gauss-Lobatto point. Otherwise it is a mean over the faces, of the node that
/// the other counts give there (T. Isaac's recursive nodes). So the nodes have the symmetry of the
/// simplex, and those on an entity do not depend on the cell around it.
std::vector<double> recursive_node(const std::vector<int>& counts) {
  const int n = std::accumulate(counts.begin(), counts.end(), 0);
  const std::vector<double>& lobatto = lobatto_points(n);
  if (counts.size() == 1) {
    return {1};
  }
  if (counts.size() == 2) {
    return {lobatto[counts[0]], lobatto[counts[1]]};
  }
  std::vector<double> node(counts.size());
  double total_weight = 0;
  for (int omitted = 0; omitted < std::ssize(counts); ++omitted) {
    std::vector<int> others = counts;
    others.erase(others.begin() + omitted);
    const std::vector<double> on_face = recursive_node(others);
    const double weight = lobatto[n - counts[omitted]];
    for (int i = 0; i < std::ssize(on_face); ++i) {
      node[i < omitted ? i : i + 1] += weight * on_face[i];
    }
    total_weight += weight;
  }
  for (double& coordinate : node) {
    coordinate /= total_weight;
  }
  return node;
}

/// The node of a continuous element on a simplex that stands for the point `index` / degree.
Functional lattice_node(const Shape& shape, const reference::MultiIndex& index, int degree,
                        bool is_equispaced) {
  std::vector<int> vertices;
  std::vector<int> counts;
  for (int vertex = 0; vertex <= shape.dimension; ++vertex) {
    const int count = vertex == 0 ? degree - reference::total(index) : index[vertex - 1];
    if (count > 0) {
      vertices.push_back(vertex);
      counts.push_back(count);
    }
  }
  const std::vector<double> weights =
      is_equispaced ? std::vector<double>() : recursive_node(counts);
  Functional node = {.entity = find_entity(shape, vertices),
                     .point = std::vector<double>(shape.dimension)};
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (vertices[i] > 0) {
      node.point[vertices[i] - 1] =
          is_equispaced ? static_cast<double>(counts[i]) / degree : weights[i];
    }
  }
  return node;
}

Definition define_on_simplex(const Shape& shape, const LagrangeKind& kind, Role role) {
  const bool is_equispaced = role == Role::geometry || kind.degree <= max_equispaced_degree;
  const double centroid = 1.0 / shape.num_vertices();
  Definition definition = {.role = role,
                           .shape = &shape,
                           .degree = kind.degree,
                           .total_degree = kind.degree,
                           .continuity = kind.is_continuous ? Continuity::h1 : Continuity::l2,
                           .lagrange = kind};
  for (const auto& index : reference::simplex_lattice(shape.dimension, kind.degree)) {
    Functional node = kind.degree == 0 ? Functional{.point = std::vector(shape.dimension, centroid)}
                                       : lattice_node(shape, index, kind.degree, is_equispaced);
    if (!kind.is_continuous) {
      node.entity = shape.interior();
    }
    for (double& x : node.point) {
      x += kind.alpha * (centroid - x);
    }
    definition.functionals.push_back(std::move(node));
  }
  definition.basis =
      is_equispaced && kind.alpha == 0
          ? equispaced_basis(shape.dimension, kind.degree)
          : dual_basis(orthonormal_basis(shape, kind.degree), kind.degree, definition.functionals);
  return definition;
}

/// The node inside a pyramid that stands for the point `index` / degree. Like those on its faces,
/// these nodes crowd towards the boundary, layer by layer.
std::vector<double> inner_pyramid_node(const reference::MultiIndex& index, int degree) {
  const double z = lobatto_points(degree)[index[2]];
  const std::vector<double>& across = lobatto_points(degree - index[2]);
  return {across[index[0]] * (1 - z), across[index[1]] * (1 - z), z};
}

/// The nodes of a continuous element on the pyramid. Those on its boundary are the nodes of the
/// triangle and the square, which list them in the same order.
std::vector<Functional> pyramid_nodes(int degree, bool is_equispaced) {
  const Shape& shape = reference::pyramid();
  std::vector<Functional> nodes;
  for (const auto& index : reference::pyramid_lattice(degree)) {
    Functional& node = nodes.emplace_back();
    for (const int count : std::span(index).first(3)) {
      node.point.push_back(static_cast<double>(count) / degree);
    }
    node.entity = entity_at(shape, node.point);
    if (!is_equispaced && node.entity == shape.interior()) {
      node.point = inner_pyramid_node(index, degree);
    }
  }
  for (int entity = shape.num_vertices(); entity < shape.interior() && !is_equispaced; ++entity) {
    const Shape& side = *shape.entities[entity].shape;
    auto next = nodes.begin();
    for (const Functional& own : lagrange(side, {.degree = degree}, Role::field).functionals()) {
      if (own.entity == side.interior()) {
        next = std::ranges::find(next, nodes.end(), entity, &Functional::entity);
        (next++)->point = embed(shape.entities[entity], own.point, 1);
      }
    }
  }
  return nodes;
}

Definition define_on_pyramid(const LagrangeKind& kind, Role role) {
  const Shape& shape = reference::pyramid();
  const std::vector<double> centre = centre_of(shape, shape.interior());
  const bool is_equispaced = role == Role::geometry || kind.degree <= max_equispaced_degree;
  Definition definition = {.role = role,
                           .shape = &shape,
                           .degree = kind.degree,
                           .total_degree = kind.degree == 0 ? 0 : unbounded_degree,
                           .continuity = kind.is_continuous ? Continuity::h1 : Continuity::l2,
                           .functionals = kind.degree == 0
                                              ? std::vector{Functional{.point = centre}}
                                              : pyramid_nodes(kind.degree, is_equispaced),
                           .lagrange = kind};
  for (Functional& node : definition.functionals) {
    node.entity = kind.is_continuous ? node.entity : shape.interior();
    draw_towards(centre, kind.alpha, node.point);
  }
  definition.basis =
      dual_basis(reference::pyramid_basis(kind.degree), kind.degree, definition.functionals);
  return definition;
}

std::string lagrange_name(const Shape& shape, const LagrangeKind& kind, Role role) {
  std::string family;
  if (shape.is_pyramid()) {
    family = role == Role::geometry ? "PYRAMID" : "PYRAMID_QK";
  } else if (shape.is_simplex()) {
    family = "PK";
  } else if (&shape == &reference::cube(shape.dimension)) {
    family = "QK";
  } else if (&shape == &reference::prism(shape.dimension)) {
    family = role == Role::geometry ? "PRISM" : "PRISM_PK";
  } else {
    const std::span leading = std::span(shape.factors).first(shape.factors.size() - 1);
    return product_name(role, lagrange_name(reference::product_shape(leading), kind, role),
                        lagrange_name(reference::simplex(shape.factors.back()), kind, role));
  }
  return fmt::format("{}_{}{}({}{}{})", role == Role::geometry ? "GT" : "FEM", family,
                     kind.is_continuous || kind.degree == 0 ? "" : "_DISCONTINUOUS",
                     shape.is_pyramid() ? "" : fmt::format("{},", shape.dimension), kind.degree,
                     kind.alpha == 0 ? "" : fmt::format(",{}", kind.alpha));
}

}  // namespace

const Element& lagrange(const Shape& shape, LagrangeKind kind, Role role) {
  assert(kind.degree >= 0 && kind.degree <= max_degree);
  if (shape.dimension == 0) {
    // A point has one function whatever the degree. All that matters is whether it is shared.
    kind = {.degree = kind.is_continuous && kind.degree > 0 ? 1 : 0};
  }
  if (kind.degree == 0) {
    kind = {.degree = 0, .is_continuous = false};
  }
  return intern_element(lagrange_name(shape, kind, role), [&] {
    if (shape.is_simplex()) {
      return define_on_simplex(shape, kind, role);
    }
    if (shape.is_pyramid()) {
      return define_on_pyramid(kind, role);
    }
    std::vector<const Element*> factors;
    factors.reserve(shape.factors.size());
    for (const int factor : shape.factors) {
      factors.push_back(&lagrange(reference::simplex(factor), kind, role));
    }
    Definition definition = define_product(factors);
    definition.lagrange = kind;
    return definition;
  });
}

const Element& gauss_lobatto(int degree) {
  const Element& plain = lagrange(reference::simplex(1), {.degree = degree}, Role::field);
  // Its nodes are already these, except where equally spaced ones are good enough and differ.
  if (degree <= 2 || degree > max_equispaced_degree) {
    return plain;
  }
  return intern_element(fmt::format("FEM_PK_GAUSSLOBATTO1D({})", degree), [&] {
    Definition definition = plain.definition();
    definition.lagrange.reset();
    for (int i = 0; i <= degree; ++i) {
      definition.functionals[i].point = {lobatto_points(degree)[i]};
    }
    definition.basis = dual_basis(definition.basis, degree, definition.functionals);
    return definition;
  });
}

void check_alpha(const Shape& shape, const LagrangeKind& kind, const base::Location& location) {
  // The condition number of the mass matrix is about the square of the growth.
  constexpr double max_growth = 1e5;
  // A polynomial that is bounded by 1 among the nodes may be as large as Chebyshev's at a vertex.
  double growth = 1;
  for (const int factor : (shape.is_pyramid() ? reference::prism(3) : shape).factors) {
    const double overhang = kind.alpha / (1 - kind.alpha) * factor / (factor + 1);
    growth *= std::cosh(kind.degree * std::acosh(1 + 2 * overhang));
  }
  if (growth > max_growth) {
    throw base::input_error(
        location,
        fmt::format("alpha = {} puts the nodes too close together for degree {}", kind.alpha,
                    kind.degree),
        "rounding would spoil the result: take a smaller alpha, which spans the same space");
  }
}

}  // namespace ritz::element
