#include "deck/fingerprint.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <fstream>

#include "deck/values.h"
#include "formats/vtk_files.h"

namespace ritz::deck {
namespace {

/// The keys that may differ, at the top and in `analysis`. The length of a time step counts, but
/// not how it is written.
constexpr std::array<std::string_view, 5> free_sections = {"version", "title", "solver", "expect",
                                                           "output"};
constexpr std::array<std::string_view, 5> free_analysis_keys = {"end", "steps", "times",
                                                                "max_steps", "checkpoint_every"};

/// Writes a value of a deck in a form that leaves out how it is spelt and where its files are.
class Canon {
 public:
  Canon(const language::Scope& scope, const base::Communicator& ranks)
      : scope_(scope), ranks_(ranks) {}

  /// `keys` lead from the top of the deck to `node`.
  std::string of(const Node& node, std::vector<std::string> keys) const {
    if (node.is_scalar()) {
      return names_file(node, keys) ? of_file(node, keys) : of_scalar(node.value());
    }
    std::vector<std::string> parts;
    for (const Node& item : node.items()) {
      parts.push_back(of(item, keys));
    }
    keys.emplace_back();
    for (const auto& [key, value] : node.entries()) {
      keys.back() = key.value();
      parts.push_back(of_scalar(key.value()) + of(value, keys));
    }
    if (node.is_map()) {
      std::ranges::sort(parts);
    }
    std::string text = node.is_list() ? "[" : "{";
    for (const std::string& part : parts) {
      text += part;
    }
    return text + (node.is_list() ? "]" : "}");
  }

 private:
  static std::string of_scalar(std::string text) {
    if (const std::optional<double> number = parse_number(text)) {
      text = fmt::format("{:.16e}", *number);
    }
    std::erase_if(text, [](unsigned char letter) { return std::isspace(letter) != 0; });
    return fmt::format("{}:{}", text.size(), text);
  }

  bool names_file(const Node& node, const std::vector<std::string>& keys) const {
    const std::string& top = keys.front();
    if (top == "data" && keys.size() == 3 && keys.back() == "table") {
      return !scope_.constants.contains(node.value());
    }
    const bool is_in_entry = ((top == "data" || top == "meshes") && keys.size() == 3) ||
                             (top == "mesh" && keys.size() == 2);
    return top == "cubature" || top == "bricks" || (is_in_entry && keys.back() == "file");
  }

  std::string of_file(const Node& node, const std::vector<std::string>& keys) const {
    output::Checksum checksum;
    if (ranks_.rank() == 0) {
      const bool is_field = keys.front() == "data" && keys.back() == "file";
      for (const std::filesystem::path& path : paths_of(node, is_field)) {
        std::error_code ignored;
        if (std::filesystem::is_regular_file(path, ignored)) {  // A pipe cannot be read again.
          std::ifstream stream(path, std::ios::binary);
          checksum.add(stream);
        }
      }
    }
    return ranks_.broadcast(fmt::format("<{}>", checksum.value()));
  }

  static std::vector<std::filesystem::path> paths_of(const Node& node, bool is_field) {
    if (!is_field) {
      return {read_path(node)};
    }
    std::vector<std::filesystem::path> paths;
    for (const formats::VtkPieces& part :
         formats::find_vtk_parts(read_path(node), node.location())) {
      paths.insert(paths.end(), part.begin(), part.end());
    }
    return paths;
  }

  const language::Scope& scope_;
  const base::Communicator& ranks_;
};

/// The deck's `analysis` without the keys that may differ.
Node binding_part(const Node& section, const analysis::Settings& analysis) {
  const auto* transient = std::get_if<analysis::Transient>(&analysis);
  std::vector<Entry> entries;
  for (const Entry& entry : section.entries()) {
    if (std::ranges::count(free_analysis_keys, entry.key.value()) == 0 &&
        (transient == nullptr || entry.key.value() != "step")) {
      entries.push_back(entry);
    }
  }
  // An adaptive run uses the deck's step only at its start.
  if (transient != nullptr && !transient->tolerance) {
    const base::Text step(fmt::format("{:.11e}", transient->step));
    entries.push_back({base::Text("step"), Node::scalar(step)});
  }
  return Node::map(std::move(entries), section.location());
}

}  // namespace

output::Fingerprint take_fingerprint(const Node& deck, const analysis::Settings& analysis,
                                     const language::Scope& scope,
                                     const base::Communicator& ranks) {
  const Canon canon(scope, ranks);
  output::Fingerprint fingerprint;
  for (const auto& [key, value] : deck.entries()) {
    const std::string& name = key.value();
    if (std::ranges::count(free_sections, name) == 0 && !name.starts_with("x-")) {
      output::Checksum checksum;
      checksum.add(canon.of(name == "analysis" ? binding_part(value, analysis) : value, {name}));
      fingerprint[name] = checksum.value();
    }
  }
  return fingerprint;
}

std::uint32_t checksum_of_analysis(const Node& deck, const language::Scope& scope) {
  const base::Communicator alone;
  output::Checksum checksum;
  checksum.add(Canon(scope, alone).of(deck["analysis"].without("checkpoint_every"), {"analysis"}));
  return checksum.value();
}

}  // namespace ritz::deck
