#pragma once

#include <span>
#include <vector>

#include "assembly/tables.h"
#include "kernel/program.h"

namespace ritz::assembly {

/// The coefficient of a derivative of the test functions times one of the trial functions.
struct Coefficient {
  reference::Derivative test;
  reference::Derivative trial;
  kernel::Place place;
};

/// Sum factorisation: the rows of a cell matrix, summed over the points one axis at a time.
///
/// Where both bases and the rule are products along the axes, so is each summand of A_ij. The sum
/// along the last axis then serves all rows with the same factor there, and so on. With m points
/// and functions along each of d axes, that takes O(m^(2d + 1)) operations instead of O(m^(3d)).
class AxisSums {
 public:
  /// Whether two operands and their points are such products, and large enough for it to pay.
  static bool suits(const Binding& binding, int test, int trial);

  AxisSums(const Binding& binding, Tables& tables, int test, int trial,
           std::span<const Coefficient> coefficients);

  /// Appends the steps that put or add a row at `target`. Rows must be asked for in their order.
  void add_row(int row, kernel::Strided target, bool accumulates,
               std::vector<kernel::Contraction>& steps) const;

 private:
  /// The sums along one axis, for test factor 0. A source is (points of this axis, rest), and a
  /// target (rest, trial factors of this axis), where the rest is first the points of the lower
  /// axes and then the trial factors of the higher ones.
  struct Axis {
    int num_rows_served = 1;  ///< The consecutive rows that have the same factors from here up.
    int num_test_factors = 1;
    std::size_t table_size = 0;  ///< For each test factor.
    std::vector<kernel::Contraction> sums;
  };

  std::vector<Axis> axes_;  ///< The last axis first.
};

}  // namespace ritz::assembly
