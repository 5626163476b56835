#pragma once

#include "model/setup.h"

namespace ritz::model {

// What a transient analysis or a stage adds to a problem's scope.

/// Adds the uniforms `t` and `timestep`, with the values of the problem's `clock_start`.
void add_clock(Setup& setup);

/// Gives each variable so far, but for states, its `language::Past`.
void add_pasts(Setup& setup);

/// Gives each of the first `num_fields` variables, but for states, the copy that `Start_` leads to.
void add_starts(Setup& setup, int num_fields);

}  // namespace ritz::model
