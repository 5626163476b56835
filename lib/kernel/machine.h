#pragma once

#include "kernel/lanes.h"
#include "kernel/program.h"

namespace ritz::kernel {

/// Fills in a program's constants and runs its `Level::run`, whose inputs must be in place.
void start(const Program& program, Lanes* memory);

/// Runs a started program on one batch: its `Level::cell`, then `Level::point` for each point.
void execute(const Program& program, Lanes* memory);

}  // namespace ritz::kernel
