#pragma once

#include <cstddef>
#include <functional>

#include "base/communicator.h"

namespace ritz::base {

/// The number of cores that this rank may run on, but no more than its share of a machine that it
/// has in common with other ranks. Collective.
int share_of_cores(const Communicator& ranks);

/// Calls `task(index, thread)` for each index below `count`, in no fixed order, on up to
/// `num_threads` threads numbered from 0. If tasks throw, one of their exceptions is rethrown.
void parallel_for(int num_threads, std::size_t count,
                  const std::function<void(std::size_t index, int thread)>& task);

}  // namespace ritz::base
