#pragma once

#include "base/source.h"
#include "element/element.h"
#include "reference/registry.h"

namespace ritz::element {

/// The element that a `FEM_` descriptor names, or a located error.
const Element& find_element(const base::Text& descriptor, const reference::Parameters& parameters);

/// The geometric transformation that a `GT_` descriptor names, or a located error.
const Element& find_transformation(const base::Text& descriptor,
                                   const reference::Parameters& parameters);

/// The Lagrange element of a shape. At degree 0 it is discontinuous whatever `continuous` says.
/// On a shared entity, the continuous ones of one degree have the same nodes on every shape.
/// The point has only two: that of degree 1, which is continuous, and that of degree 0.
const Element& lagrange(const reference::Shape& shape, int degree, bool continuous = true);

/// The transformation of a shape whose nodes are equally spaced, at degree 1 or more.
const Element& transformation(const reference::Shape& shape, int degree);

/// The nearest relative of `element` that fits `shape`, to offer in a message.
const Element& counterpart(const Element& element, const reference::Shape& shape);

/// The table of `FEM_` descriptors.
const reference::Registry<Element>& element_registry();

/// The table of `GT_` descriptors.
const reference::Registry<Element>& transformation_registry();

}  // namespace ritz::element
