#include <fmt/core.h>

#include <algorithm>

#include "element/families.h"
#include "reference/gauss.h"

namespace ritz::element {
namespace {

/// Multiplies the shape and the functionals of a product by those of one more factor.
void append_functionals(Definition& definition, const Element& factor) {
  const reference::Shape& shape = *definition.shape;
  std::vector<Functional> functionals;
  for (const Functional& second : factor.functionals()) {
    std::vector<int> entities;
    for (int entity = 0; entity <= shape.interior(); ++entity) {
      entities.push_back(product_entity(shape, entity, factor.shape(), second.entity));
    }
    for (const Functional& first : definition.functionals) {
      Functional& pair = functionals.emplace_back(first);
      pair.entity = entities[first.entity];
      if (!first.samples.weights.empty() || !second.samples.weights.empty()) {
        pair.samples = reference::product_rule(first.sum(), second.sum());
      }
      pair.point.insert(pair.point.end(), second.point.begin(), second.point.end());
    }
  }
  definition.functionals = std::move(functionals);
  definition.shape = &product_shape(shape, factor.shape());
}

Piece product_piece(const Piece& first, const Piece& second) {
  Piece piece = whole_piece(product_shape(*first.shape, *second.shape));
  int offset = 0;
  for (const Piece* factor : {&first, &second}) {
    for (int i = 0; i < factor->shape->dimension; ++i) {
      piece.origin[offset + i] = factor->origin[i];
      for (int j = 0; j < factor->shape->dimension; ++j) {
        piece.axes(offset + i, offset + j) = factor->axes(i, j);
      }
    }
    offset += factor->shape->dimension;
  }
  return piece;
}

/// The pieces of a product, from those of the factors so far and of one more.
std::vector<Piece> product_pieces(const Definition& definition, const Element& factor) {
  std::vector<Piece> pieces;
  if (definition.pieces.empty() && factor.pieces().empty()) {
    return pieces;
  }
  const reference::Shape& shape = *definition.shape;
  for (const Piece& second :
       pieces_on(factor.shape(), factor.pieces(), factor.shape().interior())) {
    for (const Piece& first : pieces_on(shape, definition.pieces, shape.interior())) {
      pieces.push_back(product_piece(first, second));
    }
  }
  return pieces;
}

}  // namespace

Definition define_product(std::span<const Element* const> factors) {
  Definition definition = {.role = factors.front()->definition().role,
                           .shape = &reference::simplex(0),
                           .continuity = factors.front()->continuity(),
                           .functionals = {Functional()},
                           .factors = {factors.begin(), factors.end()}};
  std::vector<reference::SharedBasis> bases;
  for (const Element* factor : factors) {
    definition.pieces = product_pieces(definition, *factor);
    append_functionals(definition, *factor);
    definition.degree = std::max(definition.degree, factor->degree());
    definition.total_degree += factor->total_degree();
    if (factor->continuity() != definition.continuity) {
      definition.continuity = Continuity::nonconforming;
    }
    bases.push_back(factor->definition().basis);
  }
  definition.basis = reference::product_basis(std::move(bases));
  return definition;
}

std::string product_name(Role role, const std::string& first, const std::string& second) {
  return fmt::format("{}_PRODUCT({},{})", role == Role::geometry ? "GT" : "FEM", first, second);
}

const Element& product(const Element& first, const Element& second) {
  if (first.shape().dimension == 0 || second.shape().dimension == 0) {
    return first.shape().dimension == 0 ? second : first;
  }
  // However it is bracketed, a product is built by adding one factor at a time on the right.
  if (!second.factors().empty()) {
    const Element* result = &first;
    for (const Element* factor : second.factors()) {
      result = &product(*result, *factor);
    }
    return *result;
  }
  const Role role = first.definition().role;
  const std::optional<LagrangeKind>& kind = first.definition().lagrange;
  if (kind && kind == second.definition().lagrange) {
    return lagrange(product_shape(first.shape(), second.shape()), *kind, role);
  }
  return intern_element(product_name(role, first.name(), second.name()), [&] {
    std::vector<const Element*> factors = first.definition().factors;
    if (factors.empty()) {
      factors.push_back(&first);
    }
    factors.push_back(&second);
    return define_product(factors);
  });
}

}  // namespace ritz::element
