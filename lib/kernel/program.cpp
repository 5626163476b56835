#include "kernel/program.h"

#include <algorithm>
#include <ranges>
#include <utility>

namespace ritz::kernel {
namespace {

using language::NodeId;
using language::Op;

/// A node on its way to becoming an instruction.
struct Value {
  Code code = Code::other;
  std::array<NodeId, 3> operands = {-1, -1, -1};  ///< After fusion.
  Level level = Level::run;
  int num_users = 0;  ///< Instructions still to come that read it.
  bool is_root = false;
  bool is_kept = false;  ///< Its slot is never reused: another level or the caller reads it.
  bool is_done = false;
  Slot slot = 0;   ///< Where instructions find it.
  Slot array = 0;  ///< Of an input or root at `Level::point`: its slot at the first point.
};

Code code_of(Op op) {
  switch (op) {
    case Op::add:
      return Code::add;
    case Op::subtract:
      return Code::subtract;
    case Op::multiply:
      return Code::multiply;
    default:
      return Code::other;
  }
}

bool is_present(NodeId id) {
  return id >= 0;
}

class Scheduler {
 public:
  Scheduler(const language::Graph& graph, int num_points, Slots& slots)
      : graph_(graph), slots_(slots), values_(graph.size()) {
    program_.num_points = num_points;
  }

  Program schedule(std::span<const language::Scalar> roots,
                   const std::function<Place(int)>& place_of) {
    const std::vector<NodeId> nodes = language::reachable(roots);
    for (const NodeId id : nodes) {
      classify(id, place_of);
    }
    for (const language::Scalar root : roots) {
      Value& value = values_[root.id];
      value.is_root = true;
      value.is_kept = value.is_kept || value.level != Level::point;
    }
    for (const NodeId id : nodes) {
      fuse(values_[id]);
    }
    for (const language::Scalar root : roots) {
      emit_with_operands(root.id);
      const Value& value = values_[root.id];
      const Slot slot = value.level == Level::point ? value.array : value.slot;
      program_.outputs.push_back({slot, value.level});
    }
    return std::move(program_);
  }

 private:
  /// Finds a node's level and counts it as a user of its operands.
  void classify(NodeId id, const std::function<Place(int)>& place_of) {
    const language::Node& node = graph_.node(id);
    Value& value = values_[id];
    if (node.op == Op::constant) {
      value = {.is_kept = true, .is_done = true, .slot = slots_.take(1)};
      program_.constants.push_back({value.slot, node.value});
      return;
    }
    if (node.op == Op::input) {
      const Place place = place_of(node.input);
      if (place.level == Level::point && program_.num_points > 1) {
        value = {.code = Code::load, .level = Level::point, .array = place.slot};
      } else {
        const Level level = std::min(place.level, Level::cell);
        value = {.level = level, .is_kept = true, .is_done = true, .slot = place.slot};
      }
      return;
    }
    value.code = code_of(node.op);
    value.operands = node.operands;
    for (const NodeId operand : value.operands | std::views::filter(is_present)) {
      value.level = std::max(value.level, values_[operand].level);
    }
    for (const NodeId operand : value.operands | std::views::filter(is_present)) {
      Value& used = values_[operand];
      ++used.num_users;
      used.is_kept = used.is_kept || used.level != value.level;
    }
  }

  /// Takes a product that nothing else needs into a sum or difference.
  void fuse(Value& value) {
    if (value.code != Code::add && value.code != Code::subtract) {
      return;
    }
    for (const int position : {1, 0}) {
      const Value& product = values_[value.operands[position]];
      if (product.code == Code::multiply && product.num_users == 1 && !product.is_kept &&
          !product.is_root) {
        const Code difference = position == 0 ? Code::multiply_subtract : Code::subtract_multiply;
        value.code = value.code == Code::add ? Code::multiply_add : difference;
        value.operands = {product.operands[0], product.operands[1], value.operands[1 - position]};
        return;
      }
    }
  }

  /// Emits depth first, which keeps few values alive at once.
  void emit_with_operands(NodeId root) {
    std::vector<NodeId> stack = {root};
    while (!stack.empty()) {
      const NodeId id = stack.back();
      const std::size_t depth = stack.size();
      if (!values_[id].is_done) {
        for (const NodeId operand : values_[id].operands | std::views::filter(is_present)) {
          if (!values_[operand].is_done) {
            stack.push_back(operand);
          }
        }
      }
      if (stack.size() == depth) {
        emit(id);
        stack.pop_back();
      }
    }
  }

  void emit(NodeId id) {
    Value& value = values_[id];
    if (std::exchange(value.is_done, true)) {
      return;
    }
    Instruction instruction = {.code = value.code, .op = graph_.node(id).op};
    instruction.operands[0] = value.array;
    for (int i = 0; i < 3 && is_present(value.operands[i]); ++i) {
      Value& operand = values_[value.operands[i]];
      instruction.operands[i] = operand.slot;
      --operand.num_users;
      release_if_unused(operand);
    }
    value.slot = value.is_kept ? slots_.take(1) : take_scratch(value.level);
    instruction.target = value.slot;
    std::vector<Instruction>& code = program_.levels[static_cast<int>(value.level)];
    code.push_back(instruction);

    if (value.is_root && value.level == Level::point && value.code != Code::load) {
      value.array = slots_.take(program_.num_points);
      code.push_back({.code = Code::store, .target = value.array, .operands = {value.slot}});
    }
    release_if_unused(value);
  }

  Slot take_scratch(Level level) {
    std::vector<Slot>& free = free_slots_[static_cast<int>(level)];
    if (free.empty()) {
      return slots_.take(1);
    }
    const Slot slot = free.back();
    free.pop_back();
    return slot;
  }

  void release_if_unused(const Value& value) {
    if (value.num_users == 0 && !value.is_kept) {
      free_slots_[static_cast<int>(value.level)].push_back(value.slot);
    }
  }

  const language::Graph& graph_;
  Slots& slots_;
  std::vector<Value> values_;
  std::array<std::vector<Slot>, 3> free_slots_;
  Program program_;
};

}  // namespace

Program compile(std::span<const language::Scalar> roots, int num_points,
                const std::function<Place(int input)>& place_of, Slots& slots) {
  if (roots.empty()) {
    return {.num_points = num_points};
  }
  return Scheduler(*roots.front().graph, num_points, slots).schedule(roots, place_of);
}

}  // namespace ritz::kernel
