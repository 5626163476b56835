#include "console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "base/agreement.h"
#include "colour.h"
#include "output/complex_values.h"

namespace ritz::app {
namespace {

constexpr const char* erase_line = "\r\033[K";

std::string format_slice(const base::Array& array, std::size_t index, std::size_t first,
                         std::size_t stride, int num_digits) {
  if (index == array.extents.size()) {
    return output::format_entry(array, first, num_digits);
  }
  std::string text = "[";
  for (int i = 0; i < array.extents[index]; ++i) {
    text += i > 0 ? ", " : "";
    text += format_slice(array, index + 1, first + i * stride, stride * array.extents[index],
                         num_digits);
  }
  return text + "]";
}

bool wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  return Console::terminal_width() && (refusal == nullptr || *refusal == '\0');
}

}  // namespace

void Console::print(std::string_view text) const {
  if (ranks_.rank() == 0 && (std::fwrite(text.data(), 1, text.size(), stdout) < text.size() ||
                             std::fflush(stdout) != 0)) {
    throw base::Error(base::Failure::out_of_resources, base::Location{},
                      fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void Console::tell(std::string_view text) const {
  if (ranks_.rank() == 0) {
    const std::string all = fmt::format("{}{}{}", status_.empty() ? "" : erase_line,
                                        wants_colour() ? with_colour(text) : text, status_);
    std::fwrite(all.data(), 1, all.size(), stderr);
  }
}

std::optional<int> Console::terminal_width() {
  const char* kind = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (kind != nullptr && std::string_view(kind) == "dumb")) {
    return std::nullopt;
  }
  constexpr int usual_width = 80;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                         : usual_width;
}

void Console::set_status(std::string line) const {
  if (ranks_.rank() == 0 && line != status_) {
    status_ = std::move(line);
    std::fputs((erase_line + status_).c_str(), stderr);
  }
}

base::Journal Console::make_journal(bool is_quiet) const {
  const base::Journal::Listener show = [this](const std::string& line) { tell(line + "\n"); };
  return base::Journal(show, is_quiet ? nullptr : show);
}

std::optional<base::Error> Console::attempt(const std::function<void()>& action) const {
  std::optional<base::Error> error = base::find_common_error(ranks_, action);
  if (error) {
    tell(error->what());
  }
  return error;
}

std::string format_array(const base::Array& array, int num_digits) {
  return format_slice(array, 0, 0, 1, num_digits);
}

}  // namespace ritz::app
