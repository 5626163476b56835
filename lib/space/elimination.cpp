#include "space/elimination.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace ritz::space {
namespace {

/// A weight below this, beside one of about 1, is the rounding of a zero.
constexpr double negligible = 1e-12;

void drop_negligible(Affine& function) {
  std::erase_if(function.weights,
                [](const auto& entry) { return std::abs(entry.second) < negligible; });
}

}  // namespace

Affine Elimination::reduce(Affine function) const {
  // An unknown is solved in terms of those that were free at the time, so this ends.
  const auto is_solved = [&](const auto& entry) { return solved_.contains(entry.first); };
  for (auto entry = std::ranges::find_if(function.weights, is_solved);
       entry != function.weights.end(); entry = std::ranges::find_if(function.weights, is_solved)) {
    const auto [unknown, weight] = *entry;
    function.weights.erase(entry);
    const Affine& replacement = solved_.at(unknown);
    function.constant += weight * replacement.constant;
    for (const auto& [master, factor] : replacement.weights) {
      function.weights[master] += weight * factor;
    }
  }
  drop_negligible(function);
  return function;
}

std::optional<double> Elimination::add(const Affine& equation, double tolerance,
                                       std::int64_t preferred) {
  scale_ = std::max(scale_, std::abs(equation.constant));
  Affine rest = reduce(equation);
  const auto magnitude = [](const auto& entry) { return std::abs(entry.second); };
  auto pivot = std::ranges::max_element(rest.weights, {}, magnitude);
  if (pivot == rest.weights.end() || magnitude(*pivot) < tolerance) {
    return rest.constant;
  }
  const auto wanted = rest.weights.find(preferred);
  if (wanted != rest.weights.end() && magnitude(*wanted) >= magnitude(*pivot) / 4) {
    pivot = wanted;
  }
  const auto [unknown, divisor] = *pivot;
  rest.weights.erase(pivot);
  rest.constant = 0 - rest.constant / divisor;
  for (auto& [master, weight] : rest.weights) {
    weight /= -divisor;
  }
  solved_.emplace(unknown, std::move(rest));
  return std::nullopt;
}

void Elimination::share(const base::Communicator& ranks) {
  constexpr std::int64_t no_master = -1;
  struct Item {
    std::int64_t unknown;
    std::int64_t master;
    double value;
  };
  std::vector<Item> items;
  for (const auto& [unknown, function] : solved_) {
    items.push_back({unknown, no_master, function.constant});
    for (const auto& [master, weight] : function.weights) {
      items.push_back({unknown, master, weight});
    }
  }
  for (const auto& [unknown, master, value] : ranks.all_gather(items)) {
    Affine& function = solved_[unknown];
    (master == no_master ? function.constant : function.weights[master]) = value;
  }
  scale_ = ranks.max(scale_);
}

Constraints Elimination::constraints(const Layout& layout) const {
  Constraints constraints;
  const std::int64_t first = layout.first_owned();
  const auto last = solved_.lower_bound(first + static_cast<std::int64_t>(layout.num_owned()));
  for (auto entry = solved_.lower_bound(first); entry != last; ++entry) {
    const Affine function = reduce(entry->second);
    constraints.rows.push_back(static_cast<std::int32_t>(entry->first - first));
    constraints.offsets.push_back(function.constant);
    for (const auto& [master, weight] : function.weights) {
      constraints.masters.push_back(master);
      constraints.weights.push_back(weight);
    }
    constraints.starts.push_back(static_cast<std::int32_t>(constraints.masters.size()));
  }
  return constraints;
}

}  // namespace ritz::space
