#include "reference/basis.h"

#include <algorithm>

namespace ritz::reference {
namespace {

class ProductBasis final : public Basis {
 public:
  ProductBasis(int dimension, int num_functions, std::vector<SharedBasis> factors)
      : Basis(dimension, num_functions), factors_(std::move(factors)) {
    for (const SharedBasis& factor : factors_) {
      scratch_per_point_ =
          std::max(scratch_per_point_, factor->dimension() + factor->num_functions());
    }
  }

  void tabulate_into(std::span<const double> points, int num_points, const Derivative& derivative,
                     std::span<double> table) const override {
    for (int p = 0; p < num_points; ++p) {
      base::row(table, p, num_functions())[0] = 1;
    }
    std::vector<double> scratch(static_cast<std::size_t>(num_points) * scratch_per_point_);
    int first_axis = 0;
    int num_products = 1;
    for (const SharedBasis& factor : factors_) {
      const std::size_t width = factor->dimension();
      const std::size_t count = factor->num_functions();
      const std::span own_points = std::span(scratch).first(num_points * width);
      const std::span own_table = std::span(scratch).last(num_points * count);
      Derivative own_derivative{};
      for (std::size_t axis = 0; axis < width; ++axis) {
        own_derivative[axis] = derivative[first_axis + axis];
        for (int p = 0; p < num_points; ++p) {
          own_points[p * width + axis] = base::row(points, p, dimension())[first_axis + axis];
        }
      }
      factor->tabulate_into(own_points, num_points, own_derivative, own_table);
      for (int p = 0; p < num_points; ++p) {
        multiply_out(base::row(table, p, num_functions()), num_products,
                     base::row(own_table, p, count));
      }
      first_axis += factor->dimension();
      num_products *= factor->num_functions();
    }
  }

 private:
  /// Replaces the first `count` of `values` by their products with each of `next`.
  static void multiply_out(std::span<double> values, int count, std::span<const double> next) {
    for (int j = static_cast<int>(next.size()) - 1; j >= 0; --j) {
      for (int i = 0; i < count; ++i) {
        values[j * count + i] = values[i] * next[j];
      }
    }
  }

  std::vector<SharedBasis> factors_;
  int scratch_per_point_ = 0;
};

}  // namespace

base::Matrix Basis::tabulate(std::span<const double> points, int num_points,
                             const Derivative& derivative) const {
  base::Matrix table(num_points, num_functions_);
  tabulate_into(points, num_points, derivative, table.values);
  return table;
}

SharedBasis product_basis(std::vector<SharedBasis> factors) {
  if (factors.size() == 1) {
    return factors.front();
  }
  int dimension = 0;
  int num_functions = 1;
  for (const SharedBasis& factor : factors) {
    dimension += factor->dimension();
    num_functions *= factor->num_functions();
  }
  return std::make_shared<ProductBasis>(dimension, num_functions, std::move(factors));
}

}  // namespace ritz::reference
