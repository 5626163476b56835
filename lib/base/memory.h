#pragma once

namespace ritz::base {

/// The bytes that this process could hold at most: the machine's memory, or less under a limit on
/// its address space. Compare an estimate with this before a large allocation.
double memory_capacity();

}  // namespace ritz::base
