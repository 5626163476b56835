#include "solver/interior_point.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "base/interruption.h"

// A bound c on unknown i has a side e = -1 or 1, a gap s > 0 and a force z > 0, which are to meet
//   b - A x - sum e z = 0,   e (c - x_i) - s = 0,   s z = t,
// while the targets t fall to zero. With the misfit p of the second equation, Newton's step is
//   (A + sum z / s) dx = b - A x - sum e (t - z p) / s,   ds = p - e dx_i,   dz = (t - z (s + ds))
//   / s.

namespace ritz::solver {
namespace {

class InteriorPoint {
 public:
  InteriorPoint(const BoundedProblem& problem, double size)
      : problem_(problem),
        ranks_(problem.tangent.ranks()),
        size_(size),
        x_(problem.load.size()),
        is_pinned_(x_.size()) {
    for (std::size_t row = 0; row < x_.size(); ++row) {
      add_barriers(row);
    }
    num_barriers_ = ranks_.sum(static_cast<double>(barriers_.size()));
  }

  BoundedGuess run() {
    constexpr int max_iterations = 50;
    constexpr double negligible = 1e-14;
    for (int iteration = 0; iteration < max_iterations && num_barriers_ > 0; ++iteration) {
      base::stop_if_interrupted(ranks_);
      if (take_step() || !(mean_product({}, 0) > std::pow(negligible * size_, 2))) {
        break;
      }
    }
    BoundedGuess guess = {x_, scaled(-1, is_pinned_)};
    for (const Barrier& barrier : barriers_) {
      if (barrier.seems_active()) {
        guess.sides[barrier.row] = barrier.side;
      }
    }
    return guess;
  }

 private:
  struct Barrier {
    std::size_t row = 0;
    double side = 0;
    double bound = 0;
    double gap_unit = 0;  ///< What is 1 in the equilibrated problem.
    double force_unit = 0;
    double gap = 0;
    double force = 0;

    bool seems_active() const { return force / force_unit > gap / gap_unit; }
  };

  /// Changes of the unknowns, and of each barrier's gap and force.
  struct Direction {
    Vector x;
    Vector gaps;
    Vector forces;
  };

  /// All start with one product s z, so that a far bound has next to no force.
  void add_barriers(std::size_t row) {
    constexpr double no_room = 1e-10;
    const double lower = problem_.box.lower[row];
    const double upper = problem_.box.upper[row];
    const double gap_unit = problem_.tangent.scaling().columns[row];
    const double force_unit = 1 / std::abs(problem_.tangent.scaling().rows[row]);
    if (upper - lower <= no_room * size_ * gap_unit) {
      is_pinned_[row] = 1;
      return;
    }
    for (const auto& [side, bound] : {std::pair(-1.0, lower), {1.0, upper}}) {
      if (std::isfinite(bound)) {
        const double gap = std::max(std::abs(bound), size_ * gap_unit);
        const double force = size_ * force_unit * (size_ * gap_unit / gap);
        barriers_.push_back({row, side, bound, gap_unit, force_unit, gap, force});
      }
    }
  }

  /// The mean of the equilibrated s z, after a step of that length.
  double mean_product(const Direction& direction, double length) const {
    double sum = 0;
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      const Barrier& barrier = barriers_[k];
      const double gap = barrier.gap + (length > 0 ? length * direction.gaps[k] : 0);
      const double force = barrier.force + (length > 0 ? length * direction.forces[k] : 0);
      sum += gap * force / (barrier.gap_unit * barrier.force_unit);
    }
    return ranks_.sum(sum) / num_barriers_;
  }

  Direction aim_at(const Vector& targets) const {
    constexpr double reduction = 1e-5;
    const auto misfit = [&](const Barrier& barrier) {
      return barrier.side * (barrier.bound - x_[barrier.row]) - barrier.gap;
    };
    Vector load = problem_.remainder(x_);
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      const Barrier& barrier = barriers_[k];
      load[barrier.row] -=
          barrier.side * (targets[k] - barrier.force * misfit(barrier)) / barrier.gap;
    }
    Direction direction = {.x = problem_.respond(x_, load, reduction)};
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      const Barrier& barrier = barriers_[k];
      const double change = misfit(barrier) - barrier.side * direction.x[barrier.row];
      direction.gaps.push_back(change);
      direction.forces.push_back((targets[k] - barrier.force * (barrier.gap + change)) /
                                 barrier.gap);
    }
    return direction;
  }

  /// The longest step, up to 1, that takes no gap or force more than a `share` of the way to zero.
  double longest_step(const Direction& direction, double share) const {
    double fastest = share;
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      fastest = std::max({fastest, -direction.gaps[k] / barriers_[k].gap,
                          -direction.forces[k] / barriers_[k].force});
    }
    return share / ranks_.max(fastest);
  }

  /// Returns whether to stop.
  bool take_step() {
    Vector springs(x_.size());
    for (const Barrier& barrier : barriers_) {
      springs[barrier.row] += barrier.force / barrier.gap;
    }
    problem_.prepare(is_pinned_, springs);
    Vector targets(barriers_.size());
    const Direction predicted = aim_at(targets);
    const double product = mean_product({}, 0);
    const double length = longest_step(predicted, 1);
    const double target = product * std::pow(mean_product(predicted, length) / product, 3);
    // A prediction that is cut very short says little of the products' second order.
    const double trust = std::pow(std::min(1.0, 4 * length), 2);
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      targets[k] = target * barriers_[k].gap_unit * barriers_[k].force_unit -
                   trust * predicted.gaps[k] * predicted.forces[k];
    }
    return move_along(aim_at(targets));
  }

  /// Returns whether the guess has settled: few bounds have changed sides, or close their gaps
  /// faster than they lose their forces without seeming active yet. So it does if it is stuck.
  bool move_along(const Direction& direction) {
    constexpr double few = 2e-3;
    constexpr double stuck = 1e-6;
    const double length = longest_step(direction, 0.99);
    add_scaled(x_, length, direction.x);
    double num_active = 0;
    double num_unsettled = 0;
    for (std::size_t k = 0; k < barriers_.size(); ++k) {
      Barrier& barrier = barriers_[k];
      const bool was_active = barrier.seems_active();
      const double gap_factor = 1 + length * direction.gaps[k] / barrier.gap;
      const double force_factor = 1 + length * direction.forces[k] / barrier.force;
      barrier.gap *= gap_factor;
      barrier.force *= force_factor;
      const bool is_active = barrier.seems_active();
      num_active += is_active ? 1 : 0;
      num_unsettled +=
          is_active != was_active || (!is_active && 2 * gap_factor < force_factor) ? 1 : 0;
    }
    num_active = ranks_.sum(num_active);
    num_unsettled = ranks_.sum(num_unsettled);
    return length < stuck || (length > 0.5 && num_active > 0 && num_unsettled <= few * num_active);
  }

  const BoundedProblem& problem_;
  const base::Communicator& ranks_;
  double size_;
  Vector x_;
  Vector is_pinned_;  ///< Where the two bounds leave no room.
  std::vector<Barrier> barriers_;
  double num_barriers_ = 0;  ///< On all ranks.
};

}  // namespace

BoundedGuess approach_from_inside(const BoundedProblem& problem, double size) {
  return InteriorPoint(problem, size).run();
}

}  // namespace ritz::solver
