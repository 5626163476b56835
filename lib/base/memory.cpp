#include "base/memory.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

namespace ritz::base {

double memory_capacity() {
  const double installed =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) {
    return installed;
  }
  return std::min(installed, static_cast<double>(limit.rlim_cur));
}

}  // namespace ritz::base
