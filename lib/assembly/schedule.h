#pragma once

#include <functional>
#include <span>
#include <vector>

#include "assembly/binding.h"
#include "kernel/lanes.h"

namespace ritz::assembly {

/// The order in which batches are assembled.
///
/// The mesh is cut into chunks of nearby cells, and all patches are done for one chunk before the
/// next, so that the matrix passes through the cache once. Threads work on chunks of one colour,
/// which share no row: they need no locks, and their sums are the same from run to run.
class Schedule {
 public:
  /// A patch, and the operands whose rows it adds to.
  struct Job {
    const Binding* binding = nullptr;
    std::vector<int> test_operands;
  };

  /// The batches [first, last) of a job.
  struct Task {
    std::size_t job = 0;
    std::size_t first = 0;
    std::size_t last = 0;
  };

  using Worker = std::function<void(const Task& task, std::vector<kernel::Lanes>& memory)>;

  Schedule() = default;
  Schedule(std::span<const Job> jobs, int num_threads);

  /// Does every task, each with the memory of its thread.
  void run(const Worker& work);

 private:
  using Chunk = std::vector<Task>;

  void colour(std::span<const Job> jobs, std::vector<Chunk> chunks);

  std::vector<std::vector<Chunk>> colours_;
  std::vector<std::vector<kernel::Lanes>> memories_;
};

}  // namespace ritz::assembly
