#include "output/folder.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cctype>
#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>
#include <utility>

#include "output/draft.h"
#include "output/file_errors.h"
#include "output/results.h"

namespace ritz::output {
namespace {

namespace fs = std::filesystem;

/// Whether `name` means a file in the folder itself.
bool has_file(const fs::path& folder, const std::string& name) {
  std::error_code ignored;
  return name.find_first_of(std::string_view("/\0\n", 3)) == std::string::npos &&
         fs::is_regular_file(folder / name, ignored);
}

/// Whether `name` means the folder of a stage in it. A link does not count.
bool has_stage(const fs::path& folder, const std::string& name) {
  std::error_code ignored;
  return names_stage_folder(name) &&
         fs::is_directory(fs::symlink_status((folder / name).parent_path(), ignored));
}

void remove_file(const fs::path& folder, const std::string& name) {
  std::error_code reason;
  if (has_file(folder, name)) {
    fs::remove(folder / name, reason);
  }
  if (reason) {
    throw file_error("remove", folder / name, reason);
  }
}

/// What earlier runs wrote besides their lists, whether they ended or were killed.
std::vector<std::string> find_earlier_files(const fs::path& folder) {
  std::ostringstream results;
  results << std::ifstream(folder / results_file).rdbuf();
  std::vector<std::string> names = listed_files(results.view());
  std::ifstream list(folder / Folder::list_file);
  for (std::string name; std::getline(list, name);) {
    names.push_back(name);
  }
  std::error_code ignored;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, ignored)) {
    if (Draft::is_draft(entry.path().filename().string())) {
      names.push_back(entry.path().filename());
    }
  }
  return names;
}

/// Removes what a run wrote into a stage's folder, and the folder too if that was all.
void remove_stage(const fs::path& folder) {
  for (const std::string& name : find_earlier_files(folder)) {
    remove_file(folder, name);
  }
  remove_file(folder, std::string(results_file));
  remove_file(folder, std::string(Folder::list_file));
  std::error_code ignored;
  fs::remove(folder, ignored);
}

void write_whole(const fs::path& path, const Folder::Writer& writer) {
  Draft draft(path);
  errno = 0;
  // Opening for input too keeps the empty file from being truncated, after which ext4 would flush.
  std::ofstream stream(draft.path(), std::ios::binary | std::ios::in);
  if (stream) {
    writer(stream);
    stream.close();
  }
  if (!stream) {
    throw file_error("write", path, system_reason());
  }
  draft.publish();
}

}  // namespace

Folder::Folder(fs::path path, const base::Communicator& ranks, std::function<void()> before_change)
    : path_(std::move(path)), ranks_(ranks), before_change_(std::move(before_change)) {}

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
    throw file_error(action, path_,
                     reason ? reason : std::make_error_code(std::errc::not_a_directory));
  }
  if (access(existing.c_str(), W_OK | X_OK) != 0) {
    throw file_error(action, path_, system_reason());
  }
  ranks_.synchronize();
}

void Folder::adopt(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (has_file(path_, name) || has_stage(path_, name)) {
      files_.insert(name);
    }
  }
}

void Folder::claim(const std::string& name) {
  open();
  std::vector<std::vector<char>> outgoing(ranks_.size());
  outgoing.front().assign(name.begin(), name.end());
  for (const std::vector<char>& letters : ranks_.exchange(std::move(outgoing))) {
    const std::string claimed(letters.begin(), letters.end());
    if (!claimed.empty() && files_.insert(claimed).second) {
      list_->add(claimed + "\n");
    }
  }
  ranks_.synchronize();
}

void Folder::write(const std::string& name, std::string_view text) {
  write_each(ranks_.rank() == 0 ? name : "", [&](std::ostream& stream) { stream << text; });
}

void Folder::write_each(const std::string& name, const Writer& writer) {
  claim(name);
  if (!name.empty()) {
    write_whole(path_ / name, writer);
  }
  ranks_.synchronize();
}

void Folder::remove_files(std::string_view part) {
  open();
  for (const std::string& name : files()) {
    if (name.find(part) != std::string::npos) {
      remove_file(path_, name);
      files_.erase(name);
    }
  }
}

void Folder::clear() {
  open();
  close();
}

void Folder::finish(std::string_view results) {
  open();
  if (ranks_.rank() == 0) {
    write_whole(path_ / results_file, [&](std::ostream& stream) { stream << results; });
  }
  close();
}

void Folder::close() {
  if (ranks_.rank() == 0) {
    list_.reset();
    remove_file(path_, std::string(list_file));
  }
  is_open_ = false;
  ranks_.synchronize();
}

void Folder::open() {
  if (is_open_) {
    return;
  }
  if (before_change_) {
    before_change_();
  }
  if (ranks_.rank() == 0) {
    std::error_code reason;
    fs::create_directories(path_, reason);
    if (reason) {
      throw file_error("create the folder", path_, reason);
    }
    remove_earlier_run();
  }
  ranks_.synchronize();
  is_open_ = true;
}

void Folder::remove_earlier_run() {
  for (const std::string& name : find_earlier_files(path_)) {
    if (!files_.contains(name)) {
      has_stage(path_, name) ? remove_stage(path_ / name) : remove_file(path_, name);
    }
  }
  // The lists go last, so that a run which stops halfway leaves them for the next.
  remove_file(path_, std::string(results_file));
  std::string adopted;
  for (const std::string& name : files_) {
    adopted += name + "\n";
  }
  list_.emplace(path_ / list_file, adopted, "");
}

bool names_stage_folder(std::string_view name) {
  return name.size() > 1 && name.back() == '/' &&
         name.find_first_of(std::string_view("./\0\n", 4)) == name.size() - 1;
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
