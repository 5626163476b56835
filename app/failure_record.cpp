#include "failure_record.h"

#include <fstream>
#include <utility>
#include <vector>

#include "output/folder.h"

namespace ritz::app {

void record_failure_alone(const std::filesystem::path& path, output::Results results,
                          const std::string& reason, bool has_written) {
  output::Folder folder(path, {});
  if (has_written) {
    std::ifstream list(path / output::Folder::list_file);
    for (std::string name; std::getline(list, name);) {
      folder.adopt({name});
    }
  }
  results.status = output::Status::solve_failed;
  results.error = reason;
  results.files = folder.files();
  folder.finish(to_json(results));
}

std::function<void(const std::string&)> words_at_deadline(std::filesystem::path path,
                                                          output::Results results, bool resumes,
                                                          const std::atomic<bool>& has_written) {
  return [path = std::move(path), results = std::move(results), resumes,
          &has_written](const std::string& reason) {
    if (has_written || !resumes) {
      record_failure_alone(path, results, reason, has_written);
    }
  };
}

}  // namespace ritz::app
