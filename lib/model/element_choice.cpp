#include "model/element_choice.h"

#include <fmt/core.h>
#include "base/error.h"
#include "element/catalogue.h"

namespace ritz::model {

namespace {

/// What to do about an element that does not fit a shape.
std::string advice_for(const element::Element& element, const reference::Shape& shape) {
  const element::Element& other = element::counterpart(element, shape);
  if (element.needs_matrix() && !other.needs_matrix()) {
    return fmt::format("no element of its kind fits that shape: change the cells, or take {}",
                       other.name());
  }
  const std::string by_degree =
      fmt::format(", or write `degree: {}`{}", element.degree(),
                  other.is_continuous() || element.degree() == 0 ? "" : " and `continuous: false`");
  return fmt::format("{} fits that shape; list one element for each shape{}", other.name(),
                     other.needs_matrix() ? "" : by_degree);
}

}  // namespace

const element::Element& choose_element(const FieldDefinition& definition,
                                       const reference::Shape& shape) {
  if (definition.elements.empty()) {
    return element::lagrange(shape, definition.degree, definition.is_continuous);
  }
  for (const Named<element::Element>& named : definition.elements) {
    if (&named.item->shape() == &shape) {
      return *named.item;
    }
  }
  const auto [first, location] = definition.elements.front();
  throw base::input_error(
      location,
      fmt::format("{} is an element for a {}, but the region '{}' has a {}", first->name(),
                  first->shape().name, definition.domain.name, shape.name),
      advice_for(*first, shape));
}

void refuse_loose_derivatives(const FieldDefinition& definition, const space::Space& space) {
  for (const space::Space::Block& block : space.blocks()) {
    if (block.element->order() > 0 && block.entity != block.element->shape().interior()) {
      throw base::input_error(definition.domain.location,
                              fmt::format("{} needs a region of cells, which '{}' is not",
                                          block.element->name(), definition.domain.name),
                              "give a field on faces or edges a `degree` instead");
    }
  }
}

}  // namespace ritz::model
