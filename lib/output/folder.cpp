#include "output/folder.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

#include "base/error.h"
#include "output/results.h"

namespace ritz::output {
namespace {

namespace fs = std::filesystem;

base::Error failure(std::string_view action, const fs::path& path, std::error_code reason) {
  return {base::Failure::out_of_resources, base::Location(),
          fmt::format("cannot {} '{}': {}", action, path.string(), reason.message()),
          "--output-dir chooses another folder"};
}

/// Why the last system call failed.
std::error_code system_reason() {
  return {errno != 0 ? errno : EIO, std::generic_category()};
}

/// Whether `name` can only mean an entry of the folder itself.
bool is_plain(const std::string& name) {
  return !name.empty() && name.find_first_of(std::string_view("/\0", 2)) == std::string::npos;
}

void remove_earlier_run(const fs::path& folder) {
  std::ostringstream earlier;
  earlier << std::ifstream(folder / results_file).rdbuf();
  std::vector<std::string> names = listed_files(earlier.view());
  // The list goes last, so that a run which stops halfway leaves it for the next.
  names.emplace_back(results_file);
  for (const std::string& name : names) {
    std::error_code reason;
    if (is_plain(name) && fs::is_regular_file(folder / name, reason)) {
      fs::remove(folder / name, reason);
      if (reason) {
        throw failure("remove the earlier run's", folder / name, reason);
      }
    }
  }
}

/// A file that is being written, and is removed unless it has been given its true name.
struct Draft {
  fs::path path;

  ~Draft() {
    std::error_code ignored;
    fs::remove(path, ignored);
  }
};

void write_whole(const fs::path& path, int rank, const Folder::Writer& writer) {
  const Draft draft = {path.parent_path() / fmt::format(".ritz-{}-{}.part", getpid(), rank)};
  errno = 0;
  std::ofstream stream(draft.path, std::ios::binary);
  if (stream) {
    writer(stream);
    stream.close();
  }
  if (!stream) {
    throw failure("write", path, system_reason());
  }
  std::error_code reason;
  fs::rename(draft.path, path, reason);
  if (reason) {
    throw failure("write", path, reason);
  }
}

}  // namespace

Folder::Folder(fs::path path, const base::Communicator& ranks)
    : path_(std::move(path)), ranks_(ranks) {}

void Folder::check_writable() const {
  constexpr std::string_view action = "write into the folder";
  // The folder, or the nearest one above it that exists.
  fs::path existing = fs::path(".") / path_;
  std::error_code reason;
  while (fs::symlink_status(existing, reason).type() == fs::file_type::not_found &&
         existing.has_relative_path()) {
    existing = existing.parent_path();
  }
  if (!fs::is_directory(existing, reason)) {
    throw failure(action, path_,
                  reason ? reason : std::make_error_code(std::errc::not_a_directory));
  }
  if (access(existing.c_str(), W_OK | X_OK) != 0) {
    throw failure(action, path_, system_reason());
  }
  ranks_.synchronize();
}

void Folder::write(const std::string& name, std::string_view text) {
  write_each(ranks_.rank() == 0 ? name : "", [&](std::ostream& stream) { stream << text; });
}

void Folder::write_each(const std::string& name, const Writer& writer) {
  open();
  if (!name.empty()) {
    write_whole(path_ / name, ranks_.rank(), writer);
  }
  const std::vector<char> own(name.begin(), name.end());
  for (const std::vector<char>& letters : ranks_.exchange(std::vector(ranks_.size(), own))) {
    std::string written(letters.begin(), letters.end());
    if (!written.empty() && std::ranges::find(files_, written) == files_.end()) {
      files_.push_back(std::move(written));
    }
  }
}

void Folder::open() {
  if (is_open_) {
    return;
  }
  if (ranks_.rank() == 0) {
    std::error_code reason;
    fs::create_directories(path_, reason);
    if (reason) {
      throw failure("create the folder", path_, reason);
    }
    remove_earlier_run(path_);
  }
  ranks_.synchronize();
  is_open_ = true;
}

std::string escape_for_file_name(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >= 0x80 || std::isalnum(byte) != 0 || byte == '-' || byte == '_') {
      escaped += letter;
    } else {
      escaped += fmt::format("%{:02X}", byte);
    }
  }
  return escaped;
}

}  // namespace ritz::output
