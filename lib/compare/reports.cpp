#include "compare/reports.h"

#include <fmt/format.h>

#include <algorithm>

#include "output/complex_values.h"

namespace ritz::compare {
namespace {

using Entry = output::Results::Entry;
using Entries = StoredResults::Entries;

std::string name_entry(std::string_view section, const std::string& name) {
  return fmt::format("{} '{}'", section, name);
}

std::string name_shape(const base::Extents& extents) {
  return extents.empty() ? "a number" : fmt::format("of size {}", fmt::join(extents, " x "));
}

std::string name_type(const base::Array& array) {
  return array.is_complex() ? "complex" : "real";
}

/// " in entry (1, 2)", counted from 1.
std::string name_place(const base::Extents& extents, std::size_t place) {
  if (extents.empty() || base::num_entries(extents) == 0) {
    return {};
  }
  std::vector<std::size_t> indices;
  for (const int extent : extents) {
    indices.push_back(place % extent + 1);
    place /= extent;
  }
  return fmt::format(" in entry ({})", fmt::join(indices, ", "));
}

void compare_values(std::string_view section, const Entries& first, const Entries& second,
                    const std::string& when, Findings& findings) {
  const auto on_both = [&](const Entry& a, const Entry& b) {
    const std::string quantity = name_entry(section, a.name);
    if (a.value.extents != b.value.extents) {
      findings.add_unlike(quantity, name_shape(a.value.extents), name_shape(b.value.extents), when);
      return;
    }
    if (a.value.is_complex() != b.value.is_complex()) {
      findings.add_unlike(quantity, name_type(a.value), name_type(b.value), when);
      return;
    }
    const Gap gap = find_gap(output::all_numbers(a.value), output::all_numbers(b.value));
    // An eigenvalue places its step in the history, but is a result.
    if (section == "history" && a.name != "eigenvalue") {
      findings.add_coordinate_gap(quantity, gap, {}, when);
    } else {
      const char* part =
          gap.index < a.value.values.size() ? " in its real part" : " in its imaginary part";
      findings.add_gap(quantity, gap,
                       (a.value.is_complex() ? part : "") + name_place(a.value.extents, gap.index),
                       when);
    }
  };
  pair_by_name(first, second, on_both, [&](const Entry& entry, int side) {
    findings.add_lone(name_entry(section, entry.name), side, when);
  });
}

std::string list_values(const Entry& entry) {
  std::string text;
  for (std::size_t i = 0; i < entry.value.values.size(); ++i) {
    text += (i > 0 ? ", " : "") + output::format_entry(entry.value, i);
  }
  return text;
}

/// Returns whether they are the same.
bool compare_counts(std::string_view section, const Entries& first, const Entries& second,
                    const std::string& when, Findings& findings) {
  bool is_same = true;
  const auto on_both = [&](const Entry& a, const Entry& b) {
    if (a.value.values != b.value.values) {
      findings.add_unlike(name_entry(section, a.name), list_values(a), list_values(b), when);
      is_same = false;
    }
  };
  pair_by_name(first, second, on_both, [&](const Entry& entry, int side) {
    findings.add_lone(name_entry(section, entry.name), side, when);
    is_same = false;
  });
  return is_same;
}

void compare_histories(const std::vector<StoredResults::Step>& first,
                       const std::vector<StoredResults::Step>& second, const std::string& of_stage,
                       Findings& findings) {
  if (first.size() != second.size()) {
    findings.add_unlike("the number of steps" + of_stage, std::to_string(first.size()),
                        std::to_string(second.size()));
  }
  // Steps are paired by their numbers.
  const auto place_of = [](const StoredResults::Step& step) {
    Entries place = step.coordinates;
    std::erase_if(place, [](const Entry& entry) { return entry.name == "step"; });
    return place;
  };
  bool are_dofs_alike = true;
  for (std::size_t step = 0; step < std::min(first.size(), second.size()); ++step) {
    const std::string when = fmt::format(" at step {}{}", step + 1, of_stage);
    compare_values("history", place_of(first[step]), place_of(second[step]), when, findings);
    are_dofs_alike = are_dofs_alike &&
                     compare_counts("dofs", first[step].dofs, second[step].dofs, when, findings);
    compare_values("report", first[step].report, second[step].report, when, findings);
  }
}

}  // namespace

void compare_results(const StoredResults& first, const StoredResults& second, Findings& findings) {
  if (first.status != second.status) {
    findings.add_unlike("the status", first.status, second.status);
  } else if (first.status != "ok") {
    findings.add_note(fmt::format("the status of both runs is {}", first.status));
  }
  compare_counts("mesh", first.mesh, second.mesh, {}, findings);
  compare_counts("dofs", first.dofs, second.dofs, {}, findings);
  compare_histories(first.history, second.history, {}, findings);
  // With stages, the report only repeats the last one's.
  if (first.stages.empty() || second.stages.empty()) {
    compare_values("report", first.report, second.report, {}, findings);
  }
  pair_by_name(
      first.stages, second.stages,
      [&](const StoredResults::Stage& a, const StoredResults::Stage& b) {
        compare_histories(a.history, b.history, " of " + name_entry("stage", a.name), findings);
        compare_values("report", a.report, b.report, {}, findings);
      },
      [&](const StoredResults::Stage& stage, int side) {
        findings.add_lone(name_entry("the stage", stage.name), side);
      });
  for (const auto& [name, bound] : first.zero_bounds) {
    if (const auto other = second.zero_bounds.find(name); other != second.zero_bounds.end()) {
      findings.add_zero_bound(name_entry("report", name), std::min(bound, other->second));
    }
  }
  const auto note_change = [&](const Entry& a, const Entry& b) {
    if (output::all_numbers(a.value) != output::all_numbers(b.value)) {
      findings.add_note(fmt::format("the parameter '{}' is {} in {} and {} in {}", a.name,
                                    list_values(a), findings.side(0), list_values(b),
                                    findings.side(1)));
    }
  };
  pair_by_name(first.parameters, second.parameters, note_change, [](const Entry&, int) {});
}

}  // namespace ritz::compare
