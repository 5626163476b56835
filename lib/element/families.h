#pragma once

#include <functional>
#include <span>
#include <string>

#include "base/source.h"
#include "element/element.h"

/// The families of elements, and what they share. catalogue.cpp and transformations.cpp have the
/// tables that name them.
namespace ritz::element {

/// The one element of that name. At the first call it is made of what `define` returns, which need
/// not have the name filled in.
const Element& intern_element(const std::string& name, const std::function<Definition()>& define);

/// The Lagrange element or transformation of a shape. A transformation's nodes are equally spaced.
const Element& lagrange(const reference::Shape& shape, LagrangeKind kind, Role role);

/// Throws a located error if moving the nodes by `kind.alpha` leaves a basis that is so ill
/// conditioned as to spoil results.
void check_alpha(const reference::Shape& shape, const LagrangeKind& kind,
                 const base::Location& location);

/// The Lagrange segment whose nodes are the Gauss-Lobatto points, of a degree from 1.
const Element& gauss_lobatto(int degree);

/// The quadratic element of a cube, the 3D prism or the pyramid that has nodes only at vertices and
/// on edges. `continuity` is `h1` or `l2`.
const Element& serendipity(const reference::Shape& shape, Role role, Continuity continuity);

/// The Lagrange simplex of a degree up to `dimension`, and the polynomial of degree `dimension` + 1
/// that vanishes on its boundary.
const Element& with_cell_bubble(int dimension, int degree);

/// The linear simplex, and a bubble on the face across from vertex 0.
const Element& with_face_bubble(int dimension);

/// The continuous functions that are linear on the three triangles around a triangle's centroid.
const Element& with_piecewise_linear_bubble();

/// `local` on each of the pieces of `reference::subdivide`, or an error at `location`.
const Element& structured_composite(const Element& local, int divisions,
                                    const base::Location& location);

/// The element whose space is the sum of those of two others, or an error at `location`.
const Element& sum(const Element& first, const Element& second, const base::Location& location);

/// The linear triangle whose nodes are the midpoints of its edges.
const Element& crouzeix_raviart();

/// The cubic simplex, of 1 to 3 dimensions, with the value and the gradient at its vertices.
const Element& hermite(int dimension);

/// The quintic C1 triangle.
const Element& argyris();

/// The quadratic triangle with values at the vertices and normal slopes at the midpoints.
const Element& morley();

/// The C1 piecewise cubic on a triangle (Hsieh, Clough and Tocher) or a quadrilateral (Fraeijs de
/// Veubeke and Sander), split at its centre. If reduced, its normal slope is linear along each
/// edge.
const Element& c1_composite(const reference::Shape& shape, bool is_reduced);

/// The H(div) simplex whose divergence and normal components have that degree, from 0.
const Element& raviart_thomas(int dimension, int degree);

/// The H(div) cube with one flux through each face.
const Element& raviart_thomas_on_cube(int dimension);

/// The H(div) simplex with all vector polynomials of that degree, from 1.
const Element& brezzi_douglas_marini(int dimension, int degree);

/// The H(curl) simplex of the first kind, of a degree from 1.
const Element& nedelec(int dimension, int degree);

/// The product of two elements of one role whose dimensions add up to at most 4.
const Element& product(const Element& first, const Element& second);

/// The definition, but for its name, of a product of elements that are no products themselves.
Definition define_product(std::span<const Element* const> factors);

/// "FEM_PRODUCT(a,b)" or "GT_PRODUCT(a,b)".
std::string product_name(Role role, const std::string& first, const std::string& second);

}  // namespace ritz::element
