#include "console.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <new>
#include <stdexcept>

namespace ritz::app {
namespace {

base::Error out_of_memory() {
  return {base::Failure::out_of_resources, base::Location{}, "the memory ran out",
          "use a coarser mesh, `linear: iterative`, or ranks on more machines"};
}

std::string format_slice(const base::Array& array, std::size_t index, std::size_t first,
                         std::size_t stride, int num_digits) {
  if (index == array.extents.size()) {
    return fmt::format("{:.{}g}", array.values[first] + 0.0,
                       num_digits);  // Without the sign of -0.
  }
  std::string text = "[";
  for (int i = 0; i < array.extents[index]; ++i) {
    text += i > 0 ? ", " : "";
    text += format_slice(array, index + 1, first + i * stride, stride * array.extents[index],
                         num_digits);
  }
  return text + "]";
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
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

base::Journal Console::make_journal(bool is_quiet) const {
  const base::Journal::Listener show = [this](const std::string& line) { tell(line + "\n"); };
  return base::Journal(show, is_quiet ? nullptr : show);
}

std::optional<base::Error> Console::attempt(const std::function<void()>& action) const {
  std::optional<base::Error> error;
  try {
    action();
    ranks_.synchronize();
    return std::nullopt;
  } catch (const base::Error& caught) {
    error = ranks_.share_error(caught);
  } catch (const std::bad_alloc&) {
    error = ranks_.share_error(out_of_memory());
  } catch (const std::length_error&) {
    error = ranks_.share_error(out_of_memory());
  } catch (const std::exception& caught) {
    error = ranks_.share_error({base::Failure::our_mistake, base::Location{},
                                fmt::format("ritz has a fault of its own: {}", caught.what()),
                                "please report it, with the deck"});
  }
  tell(error->what());
  return error;
}

std::string format_array(const base::Array& array, int num_digits) {
  return format_slice(array, 0, 0, 1, num_digits);
}

}  // namespace ritz::app
