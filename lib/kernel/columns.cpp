#include "kernel/columns.h"

#include <algorithm>

#include "kernel/machine.h"

namespace ritz::kernel {

std::vector<double> evaluate_columns(std::span<const language::Scalar> roots,
                                     std::size_t num_points,
                                     const std::function<Column(int input)>& column) {
  Slots slots;
  std::vector<std::pair<Slot, Column>> inputs;
  const auto place_of = [&](int input) {
    inputs.emplace_back(slots.take(1), column(input));
    return Place{inputs.back().first, Level::cell};
  };
  const Program program = compile(roots, 1, place_of, slots);
  std::vector<Lanes> memory(slots.size());
  start(program, memory.data());

  std::vector<double> values(num_points * roots.size());
  for (std::size_t first = 0; first < num_points; first += num_lanes) {
    const std::size_t count = std::min<std::size_t>(num_lanes, num_points - first);
    for (const auto& [slot, source] : inputs) {
      for (std::size_t lane = 0; lane < count; ++lane) {
        memory[slot][lane] = source.first[(first + lane) * source.stride];
      }
    }
    execute(program, memory.data());
    for (std::size_t lane = 0; lane < count; ++lane) {
      for (std::size_t root = 0; root < roots.size(); ++root) {
        values[(first + lane) * roots.size() + root] = memory[program.outputs[root].slot][lane];
      }
    }
  }
  return values;
}

}  // namespace ritz::kernel
