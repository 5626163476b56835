#include <fmt/core.h>

#include "kernel/program.h"

namespace ritz::kernel {
namespace {

std::string describe(const Instruction& instruction) {
  const Slot target = instruction.target;
  const auto [a, b, c] = instruction.operands;
  switch (instruction.code) {
    case Code::add:
      return fmt::format("s{} = s{} + s{}", target, a, b);
    case Code::subtract:
      return fmt::format("s{} = s{} - s{}", target, a, b);
    case Code::multiply:
      return fmt::format("s{} = s{} * s{}", target, a, b);
    case Code::multiply_add:
      return fmt::format("s{} = s{} * s{} + s{}", target, a, b, c);
    case Code::multiply_subtract:
      return fmt::format("s{} = s{} * s{} - s{}", target, a, b, c);
    case Code::subtract_multiply:
      return fmt::format("s{} = s{} - s{} * s{}", target, c, a, b);
    case Code::load:
      return fmt::format("s{} = s{}[q]", target, a);
    case Code::store:
      return fmt::format("s{}[q] = s{}", target, a);
    case Code::other:
      break;
  }
  std::string arguments;
  for (int i = 0; i < language::arity(instruction.op); ++i) {
    arguments += fmt::format("{}s{}", i > 0 ? ", " : "", instruction.operands[i]);
  }
  return fmt::format("s{} = {}({})", target, language::spelling(instruction.op), arguments);
}

}  // namespace

std::string listing(const Program& program) {
  constexpr std::array headings = {"once", "for each cell", "for each point q"};
  std::string text = program.constants.empty() ? "" : "  constants:\n";
  for (const Program::Constant& constant : program.constants) {
    text += fmt::format("    s{} = {}\n", constant.slot, constant.value);
  }
  for (std::size_t level = 0; level < headings.size(); ++level) {
    const std::vector<Instruction>& code = program.levels[level];
    if (!code.empty()) {
      text += fmt::format("  {} ({} instructions):\n", headings[level], code.size());
    }
    for (const Instruction& instruction : code) {
      text += fmt::format("    {}\n", describe(instruction));
    }
  }
  text += "  coefficients:";
  for (const Place& output : program.outputs) {
    text += fmt::format(" s{}{}", output.slot, output.level == Level::point ? "[q]" : "");
  }
  return text + "\n";
}

}  // namespace ritz::kernel
