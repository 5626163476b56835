#pragma once

#include <span>
#include <vector>

#include "reference/basis.h"
#include "reference/rule.h"

namespace ritz::element {

/// What a functional takes of a function u at a point of a real cell.
///
/// Each is defined so that all cells around an entity mean the same by it. A length h, which they
/// also agree on, gives derivatives the units and about the size of values.
enum class Reading {
  value,         ///< u.
  derivative,    ///< h^|a| D^a u, by the coordinates of space, for `derivative` a of order 1 or 2.
  normal_slope,  ///< h du/dn across a face, out of the first of its two cells.
  flux,          ///< u . n across a face, likewise, times the face's Jacobian.
  /// On an edge or a face of a simplex, u . (x_{axis + 1} - x_0), with its vertices x in the order
  /// of their ids. In the interior, component `axis` of u as the reference cell sees it.
  component,
};

/// What one unknown of an element measures: a reading at a point, or a weighted sum of readings.
///
/// Cells match the unknowns of a shared entity by their `point`s, and those at one point in the
/// order in which they are listed. So a symmetry of the entity must take the sum that goes with a
/// point to the sum that goes with its image.
struct Functional {
  int entity = 0;             ///< Cells that share this entity of the shape share the unknown.
  std::vector<double> point;  ///< Its node: a point of the reference cell, in that entity.
  /// The points of the sum, in the entity or on its boundary but in the cell's coordinates, and
  /// their weights. If there are none, the reading is taken at `point`.
  reference::Rule samples;
  Reading reading = Reading::value;
  reference::Derivative derivative{};
  int axis = 0;
  /// In the interior, these may stand in for `axis`: a vector for each sample, (samples,
  /// dimension).
  std::vector<double> directions;

  /// `samples`, or else `point` with the weight 1.
  reference::Rule sum() const {
    return samples.weights.empty() ? reference::Rule{point, {1}} : samples;
  }

  /// The order of the derivative that is read.
  int order() const;
};

/// Scalar functionals applied to functions on the reference cell itself, with h = 1 and outward
/// normals: (functionals, functions). Only `Reading::normal_slope` needs the shape.
base::Matrix apply(std::span<const Functional> functionals, const reference::Basis& functions,
                   const reference::Shape* shape);

/// The value and all derivatives up to an order, at each vertex.
std::vector<Functional> vertex_derivatives(const reference::Shape& shape, int order);

/// One reading at the centre of each entity of a dimension.
std::vector<Functional> at_centres(const reference::Shape& shape, int dimension, Reading reading);

/// Integrals over an entity, of the value times each of its Lagrange functions of a degree. They
/// are exact for an element of `element_degree`. There are none if `degree` is negative.
std::vector<Functional> moments(const reference::Shape& shape, int entity, int degree,
                                int element_degree);

}  // namespace ritz::element
