#include "assembly/pattern.h"

#include <algorithm>
#include <limits>
#include <numeric>

namespace ritz::assembly {
namespace {

/// A row of one cell matrix.
struct CellRow {
  std::uint32_t item;
  std::uint32_t coupling;
  std::uint32_t function;
};

/// For each node, the rows of cell matrices that add to it.
struct Incidence {
  std::vector<std::size_t> starts;
  std::vector<CellRow> rows;

  std::span<const CellRow> at(std::int32_t node) const {
    return {rows.data() + starts[node], rows.data() + starts[node + 1]};
  }
};

template <class Visit>
void for_each_cell_row(const Pattern& pattern, std::span<const Coupling> couplings,
                       const Visit& visit) {
  for (std::uint32_t coupling = 0; coupling < couplings.size(); ++coupling) {
    const Operand& test = *couplings[coupling].test;
    const std::int32_t first = pattern.first_node[test.variable];
    for (std::uint32_t item = 0; item < test.rows.size(); ++item) {
      const std::int32_t* nodes = test.nodes_of(item);
      for (std::uint32_t function = 0; function < test.functions.size(); ++function) {
        visit(first + nodes[function], CellRow{item, coupling, function});
      }
    }
  }
}

Incidence find_incidence(const Pattern& pattern, std::span<const Coupling> couplings) {
  Incidence incidence = {.starts = std::vector<std::size_t>(pattern.num_nodes() + 2)};
  // Counting two places up lets the filling move each start to where it belongs.
  for_each_cell_row(pattern, couplings, [&](auto node, CellRow) { ++incidence.starts[node + 2]; });
  std::partial_sum(incidence.starts.begin(), incidence.starts.end(), incidence.starts.begin());
  incidence.rows.resize(incidence.starts.back());
  for_each_cell_row(pattern, couplings, [&](std::int32_t node, CellRow row) {
    incidence.rows[incidence.starts[node + 1]++] = row;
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
        last_row_(pattern.num_nodes(), -1),
        offset_(pattern.num_nodes()),
        columns_(pattern.num_nodes() + 1) {}

  void add_row(std::int32_t row, std::span<const CellRow> cell_rows) {
    const std::span<std::int32_t> columns = collect_columns(row, cell_rows);
    std::ranges::sort(columns);
    std::size_t length = 0;
    for (const std::int32_t column : columns) {
      offset_[column] = static_cast<std::uint32_t>(length);
      length += layout_.fields()[pattern_.fields[column]].num_components;
    }
    pattern_.columns.insert(pattern_.columns.end(), columns.begin(), columns.end());
    pattern_.starts.push_back(pattern_.columns.size());
    pattern_.lengths.push_back(length);
    pattern_.offsets.allow(length);
    for (const CellRow& cell_row : cell_rows) {
      write_offsets(cell_row);
    }
  }

 private:
  std::span<std::int32_t> collect_columns(std::int32_t row, std::span<const CellRow> cell_rows) {
    std::size_t count = 0;
    const auto add = [&](std::int32_t column) {  // Without a branch, which could not be predicted.
      columns_[count] = column;
      count += last_row_[column] != row ? 1 : 0;
      last_row_[column] = row;
    };
    const int field = pattern_.fields[row];
    if (row - pattern_.first_node[field] < layout_.fields()[field].space->halo().num_owned()) {
      add(row);
    }
    for (const CellRow& cell_row : cell_rows) {
      const Operand& trial = *couplings_[cell_row.coupling].trial;
      const std::int32_t first = pattern_.first_node[trial.variable];
      for (const std::int32_t node : trial.block->nodes_of(trial.rows[cell_row.item])) {
        add(first + node);
      }
    }
    return std::span(columns_).first(count);
  }

  void write_offsets(const CellRow& cell_row) {
    const auto& [test, trial] = couplings_[cell_row.coupling];
    const std::span<const std::int32_t> nodes = trial->block->nodes_of(trial->rows[cell_row.item]);
    const std::uint32_t* offset_of = offset_.data() + pattern_.first_node[trial->variable];
    const std::size_t row = cell_row.item * test->functions.size() + cell_row.function;
    pattern_.offsets.visit(cell_row.coupling, [&](auto* offsets) {
      std::ranges::transform(nodes, offsets + row * nodes.size(),
                             [=](std::int32_t node) { return offset_of[node]; });
    });
  }

  const space::Layout& layout_;
  std::span<const Coupling> couplings_;
  Pattern& pattern_;
  std::vector<std::int32_t> last_row_;  ///< By column: the last row that had it.
  std::vector<std::uint32_t> offset_;   ///< By column: its place in the current row.
  std::vector<std::int32_t> columns_;
};

}  // namespace

Offsets::Offsets(std::span<const Coupling> couplings) {
  std::size_t count = 0;
  for (const auto& [test, trial] : couplings) {
    firsts_.push_back(count);
    count += test->rows.size() * test->functions.size() * trial->functions.size();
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
  const Incidence incidence = find_incidence(pattern, couplings);
  RowBuilder builder(layout, couplings, pattern);
  for (std::int32_t row = 0; row < pattern.num_nodes(); ++row) {
    builder.add_row(row, incidence.at(row));
  }
  return pattern;
}

}  // namespace ritz::assembly
