#include "assembly/sparse_matrix.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <limits>
#include <utility>

#include "base/error.h"

namespace ritz::assembly {
namespace {

using base::MatrixIndex;

/// A place in the matrix, by global numbers.
struct Entry {
  std::int64_t row;
  std::int64_t column;

  auto operator<=>(const Entry&) const = default;
};

void require_indexable(std::size_t count) {
  if (std::cmp_greater(count, std::numeric_limits<MatrixIndex>::max())) {
    throw base::input_error(
        {},
        fmt::format("the matrix needs {} rows or entries, but PETSc's indices count only to {}",
                    count, std::numeric_limits<MatrixIndex>::max()),
        "run on more ranks, or build ritz against a PETSc with 64-bit indices");
  }
}

std::int64_t next_version() {
  static std::atomic<std::int64_t> last = 0;
  return ++last;
}

}  // namespace

/// Turns the pattern of nodes into rows of scalars.
class SparseMatrix::Builder {
 public:
  Builder(const space::Layout& layout, const Pattern& pattern, SparseMatrix& matrix)
      : layout_(layout), pattern_(pattern), matrix_(matrix) {}

  void build() {
    matrix_.rows_.resize(pattern_.num_nodes());
    number_columns();
    find_border();
    const std::vector<std::vector<Entry>> received = layout_.ranks().exchange(stage_border());
    lay_out_rows(received);
    place_staging_area();
    for (const std::vector<Entry>& entries : received) {
      std::ranges::transform(entries, std::back_inserter(matrix_.destinations_.emplace_back()),
                             [&](const Entry& entry) { return find(entry); });
    }
  }

 private:
  int width(std::int32_t node) const {
    return layout_.fields()[pattern_.fields[node]].num_components;
  }

  bool is_owned(std::int64_t global) const {
    const std::int64_t local = global - layout_.first_owned();
    return local >= 0 && std::cmp_less(local, layout_.num_owned());
  }

  void number_columns() {
    require_indexable(layout_.num_global());
    for (std::int32_t node = 0; node < pattern_.num_nodes(); ++node) {
      const int field = pattern_.fields[node];
      globals_.push_back(layout_.global(field, node - pattern_.first_node[field]));
    }
  }

  /// Marks the rows that hold a ghost, or that another rank adds to.
  void find_border() {
    is_border_.resize(pattern_.num_nodes());
    if (layout_.ranks().size() == 1) {
      return;
    }
    const auto is_ghost = [&](std::int32_t node) { return !is_owned(globals_[node]); };
    for (const int field : layout_.unknowns()) {
      const base::Halo& halo = layout_.fields()[field].space->halo();
      std::vector<int> votes(halo.num_local());
      for (std::int32_t local = 0; local < halo.num_local(); ++local) {
        const std::int32_t node = pattern_.first_node[field] + local;
        const std::span<const std::int32_t> columns = pattern_.columns_of(node);
        votes[local] = is_ghost(node) ? !columns.empty() : std::ranges::any_of(columns, is_ghost);
      }
      halo.add_to_owners(votes);
      for (std::int32_t local = 0; local < halo.num_local(); ++local) {
        is_border_[pattern_.first_node[field] + local] = votes[local] > 0;
      }
    }
  }

  /// For each rank, the entries of its rows that are staged here. A row's start is left relative
  /// to its rank's share of the staging area.
  std::vector<std::vector<Entry>> stage_border() {
    std::vector<std::vector<Entry>> staged(layout_.ranks().size());
    for (std::int32_t node = 0; node < pattern_.num_nodes(); ++node) {
      matrix_.rows_[node].length = static_cast<MatrixIndex>(pattern_.lengths[node]);
      if (!is_border_[node]) {
        continue;
      }
      std::vector<Entry>& entries = staged[layout_.owner(globals_[node])];
      matrix_.rows_[node].start = static_cast<MatrixIndex>(entries.size());
      for (int a = 0; a < width(node); ++a) {
        for (const std::int32_t column : pattern_.columns_of(node)) {
          for (int b = 0; b < width(column); ++b) {
            entries.push_back({globals_[node] + a, globals_[column] + b});
          }
        }
      }
    }
    matrix_.staged_ = {0};
    for (const std::vector<Entry>& entries : staged) {
      matrix_.staged_.push_back(matrix_.staged_.back() + entries.size());
    }
    return staged;
  }

