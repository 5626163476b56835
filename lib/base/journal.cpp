#include "base/journal.h"

#include <algorithm>
#include <utility>

namespace ritz::base {

Journal::Journal(Listener on_warning, Listener on_progress)
    : on_warning_(std::move(on_warning)), on_progress_(std::move(on_progress)) {}

void Journal::warn(const Location& location, const std::string& message) {
  const std::string line = (location ? location.label() + ": " : "") + "warning: " + message;
  if (std::ranges::find(warnings_, line) != warnings_.end()) {
    return;
  }
  warnings_.push_back(line);
  if (on_warning_) {
    on_warning_(line);
  }
}

void Journal::progress(const std::string& line) const {
  if (on_progress_) {
    on_progress_(line);
  }
}

double Journal::total_seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

double* Journal::switch_to(double* next) {
  const Clock::time_point now = Clock::now();
  if (running_ != nullptr) {
    *running_ += std::chrono::duration<double>(now - last_switch_).count();
  }
  last_switch_ = now;
  return std::exchange(running_, next);
}

Stopwatch::Stopwatch(Journal& journal, Phase phase)
    : journal_(journal), paused_(journal.switch_to(&journal.seconds_[static_cast<int>(phase)])) {}

Stopwatch::~Stopwatch() {
  journal_.switch_to(paused_);
}

}  // namespace ritz::base
