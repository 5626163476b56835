#include "base/error.h"

#include <fmt/core.h>

#include <utility>

namespace ritz::base {

Error::Error(Failure failure, const Location& location, const std::string& message,
             const std::string& help)
    : failure_(failure) {
  const std::string prefix = location ? location.label() + ": " : "";
  summary_ = prefix + message;
  report_ = fmt::format("{}error: {}\n{}", prefix, message, location.excerpt());
  if (!help.empty()) {
    report_ += fmt::format("help: {}\n", help);
  }
}

Error::Error(Failure failure, std::string summary, std::string report)
    : failure_(failure), summary_(std::move(summary)), report_(std::move(report)) {}

Error input_error(const Location& location, const std::string& message, const std::string& help) {
  return {Failure::bad_input, location, message, help};
}

Error solve_error(const Location& location, const std::string& message, const std::string& help) {
  return {Failure::solve_failed, location, message, help};
}

}  // namespace ritz::base
