#include "kernel/ordering.h"

#include <algorithm>
#include <limits>

namespace ritz::kernel {
namespace {

using language::NodeId;

std::vector<NodeId> depth_first(std::span<const language::Scalar> roots,
                                std::span<const Operation> operations) {
  std::vector<NodeId> nodes;
  std::vector<bool> is_listed(operations.size());
  std::vector<NodeId> stack;
  for (const language::Scalar root : roots) {
    stack.push_back(root.id);
    while (!stack.empty()) {
      const NodeId id = stack.back();
      const std::span<const NodeId> used = operations[id].used();
      const auto needed = std::ranges::find_if(
          used, [&](NodeId operand) { return operand != Operation::one && !is_listed[operand]; });
      if (needed != used.end()) {
        stack.push_back(*needed);
        continue;
      }
      if (!is_listed[id]) {
        nodes.push_back(id);
      }
      is_listed[id] = true;
      stack.pop_back();
    }
  }
  return nodes;
}

void space_out(std::vector<NodeId>& nodes, std::span<const Operation> operations) {
  constexpr std::ptrdiff_t distance = 6;  // From an operand, beyond which nothing is gained.
  constexpr std::ptrdiff_t reach = 32;    // How far a node may be moved up.
  std::vector places(operations.size(), std::numeric_limits<std::ptrdiff_t>::max());
  for (auto next = nodes.begin(); next != nodes.end(); ++next) {
    const std::ptrdiff_t place = next - nodes.begin();
    const auto latest_operand = [&](NodeId id) {
      std::ptrdiff_t latest = place - distance;
      for (const NodeId operand : operations[id].used()) {
        latest = operand == Operation::one ? latest : std::max(latest, places[operand]);
      }
      return latest;
    };
    auto best = next;
    const auto last = next + std::min(reach, nodes.end() - next);
    for (auto other = next + 1; other != last && latest_operand(*best) > place - distance;
         ++other) {
      if (operations[*other].level == operations[*next].level &&
          latest_operand(*other) < latest_operand(*best)) {
        best = other;
      }
    }
    std::rotate(next, best, best + 1);
    places[*next] = place;
  }
}

}  // namespace

std::vector<NodeId> order(std::span<const language::Scalar> roots,
                          std::span<const Operation> operations) {
  std::vector<NodeId> nodes = depth_first(roots, operations);
  std::ranges::stable_sort(nodes, {}, [&](NodeId id) {
    const Operation& operation = operations[id];
    const bool is_in_place = operation.num_operands == 0 && operation.level != Level::point;
    return is_in_place ? -1 : static_cast<int>(operation.level);
  });
  space_out(nodes, operations);
  return nodes;
}

}  // namespace ritz::kernel
