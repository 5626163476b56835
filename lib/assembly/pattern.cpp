#include "assembly/pattern.h"

#include <algorithm>
#include <limits>
#include <numeric>
#include <stdexcept>

namespace ritz::assembly {
namespace {

/// For each node, the cell matrices that add to its row, ascending. They are numbered item after
/// item and coupling after coupling.
struct Incidence {
  std::vector<std::size_t> first_matrix = {0};  ///< By coupling.
  std::vector<std::size_t> starts;
  std::vector<std::uint32_t> matrices;

  std::span<const std::uint32_t> at(std::int32_t node) const {
    return {matrices.data() + starts[node], matrices.data() + starts[node + 1]};
  }
};

/// Calls `visit(node, matrix)` for each row of each cell matrix.
template <class Visit>
void for_each_cell_row(const Pattern& pattern, std::span<const Coupling> couplings,
                       const Visit& visit) {
  std::uint32_t matrix = 0;
  for (const auto& [test, trial] : couplings) {
    const std::int32_t first = pattern.first_node[test->variable];
    for (const std::int32_t row : test->rows) {
      for (const std::int32_t node : test->block->nodes_of(row)) {
        visit(first + node, matrix);
      }
      ++matrix;
    }
  }
}

Incidence find_incidence(const Pattern& pattern, std::span<const Coupling> couplings) {
  Incidence incidence = {.starts = std::vector<std::size_t>(pattern.num_nodes() + 2)};
  for (const auto& [test, trial] : couplings) {
    incidence.first_matrix.push_back(incidence.first_matrix.back() + test->rows.size());
  }
  if (incidence.first_matrix.back() > std::numeric_limits<std::uint32_t>::max()) {
    throw std::length_error("too many cell matrices");
  }
  // Counting two places up lets the filling move each start to where it belongs.
  for_each_cell_row(pattern, couplings, [&](auto node, auto) { ++incidence.starts[node + 2]; });
  std::partial_sum(incidence.starts.begin(), incidence.starts.end(), incidence.starts.begin());
  incidence.matrices.resize(incidence.starts.back());
  for_each_cell_row(pattern, couplings, [&](std::int32_t node, std::uint32_t matrix) {
    incidence.matrices[incidence.starts[node + 1]++] = matrix;
  });
  return incidence;
}

void number_nodes(const space::Layout& layout, Pattern& pattern) {
  pattern.first_node = {0};
  for (int field = 0; field < std::ssize(layout.fields()); ++field) {
    if (std::ranges::binary_search(layout.unknowns(), field)) {
      pattern.fields.insert(pattern.fields.end(), layout.fields()[field].space->halo().num_local(),
                            field);
    }
    pattern.first_node.push_back(static_cast<std::int32_t>(pattern.fields.size()));
  }
}

/// Makes a pattern's rows, in order.
class RowBuilder {
 public:
  RowBuilder(const space::Layout& layout, std::span<const Coupling> couplings, Pattern& pattern)
      : layout_(layout),
        couplings_(couplings),
        pattern_(pattern),
        incidence_(find_incidence(pattern, couplings)),
        last_row_(pattern.num_nodes(), -1),
        offset_(pattern.num_nodes()) {}

  void add_row(std::int32_t row) {
    // The nodes within one face or cell follow each other, and have the same columns.
    const bool repeats =
        row > 0 && has_diagonal_ && std::ranges::equal(incidence_.at(row), incidence_.at(row - 1));
    if (!repeats) {
      list_candidates(row);
      find_columns(row);
    }
    pattern_.columns.insert(pattern_.columns.end(), columns_.begin(), columns_.end());
    pattern_.starts.push_back(pattern_.columns.size());
    pattern_.lengths.push_back(length_);
    write_offsets(row);
  }

 private:
  /// A cell matrix that adds to the current row.
  struct Source {
    std::size_t coupling;
    std::size_t item;
    std::span<const std::int32_t> test_nodes;
    std::span<const std::int32_t> trial_nodes;
  };

