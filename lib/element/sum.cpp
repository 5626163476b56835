// The element that spans the functions of two others.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "element/bases.h"
#include "element/catalogue.h"
#include "element/families.h"
#include "element/nodal.h"

namespace ritz::element {
namespace {

using base::Matrix;
using reference::Shape;

bool is_near(double a, double b) {
  return std::abs(a - b) < 1e-9;
}

/// Whether `outer` interpolates each function of `inner` without error, at enough points in each
/// piece of either to determine a polynomial there.
bool contains(const Element& outer, const Element& inner) {
  if (inner.num_functions() > outer.num_functions()) {
    return false;
  }
  const Shape& shape = outer.shape();
  const Matrix coefficients = at_nodes_of(outer, inner);
  const int degree = 2 * std::max(outer.degree(), inner.degree());
  for (const Element* element : {&outer, &inner}) {
    for (const Piece& piece : pieces_on(shape, element->pieces(), shape.interior())) {
      const reference::Rule& rule = integration_of_degree(*piece.shape, degree).rules.back();
      const std::vector<double> points = piece.map(rule.points, rule.num_points());
      const Matrix interpolated =
          multiply(outer.tabulate(points, rule.num_points(), {}), coefficients);
      if (!std::ranges::equal(interpolated.values,
                              inner.tabulate(points, rule.num_points(), {}).values, is_near)) {
        return false;
      }
    }
  }
  return true;
}

/// The nodes of `first`, and those of `second` that are elsewhere.
std::vector<Functional> join_nodes(const Element& first, const Element& second) {
  std::vector<Functional> nodes = first.definition().functionals;
  for (const Functional& node : second.functionals()) {
    if (std::ranges::none_of(first.functionals(), [&](const Functional& other) {
          return std::ranges::equal(node.point, other.point, is_near);
        })) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

/// Whether the nodes on each entity determine the functions there, and are no more than it takes.
/// The rows of `span` are the functions, by their values at the nodes of `host`.
bool is_unisolvent(const Definition& definition, const Element& host, const Matrix& span) {
  const Shape& shape = *definition.shape;
  const int first = definition.continuity == Continuity::h1 ? 0 : shape.interior();
  for (const reference::Entity& entity : std::span(shape.entities).subspan(first)) {
    const auto is_there = [&](const Functional& node) {
      return std::ranges::binary_search(entity.closure, node.entity);
    };
    Matrix traces = span;
    for (std::size_t i = 0; i < traces.values.size(); ++i) {
      traces.values[i] *= is_there(host.functionals()[i % span.num_columns]) ? 1 : 0;
    }
    if (orthonormal_rows(traces).num_rows !=
        std::ranges::count_if(definition.functionals, is_there)) {
      return false;
    }
  }
  const Matrix at_nodes = element::apply(definition.functionals, *host.definition().basis, nullptr);
  return invert(multiply(at_nodes, transpose(span))).has_value();
}

/// The sum of two spaces of which neither holds the other, if their nodes together serve it.
std::optional<Definition> define_sum(const Element& first, const Element& second) {
  Definition definition = {.shape = &first.shape(),
                           .degree = std::max(first.degree(), second.degree()),
                           .total_degree = std::max(first.total_degree(), second.total_degree()),
                           .continuity = first.continuity(),
                           .functionals = join_nodes(first, second)};
  const Element& host = lagrange(first.shape(), definition.degree);
  Matrix functions = transpose(at_nodes_of(host, first));
  std::ranges::copy(transpose(at_nodes_of(host, second)).values,
                    std::back_inserter(functions.values));
  functions.num_rows += second.num_functions();
  const Matrix span = orthonormal_rows(functions);
  if (!first.pieces().empty() || !second.pieces().empty() ||
      !is_unisolvent(definition, host, span)) {
    return std::nullopt;
  }
  definition.basis = dual_basis(combined_basis(host.definition().basis, transpose(span)),
                                definition.degree, definition.functionals);
  return definition;
}

}  // namespace

const Element& sum(const Element& first, const Element& second, const base::Location& location) {
  const auto refusal = [&](std::string_view reason, const std::string& help) {
    return base::input_error(
        location, fmt::format("{} and {} {}", first.name(), second.name(), reason), help);
  };
  require_nodal(first, location);
  require_nodal(second, location);
  if (&first.shape() != &second.shape()) {
    throw refusal("are for different shapes",
                  fmt::format("{} fits the first", counterpart(second, first.shape()).name()));
  }
  if (first.continuity() != second.continuity()) {
    throw refusal("differ in their continuity", "give each a field of its own");
  }
  for (const auto& [outer, inner] : {std::pair(&second, &first), std::pair(&first, &second)}) {
    if (contains(*outer, *inner)) {
      return *outer;
    }
  }
  return intern_element(
      fmt::format("FEM_GEN_HIERARCHICAL({},{})", first.name(), second.name()), [&] {
        std::optional<Definition> definition = define_sum(first, second);
        if (!definition) {
          throw refusal("have no common set of nodes",
                        "take a second element whose space holds that of the first");
        }
        return std::move(*definition);
      });
}

}  // namespace ritz::element
