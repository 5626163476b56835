#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace ritz::mesh {

/// Items grouped by a small integer key.
template <class Item>
struct Buckets {
  std::vector<std::uint32_t> offsets;  ///< Key k has the items [offsets[k], offsets[k + 1]).
  std::vector<Item> items;

  std::span<const Item> of(std::size_t key) const {
    return {items.data() + offsets[key], items.data() + offsets[key + 1]};
  }
};

/// A stable counting sort. `list(emit)` must call `emit(key, item)` for every item, and is run
/// twice: once to count, once to fill.
template <class Item, class List>
Buckets<Item> sort_into_buckets(std::size_t num_keys, const List& list) {
  // Counts are stored two places on, so that filling leaves each bucket's start in its place.
  Buckets<Item> buckets{.offsets = std::vector<std::uint32_t>(num_keys + 2)};
  std::vector<std::uint32_t>& offsets = buckets.offsets;
  list([&](std::size_t key, const Item&) { ++offsets[key + 2]; });
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  buckets.items.resize(offsets.back());
  list([&](std::size_t key, const Item& item) { buckets.items[offsets[key + 1]++] = item; });
  offsets.pop_back();
  return buckets;
}

}  // namespace ritz::mesh
