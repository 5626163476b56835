#include "space/layout.h"

#include <algorithm>
#include <utility>

namespace ritz::space {

Layout::Layout(const base::Communicator& ranks, const Fields& fields, std::vector<int> unknowns)
    : ranks_(ranks), fields_(&fields), unknowns_(std::move(unknowns)), starts_(fields.size()) {
  std::int64_t next = 0;
  for (int rank = 0; rank < ranks.size(); ++rank) {
    offsets_.push_back(next);
    for (const int field : unknowns_) {
      const std::span<const std::int64_t> nodes = fields[field].space->halo().offsets();
      starts_[field].push_back(next);
      next += (nodes[rank + 1] - nodes[rank]) * fields[field].num_components;
    }
  }
  offsets_.push_back(next);
}

std::vector<double> Layout::rows_of(int field, std::span<const double> vector) const {
  const std::span<const double> rows = vector.subspan(begin(field), fields()[field].num_owned());
  return {rows.begin(), rows.end()};
}

void Layout::spread(int field, std::span<const double> vector, Field& target) const {
  std::ranges::copy(vector.subspan(begin(field), target.num_owned()), target.values.begin());
  target.space->halo().update_ghosts(target.values, target.num_components);
}

std::int64_t Layout::global(int field, std::int32_t node) const {
  const base::Halo& halo = fields()[field].space->halo();
  const std::int64_t number = halo.global(node);
  const int rank = node < halo.num_owned() ? ranks_.rank() : halo.owner(number);
  return starts_[field][rank] + (number - halo.offsets()[rank]) * fields()[field].num_components;
}

int Layout::owner(std::int64_t global) const {
  return static_cast<int>(std::ranges::upper_bound(offsets_, global) - offsets_.begin()) - 1;
}

}  // namespace ritz::space
