#include "solver/equilibration.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

// Fields are scaled one after another, each against those before it. Unknown i has the pivot
//   p_i = max(|a_ii|, max_j |a_ij c_j| * max_j |r_j a_ji|),  j over the unknowns scaled so far,
// and the factors r_i = t / sqrt(p_i), c_i = 1 / (t sqrt(p_i)). The field's tilt t balances its
// rows against its columns, for an equation may have been multiplied by any number.

namespace ritz::solver {
namespace {

double nearest_power_of_two(double x) {
  return std::exp2(std::round(std::log2(x)));
}

/// The largest entries that tie each unknown to the unknowns scaled so far.
struct Couplings {
  Vector in_row;
  Vector in_column;
};

/// `scaling` is zero for the unknowns that are not yet scaled.
Couplings find_couplings(const SparseMatrix& matrix, const Scaling& scaling) {
  const Vector columns = with_ghosts(matrix.halo(), scaling.columns);
  Couplings found = {Vector(matrix.num_rows()), Vector(columns.size())};
  for (std::int32_t row = 0; row < matrix.num_rows(); ++row) {
    matrix.for_each_in_row(row, [&](std::size_t column, double value) {
      found.in_row[row] = std::max(found.in_row[row], std::abs(value * columns[column]));
      found.in_column[column] =
          std::max(found.in_column[column], std::abs(scaling.rows[row] * value));
    });
  }
  matrix.halo().add_to_owners(found.in_column);  // A sum over a few ranks serves as a maximum.
  return found;
}

/// The size of each diagonal entry. That of a complex unknown may lie in either of its parts.
Vector diagonal_sizes(const SparseMatrix& matrix, std::span<const model::FieldRange> fields) {
  Vector sizes(matrix.num_rows());
  for (std::int32_t row = 0; row < matrix.num_rows(); ++row) {
    sizes[row] = std::abs(matrix.diagonal(row));
  }
  auto real = fields.begin();
  for (const model::FieldRange& imaginary : fields) {
    if (!imaginary.is_imaginary()) {
      continue;
    }
    real = std::ranges::find(real, fields.end(), language::Part::real, &model::FieldRange::part);
    for (std::size_t i = 0; i < imaginary.size; ++i) {
      matrix.for_each_in_row(imaginary.begin + i, [&](std::size_t column, double value) {
        if (column == real->begin + i) {
          sizes[column] = std::max(sizes[column], std::abs(value));
          sizes[imaginary.begin + i] = std::max(sizes[imaginary.begin + i], std::abs(value));
        }
      });
    }
    ++real;
  }
  return sizes;
}

/// The tilt that evens out the largest scaled couplings in a field's rows and in its columns.
double balancing_tilt(double in_rows, double in_columns) {
  if (in_rows > 0 && in_columns > 0) {
    // Steps of 16 leave a symmetric matrix untilted, whatever the sums over the ranks have added.
    return std::exp2(4 * std::round((std::log2(in_columns) - std::log2(in_rows)) / 8));
  }
  return nearest_power_of_two(std::max(in_columns, 1.0) / std::max(in_rows, 1.0));
}

void scale_field(const SparseMatrix& matrix, const model::FieldRange& field, const Vector& diagonal,
                 const Couplings& couplings, double sign, Equilibration& result) {
  Vector factors(field.size);
  std::array<double, 2> largest = {};
  std::array<double, 2> exponents_and_count = {};
  for (std::size_t i = field.begin; i < field.begin + field.size; ++i) {
    const double root = std::max(
        std::sqrt(diagonal[i]), std::sqrt(couplings.in_row[i]) * std::sqrt(couplings.in_column[i]));
    if (root > 0) {
      const int exponent = -std::ilogb(root * std::sqrt(2.0));
      factors[i - field.begin] = std::ldexp(1.0, exponent);
      largest = {std::max(largest[0], couplings.in_row[i] / root),
                 std::max(largest[1], couplings.in_column[i] / root)};
      exponents_and_count[0] += exponent;
      exponents_and_count[1] += 1;
    }
  }
  matrix.ranks().max(largest);
  matrix.ranks().sum(exponents_and_count);
  const double tilt = balancing_tilt(largest[0], largest[1]);
  const double average =
      std::exp2(std::round(exponents_and_count[0] / std::max(exponents_and_count[1], 1.0)));
  std::ranges::replace(factors, 0.0, average);
  std::ranges::copy(scaled(sign * tilt, factors), part(result.by_row.rows, field).begin());
  std::ranges::copy(scaled(1 / tilt, factors), part(result.by_row.columns, field).begin());
  std::ranges::fill(part(result.by_field.rows, field), sign * tilt * average);
  std::ranges::fill(part(result.by_field.columns, field), average / tilt);
}

}  // namespace

Equilibration equilibrate(const SparseMatrix& matrix, std::span<const model::FieldRange> fields,
                          const Vector& mask, bool negates_imaginary) {
  const base::Communicator& ranks = matrix.ranks();
  const Vector zeros(matrix.num_rows());
  Equilibration result = {.by_row = {zeros, zeros}, .by_field = {zeros, zeros}};
  std::vector<std::int64_t> sizes;
  bool has_positive_diagonal = false;
  for (const model::FieldRange& field : fields) {
    bool has_zero = false;
    for (std::size_t i = field.begin; i < field.begin + field.size; ++i) {
      has_zero = has_zero || (mask[i] != 0 && matrix.diagonal(i) == 0);
      has_positive_diagonal = has_positive_diagonal || matrix.diagonal(i) > 0;
    }
    result.is_multiplier.push_back(ranks.any(has_zero));
    sizes.push_back(ranks.sum(static_cast<std::int64_t>(field.size)));
  }
  // A negative definite matrix is turned positive.
  const double sign = ranks.any(has_positive_diagonal) ? 1 : -1;

  // What constrains another field comes after it, and has fewer unknowns even if it is stabilised.
  std::vector<std::size_t> order(fields.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t field) {
    return std::pair<bool, std::int64_t>(result.is_multiplier[field], -sizes[field]);
  });
  const Vector diagonal = diagonal_sizes(matrix, fields);
  for (const std::size_t field : order) {
    const Couplings couplings =
        field == order.front() ? Couplings{zeros, zeros} : find_couplings(matrix, result.by_row);
    const bool is_negated = negates_imaginary && fields[field].is_imaginary();
    scale_field(matrix, fields[field], diagonal, couplings, is_negated ? -sign : sign, result);
  }
  return result;
}

}  // namespace ritz::solver
