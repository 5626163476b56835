#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "base/communicator.h"
#include "model/system.h"

namespace ritz::solver {

/// One rank's part of a vector over a system's unknowns. What takes `ranks` is collective.
using Vector = std::vector<double>;

constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr double infinity = std::numeric_limits<double>::infinity();

/// The stretch of `vector` that belongs to `field`.
template <class Values>
auto part(Values& vector, const model::FieldRange& field) {
  return std::span(vector.data() + field.begin, field.size);
}

/// A vector of `size` entries that has `values` on `field` and is zero elsewhere.
Vector embed(std::span<const double> values, const model::FieldRange& field, std::size_t size);

/// y += a x.
void add_scaled(Vector& y, double a, const Vector& x);

/// a x.
Vector scaled(double a, Vector x);

/// Products, quotients and absolute values, entry by entry.
Vector times(Vector x, const Vector& y);
Vector divided(Vector x, const Vector& y);
Vector absolute(Vector x);

/// Over all ranks. The norms of a vector that holds a NaN are infinite.
double dot(const base::Communicator& ranks, std::span<const double> x, std::span<const double> y);
double norm(const base::Communicator& ranks, std::span<const double> x);
double max_norm(const base::Communicator& ranks, std::span<const double> x);
bool is_finite(const base::Communicator& ranks, std::span<const double> x);

/// The Euclidean norm of each field's part of `x`.
Vector field_norms(const model::System& system, const Vector& x);

/// Entries in (-1, 1) that depend only on `seed` and on the rank.
Vector random_vector(const base::Communicator& ranks, std::size_t size, std::uint32_t seed);

}  // namespace ritz::solver
