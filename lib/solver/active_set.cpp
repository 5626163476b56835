#include "solver/active_set.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <set>

#include "base/interruption.h"
#include "solver/interior_point.h"
#include "solver/singularity.h"

namespace ritz::solver {
namespace {

class ActiveSet {
 public:
  explicit ActiveSet(const BoundedProblem& problem)
      : problem_(problem),
        ranks_(problem.tangent.ranks()),
        lower_(problem.box.lower),
        upper_(problem.box.upper),
        guess_(first_guess()),
        best_(guess_.x) {}

  Vector solve() {
    constexpr int first_rounds = 6;
    constexpr int last_rounds = 30;
    std::optional<Singularity> looseness;
    try {
      if (settle(first_rounds)) {
        return best_;
      }
    } catch (const Singularity& singularity) {
      looseness = singularity;
    }
    try {
      if (const double size = expected_size(looseness.has_value()); size > 0) {
        guess_ = approach_from_inside(problem_, size);
      }
    } catch (const Singularity&) {
      if (looseness) {
        throw Singularity(*looseness);  // No bound holds the body, either.
      }
    }
    settle(last_rounds);
    return best_;
  }

 private:
  /// Holds each unknown that its own load alone would take past a bound.
  BoundedGuess first_guess() const {
    const auto& [rows, columns] = problem_.tangent.scaling();
    BoundedGuess guess = {Vector(lower_.size()), Vector(lower_.size())};
    const Vector load = problem_.gauge_at(guess.x).significant(problem_.load);
    for (std::size_t i = 0; i < load.size(); ++i) {
      const double change = load[i] * std::abs(rows[i] * columns[i]);
      if (change < lower_[i] || lower_[i] == upper_[i]) {
        guess.sides[i] = -1;
      } else if (change > upper_[i]) {
        guess.sides[i] = 1;
      }
    }
    return guess;
  }

  /// About how far the equilibrated unknowns move. A loose body falls to a bound first, and may
  /// rest all its load on one unknown.
  double expected_size(bool is_loose) const {
    const auto& [rows, columns] = problem_.tangent.scaling();
    const Vector loads = absolute(times(problem_.load, rows));
    const double reached = max_norm(ranks_, divided(guess_.x, columns));
    if (!is_loose) {
      return std::max(reached, max_norm(ranks_, loads));
    }
    return std::max(
        {reached, ranks_.sum(std::accumulate(loads.begin(), loads.end(), 0.0)), shortest_fall()});
  }

  /// The least equilibrated gap that the net load on a field's component would close, or zero.
  double shortest_fall() const {
    constexpr double balanced = 1e-6;
    const Vector& columns = problem_.tangent.scaling().columns;
    double fall = infinity;
    for (const model::FieldRange& field : problem_.tangent.system().fields()) {
      const std::size_t width = field.num_components;
      Vector nets(width);
      double size = 0;
      for (std::size_t i = 0; i < field.size; ++i) {
        nets[i % width] += problem_.load[field.begin + i];
        size += std::abs(problem_.load[field.begin + i]);
      }
      ranks_.sum(nets);
      size = ranks_.sum(size);
      for (std::size_t i = 0, row = field.begin; i < field.size; ++i, ++row) {
        if (const double net = nets[i % width]; std::abs(net) > balanced * size) {
          fall = std::min(fall, (net < 0 ? -lower_[row] : upper_[row]) / columns[row]);
        }
      }
    }
    fall = ranks_.min(fall);
    return fall < infinity ? fall : 0;
  }

  /// Returns whether some round has found the solution. It gives up if a set comes back.
  bool settle(int max_rounds) {
    const Vector weights = random_vector(ranks_, lower_.size(), 5);
    std::set<double> fingerprints;
    for (int round = 0; round < max_rounds; ++round) {
      if (!fingerprints.insert(dot(ranks_, weights, guess_.sides)).second) {
        return false;
      }
      base::stop_if_interrupted(ranks_);
      solve_for_the_rest();
      const Gauge gauge = problem_.gauge_at(guess_.x);
      const bool has_changed = mend_sides(gauge.significant(problem_.remainder(guess_.x)));
      if (!has_changed) {
        best_ = guess_.x;
        return true;
      }
      Vector x = problem_.box.clamp(guess_.x);
      const double distance =
          gauge.distance(gauge.significant(problem_.box.unresisted(problem_.remainder(x), x)));
      if (distance <= best_distance_) {
        best_distance_ = distance;
        best_ = std::move(x);
      }
      if (distance <= problem_.tolerance) {
        return true;
      }
    }
    return false;
  }

  /// It starts from the last x, so the error of an iterative solver falls from round to round.
  void solve_for_the_rest() {
    auto& [x, sides] = guess_;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (sides[i] != 0) {
        x[i] = sides[i] < 0 ? lower_[i] : upper_[i];
      }
    }
    problem_.prepare(absolute(sides), {});
    add_scaled(x, 1, problem_.respond(x, problem_.remainder(x), problem_.reduction));
  }

  /// Holds what has passed a bound, and frees what the `remainder` pulls off one.
  bool mend_sides(const Vector& remainder) {
    auto& [x, sides] = guess_;
    const Vector before = sides;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (x[i] < lower_[i]) {
        sides[i] = -1;
      } else if (x[i] > upper_[i]) {
        sides[i] = 1;
      } else if (sides[i] * remainder[i] < 0 && lower_[i] < upper_[i]) {
        sides[i] = 0;
      }
    }
    return ranks_.any(sides != before);
  }

  const BoundedProblem& problem_;
  const base::Communicator& ranks_;
  const Vector& lower_;
  const Vector& upper_;
  BoundedGuess guess_;
  Vector best_;
  double best_distance_ = infinity;
};

}  // namespace

Vector solve_within_bounds(const BoundedProblem& problem) {
  return ActiveSet(problem).solve();
}

}  // namespace ritz::solver
