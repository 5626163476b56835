#pragma once

#include <functional>
#include <span>
#include <string>

#include "base/source.h"
#include "element/element.h"

/// The families of elements, and what they share. catalogue.cpp has the tables that name them.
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

/// The product of two elements of one role whose dimensions add up to at most 4.
const Element& product(const Element& first, const Element& second);

/// The definition, but for its name, of a product of elements that are no products themselves.
Definition define_product(std::span<const Element* const> factors);

/// "FEM_PRODUCT(a,b)" or "GT_PRODUCT(a,b)".
std::string product_name(Role role, const std::string& first, const std::string& second);

}  // namespace ritz::element
