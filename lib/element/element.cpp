#include "element/element.h"

#include <algorithm>
#include <cassert>

#include "element/families.h"
#include "reference/store.h"

namespace ritz::element {

Element::Element(Definition definition) : definition_(std::move(definition)) {
  for (const Functional& functional : functionals()) {
    needs_matrix_ = needs_matrix_ || functional.reading != Reading::value;
    is_nodal_ = is_nodal_ && !needs_matrix_ && functional.samples.weights.empty();
    order_ = std::max(order_, functional.order());
  }
  assert(is_vector() ? definition_.span.num_columns == num_unknowns()
                     : num_functions() == num_unknowns() + std::ssize(definition_.constraints));
  const std::vector<Functional>& nodes = definition_.functionals;
  for (int vertex = 0; vertex < shape().num_vertices(); ++vertex) {
    const auto node = std::ranges::find(nodes, shape().entities[vertex].origin, &Functional::point);
    if (node == nodes.end()) {
      vertex_functions_.clear();
      break;
    }
    vertex_functions_.push_back(static_cast<int>(node - nodes.begin()));
  }
}

const Element& intern_element(const std::string& name, const std::function<Definition()>& define) {
  static reference::Store<Element> store;
  return store.find_or_make(name, [&] {
    Definition definition = define();
    definition.name = name;
    return Element(std::move(definition));
  });
}

}  // namespace ritz::element
