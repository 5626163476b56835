#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/array.h"
#include "base/communicator.h"

namespace ritz::base {

/// How numbered things (cells, nodes) are spread over the ranks.
///
/// Each rank owns a range of global numbers, in the order of the ranks, and keeps copies, called
/// ghosts, of some that others own. Local numbers count the owned ones first, then the ghosts.
class Halo {
 public:
  Halo() = default;

  /// `ghosts` are global numbers, in any order. Collective.
  Halo(const Communicator& ranks, std::int32_t num_owned, std::vector<std::int64_t> ghosts);

  const Communicator& ranks() const { return ranks_; }
  std::int32_t num_owned() const { return num_owned_; }
  std::int32_t num_local() const { return num_owned_ + static_cast<std::int32_t>(ghosts_.size()); }
  std::int64_t num_global() const { return offsets_.back(); }

  /// Rank r owns the global numbers [offsets[r], offsets[r + 1]).
  std::span<const std::int64_t> offsets() const { return offsets_; }

  std::int64_t global(std::int32_t local) const {
    return local < num_owned_ ? offsets_[ranks_.rank()] + local : ghosts_[local - num_owned_];
  }

  /// The rank that owns a global number.
  int owner(std::int64_t global) const;

  /// The owned local numbers that `rank` has as ghosts, in the order of its `ghosts_from(here)`.
  std::span<const std::int32_t> copied_by(int rank) const { return copied_by_[rank]; }

  /// The local numbers of the ghosts that `rank` owns.
  std::span<const std::int32_t> ghosts_from(int rank) const { return ghosts_from_[rank]; }

  /// Overwrites the ghosts' rows of `values`, (num_local, width), with their owners'. Collective.
  template <class T>
  void update_ghosts(std::vector<T>& values, int width = 1) const {
    transfer(values, width, copied_by_, ghosts_from_, [](T& ghost, T owned) { ghost = owned; });
  }

  /// Adds the ghosts' rows of `values`, (num_local, width), to their owners'. Collective.
  template <class T>
  void add_to_owners(std::vector<T>& values, int width = 1) const {
    transfer(values, width, ghosts_from_, copied_by_, [](T& owned, T ghost) { owned += ghost; });
  }

 private:
  using Lists = std::vector<std::vector<std::int32_t>>;

  template <class T, class Combine>
  void transfer(std::vector<T>& values, int width, const Lists& sources, const Lists& targets,
                const Combine& combine) const {
    std::vector<std::vector<T>> outgoing(ranks_.size());
    for (int rank = 0; rank < ranks_.size(); ++rank) {
      for (const std::int32_t local : sources[rank]) {
        std::ranges::copy(row(values, local, width), std::back_inserter(outgoing[rank]));
      }
    }
    const std::vector<std::vector<T>> incoming = ranks_.exchange(std::move(outgoing));
    for (int rank = 0; rank < ranks_.size(); ++rank) {
      auto next = incoming[rank].begin();
      for (const std::int32_t local : targets[rank]) {
        for (T& value : row(values, local, width)) {
          combine(value, *next++);
        }
      }
    }
  }

  Communicator ranks_;
  std::int32_t num_owned_ = 0;
  std::vector<std::int64_t> offsets_ = {0, 0};
  std::vector<std::int64_t> ghosts_;
  Lists copied_by_ = Lists(1);
  Lists ghosts_from_ = Lists(1);
};

}  // namespace ritz::base
