#pragma once

#include <filesystem>
#include <functional>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "base/communicator.h"

namespace ritz::output {

/// The folder that a run writes into, which all ranks see. It is left as it is until the first
/// file is written. That creates it if need be, and removes an earlier run's results.json and the
/// files that this lists, but nothing else.
///
/// A file appears whole or not at all. What cannot be written is `Failure::out_of_resources`.
class Folder {
 public:
  /// Fills a file. A failed write need only show in the state of the stream.
  using Writer = std::function<void(std::ostream& stream)>;

  Folder(std::filesystem::path path, const base::Communicator& ranks);

  const std::filesystem::path& path() const { return path_; }
  const base::Communicator& ranks() const { return ranks_; }

  /// Throws if the folder could not be created or written to, and changes nothing. Collective.
  void check_writable() const;

  /// Writes the first rank's `text` as the file `name`. Collective.
  void write(const std::string& name, std::string_view text);

  /// Each rank writes a file of its own, or none if its `name` is empty. Collective.
  void write_each(const std::string& name, const Writer& writer);

  /// The names of the files that all ranks have written so far.
  const std::vector<std::string>& files() const { return files_; }

 private:
  /// Makes the folder ready for this run's files, once. Collective.
  void open();

  std::filesystem::path path_;
  base::Communicator ranks_;
  bool is_open_ = false;
  std::vector<std::string> files_;
};

/// `text` as part of a file's name. Bytes other than letters, digits, '-', '_' and those of
/// non-ASCII characters become %XX, so different texts give different names, and none a path.
std::string escape_for_file_name(std::string_view text);

}  // namespace ritz::output
