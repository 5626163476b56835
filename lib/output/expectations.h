#pragma once

#include <optional>
#include <string>

#include "base/array.h"
#include "base/source.h"

namespace ritz::output {

/// What a deck expects of one entry of its report.
struct Expectation {
  std::string name;  ///< Of the report's entry.
  base::Location location;
  /// Each entry must be within atol + rtol * max |value| of its counterpart here, by the modulus.
  std::optional<base::Array> value;
  double rtol = 0;
  double atol = 0;
  std::optional<double> min;  ///< No entry may be less.
  std::optional<double> max;  ///< No entry may be greater.
};

/// How an expectation turned out.
struct Outcome {
  Expectation expectation;
  /// Empty if it was met. Else a clause for a message at the expectation's location, such as
  /// "'flux' is -3.9, but -4 was expected: it is off by 0.1, and 0.004 is allowed".
  std::string miss;

  bool is_met() const { return miss.empty(); }
};

/// Judges a reported value. An entry that is not finite misses, as does a value of another shape;
/// extents of 1 do not count, so a vector of one entry serves as a scalar.
Outcome judge(const Expectation& expectation, const base::Array& reported);

}  // namespace ritz::output