  void lay_out_rows(const std::vector<std::vector<Entry>>& received) {
    std::vector<Entry> border;
    for (const std::vector<Entry>& entries : received) {
      border.insert(border.end(), entries.begin(), entries.end());
    }
    std::ranges::sort(border);
    border.erase(std::ranges::unique(border).begin(), border.end());

    std::size_t num_entries = border.size();
    for (std::int32_t node = 0; node < pattern_.num_nodes(); ++node) {
      num_entries += is_border_[node] ? 0 : pattern_.lengths[node] * width(node);
    }
    require_indexable(num_entries + matrix_.staged_.back());
    matrix_.owned_columns_.reserve(num_entries);

    std::span<const Entry> rest = border;
    for (std::int32_t node = 0; node < pattern_.num_nodes(); ++node) {
      if (is_owned(globals_[node]) && is_border_[node]) {
        add_border_rows(node, rest);
      } else if (is_owned(globals_[node])) {
        add_inner_rows(node);
      }
    }
  }

  void add_inner_rows(std::int32_t node) {
    std::vector<MatrixIndex>& columns = matrix_.owned_columns_;
    matrix_.rows_[node].start = static_cast<MatrixIndex>(columns.size());
    row_.clear();
    for (const std::int32_t column : pattern_.columns_of(node)) {
      const auto first = static_cast<MatrixIndex>(globals_[column] - layout_.first_owned());
      for (MatrixIndex scalar = first; scalar < first + width(column); ++scalar) {
        row_.push_back(scalar);
      }
    }
    for (int a = 0; a < width(node); ++a) {
      columns.insert(columns.end(), row_.begin(), row_.end());
      end_row();
    }
  }

  /// Takes the node's rows from the front of `entries`.
  void add_border_rows(std::int32_t node, std::span<const Entry>& entries) {
    for (int a = 0; a < width(node); ++a) {
      for (; !entries.empty() && entries[0].row == globals_[node] + a;
           entries = entries.subspan(1)) {
        const std::int64_t column = entries[0].column;
        if (is_owned(column)) {
          matrix_.owned_columns_.push_back(column - layout_.first_owned());
        } else {
          matrix_.foreign_columns_.push_back(column);
        }
      }
      end_row();
    }
  }

  void end_row() {
    matrix_.owned_starts_.push_back(matrix_.owned_columns_.size());
    matrix_.foreign_starts_.push_back(matrix_.foreign_columns_.size());
  }

  void place_staging_area() {
    for (std::size_t& start : matrix_.staged_) {
      start += matrix_.owned_columns_.size() + matrix_.foreign_columns_.size();
    }
    for (std::int32_t node = 0; node < pattern_.num_nodes(); ++node) {
      if (is_border_[node]) {
        matrix_.rows_[node].start += matrix_.staged_[layout_.owner(globals_[node])];
      }
    }
    matrix_.values_.resize(matrix_.staged_.back());
  }

  /// The index of an owned row's entry in the values.
  MatrixIndex find(const Entry& entry) const {
    const std::int64_t row = entry.row - layout_.first_owned();
    const auto search = [&](const auto& starts, const auto& columns, std::int64_t column) {
      const auto first = columns.begin();
      return std::lower_bound(first + starts[row], first + starts[row + 1], column) - first;
    };
    if (is_owned(entry.column)) {
      return search(matrix_.owned_starts_, matrix_.owned_columns_,
                    entry.column - layout_.first_owned());
    }
    return matrix_.owned_columns_.size() +
           search(matrix_.foreign_starts_, matrix_.foreign_columns_, entry.column);
  }

  const space::Layout& layout_;
  const Pattern& pattern_;
  SparseMatrix& matrix_;
  std::vector<std::int64_t> globals_;  ///< By node: the global number of its first component.
  std::vector<bool> is_border_;
  std::vector<MatrixIndex> row_;
};

SparseMatrix::SparseMatrix(const space::Layout& layout, std::span<const Coupling> couplings)
    : ranks_(layout.ranks()), version_(next_version()) {
  Pattern pattern = find_pattern(layout, couplings);
  Builder(layout, pattern, *this).build();
  first_node_ = std::move(pattern.first_node);
  offsets_ = std::move(pattern.offsets);
}

base::SplitMatrix SparseMatrix::finish() {
  std::vector<std::vector<double>> outgoing;
  outgoing.reserve(ranks_.size());
  for (int rank = 0; rank < ranks_.size(); ++rank) {
    outgoing.emplace_back(values_.data() + staged_[rank], values_.data() + staged_[rank + 1]);
  }
  const std::vector<std::vector<double>> incoming = ranks_.exchange(std::move(outgoing));
  for (int rank = 0; rank < ranks_.size(); ++rank) {
    for (std::size_t k = 0; k < incoming[rank].size(); ++k) {
      values_[destinations_[rank][k]] += incoming[rank][k];
    }
  }
  const std::span<double> values = values_;
  return {.owned = {owned_starts_, owned_columns_, values.first(owned_columns_.size())},
          .foreign = {foreign_starts_, foreign_columns_,
                      values.subspan(owned_columns_.size(), foreign_columns_.size())},
          .pattern_version = version_};
}

}  // namespace ritz::assembly
