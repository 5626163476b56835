#include "deck/order.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string_view>

#include "base/error.h"

namespace ritz::deck {
namespace {

enum class State { unseen, open, done };

/// A definition on the path of a depth-first search, and the next of its uses to follow.
struct Visit {
  std::size_t index = 0;
  std::size_t next_use = 0;
};

base::Error cycle_error(std::span<const Definition> definitions, std::span<const Visit> path,
                        std::size_t closing) {
  std::string cycle;
  for (auto visit = std::ranges::find(path, closing, &Visit::index); visit != path.end(); ++visit) {
    cycle += definitions[visit->index].name.value() + " -> ";
  }
  const base::Text& name = definitions[closing].name;
  return base::input_error(name.location(),
                           fmt::format("'{0}' depends on itself: {1}{0}", name.value(), cycle));
}

}  // namespace

std::vector<std::size_t> order_by_use(std::span<const Definition> definitions) {
  std::map<std::string_view, std::size_t> indices;
  for (std::size_t i = 0; i < definitions.size(); ++i) {
    indices.emplace(definitions[i].name.value(), i);
  }
  std::vector<State> states(definitions.size(), State::unseen);
  std::vector<std::size_t> order;
  std::vector<Visit> path;
  const auto enter = [&](std::size_t index) {
    if (states[index] == State::open) {
      throw cycle_error(definitions, path, index);
    }
    if (states[index] == State::unseen) {
      states[index] = State::open;
      path.push_back({index});
    }
  };
  for (std::size_t first = 0; first < definitions.size(); ++first) {
    enter(first);
    while (!path.empty()) {
      Visit& visit = path.back();
      const std::vector<std::string>& uses = definitions[visit.index].uses;
      if (visit.next_use == uses.size()) {
        states[visit.index] = State::done;
        order.push_back(visit.index);
        path.pop_back();
      } else if (const auto used = indices.find(uses[visit.next_use++]); used != indices.end()) {
        enter(used->second);
      }
    }
  }
  return order;
}

}  // namespace ritz::deck
