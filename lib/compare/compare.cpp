#include "compare/compare.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/error.h"
#include "compare/grids.h"
#include "compare/reports.h"
#include "compare/sweeps.h"
#include "compare/tables.h"
#include "formats/cursor.h"
#include "formats/load_file.h"
#include "formats/vtk_legacy.h"
#include "output/folder.h"

namespace ritz::compare {
namespace {

namespace fs = std::filesystem;

enum class FileKind { results, series, grid, table, matrix };

struct Suffix {
  std::string_view text;
  FileKind kind;
  std::string_view shown;  ///< Files of two folders belong together if they differ only in this.
};

constexpr std::array<Suffix, 7> suffixes = {{{".json", FileKind::results, ".json"},
                                             {".pvd", FileKind::series, ".pvd"},
                                             {".pvtu", FileKind::grid, ".vtu"},
                                             {".vtu", FileKind::grid, ".vtu"},
                                             {".vtk", FileKind::grid, ".vtk"},
                                             {".csv", FileKind::table, ".csv"},
                                             {".mtx", FileKind::matrix, ".mtx"}}};

/// Null if such files are not compared.
const Suffix* suffix_of(const fs::path& path) {
  const auto found = std::ranges::find(suffixes, path.extension().string(), &Suffix::text);
  return found == suffixes.end() ? nullptr : &*found;
}

/// A file that is compared as a whole.
struct ResultFile {
  std::string name;
  fs::path path;
  FileKind kind = FileKind::results;
};

ResultFile identify(const fs::path& path) {
  const Suffix* suffix = suffix_of(path);
  if (suffix == nullptr) {
    throw base::input_error(
        {}, fmt::format("'{}' is not a kind of file that can be compared", path.string()),
        "give result folders, or .json, .vtu, .pvtu, .pvd, .vtk, .csv or .mtx files");
  }
  return {path.stem().string() + std::string(suffix->shown), path, suffix->kind};
}

/// A file's name without the number of its frame, and that number: "mid.vtu" and " in frame 7".
std::pair<std::string, std::string> split_frame(const std::string& name) {
  constexpr std::size_t num_digits = 6;
  const std::size_t dot = name.rfind('.');
  const std::size_t dash = name.find_last_not_of("0123456789", dot - 1);
  if (dash == std::string::npos || name[dash] != '-' || dot - dash != num_digits + 1) {
    return {name, {}};
  }
  return {name.substr(0, dash) + name.substr(dot),
          fmt::format(" in frame {}", std::stoi(name.substr(dash + 1, num_digits)))};
}

/// The files of a folder but for those that an index lists.
std::vector<ResultFile> list_wholes(const fs::path& folder) {
  const std::vector<fs::path> paths = list_compared_files(folder);
  std::set<fs::path> parts;
  for (const fs::path& path : paths) {
    if (path.extension() == ".pvd") {
      for (const auto& [time, files] : formats::find_vtk_frames(path, {})) {
        parts.insert(files.begin(), files.end());
      }
    } else if (path.extension() == ".pvtu") {
      for (const formats::VtkPieces& pieces : formats::find_vtk_parts(path, {})) {
        parts.insert(pieces.begin(), pieces.end());
      }
    }
  }
  std::vector<ResultFile> wholes;
  for (const fs::path& path : paths) {
    if (!parts.contains(path)) {
      const fs::path stage = path.lexically_relative(folder).parent_path();
      ResultFile& file = wholes.emplace_back(identify(path));
      file.name = stage / file.name;
    }
  }
  if (wholes.empty()) {
    throw base::input_error({}, fmt::format("the folder '{}' holds no results", folder.string()));
  }
  return wholes;
}

formats::VtkGrid read_grid(const fs::path& path) {
  if (path.extension() == ".vtk") {
    formats::Cursor cursor(formats::load_file(path, {}));
    return formats::read_legacy_vtk_grid(formats::check_legacy_vtk(cursor), path);
  }
  return formats::read_vtk_grid(formats::find_vtk_parts(path, {}).front(), {});
}

void compare_frames(const std::vector<fs::path>& first, const std::vector<fs::path>& second,
                    const std::string& name, const std::string& when, Findings& findings) {
  if (first.size() != second.size()) {
    findings.add_unlike(name + ": the number of meshes", std::to_string(first.size()),
                        std::to_string(second.size()), when);
    return;
  }
  for (std::size_t part = 0; part < first.size(); ++part) {
    const std::string grid = part == 0 ? name : fmt::format("{}, part {}", name, part);
    std::error_code ignored;
    const bool has_first = fs::exists(first[part], ignored);
    if (has_first != fs::exists(second[part], ignored)) {
      findings.add_lone(grid + ": the file", has_first ? 0 : 1, when);
    } else {
      compare_grids(read_grid(first[part]), read_grid(second[part]), grid, when, findings);
    }
  }
}

formats::VtkFrames read_frames(const fs::path& path) {
  formats::VtkFrames frames = formats::find_vtk_frames(path, {});
  if (frames.empty()) {
    throw base::input_error({}, fmt::format("'{}' is not a series of VTK files", path.string()));
  }
  return frames;
}

void compare_series(const formats::VtkFrames& first, const formats::VtkFrames& second,
                    const std::string& name, Findings& findings) {
  if (first.size() != second.size()) {
    findings.add_unlike(name + ": the number of frames", std::to_string(first.size()),
                        std::to_string(second.size()));
  }
  // Frames are paired in their order, or by their times if one side lacks some.
  const double span = std::max(std::abs(first.begin()->first), std::abs(first.rbegin()->first));
  const double slack =
      first.size() == second.size() ? mesh::infinity : findings.tolerance().rtol * span;
  auto a = first.begin();
  auto b = second.begin();
  while (a != first.end() && b != second.end()) {
    if (std::abs(a->first - b->first) > slack) {
      const int side = a->first < b->first ? 0 : 1;
      auto& lone = side == 0 ? a : b;
      findings.add_lone(name + ": a frame", side, fmt::format(" at time {:.9g}", lone->first));
      ++lone;
      continue;
    }
    const std::string when = fmt::format(" at time {:.9g}", a->first);
    findings.add_coordinate_gap(name + ": the time", find_gap({&a->first, 1}, {&b->first, 1}), {},
                                when);
    compare_frames(a->second, b->second, name, when, findings);
    ++a;
    ++b;
  }
}

void compare_files(const ResultFile& first, const ResultFile& second, Findings& findings) {
  const auto [name, when] = split_frame(first.name);
  switch (first.kind) {
    case FileKind::results:
      compare_results(read_results(first.path), read_results(second.path), findings);
      break;
    case FileKind::series:
      compare_series(read_frames(first.path), read_frames(second.path), name, findings);
      break;
    case FileKind::grid:
      compare_grids(read_grid(first.path), read_grid(second.path), name, when, findings);
      break;
    case FileKind::table:
      compare_tables(first.path, second.path, name, when, findings);
      break;
    case FileKind::matrix:
      compare_matrices(first.path, second.path, name, findings);
      break;
  }
}

void compare_runs(const fs::path& first, const fs::path& second, Findings& findings) {
  pair_by_name(
      list_wholes(first), list_wholes(second),
      [&](const ResultFile& a, const ResultFile& b) { compare_files(a, b, findings); },
      [&](const ResultFile& file, int side) {
        const auto [name, when] = split_frame(file.name);
        findings.add_lone(name, side, when);
      });
}

/// A folder may hold a run, a sweep or both.
Verdict compare_folders(const Side& first, const Side& second, const Tolerance& tolerance) {
  Findings findings({first.label, second.label}, tolerance);
  const auto both_have = [&](std::string_view file, std::string_view what) {
    std::error_code ignored;
    const bool has_first = fs::exists(first.path / file, ignored);
    const bool has_second = fs::exists(second.path / file, ignored);
    if (has_first != has_second) {
      findings.add_note(fmt::format("only {} holds {}, which is not compared",
                                    findings.side(has_first ? 0 : 1), what));
    }
    return has_first && has_second;
  };
  const bool are_sweeps = both_have(sweep_file, "a sweep");
  if (!are_sweeps || both_have(output::results_file, "a single run")) {
    compare_runs(first.path, second.path, findings);
  }
  Verdict verdict = findings.judge();
  if (are_sweeps) {
    compare_sweeps(first, second, tolerance, verdict);
  }
  return verdict;
}

/// The file of `folder` that has the name of `file`, or else the main one of its kind.
ResultFile find_counterpart(const ResultFile& file, const fs::path& folder) {
  const std::vector<ResultFile> wholes = list_wholes(folder);
  for (const std::string& name : {file.name, std::string(output::results_file),
                                  std::string("solution.pvd"), std::string("solution.vtu")}) {
    const auto found = std::ranges::find(wholes, name, &ResultFile::name);
    if (found != wholes.end() && found->kind == file.kind) {
      return *found;
    }
  }
  throw base::input_error({}, fmt::format("the folder '{}' has nothing to compare with '{}'",
                                          folder.string(), file.path.string()));
}

bool is_folder(const fs::path& path) {
  std::error_code reason;
  const bool is_directory = fs::is_directory(path, reason);
  if (reason) {
    throw base::input_error({},
                            fmt::format("cannot read '{}': {}", path.string(), reason.message()));
  }
  return is_directory;
}

std::vector<fs::path> list_own_files(const fs::path& folder) {
  std::vector<fs::path> paths;
  std::error_code reason;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, reason)) {
    const std::string name = entry.path().filename();
    const Suffix* suffix = suffix_of(entry.path());
    if (suffix == nullptr || name.starts_with('.') ||
        (suffix->kind == FileKind::results && name != output::results_file)) {
      continue;
    }
    // history.csv repeats a part of results.json, and sweep.csv is not a run's.
    if (name != "history.csv" && name != sweep_file) {
      paths.push_back(entry.path());
    }
  }
  if (reason) {
    throw base::input_error(
        {}, fmt::format("cannot read the folder '{}': {}", folder.string(), reason.message()));
  }
  std::ranges::sort(paths);
  return paths;
}

}  // namespace

