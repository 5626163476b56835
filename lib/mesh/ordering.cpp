#include "mesh/ordering.h"

#include <algorithm>
#include <array>
#include <utility>

#include "mesh/buckets.h"

namespace ritz::mesh {
namespace {

/// Gives points their place on Morton's curve through a box, by interleaving the bits of their
/// coordinates.
class Curve {
 public:
  Curve(const Bounds& bounds, int dimension)
      : origin_(bounds.min),
        dimension_(dimension),
        num_bits_(std::min(32, 64 / dimension)),
        last_step_(std::ldexp(1.0, num_bits_) - 1),
        scale_(last_step_ / max_norm(bounds.extent())) {
    for (std::uint64_t byte = 0; byte < spread_.size(); ++byte) {
      for (int bit = 0; bit < 8; ++bit) {
        spread_[byte] |= ((byte >> bit) & 1U) << (bit * dimension);
      }
    }
  }

  std::uint64_t place(const Point& point) const {
    std::uint64_t key = 0;
    for (int axis = 0; axis < dimension_; ++axis) {
      const double scaled = (point[axis] - origin_[axis]) * scale_;
      // A coordinate that is not finite is reported later, and goes first until then.
      const auto step = static_cast<std::uint64_t>(scaled > 0 ? std::min(scaled, last_step_) : 0);
      for (int bit = 0; bit < num_bits_; bit += 8) {
        key |= spread_[(step >> bit) & 255U] << (bit * dimension_ + axis);
      }
    }
    return key;
  }

 private:
  Point origin_;
  int dimension_;
  int num_bits_;
  double last_step_;
  double scale_;
  /// Each byte with its bits `dimension_` apart.
  std::array<std::uint64_t, 256> spread_{};
};

/// How many nodes come before each one on the curve.
std::vector<std::int32_t> rank_nodes(const Cells& cells) {
  const Curve curve(cells.bounds(), cells.dimension);
  std::vector<std::pair<std::uint64_t, std::int32_t>> places(cells.num_nodes());
  for (std::int32_t node = 0; node < cells.num_nodes(); ++node) {
    places[node] = {curve.place(cells.position(node)), node};
  }
  std::ranges::sort(places);
  std::vector<std::int32_t> ranks(cells.num_nodes());
  for (std::int32_t rank = 0; rank < cells.num_nodes(); ++rank) {
    ranks[places[rank].second] = rank;
  }
  return ranks;
}

}  // namespace

std::vector<std::int32_t> order_along_curve(const Cells& cells) {
  if (cells.num_cells() == 0) {
    return {};
  }
  const std::vector<std::int32_t> ranks = rank_nodes(cells);
  const auto list_cells = [&](const auto& emit) {
    for (std::int32_t cell = 0; cell < cells.num_cells(); ++cell) {
      std::int32_t first = cells.num_nodes();
      for (const std::int32_t node : cells.nodes_of(cell)) {
        first = std::min(first, ranks[node]);
      }
      emit(first, cell);
    }
  };
  return sort_into_buckets<std::int32_t>(cells.num_nodes(), list_cells).items;
}

void bisect(std::span<Placed> items, std::size_t count) {
  Bounds bounds;
  for (const Placed& item : items) {
    bounds.include(item.position);
  }
  const Point extent = bounds.extent();
  const auto axis = std::ranges::max_element(extent) - extent.begin();
  std::nth_element(items.begin(), items.begin() + count, items.end(),
                   [axis](const Placed& a, const Placed& b) {
                     const double x = a.position[axis];
                     const double y = b.position[axis];
                     return x == y ? a.index < b.index : x < y;
                   });
}

}  // namespace ritz::mesh
