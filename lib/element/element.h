#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/dense.h"
#include "reference/basis.h"
#include "reference/shape.h"

namespace ritz::element {

constexpr int max_degree = 20;

class Element;

/// The value at a point: what one unknown of an element measures.
struct Functional {
  int entity = 0;             ///< Cells that share this entity of the shape share the unknown.
  std::vector<double> point;  ///< In the reference cell.
};

/// What tells a Lagrange element from the others on its shape.
struct LagrangeKind {
  int degree = 1;
  bool is_continuous = true;
  double alpha = 0;  ///< Each node is moved this fraction of the way to the centroid.

  bool operator==(const LagrangeKind&) const = default;
};

/// An element describes a field, and a geometric transformation the shape of a cell.
enum class Role { field, geometry };

/// What a family says of one of its elements. `Element` explains the members.
struct Definition {
  std::string name;
  Role role = Role::field;
  const reference::Shape* shape = nullptr;
  int degree = 0;
  int total_degree = 0;
  bool is_continuous = true;
  std::vector<Functional> functionals;
  reference::SharedBasis basis;          ///< Dual to the functionals: see `dual_basis`.
  std::vector<const Element*> factors;   ///< Empty unless it is a product.
  std::optional<LagrangeKind> lagrange;  ///< Of a Lagrange element of one kind in every factor.
};

/// A space of functions on a reference cell and its functionals. The basis is their dual.
///
/// Elements and geometric transformations are both of this type. They live as long as the
/// program, one of each name, so they are compared by address. They never change, and any thread
/// may ask for one or use it.
class Element {
 public:
  /// Only `intern_element` makes elements.
  explicit Element(Definition definition);

  /// The descriptor, in capitals and without spaces.
  const std::string& name() const { return definition_.name; }
  const reference::Shape& shape() const { return *definition_.shape; }
  const Definition& definition() const { return definition_; }

  /// The highest degree in any one factor of the shape.
  int degree() const { return definition_.degree; }

  /// The highest total degree: every derivative of higher order vanishes.
  int total_degree() const { return definition_.total_degree; }

  /// Whether neighbouring cells share unknowns.
  bool is_continuous() const { return definition_.is_continuous; }

  int num_functions() const { return static_cast<int>(definition_.functionals.size()); }

  /// One for each basis function. Lagrange nodes are in lexicographic order, first axis fastest.
  std::span<const Functional> functionals() const { return definition_.functionals; }

  /// For each vertex of the shape, the function whose node is there. Empty if some have none.
  std::span<const int> vertex_functions() const { return vertex_functions_; }

  /// The elements, none of them a product, whose product this is; empty if it is no product.
  /// Function i + n j is the product of the first's function i, of n, and the second's function j.
  std::span<const Element* const> factors() const { return definition_.factors; }

  /// A derivative of the basis at points (num_points, dimension): (num_points, num_functions).
  /// Entries that are zero but for rounding are exactly zero.
  base::Matrix tabulate(std::span<const double> points, int num_points,
                        const reference::Derivative& derivative) const {
    return definition_.basis->tabulate(points, num_points, derivative);
  }

  /// The same, written into the caller's `table`.
  void tabulate_into(std::span<const double> points, int num_points,
                     const reference::Derivative& derivative, std::span<double> table) const {
    definition_.basis->tabulate_into(points, num_points, derivative, table);
  }

 private:
  Definition definition_;
  std::vector<int> vertex_functions_;
};

}  // namespace ritz::element
