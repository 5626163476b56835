#include "base/wording.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace ritz::base {
namespace {

bool same_letter(unsigned char a, unsigned char b) {
  return std::tolower(a) == std::tolower(b);
}

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t count_slips(std::string_view a, std::string_view b) {
  std::vector table(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      std::size_t& slips = table[i][j];
      if (i == 0 || j == 0) {
        slips = i + j;
        continue;
      }
      slips = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                        table[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1)});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        slips = std::min(slips, table[i - 2][j - 2] + 1);
      }
    }
  }
  return table.back().back();
}

}  // namespace

std::string did_you_mean(std::string_view name, std::span<const std::string> candidates) {
  constexpr std::size_t longest_name = 200;
  constexpr std::size_t most_suggestions = 3;
  if (name.size() > longest_name) {
    return {};
  }
  std::size_t fewest = (name.size() + 1) / 3;
  std::vector<std::string> nearest;
  for (const std::string& candidate : candidates) {
    const std::size_t slips = count_slips(name, candidate);
    if (slips < fewest) {
      fewest = slips;
      nearest.clear();
    }
    const bool is_new = std::ranges::find(nearest, candidate) == nearest.end();
    if (slips == fewest && is_new && nearest.size() < most_suggestions) {
      nearest.push_back(candidate);
    }
  }
  return nearest.empty() ? "" : fmt::format("did you mean {}?", quoted_list(nearest, "or"));
}

std::string quoted_list(std::span<const std::string> names, std::string_view conjunction) {
  constexpr std::size_t most_shown = 40;
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i == most_shown) {
      return fmt::format("{} {} {} more", list, conjunction, names.size() - i);
    }
    if (i > 0) {
      list += i + 1 == names.size() ? fmt::format(" {} ", conjunction) : ", ";
    }
    list += fmt::format("'{}'", names[i]);
  }
  return list;
}

std::string format_point(std::span<const double> point) {
  return fmt::format("({:.9g})", fmt::join(point, ", "));
}

}  // namespace ritz::base
