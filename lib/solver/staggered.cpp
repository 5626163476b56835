#include "solver/staggered.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <string>

#include "base/error.h"
#include "solver/newton_iteration.h"

namespace ritz::solver {
namespace {

class Sweeps {
 public:
  Sweeps(model::System& system, std::span<const std::unique_ptr<Linearization>> linearizations,
         const Settings& settings, base::Journal& journal)
      : groups_(system.groups()), early_residuals_(groups_.size()) {
    for (std::size_t index = 0; index < groups_.size(); ++index) {
      iterations_.emplace_back(*groups_[index], *linearizations[index], settings, journal,
                               NewtonIteration::Role::group);
    }
  }

  /// Returns whether the whole residual has converged, which may be so before the sweep ends.
  bool sweep() {
    ++num_sweeps_;
    for (std::size_t index = 0; index < groups_.size(); ++index) {
      groups_[index]->catch_up();
      iterations_[index].run();
      require_bounded_growth(index);
      num_settled_ = iterations_[index].num_steps() > 0 ? 1 : num_settled_ + 1;
      if (num_settled_ == groups_.size()) {
        return true;
      }
    }
    return false;
  }

  void finish() {
    for (NewtonIteration& iteration : iterations_) {
      iteration.finish();
    }
  }

  int num_sweeps() const { return num_sweeps_; }

  /// The largest relative residual that a group had when its turn last came.
  double distance() const {
    return std::ranges::max_element(iterations_, {}, &NewtonIteration::first_distance)
        ->first_distance();
  }

  std::string describe_residuals() const {
    std::string text;
    for (std::size_t index = 0; index < groups_.size(); ++index) {
      text += fmt::format("{}{:.2e} in {}", index > 0 ? ", " : "",
                          std::min(iterations_[index].first_distance(), 1.0),
                          name_fields(*groups_[index]));
    }
    return text;
  }

 private:
  /// A crack may grow out of rounding, so only far more than that counts as divergence.
  void require_bounded_growth(std::size_t index) {
    constexpr int num_early_sweeps = 4;
    constexpr double most_growth = 1e30;
    const double residual = iterations_[index].first_residual();
    double& early = early_residuals_[index];
    if (num_sweeps_ <= num_early_sweeps || early == 0) {
      early = std::max(early, residual);
    } else if (residual > most_growth * early) {
      throw base::solve_error(
          {},
          fmt::format("the staggered sweeps diverge: in {} of them the residual in {} has grown "
                      "from {:.2e} to {:.2e}",
                      num_sweeps_, name_fields(*groups_[index]), early, residual),
          "put the fields that are strongly coupled in one group, or take shorter steps");
    }
  }

  std::span<const std::unique_ptr<model::System>> groups_;
  std::deque<NewtonIteration> iterations_;
  Vector early_residuals_;
  int num_sweeps_ = 0;
  std::size_t num_settled_ = 0;  ///< The groups that are known to be solved at the present state.
};

}  // namespace

void solve_staggered(model::System& system,
                     std::span<const std::unique_ptr<Linearization>> linearizations,
                     const Settings& settings, base::Journal& journal, bool tells_sweeps) {
  Sweeps sweeps(system, linearizations, settings, journal);
  for (bool has_converged = false; !has_converged;) {
    if (sweeps.num_sweeps() == settings.max_sweeps) {
      throw base::solve_error(
          {},
          fmt::format("the staggered solve did not converge in {} sweep{}: the last relative "
                      "residual is {}",
                      settings.max_sweeps, settings.max_sweeps == 1 ? "" : "s",
                      sweeps.describe_residuals()),
          "if that is small, raise 'solver: {max_sweeps}' or loosen 'tolerance'; else put the "
          "fields that are strongly coupled in one group, or take shorter steps");
    }
    has_converged = sweeps.sweep();
    if (settings.on_iterate) {
      settings.on_iterate(sweeps.num_sweeps() - 1, sweeps.distance());
    }
    if (tells_sweeps) {
      journal.progress(fmt::format("sweep {}: relative residual {}{}", sweeps.num_sweeps(),
                                   sweeps.describe_residuals(),
                                   has_converged ? ", and now converged" : ""));
    }
  }
  sweeps.finish();
}

}  // namespace ritz::solver
