#pragma once

#include <cstddef>
#include <functional>

namespace ritz::base {

/// The number of cores that this process is allowed to run on.
int count_usable_cores();

/// Calls `task(index, thread)` for each index below `count`, in no fixed order, on up to
/// `num_threads` threads numbered from 0. If tasks throw, one of their exceptions is rethrown.
void parallel_for(int num_threads, std::size_t count,
                  const std::function<void(std::size_t index, int thread)>& task);

}  // namespace ritz::base
