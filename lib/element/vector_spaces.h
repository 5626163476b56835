#pragma once

#include <vector>

#include "element/element.h"

/// Spaces of vector polynomials on a simplex of dimension n. Each is a `Definition::span` over
/// `orthonormal_basis(simplex, degree)`, with orthonormal columns.
namespace ritz::element {

/// (P_degree)^n.
base::Matrix full_span(int dimension, int degree);

/// (P_{degree - 1})^n + x P_{degree - 1}.
base::Matrix raviart_thomas_span(int dimension, int degree);

/// (P_{degree - 1})^n, and the homogeneous fields of that degree that are orthogonal to x.
base::Matrix nedelec_span(int dimension, int degree);

/// A vector element on a simplex, but for its functionals. Its continuity is H(div) or H(curl).
Definition define_vector_element(int dimension, int degree, Continuity continuity,
                                 base::Matrix span);

/// Appends the `moments` of each of an entity's components.
void add_component_moments(Definition& definition, int entity, int degree);

/// Appends the `moments` of the flux through each face.
void add_flux_moments(Definition& definition, int degree);

}  // namespace ritz::element
