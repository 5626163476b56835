#pragma once

#include <cstdint>
#include <vector>

namespace ritz::space {

/// One rank's unknowns that are not free. Constraint c says
///   u[rows[c]] = offsets[c] + sum_k weights[k] u[masters[k]],  starts[c] <= k < starts[c + 1].
/// A Dirichlet value has no masters. Masters are free, and may belong to any rank.
struct Constraints {
  std::vector<std::int32_t> rows;  ///< Ascending, among this rank's own unknowns.
  std::vector<double> offsets;
  std::vector<std::int32_t> starts = {0};
  std::vector<std::int64_t> masters;  ///< Global numbers.
  std::vector<double> weights;
};

}  // namespace ritz::space
