#include "model/automatic_degree.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "assembly/operand.h"
#include "base/error.h"
#include "language/passes.h"
#include "model/piecewise.h"

namespace ritz::model {
namespace {

using language::Degree;
using language::Quantity;

/// Whether a cell's nodes lie where the affine map through its first vertex's edges puts them.
/// `axis_ends` are the nodes at the unit points of the reference axes.
bool is_affine_cell(const mesh::Cells& cells, std::int32_t cell, std::span<const int> axis_ends) {
  const std::span<const std::int32_t> nodes = cells.nodes_of(cell);
  const auto coordinate = [&](std::size_t node, int a) {
    return base::row(cells.coordinates, nodes[node], cells.dimension)[a];
  };
  double size = 0;
  double misfit = 0;
  for (int a = 0; a < cells.dimension; ++a) {
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const std::vector<double>& point = cells.type(cell).functionals()[node].point;
      double expected = 0;
      for (std::size_t axis = 0; axis < point.size(); ++axis) {
        expected += point[axis] * (coordinate(axis_ends[axis], a) - coordinate(0, a));
      }
      size = std::max(size, std::abs(expected));
      misfit = std::max(misfit, std::abs(coordinate(node, a) - coordinate(0, a) - expected));
    }
  }
  return misfit <= 1e-9 * size;
}

/// Whether all cells of a type are affine, or all those that `region` has a part of. Collective.
bool are_affine(const mesh::Mesh& mesh, int type, const mesh::Region* region = nullptr) {
  const mesh::Cells& cells = mesh.cells();
  const element::Element& transformation = *cells.types[type];
  if (transformation.total_degree() <= 1) {
    return true;
  }
  const int dimension = transformation.shape().dimension;
  const std::span<const element::Functional> nodes = transformation.functionals();
  std::vector<int> axis_ends;
  for (int axis = 0; axis < dimension; ++axis) {
    const auto end = std::ranges::find_if(
        nodes, [&](const element::Functional& node) { return node.point[axis] > 1 - 1e-12; });
    axis_ends.push_back(static_cast<int>(end - nodes.begin()));
  }
  bool has_other = false;
  for (std::int32_t cell = 0; cell < mesh.halo().num_owned() && !has_other; ++cell) {
    has_other =
        cells.cell_types[cell] == type && !is_affine_cell(cells, cell, axis_ends) &&
        (region == nullptr || std::ranges::binary_search(*region, cell, {}, &mesh::Part::cell));
  }
  return !mesh.ranks().any(has_other);
}

Degree estimate_degree(Setup& setup, const element::Element& transformation, bool is_affine,
                       const assembly::Expressions& integrand) {
  const reference::Shape& shape = transformation.shape();
  const int geometry_degree = is_affine ? 1 : transformation.degree();
  // A rule on the triangles within a quadrilateral counts total degrees, not those along each axis.
  const element::Element* divided =
      most_divided(setup, setup.context().symbols_of(integrand.roots), shape);
  const bool is_cut_up = divided != nullptr && divided->pieces().front().shape != &shape;
  return language::polynomial_degree(integrand.roots, [&](int input) {
    const language::Symbol symbol = setup.context().symbol(input);
    const bool is_position = symbol.quantity == Quantity::position;
    int whole = is_position ? geometry_degree : setup.field_degree({&symbol, 1}, shape);
    if (is_cut_up && !is_position && most_divided(setup, {&symbol, 1}, shape) != divided) {
      whole *= static_cast<int>(shape.factors.size());
    }
    // Off a simplex, a derivative along one axis keeps the degree along the others.
    const bool drops =
        (shape.is_simplex() || is_cut_up) && is_affine && symbol.side == language::sides::here;
    const bool is_geometric = symbol.quantity == Quantity::normal ||
                              symbol.quantity == Quantity::cell_k ||
                              symbol.quantity == Quantity::cell_b;
    return Degree{std::max(whole - (drops ? assembly::order(symbol.derivative) : 0), 0),
                  symbol.side < language::sides::first_mapped && (is_affine || !is_geometric)};
  });
}

}  // namespace

int automatic_degree(Setup& setup, const mesh::Mesh& mesh, int type,
                     const assembly::Expressions& integrand, Purpose purpose) {
  const element::Element& transformation = *mesh.cells().types[type];
  const reference::Shape& shape = transformation.shape();
  const bool is_affine = are_affine(mesh, type);
  const int geometry_degree = is_affine ? 1 : transformation.degree();
  const Degree estimate = estimate_degree(setup, transformation, is_affine, integrand);

  const int k = std::max(setup.field_degree(setup.context().symbols_of(integrand.roots), shape), 1);
  int degree = purpose == Purpose::report ? 2 * k + 6 : std::min(estimate.degree + 2, 2 * k + 4);
  if (estimate.is_exact) {
    degree = std::min(estimate.degree, std::max(4 * k + 8, 24));
  }
  if (estimate.is_exact && degree < estimate.degree) {
    setup.journal.warn(integrand.location,
                       fmt::format("this polynomial of degree {} is integrated by a rule of degree "
                                   "{}; set `integration` for another",
                                   estimate.degree, degree));
  }
  if (!is_affine) {
    const int lost = shape.is_simplex() ? shape.dimension : 1;
    degree += std::min(shape.dimension * geometry_degree - lost, 2 * geometry_degree);
  }
  degree += mesh.is_axisymmetric() ? geometry_degree : 0;
  return std::min(degree, reference::max_rule_degree);
}

int exact_degree(Setup& setup, const Domain& domain, int type,
                 const assembly::Expressions& integrand,
                 const Named<reference::Integration>& rule) {
  const mesh::Mesh& mesh = *domain.mesh;
  const auto refusal = [&](const base::Location& location, const std::string& reason) {
    return base::input_error(location,
                             fmt::format("{} integrates only polynomials on affine cells, but {}",
                                         rule.item->name, reason),
                             "give `integration` a degree, or leave it out");
  };
  const bool sees_neighbours = std::ranges::any_of(
      setup.context().symbols_of(integrand.roots),
      [](const language::Symbol& symbol) { return symbol.side == language::sides::neighbor; });
  for (int other = 0; other < std::ssize(mesh.cells().types); ++other) {
    if (sees_neighbours ? !are_affine(mesh, other)
                        : other == type && !are_affine(mesh, type, domain.parts.get())) {
      throw refusal(rule.location,
                    fmt::format("the region '{}' meets a {} that is not affine", domain.name,
                                mesh.cells().types[other]->shape().name));
    }
  }
  const Degree estimate = estimate_degree(setup, *mesh.cells().types[type], true, integrand);
  const int degree = estimate.degree + (mesh.is_axisymmetric() ? 1 : 0);
  if (!estimate.is_exact) {
    throw refusal(integrand.location, "this is not a polynomial");
  }
  if (degree > reference::max_rule_degree) {
    throw refusal(integrand.location, fmt::format("this has degree {}, and the limit is {}", degree,
                                                  reference::max_rule_degree));
  }
  return degree;
}

}  // namespace ritz::model
