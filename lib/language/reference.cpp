#include "language/reference.h"

#include <fmt/core.h>

#include <algorithm>

#include "language/checker.h"
#include "language/functions.h"

namespace ritz::language {
namespace {

std::string heading(std::string_view title, std::string_view introduction) {
  return fmt::format("\n## {}\n\n{}\n\n| name | meaning |\n| --- | --- |\n", title, introduction);
}

std::string row(std::string_view name, std::string_view parameters, std::string_view summary) {
  std::string calls = parameters.empty() ? std::string(name) : signature(name, parameters);
  constexpr std::string_view separator = " or ";
  for (std::size_t at = calls.find(separator); at != std::string::npos;
       at = calls.find(separator)) {
    calls.replace(at, separator.size(), "`, `");
  }
  return fmt::format("| `{}` | {} |\n", calls, summary);
}

std::string rows(const std::vector<Function>& functions) {
  std::string text;
  for (const Function& function : functions) {
    text += row(function.name, function.parameters, function.summary);
  }
  return text;
}

std::string parameter_list(const Law& law) {
  std::string parameters;
  for (const std::string& parameter : law.parameters) {
    parameters += (parameters.empty() ? "" : ", ") + parameter;
  }
  return parameters;
}

std::string summarize(const Function& law_function) {
  constexpr std::string_view plane = "Plane_Strain_";
  std::string_view name = law_function.name;
  const bool is_plane = name.starts_with(plane);
  name.remove_prefix(is_plane ? plane.size() : 0);
  const Law& law = *std::ranges::find(laws(), name.substr(0, name.rfind('_')), &Law::name);
  return fmt::format(
      "The {} `{}`{}; `params` is `[{}]`.",
      name.ends_with("_potential") ? "energy" : "second Piola-Kirchhoff stress of the energy",
      law.energy, is_plane ? " in plane strain" : "", parameter_list(law));
}

std::string law_section() {
  std::string text =
      "\n## Hyperelastic laws\n\n"
      "`LAW_potential(Grad_u, params)` is the energy per reference volume. `LAW_PK2(Grad_u, "
      "params)`, also\nspelt `LAW_sigma`, is the second Piola-Kirchhoff stress, its derivative by "
      "`E`. `Grad_u` is 3 x 3\n(any size for `Saint_Venant_Kirchhoff`), or 2 x 2 with the prefix "
      "`Plane_Strain_`.\n\n"
      "With `F = Id(3) + Grad_u` and `C = F'*F`: `E = (C - Id(3))/2`, `J = Det(F)`, `I1 = "
      "Trace(C)`,\n`I2 = Matrix_i2(C)`, `I3 = Det(C)`, `J1 = Matrix_j1(C)` and `J2 = "
      "Matrix_j2(C)`. Where `J` is "
      "negative, every law but\n`Saint_Venant_Kirchhoff` gives NaN.\n\n"
      "| law | params | energy |\n| --- | --- | --- |\n";
  for (const Law& law : laws()) {
    text += fmt::format("| `{}` | `[{}]` | `{}` |\n", law.name, parameter_list(law), law.energy);
  }
  return text;
}

}  // namespace

std::vector<Description> describe_functions() {
  std::vector<Description> descriptions;
  const auto add = [&](std::string_view name, std::string_view parameters,
                       std::string_view summary) {
    descriptions.push_back({std::string(name),
                            parameters.empty() ? std::string(name) : signature(name, parameters),
                            std::string(summary)});
  };
  for (const BuiltIn& built_in : Checker::built_ins()) {
    add(built_in.name, built_in.parameters, built_in.summary);
  }
  for (const auto* table : {&entrywise_functions(), &linear_functions(), &nonlinear_functions()}) {
    for (const Function& function : *table) {
      add(function.name, function.parameters, function.summary);
    }
  }
  for (const Function& function : law_functions()) {
    add(function.name, function.parameters, summarize(function));
  }
  return descriptions;
}

std::string function_reference() {
  std::string text =
      "# Functions\n\n"
      "The names that [the weak-form language](language.md) provides. This page is generated from "
      "the\nprogram's tables: to renew it, run `language_tests` with `RITZ_UPDATE_DOCS=1`.\n";
  text +=
      heading("Values and operations", "`q` is any expression, with or without test functions.");
  for (const BuiltIn& built_in : Checker::built_ins()) {
    text += row(built_in.name, built_in.parameters, built_in.summary);
  }
  text += heading("Entry by entry", "Two arguments have the same shape, or one is a scalar.");
  text += rows(entrywise_functions());
  text += heading("Linear", "One argument may hold a test function. Indices count from 1.");
  text += rows(linear_functions());
  text += heading("Nonlinear", "No argument may hold a test function.");
  text += rows(nonlinear_functions());
  return text + law_section();
}

}  // namespace ritz::language
