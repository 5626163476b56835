#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <string>

#include "output/results.h"

namespace ritz::app {

/// Writes results.json for a run that has failed where it cannot end as usual, on this rank alone.
/// If the run `has_written` into the folder, its files stay; else those of an earlier run go.
void record_failure_alone(const std::filesystem::path& path, output::Results results,
                          const std::string& reason, bool has_written);

/// What a `base::DeadlineWitness` does for a run: it records the failure, unless the folder may
/// hold an earlier run's checkpoint. `has_written` must outlive it.
std::function<void(const std::string&)> words_at_deadline(std::filesystem::path path,
                                                          output::Results results, bool resumes,
                                                          const std::atomic<bool>& has_written);

}  // namespace ritz::app
