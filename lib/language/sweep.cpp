#include "language/sweep.h"

namespace ritz::language {

std::vector<NodeId> reachable(std::span<const Scalar> roots) {
  if (roots.empty()) {
    return {};
  }
  const Graph& graph = *roots.front().graph;
  std::vector<bool> is_found(std::ranges::max(roots, {}, &Scalar::id).id + 1);
  std::vector<NodeId> found;
  const auto visit = [&](NodeId id) {
    if (id >= 0 && !is_found[id]) {
      is_found[id] = true;
      found.push_back(id);
    }
  };
  for (const Scalar root : roots) {
    visit(root.id);
  }
  for (std::size_t next = 0; next < found.size();) {
    std::ranges::for_each(graph.node(found[next++]).operands, visit);
  }
  std::ranges::sort(found);
  return found;
}

Sweep::Sweep(std::span<const Scalar> roots) {
  const std::vector<NodeId> ids = reachable(roots);
  const auto place_of = [&](NodeId id) {
    return id < 0 ? 0 : static_cast<int>(std::ranges::lower_bound(ids, id) - ids.begin());
  };
  steps_.reserve(ids.size());
  for (const NodeId id : ids) {
    const Scalar scalar{roots.front().graph, id};
    const auto [a, b, c] = scalar.node().operands;
    steps_.push_back({scalar, &scalar.node(), {place_of(a), place_of(b), place_of(c)}});
  }
  for (const Scalar root : roots) {
    roots_.push_back(place_of(root.id));
  }
}

std::vector<int> inputs_of(std::span<const Scalar> roots) {
  std::vector<int> inputs;
  for (const NodeId id : reachable(roots)) {
    if (const Node& node = roots.front().graph->node(id); node.op == Op::input) {
      inputs.push_back(node.input);
    }
  }
  std::ranges::sort(inputs);
  return inputs;
}

std::vector<Scalar> substitute(std::span<const Scalar> roots, Graph& target,
                               const std::function<Scalar(int input)>& replacement) {
  return Sweep(roots).at_roots<Scalar>([&](const Sweep::Step& step, Scalar a, Scalar b, Scalar c) {
    const Node& node = *step.node;
    const int count = arity(node.op);
    if (count == 0) {
      return node.op == Op::input ? replacement(node.input) : target.constant(node.value);
    }
    return target.apply(node.op, a, count > 1 ? b : Scalar{}, count > 2 ? c : Scalar{});
  });
}

}  // namespace ritz::language
