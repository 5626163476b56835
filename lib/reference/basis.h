#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/dense.h"
#include "reference/shape.h"

namespace ritz::reference {

/// A list of functions on a reference cell. It never changes, so any thread may use it.
class Basis {
 public:
  Basis(int dimension, int num_functions) : dimension_(dimension), num_functions_(num_functions) {}
  virtual ~Basis() = default;
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;

  int dimension() const { return dimension_; }
  int num_functions() const { return num_functions_; }

  /// Writes a derivative of the functions at points (num_points, dimension) into `table`,
  /// (num_points, num_functions).
  virtual void tabulate_into(std::span<const double> points, int num_points,
                             const Derivative& derivative, std::span<double> table) const = 0;

  /// The same, as a new matrix.
  base::Matrix tabulate(std::span<const double> points, int num_points,
                        const Derivative& derivative) const;

 private:
  int dimension_;
  int num_functions_;
};

using SharedBasis = std::shared_ptr<const Basis>;

/// The products of one function of each factor, the first factor's fastest. Each factor takes the
/// next axes, as many as its dimension.
SharedBasis product_basis(std::vector<SharedBasis> factors);

/// The polynomials of at most that degree in each factor of a shape, orthonormal in its L2 product.
///
/// On a simplex they are Dubiner's, in the order of `simplex_lattice`: the degree of each is the
/// total of its index. On the pyramid they are `pyramid_basis`.
SharedBasis orthonormal_basis(const Shape& shape, int degree);

/// An orthonormal basis, in the order of `pyramid_lattice`, of the rational functions
///   s^i t^j (1 - z)^max(i, j) z^l,  max(i, j) + l <= degree,
/// of the pyramid's collapsed coordinates (s, t, z). They include the polynomials of that total
/// degree, and on each face they are that face's polynomials.
SharedBasis pyramid_basis(int degree);

}  // namespace ritz::reference
