#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <ostream>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/communicator.h"
#include "output/growing_file.h"

namespace ritz::output {

/// The folder that a run writes into, which all ranks see. It is left as it is until the first
/// file is written. That creates it if need be, and removes the files of an earlier run, but
/// nothing else.
///
/// Each file is entered in a hidden list before it is made, so that those of a killed run are
/// known. When a run ends, the `files` of its results.json take the place of that list.
///
/// A name that ends in '/' is the folder of a stage, which has a `Folder` of its own.
///
/// A file appears whole or not at all. What cannot be written is `Failure::out_of_resources`.
class Folder {
 public:
  /// Fills a file. A failed write need only show in the state of the stream.
  using Writer = std::function<void(std::ostream& stream)>;

  /// The name of the hidden list.
  static constexpr std::string_view list_file = ".ritz-files";

  /// `before_change` is called before the folder is first touched.
  Folder(std::filesystem::path path, const base::Communicator& ranks,
         std::function<void()> before_change = {});

  const std::filesystem::path& path() const { return path_; }
  const base::Communicator& ranks() const { return ranks_; }

  /// Throws if the folder could not be created or written to, and changes nothing. Collective.
  void check_writable() const;

  /// Takes over those of an earlier run's files that the first rank names, as far as they exist.
  /// It comes before the first file is written.
  void adopt(const std::vector<std::string>& names);

  /// Each rank enters a file that it is about to make, or none if its `name` is empty. Collective.
  void claim(const std::string& name);

  /// Writes the first rank's `text` as the file `name`. Collective.
  void write(const std::string& name, std::string_view text);

  /// Each rank writes a file of its own, or none if its `name` is empty. Collective.
  void write_each(const std::string& name, const Writer& writer);

  /// Removes the files of this run that have `part` in their names. Collective.
  void remove_files(std::string_view part);

  /// Creates the folder and removes an earlier run's files, for a run that is yet to start.
  /// Collective.
  void clear();

  /// Writes the first rank's text as results.json, which must list the `files`. Collective.
  void finish(std::string_view results);

  /// On the first rank, the names of the files that all ranks have claimed so far.
  std::vector<std::string> files() const { return {files_.begin(), files_.end()}; }

 private:
  /// Makes the folder ready for this run's files, once. Collective.
  void open();
  /// Removes the hidden list. Collective.
  void close();
  void remove_earlier_run();

  std::filesystem::path path_;
  base::Communicator ranks_;
  std::function<void()> before_change_;
  bool is_open_ = false;
  std::set<std::string> files_;
  std::optional<GrowingFile> list_;
};

/// Whether an entry of a folder's list is a stage's folder, as "heat/" is.
bool names_stage_folder(std::string_view name);

/// `text` as part of a file's name. Bytes other than letters, digits, '-', '_' and those of
/// non-ASCII characters become %XX, so different texts give different names, and none a path.
std::string escape_for_file_name(std::string_view text);

}  // namespace ritz::output
