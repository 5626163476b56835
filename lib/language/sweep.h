#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "language/graph.h"

namespace ritz::language {

/// The part of a graph that some roots depend on, numbered compactly, so that a pass over it costs
/// no more than its size, however large the graph is.
class Sweep {
 public:
  /// A node, and the places of its operands among the steps. An absent operand has place 0.
  struct Step {
    Scalar scalar;
    const Node* node;
    std::array<int, 3> operands;
  };

  explicit Sweep(std::span<const Scalar> roots);

  /// Operands come before their users.
  const std::vector<Step>& steps() const { return steps_; }

  /// The place of each root among the steps.
  const std::vector<int>& roots() const { return roots_; }

  /// A result for every step, which is `rule(step, a, b, c)` of the results of its operands.
  template <class Result, class Rule>
  std::vector<Result> at_steps(const Rule& rule) const {
    std::vector<Result> results(steps_.size());
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      const auto [a, b, c] = steps_[i].operands;
      results[i] = rule(steps_[i], results[a], results[b], results[c]);
    }
    return results;
  }

  /// The same, for the roots only.
  template <class Result, class Rule>
  std::vector<Result> at_roots(const Rule& rule) const {
    const std::vector<Result> all = at_steps<Result>(rule);
    std::vector<Result> results;
    results.reserve(roots_.size());
    for (const int root : roots_) {
      results.push_back(all[root]);
    }
    return results;
  }

 private:
  std::vector<Step> steps_;
  std::vector<int> roots_;
};

}  // namespace ritz::language
