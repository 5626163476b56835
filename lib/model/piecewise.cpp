#include "model/piecewise.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "reference/families.h"

namespace ritz::model {

using element::Element;
using element::Piece;
using language::Quantity;

const Element* most_divided(Setup& setup, std::span<const language::Symbol> symbols,
                            const reference::Shape& shape, const base::Location* location) {
  std::vector<const Element*> elements;
  for (const language::Symbol& symbol : symbols) {
    if (symbol.quantity != Quantity::value && symbol.quantity != Quantity::test) {
      continue;
    }
    for (const space::Space::Block& block :
         setup.environment.fields[symbol.variable].space->blocks()) {
      if (&block.element->shape() == &shape && !block.element->pieces().empty() &&
          std::ranges::count(elements, block.element) == 0) {
        elements.push_back(block.element);
      }
    }
  }
  if (elements.empty()) {
    return nullptr;
  }
  const Element* finest = std::ranges::max(
      elements, {}, [](const Element* element) { return element->pieces().size(); });
  for (const Element* other : elements) {
    if (location != nullptr && other != finest && !refines(finest->pieces(), other->pieces())) {
      setup.journal.warn(*location,
                         fmt::format("the rule follows the pieces of {}, which cut across those of "
                                     "{}; set `integration` to a finer composite rule",
                                     finest->name(), other->name()));
    }
  }
  return finest;
}

std::vector<Piece> pieces_for(Setup& setup, std::span<const language::Symbol> symbols,
                              const reference::Shape& shape, int entity) {
  const Element* element = most_divided(setup, symbols, shape);
  return element::pieces_on(
      shape, element != nullptr ? element->pieces() : std::span<const Piece>(), entity);
}

reference::Rule nodes_on_piece(const Element& element, const Piece& piece, std::size_t num_pieces) {
  const double inwards = num_pieces == 1 ? 0 : 1e-13;
  const std::vector<double> centre = reference::centre_of(*piece.shape, piece.shape->interior());
  std::vector<double> points;
  for (const element::Functional& node : element.functionals()) {
    for (std::size_t axis = 0; axis < centre.size(); ++axis) {
      points.push_back(std::lerp(node.point[axis], centre[axis], inwards));
    }
  }
  return {piece.map(points, element.num_unknowns()), std::vector(element.num_unknowns(), 1.0)};
}

const reference::Integration& integration_on_pieces(const Element& element, int degree) {
  const reference::Shape& shape = element.shape();
  const auto rule_on = [&](int entity) {
    reference::Rule whole;
    for (const Piece& piece : pieces_on(shape, element.pieces(), entity)) {
      const reference::Rule& rule = integration_of_degree(*piece.shape, degree).rules.back();
      std::ranges::copy(piece.map(rule.points, rule.num_points()),
                        std::back_inserter(whole.points));
      const double share = std::abs(base::determinant(piece.axes));
      for (const double weight : rule.weights) {
        whole.weights.push_back(share * weight);
      }
    }
    return whole;
  };
  const std::string name = fmt::format(
      "{} on each piece of {}", integration_of_degree(*element.pieces().front().shape, degree).name,
      element.name());
  return reference::intern_integration(
      {name, &shape, degree, element.pieces().front().shape == &shape}, rule_on);
}

}  // namespace ritz::model
