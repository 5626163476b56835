#include <fmt/core.h>

#include "kernel/program.h"

namespace ritz::kernel {
namespace {

std::string describe_sum(const Instruction& instruction) {
  const int num_products = instruction.num_operands / 2;
  const auto signs =
      static_cast<unsigned>(instruction.code) - static_cast<unsigned>(sum_code(num_products, 0));
  std::string text;
  for (int k = 0; k < num_products; ++k) {
    if ((signs >> k & 1U) != 0) {
      text += k == 0 ? "-" : " - ";
    } else if (k > 0) {
      text += " + ";
    }
    text += fmt::format("s{}*s{}", instruction.operands[2 * k], instruction.operands[2 * k + 1]);
  }
  return text;
}

std::string describe_value(const Instruction& instruction) {
  if (instruction.code >= Code::first_sum) {
    return describe_sum(instruction);
  }
  const Slot a = instruction.operands[0];
  const Slot b = instruction.operands[1];
  if (instruction.code == Code::add || instruction.code == Code::subtract) {
    return fmt::format("s{} {} s{}", a, instruction.code == Code::add ? '+' : '-', b);
  }
  std::string arguments;
  for (int i = 0; i < instruction.num_operands; ++i) {
    arguments += fmt::format("{}s{}", i > 0 ? ", " : "", instruction.operands[i]);
  }
  if (instruction.code != Code::other) {
    return arguments + (instruction.code == Code::load ? "[q]" : "");
  }
  if (instruction.op == language::Op::divide) {
    return fmt::format("s{}/s{}", a, b);
  }
  return fmt::format("{}({})", language::spelling(instruction.op), arguments);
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
      text += fmt::format("    s{}{} = {}\n", instruction.target,
                          instruction.target_moves ? "[q]" : "", describe_value(instruction));
    }
  }
  text += "  coefficients:";
  for (const Place& output : program.outputs) {
    text += fmt::format(" s{}{}", output.slot, output.level == Level::point ? "[q]" : "");
  }
  return text + "\n";
}

}  // namespace ritz::kernel
