#include "mesh/ghosts.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mesh/buckets.h"
#include "mesh/pieces.h"

namespace ritz::mesh {
namespace {

/// For each rank, some local cells.
using CellLists = std::vector<std::vector<std::int32_t>>;

/// A vertex as one rank has it.
struct VertexClaim {
  std::int64_t id = 0;
  std::int32_t rank = 0;
  std::int32_t node = 0;
};

/// A local node, and another rank that has it too.
struct Sharer {
  std::int32_t node = 0;
  std::int32_t rank = 0;
};

/// Brings all claims to a vertex together on the rank that its id picks, sorted by id.
std::vector<VertexClaim> collect_claims(const base::Communicator& ranks, const Cells& cells) {
  const std::vector<bool> is_vertex = cells.vertex_flags();
  std::vector<std::vector<VertexClaim>> outgoing(ranks.size());
  for (std::int32_t node = 0; node < cells.num_nodes(); ++node) {
    if (is_vertex[node]) {
      const std::int64_t id = cells.node_ids[node];
      outgoing[static_cast<std::uint64_t>(id) % ranks.size()].push_back({id, ranks.rank(), node});
    }
  }
  std::vector<VertexClaim> claims;
  for (const std::vector<VertexClaim>& received : ranks.exchange(std::move(outgoing))) {
    claims.insert(claims.end(), received.begin(), received.end());
  }
  std::ranges::sort(claims, {}, &VertexClaim::id);
  return claims;
}

/// For each node, the other ranks that have it as a vertex.
Buckets<std::int32_t> find_sharers(const base::Communicator& ranks, const Cells& cells) {
  const std::vector<VertexClaim> claims = collect_claims(ranks, cells);
  std::vector<std::vector<Sharer>> replies(ranks.size());
  for (auto a = claims.begin(); a != claims.end(); ++a) {
    for (auto b = a + 1; b != claims.end() && b->id == a->id; ++b) {
      replies[a->rank].push_back({a->node, b->rank});
      replies[b->rank].push_back({b->node, a->rank});
    }
  }
  replies = ranks.exchange(std::move(replies));
  return sort_into_buckets<std::int32_t>(cells.num_nodes(), [&](const auto& emit) {
    for (const std::vector<Sharer>& sharers : replies) {
      for (const Sharer sharer : sharers) {
        emit(sharer.node, sharer.rank);
      }
    }
  });
}

/// The cells that share a vertex with each other rank.
CellLists border_cells(const base::Communicator& ranks, const Cells& cells) {
  const Buckets<std::int32_t> sharers = find_sharers(ranks, cells);
  CellLists lists(ranks.size());
  for (std::int32_t cell = 0; cell < cells.num_cells(); ++cell) {
    for (const std::int32_t node : cells.nodes_of(cell)) {
      for (const std::int32_t rank : sharers.of(node)) {
        if (lists[rank].empty() || lists[rank].back() != cell) {
          lists[rank].push_back(cell);
        }
      }
    }
  }
  return lists;
}

CellLists every_cell(const base::Communicator& ranks, const Cells& cells) {
  std::vector<std::int32_t> all(cells.num_cells());
  std::iota(all.begin(), all.end(), 0);
  CellLists lists(ranks.size(), all);
  lists[ranks.rank()].clear();
  return lists;
}

/// Sends the listed cells, and returns the pieces that arrive, in the order of their ranks.
std::vector<Cells> exchange_cells(const base::Communicator& ranks, const Cells& cells,
                                  const CellLists& lists) {
  Cutter cutter(cells);
  std::vector<std::vector<std::byte>> outgoing(ranks.size());
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (!lists[rank].empty()) {
      outgoing[rank] = pack(cutter.cut(lists[rank]));
    }
  }
  std::vector<Cells> pieces;
  for (const std::vector<std::byte>& bytes : ranks.exchange(std::move(outgoing))) {
    if (!bytes.empty()) {
      pieces.push_back(unpack(bytes));
    }
  }
  return pieces;
}

}  // namespace

base::Halo fetch_ghosts(const base::Communicator& ranks, Cells& cells, Ghosts ghosts) {
  const std::int32_t num_owned = cells.num_cells();
  if (ranks.size() == 1) {
    return {ranks, num_owned, {}};
  }
  CellLists sent = ghosts == Ghosts::all ? every_cell(ranks, cells) : border_cells(ranks, cells);
  join(cells, exchange_cells(ranks, cells, sent));

  const CellLists received = ranks.exchange(std::move(sent));
  const std::vector<std::int64_t> offsets = ranks.offsets(num_owned);
  std::vector<std::int64_t> numbers;
  for (int rank = 0; rank < ranks.size(); ++rank) {
    for (const std::int32_t cell : received[rank]) {
      numbers.push_back(offsets[rank] + cell);
    }
  }
  return {ranks, num_owned, std::move(numbers)};
}

}  // namespace ritz::mesh
