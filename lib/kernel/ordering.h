#pragma once

#include <span>
#include <vector>

#include "kernel/fusion.h"

namespace ritz::kernel {

/// The nodes that `roots` need after fusion, level after level, each behind its operands.
///
/// The order is depth first, which keeps few values alive at once. But a result takes a dozen
/// cycles to come back from memory, so nearby work that does not need it is moved in before its
/// user.
std::vector<language::NodeId> order(std::span<const language::Scalar> roots,
                                    std::span<const Operation> operations);

}  // namespace ritz::kernel
