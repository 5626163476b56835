#include "mesh/distribute.h"

#include <algorithm>
#include <utility>

#include "mesh/ordering.h"
#include "mesh/pieces.h"

namespace ritz::mesh {
namespace {

std::int64_t count_used_nodes(const Cells& cells) {
  std::vector<std::uint8_t> is_used(cells.num_nodes());
  for (const std::int32_t node : cells.nodes) {
    is_used[node] = 1;
  }
  return std::ranges::count(is_used, 1);
}

/// Deals out the cells at `centres` to `shares`, of which the first get the odd ones.
void partition(std::span<Placed> centres, std::span<std::vector<std::int32_t>> shares) {
  if (shares.size() == 1) {
    for (const Placed& centre : centres) {
      shares[0].push_back(centre.index);
    }
    std::ranges::sort(shares[0]);
    return;
  }
  const std::size_t half = shares.size() / 2;
  const std::size_t count =
      centres.size() / shares.size() * half + std::min(centres.size() % shares.size(), half);
  bisect(centres, count);
  partition(centres.first(count), shares.first(half));
  partition(centres.subspan(count), shares.subspan(half));
}

std::vector<std::vector<std::int32_t>> share_cells(const Cells& whole, int num_ranks) {
  std::vector<Placed> centres(whole.num_cells());
  for (std::int32_t cell = 0; cell < whole.num_cells(); ++cell) {
    const Point centre = whole.centre(whole.whole(cell));
    centres[cell] = {is_finite(centre) ? centre : Point{}, cell};
  }
  std::vector<std::vector<std::int32_t>> shares(num_ranks);
  partition(centres, shares);
  return shares;
}

}  // namespace

Mesh distribute(const base::Communicator& ranks, Cells whole, Ghosts ghosts) {
  const std::int64_t num_nodes = ranks.sum(count_used_nodes(whole));
  if (ranks.size() == 1) {
    return {ranks, std::move(whole), num_nodes, ghosts};
  }
  std::vector<std::vector<std::byte>> parcels(ranks.size());
  if (ranks.rank() == 0) {
    const std::vector<std::vector<std::int32_t>> shares = share_cells(whole, ranks.size());
    Cutter cutter(whole);
    for (int rank = 0; rank < ranks.size(); ++rank) {
      parcels[rank] = pack(cutter.cut(shares[rank]));
    }
  }
  whole = {};
  Cells owned = unpack(ranks.exchange(std::move(parcels)).front());
  return {ranks, std::move(owned), num_nodes, ghosts};
}

}  // namespace ritz::mesh
