#pragma once

#include "base/communicator.h"
#include "model/grid.h"

namespace ritz::output {

/// All ranks' cells as one grid on the first rank, and none on the others. Points that ranks have
/// in common stay apart. Collective.
model::Grid gather(const model::Grid& grid, const base::Communicator& ranks);

}  // namespace ritz::output