  /// Lists the row's sources, and all their columns.
  void list_candidates(std::int32_t row) {
    sources_.clear();
    std::size_t count = 0;
    auto next = incidence_.first_matrix.begin();
    for (const std::size_t matrix : incidence_.at(row)) {
      next = matrix < *next ? next : std::upper_bound(next, incidence_.first_matrix.end(), matrix);
      const std::size_t coupling = next - 1 - incidence_.first_matrix.begin();
      const std::size_t item = matrix - next[-1];
      const auto& [test, trial] = couplings_[coupling];
      sources_.push_back({coupling, item, test->block->nodes_of(test->rows[item]),
                          trial->block->nodes_of(trial->rows[item])});
      count += trial->functions.size();
    }
    candidates_.resize(count);
    auto candidate = candidates_.begin();
    for (const Source& source : sources_) {
      const std::int32_t first = pattern_.first_node[couplings_[source.coupling].trial->variable];
      for (const std::int32_t node : source.trial_nodes) {
        *candidate++ = first + node;
      }
    }
  }

  void find_columns(std::int32_t row) {
    columns_.resize(candidates_.size());
    std::size_t count = 0;
    for (const std::int32_t column :
         candidates_) {  // Without a branch, which could not be predicted.
      columns_[count] = column;
      count += last_row_[column] != row ? 1 : 0;
      last_row_[column] = row;
    }
    columns_.resize(count);
    const int field = pattern_.fields[row];
    has_diagonal_ = std::ranges::any_of(sources_, [&](const Source& source) {
      return couplings_[source.coupling].test == couplings_[source.coupling].trial;
    });
    if (last_row_[row] != row &&
        row - pattern_.first_node[field] < layout_.fields()[field].space->halo().num_owned()) {
      columns_.push_back(row);
    }
    std::ranges::sort(columns_);
    length_ = 0;
    for (const std::int32_t column : columns_) {
      offset_[column] = static_cast<std::uint32_t>(length_);
      length_ += layout_.fields()[pattern_.fields[column]].num_components;
    }
    pattern_.offsets.allow(length_);
  }

  void write_offsets(std::int32_t row) {
    const std::int32_t node = row - pattern_.first_node[pattern_.fields[row]];
    const std::int32_t* candidate = candidates_.data();
    const std::uint32_t* offset_of = offset_.data();
    for (const Source& source : sources_) {
      const std::size_t width = source.trial_nodes.size();
      const std::size_t function =
          std::ranges::find(source.test_nodes, node) - source.test_nodes.begin();
      const std::size_t first =
          Offsets::index(source.item, function, source.test_nodes.size(), width);
      pattern_.offsets.visit(source.coupling, [=](auto* offsets) {
        for (std::size_t j = 0; j < width; ++j) {
          offsets[first + j * kernel::num_lanes] = offset_of[candidate[j]];
        }
      });
      candidate += width;
    }
  }

  const space::Layout& layout_;
  std::span<const Coupling> couplings_;
  Pattern& pattern_;
  const Incidence incidence_;
  std::vector<std::int32_t> last_row_;  ///< By column: the last row that had it.
  std::vector<std::uint32_t> offset_;   ///< By column: its place in the current row.

  std::vector<Source> sources_;
  std::vector<std::int32_t> candidates_;
  std::vector<std::int32_t> columns_;
  std::size_t length_ = 0;
  bool has_diagonal_ = false;  ///< The sources couple each of their test nodes with itself.
};

}  // namespace

Offsets::Offsets(std::span<const Coupling> couplings) {
  std::size_t count = 0;
  for (const auto& [test, trial] : couplings) {
    firsts_.push_back(count);
    count += ((test->rows.size() - 1) / kernel::num_lanes + 1) * kernel::num_lanes *
             test->functions.size() * trial->functions.size();
  }
  all_ = std::vector<std::uint8_t>(count);
}

void Offsets::allow(std::size_t row_length) {
  const auto* bytes = std::get_if<std::vector<std::uint8_t>>(&all_);
  if (bytes != nullptr && row_length > std::numeric_limits<std::uint8_t>::max()) {
    all_ = std::vector<std::uint16_t>(bytes->begin(), bytes->end());
  }
  const auto* words = std::get_if<std::vector<std::uint16_t>>(&all_);
  if (words != nullptr && row_length > std::numeric_limits<std::uint16_t>::max()) {
    all_ = std::vector<std::uint32_t>(words->begin(), words->end());
  }
}

Pattern find_pattern(const space::Layout& layout, std::span<const Coupling> couplings) {
  Pattern pattern = {.offsets = Offsets(couplings)};
  number_nodes(layout, pattern);
  RowBuilder builder(layout, couplings, pattern);
  for (std::int32_t row = 0; row < pattern.num_nodes(); ++row) {
    builder.add_row(row);
  }
  return pattern;
}

}  // namespace ritz::assembly
