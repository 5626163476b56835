#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "base/error.h"

namespace ritz::base {

/// Starts MPI and stops it again. A program has one, which outlives every `Communicator`.
///
/// A process that no launcher started is one rank, and does without MPI until a library needs it.
class MpiSession {
 public:
  MpiSession();
  ~MpiSession();
  MpiSession(const MpiSession&) = delete;
  MpiSession& operator=(const MpiSession&) = delete;

  /// Starts MPI now if it has been put off. Call this before using a library built on it.
  static void require();
};

/// The ranks that work on a problem together: all of them, or this one alone.
///
/// Every function but `rank` and `size` is collective. Each begins by asking whether a rank has
/// failed, and if so throws that rank's error on all the others. So code may throw on one rank
/// alone, provided that the outermost handler calls `share_error`: no rank is left waiting.
class Communicator {
 public:
  /// This rank alone.
  Communicator() = default;

  /// All ranks of the run.
  static Communicator world();

  int rank() const { return rank_; }
  int size() const { return size_; }

  /// Waits for all ranks, and throws if one has failed. Call it before entering another library's
  /// collective code, and as the last step of a run.
  void synchronize() const;

  /// Tells the other ranks of an error caught here, and returns the one that all agree on: that of
  /// the lowest failed rank. Errors that `synchronize` threw are agreed on already.
  Error share_error(const Error& caught) const;

  /// Entry by entry over the ranks, in place.
  void sum(std::span<double> values) const;
  void min(std::span<double> values) const;
  void max(std::span<double> values) const;

  double sum(double value) const;
  double min(double value) const;
  double max(double value) const;
  std::int64_t sum(std::int64_t value) const;
  bool any(bool value) const;

  /// The running sums of `count` over the ranks: rank r holds [offsets[r], offsets[r + 1]).
  std::vector<std::int64_t> offsets(std::int64_t count) const;

  /// The first rank's `text`, on every rank.
  std::string broadcast(std::string text) const;

  /// Every rank's `items`, joined in the order of the ranks, on every rank.
  template <class T>
  std::vector<T> all_gather(const std::vector<T>& items) const {
    std::vector<T> joined;
    for (const std::vector<T>& part : exchange(std::vector(size_, items))) {
      joined.insert(joined.end(), part.begin(), part.end());
    }
    return joined;
  }

  /// Sends `outgoing[r]` to each rank r, and returns what each rank sent here.
  template <class T>
  std::vector<std::vector<T>> exchange(std::vector<std::vector<T>> outgoing) const {
    static_assert(std::is_trivially_copyable_v<T>);
    std::vector<std::vector<T>> incoming(size_);
    incoming[rank_].swap(outgoing[rank_]);
    std::vector<std::span<const std::byte>> sent;
    sent.reserve(size_);
    for (const std::vector<T>& items : outgoing) {
      sent.push_back(std::as_bytes(std::span(items)));
    }
    const std::vector<std::int64_t> num_bytes = exchange_sizes(sent);
    std::vector<std::span<std::byte>> received(size_);
    for (int other = 0; other < size_; ++other) {
      if (other != rank_) {
        incoming[other].resize(num_bytes[other] / sizeof(T));
        received[other] = std::as_writable_bytes(std::span(incoming[other]));
      }
    }
    exchange_bytes(sent, received);
    return incoming;
  }

 private:
  /// The error of the lowest rank that brings one.
  std::optional<Error> agree(const Error* own) const;
  std::vector<std::int64_t> exchange_sizes(std::span<const std::span<const std::byte>> sent) const;
  void exchange_bytes(std::span<const std::span<const std::byte>> sent,
                      std::span<const std::span<std::byte>> received) const;

  int rank_ = 0;
  int size_ = 1;
};

}  // namespace ritz::base
