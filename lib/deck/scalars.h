#pragma once

#include <cstddef>
#include <memory>
#include <string>

#include "base/source.h"

namespace ritz::deck {

/// Finds each byte of a YAML scalar's `value` in the source, through quotes, escapes, folded lines
/// and the indentation of blocks. The scalar, or its anchor or tag, starts at byte `start`.
base::Text trace_scalar(std::string value, const std::shared_ptr<const base::Source>& source,
                        std::size_t start);

}  // namespace ritz::deck
