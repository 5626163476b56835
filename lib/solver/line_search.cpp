#include "solver/line_search.h"

#include <algorithm>
#include <cmath>

namespace ritz::solver {
namespace {

constexpr double min_fraction = 1e-12;

/// Down to this fraction, the search halves and also tries the test that costs a solve.
constexpr double careful_fraction = 0.1;

/// Compares corrections with the step, each field relative to its own size.
class CorrectionTest {
 public:
  CorrectionTest(const model::System& system, const SearchLine& line)
      : system_(system), line_(line) {}

  bool passes(const Vector& correction, double fraction) {
    const Vector norms = field_norms(system_, correction);
    if (sizes_.empty()) {
      // A field that the step leaves at zero takes its size from the first correction.
      step_norms_ = field_norms(system_, line_.step);
      sizes_ = field_norms(system_, line_.state);
      for (std::size_t f = 0; f < sizes_.size(); ++f) {
        sizes_[f] = std::max({sizes_[f], step_norms_[f], norms[f]});
      }
    }
    return measure(norms) <= (1 - fraction / 4) * measure(step_norms_);
  }

 private:
  double measure(const Vector& norms) const {
    double sum = 0;
    for (std::size_t f = 0; f < norms.size(); ++f) {
      sum = std::hypot(sum, sizes_[f] > 0 ? norms[f] / sizes_[f] : 0);
    }
    return sum;
  }

  const model::System& system_;
  const SearchLine& line_;
  Vector step_norms_;
  Vector sizes_;
};

}  // namespace

SearchResult search_line(const model::System& system, const SearchLine& line, const Gauge& gauge,
                         LinearSolver& solver) {
  constexpr double sufficient_decrease = 1e-4;
  const double start = gauge.merit(line.load);
  CorrectionTest corrections(system, line);
  SearchResult result;
  double fraction = 1;
  while (fraction >= min_fraction) {
    const Vector remainder = line.remainder(fraction);
    if (is_finite(system.ranks(), remainder)) {
      result.longest_finite = result.longest_finite.value_or(fraction);
      // Without a load, the step only moves prescribed values, and there is nothing to reduce.
      if (start == 0 || gauge.merit(remainder) < (1 - sufficient_decrease * fraction) * start ||
          (fraction > careful_fraction &&
           corrections.passes(solver.estimate(remainder), fraction))) {
        result.fraction = fraction;
        return result;
      }
    }
    fraction /= fraction > careful_fraction ? 2 : 4;
  }
  return result;
}

bool Watchdog::calls_for_leap(const SearchResult& found) {
  constexpr int max_creeping = 3;
  constexpr int max_leaps = 5;
  const double fraction = found.fraction.value_or(0);
  if (fraction > careful_fraction) {
    num_creeping_ = 0;
  } else if (fraction <= last_fraction_) {
    ++num_creeping_;
  }
  last_fraction_ = fraction;
  const bool is_stuck = !found.fraction || num_creeping_ >= max_creeping;
  if (!is_stuck || found.longest_finite != 1 || num_leaps_ == max_leaps) {
    return false;
  }
  ++num_leaps_;
  num_creeping_ = 0;
  return true;
}

}  // namespace ritz::solver
