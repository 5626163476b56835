#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

#include "base/array.h"

namespace ritz::mesh {

/// A point or a vector of any dimension, padded with zeros so that loops have a fixed length.
/// They are written out here, which keeps points in registers.
using Point = std::array<double, base::max_dimension>;

inline Point to_point(std::span<const double> coordinates) {
  const auto at = [&](std::size_t axis) {
    return axis < coordinates.size() ? coordinates[axis] : 0;
  };
  return {at(0), at(1), at(2), at(3)};
}

inline Point difference(const Point& a, const Point& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
}

/// sum += factor * term.
inline void add_scaled(Point& sum, double factor, const Point& term) {
  sum = {sum[0] + factor * term[0], sum[1] + factor * term[1], sum[2] + factor * term[2],
         sum[3] + factor * term[3]};
}

/// The lesser and the greater of each coordinate. A NaN in `b` is passed over.
inline Point lesser(const Point& a, const Point& b) {
  return {std::min(a[0], b[0]), std::min(a[1], b[1]), std::min(a[2], b[2]), std::min(a[3], b[3])};
}

inline Point greater(const Point& a, const Point& b) {
  return {std::max(a[0], b[0]), std::max(a[1], b[1]), std::max(a[2], b[2]), std::max(a[3], b[3])};
}

inline double dot(const Point& a, const Point& b) {
  return (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3]);
}

inline double norm(const Point& a) {
  return std::sqrt(dot(a, a));
}

inline double max_norm(const Point& a) {
  return std::max(std::max(std::abs(a[0]), std::abs(a[1])),
                  std::max(std::abs(a[2]), std::abs(a[3])));
}

inline bool is_finite(const Point& a) {
  return std::isfinite(a[0]) && std::isfinite(a[1]) && std::isfinite(a[2]) && std::isfinite(a[3]);
}

constexpr double infinity = std::numeric_limits<double>::infinity();

/// A box with sides along the axes. The default holds nothing.
struct Bounds {
  Point min = {infinity, infinity, infinity, infinity};
  Point max = {-infinity, -infinity, -infinity, -infinity};

  /// Grows to hold `point`. A NaN changes nothing.
  void include(const Point& point) {
    min = lesser(min, point);
    max = greater(max, point);
  }

  Point extent() const { return difference(max, min); }

  /// 0 for a point inside.
  double squared_distance(const Point& point) const {
    const Point gap = difference(point, lesser(greater(point, min), max));
    return dot(gap, gap);
  }
};

}  // namespace ritz::mesh
