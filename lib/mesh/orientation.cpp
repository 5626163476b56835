#include "mesh/orientation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

namespace ritz::mesh {
namespace {

/// Weights are rounded to multiples of 2^-20, to compare equal from every cell. That tells the
/// nodes of any degree apart, and puts no simple fraction halfway between two multiples.
constexpr double weight_steps = 1 << 20;

}  // namespace

EntityNodes::EntityNodes(const reference::Shape& shape, int entity,
                         std::span<const element::Functional> nodes, Patterns& patterns)
    : patterns_(&patterns) {
  const std::vector<int>& vertices = shape.entities[entity].vertices;
  for (int node = 0; node < std::ssize(nodes); ++node) {
    if (nodes[node].entity != entity) {
      continue;
    }
    nodes_.push_back(node);
    const std::vector<double> weights = reference::vertex_weights(shape, nodes[node].point);
    std::vector<std::int64_t>& rounded = weights_.emplace_back();
    for (const int vertex : vertices) {
      rounded.push_back(std::llround(weights[vertex] * weight_steps));
      is_symmetric_ = is_symmetric_ && rounded.back() == rounded.front();
    }
  }
  std::vector<int> ranks(vertices.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  unturned_ = sort_nodes(ranks);
}

const Arrangement& EntityNodes::arrange(std::span<const std::int64_t> vertex_ids) {
  std::array<int, 1 << base::max_dimension> ranks{};
  std::uint64_t key = 0;
  for (std::size_t a = 0; a < vertex_ids.size(); ++a) {
    for (std::size_t b = a + 1; b < vertex_ids.size(); ++b) {
      ++ranks[vertex_ids[b] < vertex_ids[a] ? a : b];
    }
    key = key * ranks.size() + ranks[a];
  }
  const auto [entry, is_new] = by_ranks_.try_emplace(key);
  if (is_new) {
    entry->second = sort_nodes(std::span(ranks).first(vertex_ids.size()));
  }
  return entry->second;
}

Arrangement EntityNodes::sort_nodes(std::span<const int> ranks) const {
  std::vector<std::pair<std::vector<std::int64_t>, int>> sorted;
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    std::vector<std::int64_t> weights(ranks.size());
    for (std::size_t vertex = 0; vertex < ranks.size(); ++vertex) {
      weights[ranks[vertex]] = weights_[index][vertex];
    }
    sorted.emplace_back(std::move(weights), nodes_[index]);
  }
  std::ranges::sort(sorted);

  Arrangement arrangement;
  Patterns::key_type places;
  for (auto& [weights, node] : sorted) {
    arrangement.nodes.push_back(node);
    places.push_back(std::move(weights));
  }
  const auto next = static_cast<std::int32_t>(patterns_->size());
  arrangement.pattern = patterns_->try_emplace(std::move(places), next).first->second;
  return arrangement;
}

}  // namespace ritz::mesh
