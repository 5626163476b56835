#pragma once

#include "reference/rule.h"

namespace ritz::reference {

/// The Gauss rule on [0, 1] for the weight (1 - x)^power, of degree 2 num_points - 1. Its points
/// ascend.
Rule gauss_jacobi(int num_points, int power);

/// The rule on [0, 1] that has both ends among its points, of degree 2 num_points - 3. Its points
/// ascend.
Rule gauss_lobatto(int num_points);

/// A rule of any degree on a simplex: Gauss-Jacobi rules on the cube that collapses onto it. It
/// has (degree / 2 + 1)^dimension points. In one dimension it is the Gauss rule.
Rule collapsed_gauss(int dimension, int degree);

/// Gauss-Jacobi rules on the cube that collapses onto the pyramid. It is exact up to that degree in
/// each collapsed coordinate, and has (degree / 2 + 1)^3 points.
Rule pyramid_gauss(int degree);

/// The rule on a product of two shapes that pairs the points of a rule on each, the first's
/// fastest.
Rule product_rule(const Rule& first, const Rule& second);

}  // namespace ritz::reference
