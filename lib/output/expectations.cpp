#include "output/expectations.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "output/complex_values.h"

namespace ritz::output {
namespace {

base::Extents without_ones(base::Extents extents) {
  std::erase(extents, 1);
  return extents;
}

/// "a scalar", "a vector of 3 entries", "a 2 x 3 matrix" or "a 2 x 2 x 2 tensor".
std::string describe_shape(const base::Extents& extents) {
  if (extents.empty()) {
    return "a scalar";
  }
  if (extents == base::Extents{0}) {
    return "an empty list";
  }
  if (extents.size() == 1) {
    return fmt::format("a vector of {} {}", extents[0], extents[0] == 1 ? "entry" : "entries");
  }
  std::string sizes;
  for (const int extent : extents) {
    sizes += fmt::format("{}{}", sizes.empty() ? "" : " x ", extent);
  }
  return fmt::format("a {} {}", sizes, extents.size() == 2 ? "matrix" : "tensor");
}

/// "'stress(1,2)' is 0.5": one entry, indexed as the language does it, and its value.
std::string describe_entry(const std::string& name, const base::Array& array, std::size_t entry) {
  std::string indices;
  std::size_t rest = entry;
  for (const int extent : array.extents) {
    indices += fmt::format("{}{}", indices.empty() ? "(" : ",", rest % extent + 1);
    rest /= extent;
  }
  return fmt::format("'{}{}{}' is {}", name, indices, indices.empty() ? "" : ")",
                     format_entry(array, entry));
}

/// Why `reported` is not the expected value, with its worst entry; empty if it is near enough.
std::string miss_of_value(const Expectation& expectation, const base::Array& reported) {
  const base::Array& expected = *expectation.value;
  if (without_ones(reported.extents) != without_ones(expected.extents)) {
    return fmt::format("'{}' is {}, but {} was expected", expectation.name,
                       describe_shape(reported.extents), describe_shape(expected.extents));
  }
  double scale = 0;
  for (std::size_t entry = 0; entry < expected.values.size(); ++entry) {
    const double size = std::hypot(expected.values[entry], expected.imaginary_at(entry));
    scale = std::isfinite(size) ? std::max(scale, size) : scale;
  }
  const double allowed = expectation.atol + expectation.rtol * scale;
  std::string miss;
  double worst = allowed;
  for (std::size_t entry = 0; entry < expected.values.size(); ++entry) {
    const double distance = std::hypot(reported.values[entry] - expected.values[entry],
                                       reported.imaginary_at(entry) - expected.imaginary_at(entry));
    if (std::isnan(distance) || distance > worst) {
      worst = distance;
      miss = fmt::format("{}, but {} was expected: it is off by {:.3g}, and {:.3g} is allowed",
                         describe_entry(expectation.name, reported, entry),
                         format_entry(expected, entry), distance, allowed);
    }
  }
  return miss;
}

std::string find_miss(const Expectation& expectation, const base::Array& reported) {
  const std::vector<double>& values = reported.values;
  const auto describe = [&](auto entry) {
    return describe_entry(expectation.name, reported, entry - values.begin());
  };
  const auto bad = std::ranges::find_if(values, [](double value) { return !std::isfinite(value); });
  if (bad != values.end()) {
    return describe(bad) + ", but a finite number was expected";
  }
  const auto [least, greatest] = std::ranges::minmax_element(values);
  if (expectation.min && !values.empty() && !(*least >= *expectation.min)) {
    return fmt::format("{}, but at least {} was expected", describe(least), *expectation.min);
  }
  if (expectation.max && !values.empty() && !(*greatest <= *expectation.max)) {
    return fmt::format("{}, but at most {} was expected", describe(greatest), *expectation.max);
  }
  return expectation.value ? miss_of_value(expectation, reported) : "";
}

}  // namespace

Outcome judge(const Expectation& expectation, const base::Array& reported) {
  return {.expectation = expectation, .miss = find_miss(expectation, reported)};
}

}  // namespace ritz::output
