#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/dense.h"
#include "element/functional.h"
#include "element/pieces.h"
#include "reference/basis.h"
#include "reference/shape.h"

namespace ritz::element {

constexpr int max_degree = 20;

/// The `total_degree` of functions that are no polynomials, even piece by piece.
constexpr int unbounded_degree = 1000;

class Element;

/// What is continuous across the faces of a mesh.
enum class Continuity {
  l2,             ///< Nothing: cells share no unknown.
  nonconforming,  ///< Only what the shared unknowns measure.
  h1,             ///< The value.
  c1,             ///< The value and the gradient.
  h_div,          ///< The normal component.
  h_curl,         ///< The tangential components.
};

/// How a function v on the reference cell becomes a function u on a real one, whose Jacobian is K.
enum class Mapping {
  scalar,         ///< u = v.
  contravariant,  ///< u = K v / J, with J = sqrt(det K^T K): it keeps fluxes.
  covariant,      ///< u = B v, with B = K (K^T K)^-1: it keeps circulations.
};

/// The cells on which an element has its continuity.
enum class CellDemand {
  none,
  solid,   ///< Those of the space's own dimension.
  affine,  ///< Solid ones whose map is affine.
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
  Continuity continuity = Continuity::h1;
  Mapping mapping = Mapping::scalar;
  CellDemand demand = CellDemand::none;
  std::vector<Functional> functionals;
  /// Of a reduced element: further functionals, which vanish on its functions in every real cell.
  std::vector<Functional> constraints;
  /// Scalar functions. Those of a scalar element are dual to its functionals, followed by its
  /// constraints: see `dual_basis`.
  reference::SharedBasis basis;
  /// The space of a vector element, (functions times dimension, unknowns): entry (j n + c, k) is
  /// the share of function j of `basis` in component c of the k-th function that spans it.
  base::Matrix span;
  /// The parts of the cell on which the functions are smooth; empty if they are on all of it.
  std::vector<Piece> pieces;
  std::vector<const Element*> factors;   ///< Empty unless it is a product.
  std::optional<LagrangeKind> lagrange;  ///< Of a Lagrange element of one kind in every factor.
};

/// A space of functions on a reference cell and its functionals. The basis is their dual.
///
/// On a real cell, the function of unknown k is sum_j M_jk times the mapped reference function j.
/// M is the identity unless `needs_matrix`; space::Placement computes it.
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

  /// The highest total degree: every derivative of higher order vanishes, within each piece.
  int total_degree() const { return definition_.total_degree; }

  /// Whether neighbouring cells share unknowns.
  bool is_continuous() const { return continuity() != Continuity::l2; }

  Continuity continuity() const { return definition_.continuity; }
  Mapping mapping() const { return definition_.mapping; }
  bool is_vector() const { return mapping() != Mapping::scalar; }
  std::span<const Piece> pieces() const { return definition_.pieces; }

  /// Whether every unknown is the value at its node.
  bool is_nodal() const { return is_nodal_; }

  /// Whether the matrix M depends on the cell: the unknowns are not all sums of values.
  bool needs_matrix() const { return needs_matrix_; }

  /// The highest order of a derivative that the functionals read.
  int order() const { return order_; }

  /// The number of scalar reference functions: as many as unknowns, unless `needs_matrix`.
  int num_functions() const { return definition_.basis->num_functions(); }

  int num_unknowns() const { return static_cast<int>(definition_.functionals.size()); }

  /// One for each unknown. Lagrange nodes are in lexicographic order, first axis fastest.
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
  bool is_nodal_ = true;
  bool needs_matrix_ = false;
  int order_ = 0;
};

}  // namespace ritz::element
