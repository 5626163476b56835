#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/source.h"

namespace ritz::base {

/// The parts of a run that are timed. `phase_names` has their keys in results.json.
enum class Phase { mesh, dofs, compile, sparsity, matrix, residual, solve, output };
constexpr std::array<std::string_view, 8> phase_names = {
    "mesh", "dofs", "compile", "sparsity", "matrix", "residual", "solve", "output"};

/// How often the costly steps were taken.
struct Counts {
  std::int64_t matrix = 0;
  std::int64_t residual = 0;
  std::int64_t newton = 0;
  std::int64_t krylov = 0;
};

/// What a run has to say besides its results: warnings, progress, timings and counts.
///
/// Only the first rank's journal is shown, so a warning must be given on that rank at least.
class Journal {
 public:
  using Listener = std::function<void(const std::string& line)>;

  /// Listeners hear each line as it comes. Either may be empty.
  explicit Journal(Listener on_warning = {}, Listener on_progress = {});

  /// Records "file:line:column: warning: message", unless it has been said before.
  void warn(const Location& location, const std::string& message);

  /// Passes on a line of progress, which is not recorded.
  void progress(const std::string& line) const;

  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Wall seconds spent in `phase` so far.
  double seconds(Phase phase) const { return seconds_[static_cast<int>(phase)]; }

  /// Wall seconds since the journal was made.
  double total_seconds() const;

  Counts counts;

 private:
  friend class Stopwatch;
  using Clock = std::chrono::steady_clock;

  /// Charges the time since the last switch to the running phase, and runs `next` (or none).
  double* switch_to(double* next);

  Listener on_warning_;
  Listener on_progress_;
  std::vector<std::string> warnings_;
  std::array<double, phase_names.size()> seconds_{};
  double* running_ = nullptr;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_switch_ = start_;
};

/// Charges its lifetime to a phase. An inner stopwatch pauses the outer, so phases never overlap.
class Stopwatch {
 public:
  Stopwatch(Journal& journal, Phase phase);
  ~Stopwatch();
  Stopwatch(const Stopwatch&) = delete;
  Stopwatch& operator=(const Stopwatch&) = delete;

 private:
  Journal& journal_;
  double* paused_;
};

}  // namespace ritz::base
