#include "base/threads.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace ritz::base {

int share_of_cores(const Communicator& ranks) {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  const auto num_neighbors = std::ranges::count(ranks.all_gather(std::vector{host}), host);
  const auto share = static_cast<int>(std::thread::hardware_concurrency() / num_neighbors);
  cpu_set_t cores;
  const int allowed = sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
  return std::clamp(share, 1, allowed);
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
