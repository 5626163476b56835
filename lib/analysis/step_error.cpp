#include "analysis/step_error.h"

#include <algorithm>

#include "solver/vectors.h"

namespace ritz::analysis {

StepError::StepError(const model::Setup& setup, const std::map<int, int>& orders) : setup_(setup) {
  const bool has_rates =
      std::ranges::any_of(orders, [](const auto& one) { return one.second > 0; });
  for (int variable = 0; variable < std::ssize(setup.problem.fields); ++variable) {
    const bool counts = orders.contains(variable) && setup.variable(variable).is_unknown() &&
                        !setup.level_sets.is_further(variable) &&
                        setup.variable(variable).part != language::Part::imaginary &&
                        (orders.at(variable) > 0 || !has_rates);
    if (counts || setup.problem.fields[variable].update) {
      variables_.push_back(variable);
    }
  }
  peaks.resize(variables_.size());
}

double StepError::measure(const Instant& from, const Instant& whole, const Instant& halves) {
  const auto size = [&](const Nodal& values) { return solver::max_norm(setup_.ranks(), values); };
  double error = 0;
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    const auto values = [&](const Instant& instant) {
      const int variable = variables_[i];
      Nodal all = instant.states.contains(variable) ? instant.states.at(variable)
                                                    : instant.motions.at(variable).rates[0];
      if (const std::optional<int> imaginary = setup_.variable(variable).counterpart) {
        std::ranges::copy(instant.motions.at(*imaginary).rates[0], std::back_inserter(all));
      }
      return all;
    };
    Nodal difference = values(whole);
    solver::add_scaled(difference, -1, values(halves));
    const double distance = size(difference);
    // A field that starts from zero needs a scale before any step is accepted. A trial gives one,
    // unless it is so far off that it may be unstable.
    const double reached = std::max(size(values(whole)), size(values(halves)));
    const bool is_credible = distance <= 0.75 * reached;
    peaks[i] = std::max({peaks[i], size(values(from)), is_credible ? reached : 0});
    if (distance > 0) {
      error = std::max(error, distance / (peaks[i] > 0 ? peaks[i] : reached));
    }
  }
  return error;
}

}  // namespace ritz::analysis
