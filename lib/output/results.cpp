#include "output/results.h"

#include <algorithm>
#include <array>
#include <limits>
#include <nlohmann/json.hpp>
#include <span>
#include <stdexcept>

#include "base/version.h"
#include "output/complex_values.h"
#include "output/stored_json.h"

namespace ritz::output {
namespace {

/// Keeps keys in the order in which they are added.
using Json = nlohmann::ordered_json;

constexpr int format_version = 1;
constexpr std::array status_names = {"ok", "expectation_failed", "solve_failed", "interrupted"};

/// The nested lists of a tensor whose first index moves by `stride` through `values`.
Json nest(std::span<const int> extents, const double* values, std::size_t stride) {
  if (extents.empty()) {
    return *values;
  }
  Json list = Json::array();
  for (int i = 0; i < extents[0]; ++i) {
    list.push_back(nest(extents.subspan(1), values + i * stride, stride * extents[0]));
  }
  return list;
}

Json json_of(const base::Array& array) {
  Json real = nest(array.extents, array.values.data(), 1);
  if (!array.is_complex()) {
    return real;
  }
  return {{"re", std::move(real)}, {"im", nest(array.extents, array.imaginary.data(), 1)}};
}

/// JSON has null for what is not finite.
double number_of(const Json& number) {
  return number.is_null() ? std::numeric_limits<double>::quiet_NaN() : number.get<double>();
}

/// The inverse of `nest`.
void unnest(const Json& nested, double* values, std::size_t stride) {
  if (!nested.is_array()) {
    *values = number_of(nested);
    return;
  }
  for (std::size_t i = 0; i < nested.size(); ++i) {
    unnest(nested[i], values + i * stride, stride * nested.size());
  }
}

bool has_extents(const Json& nested, std::span<const int> extents) {
  if (extents.empty()) {
    return !nested.is_array();
  }
  return nested.is_array() && std::ssize(nested) == extents[0] &&
         std::all_of(nested.begin(), nested.end(),
                     [&](const Json& item) { return has_extents(item, extents.subspan(1)); });
}

base::Array array_of(const Json& nested) {
  if (nested.is_object()) {
    return join_parts(array_of(nested.at("re")), array_of(nested.at("im")));
  }
  base::Array array;
  for (const Json* list = &nested; list != nullptr && list->is_array();
       list = list->empty() ? nullptr : &list->front()) {
    array.extents.push_back(static_cast<int>(list->size()));
  }
  if (!has_extents(nested, array.extents)) {
    throw std::invalid_argument("the lists of a tensor differ in length");
  }
  array.values.resize(base::num_entries(array.extents));
  unnest(nested, array.values.data(), 1);
  return array;
}

/// An `indent` of -1 gives one line.
std::string dump(const Json& json, int indent) {
  // A message may quote a path that is not valid UTF-8.
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// Adds the key `history` to the text of an object. As a tree it would take ten times the memory.
void add_history(std::string& object, std::string_view lines) {
  object.resize(object.rfind('\n'));
  constexpr std::size_t indentation = 8;  // A bound on what is added to each line.
  object.reserve(object.size() + lines.size() +
                 indentation * (std::ranges::count(lines, '\n') + 4));
  object += ",\n  \"history\": [";
  for (std::size_t begin = 0, end = 0; begin < lines.size(); begin = end + 1) {
    end = lines.find('\n', begin);
    object += begin == 0 ? "\n    " : ",\n    ";
    object += lines.substr(begin, end - begin);
  }
  object += lines.empty() ? "]\n}" : "\n  ]\n}";
}

Json json_of(const std::vector<Results::Entry>& entries) {
  Json object = Json::object();
  for (const Results::Entry& entry : entries) {
    object[entry.name] = json_of(entry.value);
  }
  return object;
}

Json json_of(const std::vector<Results::FieldSize>& fields) {
  Json object = Json::object();
  for (const Results::FieldSize& field : fields) {
    object[field.name] = field.num_dofs;
  }
  return object;
}

Json json_of(const std::vector<Outcome>& outcomes) {
  Json object = Json::object();
  for (const Outcome& outcome : outcomes) {
    const Expectation& expectation = outcome.expectation;
    Json& entry = object[expectation.name];
    if (expectation.value) {
      entry["value"] = json_of(*expectation.value);
      entry["rtol"] = expectation.rtol;
      entry["atol"] = expectation.atol;
    }
    if (expectation.min) {
      entry["min"] = *expectation.min;
    }
    if (expectation.max) {
      entry["max"] = *expectation.max;
    }
    entry["met"] = outcome.is_met();
    if (!outcome.is_met()) {
      entry["miss"] = outcome.miss;
    }
  }
  return object;
}

/// Adds the key `stages` to the text of an object.
void add_stages(std::string& object, std::span<const Results::Stage> stages) {
  object.resize(object.rfind('\n'));
  object += ",\n  \"stages\": {";
  for (const Results::Stage& stage : stages) {
    std::string text =
        dump({{"report", json_of(stage.report)}, {"expect", json_of(stage.expectations)}}, 2);
    add_history(text, stage.history);
    object += &stage == stages.data() ? "\n    " : ",\n    ";
    object += dump(stage.name, -1) + ": ";
    for (const char letter : text) {
      object += letter;
      object += letter == '\n' ? "    " : "";
    }
  }
  object += "\n  }\n}";
}

Json timings_of(const base::Journal& journal) {
  Json timings;
  for (std::size_t phase = 0; phase < base::phase_names.size(); ++phase) {
    timings[base::phase_names[phase]] = journal.seconds(static_cast<base::Phase>(phase));
  }
  timings["total"] = journal.total_seconds();
  return timings;
}

}  // namespace

std::string to_json(const Results& results) {
  Json json;
  json["format"] = format_version;
  json["status"] = status_names[static_cast<int>(results.status)];
  if (!results.error.empty()) {
    json["error"] = results.error;
  }
  if (results.resumed_after) {
    json["resumed_after"] = *results.resumed_after;
  }
  json["version"] = base::version();
  json["ranks"] = results.ranks;
  json["threads"] = results.threads;
  json["parameters"] = json_of(results.parameters);
  json["mesh"] = {{"dimension", results.mesh.dimension},
                  {"nodes", results.mesh.nodes},
                  {"cells", results.mesh.cells}};
  json["dofs"] = json_of(results.dofs);
  json["report"] = json_of(results.report);
  json["expect"] = json_of(results.expectations);
  json["warnings"] = all_warnings(results, results.journal);
  json["timings"] = timings_of(results.journal);
  const base::Counts& counts = results.journal.counts;
  json["counts"] = {{"matrix", counts.matrix},
                    {"residual", counts.residual},
                    {"newton", counts.newton},
                    {"krylov", counts.krylov}};
  json["files"] = results.files;
  std::string text = dump(json, 2);
  if (!results.history.empty()) {
    add_history(text, results.history);
  }
  if (!results.stages.empty()) {
    add_stages(text, results.stages);
  }
  text += '\n';
  return text;
}

std::vector<std::string> all_warnings(const Results& results, const base::Journal& journal) {
  std::vector<std::string> warnings = results.earlier_warnings;
  for (const std::string& warning : journal.warnings()) {
    if (std::ranges::count(results.earlier_warnings, warning) == 0) {
      warnings.push_back(warning);
    }
  }
  return warnings;
}

std::string to_json_line(const analysis::Step& step, const std::vector<Results::FieldSize>& dofs) {
  Json entry = {{"step", step.number}};
  for (const auto& [name, value] : step.coordinates) {
    entry[name] = value;
  }
  entry["dofs"] = json_of(dofs);
  entry["report"] = Json::object();
  for (const auto& [name, value] : step.report) {
    entry["report"][name] = json_of(value);
  }
  return dump(entry, -1) + "\n";
}

analysis::Step step_of_json_line(std::string_view line) {
  const Json entry = parse_stored(line);
  analysis::Step step = {.number = stored_step(entry.at("step"))};
  for (const auto& [name, value] : entry.items()) {
    if (name != "step" && !value.is_object()) {
      step.coordinates.emplace_back(name, number_of(value));
    }
  }
  for (const auto& [name, value] : entry.at("report").items()) {
    step.report.push_back({name, array_of(value)});
  }
  return step;
}

std::vector<std::string> listed_files(std::string_view json) {
  const Json results = Json::parse(json, nullptr, /*allow_exceptions=*/false);
  std::vector<std::string> names;
  if (results.contains("format") && results["format"] == format_version &&
      results.contains("files") && results["files"].is_array()) {
    for (const Json& name : results["files"]) {
      if (name.is_string()) {
        names.push_back(name.get<std::string>());
      }
    }
  }
  return names;
}

}  // namespace ritz::output