std::vector<fs::path> list_compared_files(const fs::path& folder) {
  std::vector<fs::path> paths = list_own_files(folder);
  if (std::ranges::count(paths, folder / output::results_file) == 0) {
    return paths;
  }
  for (const std::string& name : output::listed_files(read_bytes(folder / output::results_file))) {
    std::error_code ignored;
    if (output::names_stage_folder(name) && fs::is_directory(folder / name, ignored)) {
      // A stage's results.json repeats a part of the run's.
      std::ranges::copy_if(list_own_files(folder / name), std::back_inserter(paths),
                           [](const fs::path& path) { return path.extension() != ".json"; });
    }
  }
  return paths;
}

Verdict compare_paths(const Side& first, const Side& second, const Tolerance& tolerance) {
  const std::array are_folders = {is_folder(first.path), is_folder(second.path)};
  if (are_folders[0] && are_folders[1]) {
    return compare_folders(first, second, tolerance);
  }
  if (first.path.filename() == sweep_file && second.path.filename() == sweep_file) {
    Verdict verdict;
    compare_sweeps({first.path.parent_path(), first.label},
                   {second.path.parent_path(), second.label}, tolerance, verdict);
    return verdict;
  }
  const ResultFile a =
      are_folders[0] ? find_counterpart(identify(second.path), first.path) : identify(first.path);
  const ResultFile b = are_folders[1] ? find_counterpart(a, second.path) : identify(second.path);
  if (a.kind != b.kind) {
    throw base::input_error({}, fmt::format("'{}' and '{}' are different kinds of file",
                                            a.path.string(), b.path.string()));
  }
  Findings findings({first.label, second.label}, tolerance);
  compare_files(a, b, findings);
  return findings.judge();
}

}  // namespace ritz::compare
