#pragma once

#include <string>

#include "analysis/analysis.h"

namespace ritz::analysis {

/// Solves for the complex amplitudes at each frequency, which is a step and a frame. Collective.
Values run_harmonic(const Harmonic& settings, const Job& job);

/// A line on the frequencies.
std::string describe_harmonic(const Harmonic& settings);

}  // namespace ritz::analysis
