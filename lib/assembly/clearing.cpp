#include "assembly/clearing.h"

#include <algorithm>
#include <cstdint>

namespace ritz::assembly {
namespace {

void clear(std::span<const std::span<double>> stretches) {
  for (const std::span<double> stretch : stretches) {
    std::ranges::fill(stretch, 0.0);
  }
}

/// Appends a stretch, as part of the last one if they meet.
void append(std::vector<std::span<double>>& stretches, std::span<double> stretch) {
  if (!stretches.empty() && stretches.back().data() + stretches.back().size() == stretch.data()) {
    stretches.back() = {stretches.back().data(), stretches.back().size() + stretch.size()};
  } else if (!stretch.empty()) {
    stretches.push_back(stretch);
  }
}

}  // namespace

Clearing::Clearing(const space::Layout& layout, const Schedule& schedule, SparseMatrix& matrix)
    : by_chunk_(schedule.num_chunks()) {
  const std::size_t no_chunk = schedule.num_chunks();
  std::vector<std::vector<std::uint32_t>> first_chunks(layout.fields().size());
  for (const int field : layout.unknowns()) {
    first_chunks[field].assign(layout.fields()[field].space->halo().num_local(), no_chunk);
  }
  for (std::size_t chunk = no_chunk; chunk-- > 0;) {
    schedule.for_each_row(chunk,
                          [&](int field, std::int32_t node) { first_chunks[field][node] = chunk; });
  }
  const std::span<double> values = matrix.values();
  for (const int field : layout.unknowns()) {
    const std::size_t height = layout.fields()[field].num_components;
    for (std::size_t node = 0; node < first_chunks[field].size(); ++node) {
      const SparseMatrix::Row row = matrix.rows_of(field)[node];
      if (first_chunks[field][node] != no_chunk) {
        append(by_chunk_[first_chunks[field][node]],
               values.subspan(row.start, height * row.length));
      }
    }
  }

  Stretches all;
  for (const Stretches& stretches : by_chunk_) {
    all.insert(all.end(), stretches.begin(), stretches.end());
  }
  std::ranges::sort(all, {}, [](std::span<double> stretch) { return stretch.data(); });
  double* next = values.data();
  for (const std::span<double> stretch : all) {
    append(rest_, {next, stretch.data()});
    next = stretch.data() + stretch.size();
  }
  append(rest_, {next, values.data() + values.size()});
}

void Clearing::begin() const {
  clear(rest_);
}

void Clearing::begin_chunk(std::size_t chunk) const {
  clear(by_chunk_[chunk]);
}

}  // namespace ritz::assembly
