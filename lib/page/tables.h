#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/source.h"
#include "output/results.h"

// The parts of the page that are plain HTML, and so can be read without its scripts. Each is cut
// short at some tens of kilobytes, and is empty if it has nothing to say.

namespace ritz::page {

/// A badge with the run's status.
std::string status_html(const output::Results& results);

/// Terms and descriptions: the sizes of the problem and of the run, whose history has
/// entries that are called `steps`.
std::string facts_html(const output::Results& results, std::string_view steps);

/// The error and the warnings.
std::string notices_html(const output::Results& results);

/// The reported values, beside what was expected of them; of stages, with links to their pages.
std::string values_html(const output::Results& results);

std::string parameters_html(const output::Results& results);

/// A bar for each phase, and the counts.
std::string timings_html(const output::Results& results);

/// The numbered lines of the deck's files, and the assignments of `--set`.
std::string deck_html(std::span<const std::shared_ptr<const base::Source>> sources,
                      std::span<const std::string> overrides);

}  // namespace ritz::page
