#include "assembly/schedule.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "assembly/batch.h"
#include "base/threads.h"

namespace ritz::assembly {
namespace {

std::size_t num_cells_of(const Schedule::Job& job) {
  return job.binding->patch().views.front().mesh->cells().num_cells();
}

/// One thread wants chunks that fit its cache. Several want few colours with many chunks each, but
/// no more than that, as the rows between two chunks are fetched twice.
std::size_t count_chunks(std::span<const Schedule::Job> jobs, int num_threads) {
  std::size_t num_cells = 0;
  for (const Schedule::Job& job : jobs) {
    num_cells = std::max(num_cells, num_cells_of(job));
  }
  if (num_threads == 1) {
    return num_cells / 2048 + 1;
  }
  return std::min<std::size_t>(num_cells / 32 + 1, std::size_t{64} * num_threads);
}

/// Calls `visit(field, node)` for the rows that a task adds to.
template <class Visit>
void for_each_row(const Schedule::Job& job, const Schedule::Task& task, const Visit& visit) {
  const std::size_t last =
      std::min(task.last * kernel::num_lanes, job.binding->patch().num_items());
  for (const int index : job.test_operands) {
    const Operand& operand = job.binding->operand(index);
    for (std::size_t item = task.first * kernel::num_lanes; item < last; ++item) {
      for (const std::int32_t node : operand.block->nodes_of(operand.rows[item])) {
        visit(operand.variable, node);
      }
    }
  }
}

}  // namespace

Schedule::Schedule(std::span<const Job> jobs, int num_threads) : memories_(num_threads) {
  std::vector<Chunk> chunks(count_chunks(jobs, num_threads));
  for (std::size_t job = 0; job < jobs.size(); ++job) {
    const Patch& patch = jobs[job].binding->patch();
    for (std::size_t batch = 0; batch < count_batches(patch); ++batch) {
      const std::size_t cell = patch.views.front().cells[batch_at(patch, batch).first];
      Chunk& chunk = chunks[cell * chunks.size() / num_cells_of(jobs[job])];
      if (chunk.empty() || chunk.back().job != job || chunk.back().last != batch) {
        chunk.push_back({job, batch, batch});
      }
      ++chunk.back().last;
    }
  }
  std::erase_if(chunks, [](const Chunk& chunk) { return chunk.empty(); });
  if (num_threads == 1) {
    colours_.push_back(std::move(chunks));
  } else {
    colour(jobs, std::move(chunks));
  }
}

void Schedule::colour(std::span<const Job> jobs, std::vector<Chunk> chunks) {
  // For each row, a bit for each colour that adds to it. A chunk that finds all 64 taken, as with a
  // global unknown, gets a colour to itself.
  constexpr int num_shared_colours = 64;
  std::vector<std::vector<std::uint64_t>> taken;
  if (!jobs.empty()) {
    for (const space::Field& field : jobs.front().binding->environment().fields) {
      taken.emplace_back(field.space->halo().num_local());
    }
  }
  colours_.resize(num_shared_colours);
  for (Chunk& chunk : chunks) {
    std::uint64_t forbidden = 0;
    for (const Task& task : chunk) {
      for_each_row(jobs[task.job], task,
                   [&](int field, auto node) { forbidden |= taken[field][node]; });
    }
    const int colour = std::countr_one(forbidden);
    if (colour == num_shared_colours) {
      colours_.emplace_back().push_back(std::move(chunk));
      continue;
    }
    const std::uint64_t bit = std::uint64_t{1} << colour;
    for (const Task& task : chunk) {
      for_each_row(jobs[task.job], task, [&](int field, auto node) { taken[field][node] |= bit; });
    }
    colours_[colour].push_back(std::move(chunk));
  }
}

void Schedule::run(const Worker& work) {
  for (const std::vector<Chunk>& chunks : colours_) {
    base::parallel_for(static_cast<int>(memories_.size()), chunks.size(),
                       [&](std::size_t index, int thread) {
                         for (const Task& task : chunks[index]) {
                           work(task, memories_[thread]);
                         }
                       });
  }
}

}  // namespace ritz::assembly
