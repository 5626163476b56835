#include "mesh/box_tree.h"

namespace ritz::mesh {

BoxTree::BoxTree(std::span<const Bounds> boxes) : nodes_(2 * boxes.size()), indices_(boxes.size()) {
  std::vector<Placed> centres(boxes.size());
  for (std::int32_t index = 0; index < std::ssize(boxes); ++index) {
    centres[index] = {boxes[index].min, index};
    add_scaled(centres[index].position, 0.5, boxes[index].extent());
  }
  if (!boxes.empty()) {
    build({0, 0, boxes.size()}, centres, boxes);
  }
}

void BoxTree::build(const Branch& branch, std::span<Placed> centres,
                    std::span<const Bounds> boxes) {
  Bounds& bounds = nodes_[branch.node];
  if (branch.is_leaf()) {
    indices_[branch.begin] = centres[branch.begin].index;
    bounds = boxes[indices_[branch.begin]];
    return;
  }
  const auto [low, high] = branch.split();
  bisect(centres.subspan(branch.begin, branch.end - branch.begin), low.end - low.begin);
  for (const Branch& child : {low, high}) {
    build(child, centres, boxes);
    bounds.include(nodes_[child.node].min);
    bounds.include(nodes_[child.node].max);
  }
}

}  // namespace ritz::mesh
