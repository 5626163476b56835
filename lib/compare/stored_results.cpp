#include "compare/stored_results.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <stdexcept>

#include "base/error.h"
#include "output/complex_values.h"
#include "output/file_errors.h"

namespace ritz::compare {
namespace {

using Json = nlohmann::ordered_json;

/// `text` with null for each NaN and infinity outside its strings. Throws if it nests too deep.
std::string with_nulls(std::string_view text) {
  constexpr std::array<std::string_view, 3> words = {"NaN", "Infinity", "-Infinity"};
  std::string mended;
  constexpr int deepest = 200;
  int depth = 0;
  bool is_in_string = false;
  while (!text.empty()) {
    const auto word = std::ranges::find_if(
        words, [&](std::string_view name) { return !is_in_string && text.starts_with(name); });
    if (word != words.end()) {
      mended += "null";
      text.remove_prefix(word->size());
      continue;
    }
    const char letter = text.front();
    is_in_string = is_in_string != (letter == '"');
    if (!is_in_string && (letter == '[' || letter == '{') && ++depth > deepest) {
      throw std::invalid_argument(fmt::format("it is nested more than {} deep", deepest));
    }
    depth -= !is_in_string && (letter == ']' || letter == '}') ? 1 : 0;
    const std::string_view next = text.substr(0, letter == '\\' ? 2 : 1);
    mended += next;
    text.remove_prefix(next.size());
  }
  return mended;
}

/// Appends the numbers of nested lists, last index fastest.
void flatten(const Json& nested, std::span<const int> extents, std::vector<double>& values) {
  if (extents.empty()) {
    values.push_back(nested.is_null() ? std::nan("") : nested.get<double>());
    return;
  }
  if (!nested.is_array() || std::ssize(nested) != extents.front()) {
    throw std::invalid_argument("the rows of a tensor differ in length");
  }
  for (const Json& item : nested) {
    flatten(item, extents.subspan(1), values);
  }
}

base::Array read_array(const Json& nested) {
  if (nested.is_object()) {
    return output::join_parts(read_array(nested.at("re")), read_array(nested.at("im")));
  }
  base::Array array;
  for (const Json* list = &nested; list != nullptr && list->is_array();
       list = list->empty() ? nullptr : &list->front()) {
    array.extents.push_back(static_cast<int>(list->size()));
  }
  std::vector<double> by_rows;
  flatten(nested, array.extents, by_rows);
  array.values.resize(by_rows.size());
  for (std::size_t index = 0; index < by_rows.size(); ++index) {
    std::size_t rest = index;
    std::size_t place = 0;
    for (auto extent = array.extents.rbegin(); extent != array.extents.rend(); ++extent) {
      place = place * *extent + rest % *extent;
      rest /= *extent;
    }
    array.values[place] = by_rows[index];
  }
  return array;
}

/// The members of an object. Those that are objects are complex values, if they are wanted.
StoredResults::Entries read_members(const Json& object, bool takes_objects) {
  StoredResults::Entries entries;
  for (const auto& [name, value] : object.get_ref<const Json::object_t&>()) {
    if (takes_objects || !value.is_object()) {
      entries.push_back({name, read_array(value)});
    }
  }
  return entries;
}

/// Those under a key, if there is one, with `prefix` before their names.
StoredResults::Entries read_entries(const Json& parent, const char* key,
                                    const std::string& prefix = {}) {
  StoredResults::Entries entries =
      parent.contains(key) ? read_members(parent[key], true) : StoredResults::Entries{};
  for (output::Results::Entry& entry : entries) {
    entry.name.insert(0, prefix);
  }
  return entries;
}

std::vector<StoredResults::Step> read_history(const Json& parent, const std::string& prefix) {
  std::vector<StoredResults::Step> history;
  if (parent.contains("history")) {
    for (const Json& step : parent["history"]) {
      history.push_back({read_members(step, false), read_entries(step, "dofs"),
                         read_entries(step, "report", prefix)});
    }
  }
  return history;
}

void read_expectations(const Json& parent, const std::string& prefix, StoredResults& results) {
  if (!parent.contains("expect")) {
    return;
  }
  for (const auto& [name, keys] : parent["expect"].items()) {
    ++results.num_expectations;
    if (keys.contains("value")) {
      if (std::ranges::all_of(output::all_numbers(read_array(keys["value"])), std::logical_not{})) {
        results.zero_bounds[prefix + name] = keys.value("atol", 0.0);
      }
    } else if (keys.contains("max") && keys.value("min", 0.0) <= 0) {
      results.zero_bounds[prefix + name] = keys.value("max", 0.0);
    }
  }
}

StoredResults interpret(const Json& json) {
  StoredResults results = {.status = json.at("status").get<std::string>(),
                           .error = json.value("error", ""),
                           .parameters = read_entries(json, "parameters"),
                           .mesh = read_entries(json, "mesh"),
                           .dofs = read_entries(json, "dofs"),
                           .report = read_entries(json, "report"),
                           .history = read_history(json, ""),
                           .files = json.value("files", std::vector<std::string>{})};
  read_expectations(json, "", results);
  if (json.contains("stages")) {
    for (const auto& [name, stage] : json["stages"].items()) {
      results.stages.push_back(
          {name, read_entries(stage, "report", name + '.'), read_history(stage, name + '.')});
      read_expectations(stage, name + '.', results);
    }
  }
  if (json.contains("timings")) {
    results.seconds = json["timings"].value("total", 0.0);
  }
  return results;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    const std::string reason = output::system_reason().message();
    throw base::input_error({}, fmt::format("cannot read '{}': {}", path.string(), reason));
  }
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return std::move(bytes).str();
}

StoredResults read_results(const std::filesystem::path& path) {
  const auto refusal = [&](const std::string& fault, const std::string& help) {
    return base::input_error({}, fmt::format("'{}' {}", path.string(), fault), help);
  };
  try {
    const Json json = Json::parse(with_nulls(read_bytes(path)));
    if (!json.contains("format")) {
      throw refusal("is not a results.json of ritz: it has no 'format'", {});
    }
    if (json["format"] != 1) {
      throw refusal(fmt::format("has the format {}, but this version of ritz reads only format 1",
                                json["format"].dump()),
                    "use the version that wrote it, or a later one");
    }
    return interpret(json);
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();  // It starts with its number, in brackets.
    throw refusal("is damaged or cut short", std::string(reason.substr(reason.find(' ') + 1)));
  } catch (const std::invalid_argument& error) {
    throw refusal("is damaged", error.what());
  }
}

}  // namespace ritz::compare
