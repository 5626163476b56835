#pragma once

#include "outcome.h"

namespace ritz::app {

/// Runs the stages of a deck, each into a folder of its own, and returns the exit status.
/// Collective.
int run_study(const deck::Deck& study, const Venue& venue);

}  // namespace ritz::app
