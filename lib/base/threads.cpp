#include "base/threads.h"

#include <sched.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace ritz::base {

int count_usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void parallel_for(int num_threads, std::size_t count,
                  const std::function<void(std::size_t index, int thread)>& task) {
  std::atomic<std::size_t> next = 0;
  const auto work = [&](int thread) {
    for (std::size_t index = next++; index < count; index = next++) {
      task(index, thread);
    }
  };
  std::vector<std::future<void>> others;
  for (std::size_t thread = 1; thread < std::min<std::size_t>(num_threads, count); ++thread) {
    others.push_back(std::async(std::launch::async, work, thread));
  }
  work(0);
  for (std::future<void>& other : others) {
    other.get();
  }
}

}  // namespace ritz::base
