#include "base/halo.h"

#include <utility>

namespace ritz::base {

Halo::Halo(const Communicator& ranks, std::int32_t num_owned, std::vector<std::int64_t> ghosts)
    : ranks_(ranks),
      num_owned_(num_owned),
      offsets_(ranks.offsets(num_owned)),
      ghosts_(std::move(ghosts)),
      ghosts_from_(ranks.size()) {
  Lists wanted(ranks.size());
  for (std::int32_t local = num_owned; local < num_local(); ++local) {
    const int rank = owner(global(local));
    ghosts_from_[rank].push_back(local);
    wanted[rank].push_back(static_cast<std::int32_t>(global(local) - offsets_[rank]));
  }
  copied_by_ = ranks.exchange(std::move(wanted));
}

int Halo::owner(std::int64_t global) const {
  return static_cast<int>(std::ranges::upper_bound(offsets_, global) - offsets_.begin()) - 1;
}

}  // namespace ritz::base
