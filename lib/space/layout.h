#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "space/space.h"

namespace ritz::space {

/// The order of the unknowns of several fields in one system: rank after rank, within a rank field
/// after field, and within a field node after node, with a node's components adjacent.
class Layout {
 public:
  /// The fields of these indices are the unknowns. All fields must outlive the layout.
  Layout(const base::Communicator& ranks, const Fields& fields, std::vector<int> unknowns);

  const base::Communicator& ranks() const { return ranks_; }
  const Fields& fields() const { return *fields_; }
  std::span<const int> unknowns() const { return unknowns_; }

  std::size_t num_owned() const { return offsets_[ranks_.rank() + 1] - first_owned(); }
  std::int64_t num_global() const { return offsets_.back(); }

  /// The global number of this rank's first unknown.
  std::int64_t first_owned() const { return offsets_[ranks_.rank()]; }

  /// Where a field starts among this rank's own unknowns.
  std::size_t begin(int field) const { return starts_[field][ranks_.rank()] - first_owned(); }

  /// A field's stretch of a vector over this rank's own unknowns.
  std::vector<double> rows_of(int field, std::span<const double> vector) const;

  /// Gives that stretch to `target`, which lies on the field's space, and to its ghosts.
  /// Collective.
  void spread(int field, std::span<const double> vector, Field& target) const;

  /// The global number of the first component at a field's local node, owned or ghost.
  std::int64_t global(int field, std::int32_t node) const;

  /// The rank that owns an unknown.
  int owner(std::int64_t global) const;

 private:
  base::Communicator ranks_;
  const Fields* fields_;
  std::vector<int> unknowns_;
  std::vector<std::int64_t> offsets_;
  std::vector<std::vector<std::int64_t>> starts_;  ///< By field and rank: its first global number.
};

}  // namespace ritz::space
