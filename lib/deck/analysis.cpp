#include "deck/analysis.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/wording.h"
#include "deck/structure.h"
#include "deck/values.h"

namespace ritz::deck {
namespace {

using analysis::Scheme;
using language::Scope;

const Node& required_key(const Node& keys, std::string_view key) {
  const Node* value = keys.find(key);
  if (value == nullptr) {
    throw base::input_error(
        keys["type"].location(),
        fmt::format("an analysis of type '{}' needs '{}'", keys["type"].value(), key));
  }
  return *value;
}

/// Overwrites `value` with the number under a key, if the map has it. It must be in [least, most].
void read_within(const Node& keys, std::string_view key, const Scope& scope, double least,
                 double most, double& value) {
  if (const Node* node = keys.find(key)) {
    value = read_number(*node, scope);
    if (value < least || value > most) {
      throw base::input_error(node->location(),
                              fmt::format("'{}' must be from {} to {}", key, least, most));
    }
  }
}

void read_scheme(const Node& keys, const Scope& scope, analysis::Transient& settings) {
  constexpr std::pair<std::string_view, Scheme> schemes[] = {
      {"backward_euler", Scheme::backward_euler},
      {"crank_nicolson", Scheme::theta},
      {"theta", Scheme::theta},
      {"bdf2", Scheme::bdf2},
      {"newmark", Scheme::newmark},
      {"generalized_alpha", Scheme::generalized_alpha}};
  constexpr std::pair<std::string_view, std::string_view> owners[] = {
      {"theta", "theta"},
      {"beta", "newmark"},
      {"gamma", "newmark"},
      {"spectral_radius", "generalized_alpha"}};
  std::string name = keys["scheme"].value();
  for (const auto& [key, owner] : owners) {
    if (const Node* parameter = keys.find(key)) {
      name = name.empty() ? owner : name;
      if (name != owner) {
        throw base::input_error(
            parameter->location(),
            fmt::format("'{}' belongs to the scheme '{}', not to '{}'", key, owner, name));
      }
    }
  }
  for (const auto& [word, scheme] : schemes) {
    if (word == name) {
      settings.scheme = scheme;
    }
  }
  read_within(keys, "theta", scope, 0, 1, settings.theta);
  read_within(keys, "gamma", scope, 0.5, 1.5, settings.gamma);
  settings.beta = std::pow(settings.gamma + 0.5, 2) / 4;
  read_within(keys, "beta", scope, 0, 1, settings.beta);
  read_within(keys, "spectral_radius", scope, 0, 1, settings.spectral_radius);
}

double read_time_step(const Node& keys, const Scope& scope, const analysis::Transient& settings) {
  constexpr double first_adaptive_share = 0.01;
  constexpr double max_steps = 1e9;
  const double span = settings.end - settings.start;
  refuse_together(keys, "steps", "step");
  if (const Node* steps = keys.find("steps")) {
    return span / read_integer(*steps, scope, 1, static_cast<int>(max_steps));
  }
  if (const Node* node = keys.find("step")) {
    const double step = read_positive(*node, scope);
    if (!settings.tolerance && span / step > max_steps) {
      throw base::input_error(node->location(), "this makes more steps than the limit of 1e9");
    }
    return step;
  }
  if (!settings.tolerance) {
    throw base::input_error(keys["type"].location(),
                            "a transient analysis needs 'steps', 'step' or 'tolerance'");
  }
  return first_adaptive_share * span;
}

std::vector<double> read_times(const Node& list, const Scope& scope,
                               const analysis::Transient& settings) {
  const double slack = 1e-12 * (settings.end - settings.start);
  std::vector<double> times = read_vector(list, scope);
  for (const double time : times) {
    if (time < settings.start - slack || time > settings.end + slack) {
      throw base::input_error(list.location(),
                              fmt::format("the time {} is not between 'start' and 'end', {} and {}",
                                          time, settings.start, settings.end));
    }
  }
  std::ranges::sort(times);
  return times;
}

analysis::Settings read_transient(const Node& keys, const Scope& scope) {
  analysis::Transient settings{.location = keys["type"].location()};
  if (const Node* start = keys.find("start")) {
    settings.start = read_number(*start, scope);
  }
  settings.end = read_number(required_key(keys, "end"), scope);
  if (settings.end <= settings.start) {
    throw base::input_error(keys["end"].location(),
                            fmt::format("'end' must be after the start, {}", settings.start));
  }
  if (const Node* tolerance = keys.find("tolerance")) {
    settings.tolerance = read_tolerance(*tolerance, scope);
  }
  settings.step = read_time_step(keys, scope, settings);
  read_scheme(keys, scope, settings);
  if (const Node* times = keys.find("times")) {
    settings.times = read_times(*times, scope, settings);
  }
  return settings;
}

analysis::Settings read_eigenproblem(const Node& keys, const Scope& scope) {
  analysis::Eigenproblem settings{.location = required_key(keys, "mass").location(),
                                  .has_prestress = read_boolean(keys, "prestress", false)};
  if (const Node* count = keys.find("count")) {
    settings.count = read_integer(*count, scope, 1);
  }
  if (const Node* target = keys.find("target")) {
    settings.target = read_number(*target, scope);
  }
  return settings;
}

/// `count` numbers in equal steps, from `from` to `to`.
std::vector<double> read_evenly_spaced(const Node& keys, const Scope& scope) {
  constexpr int max_count = 10'000'000;
  const double first = read_number(keys["from"], scope);
  const double last = read_number(keys["to"], scope);
  const int count = read_integer(keys["count"], scope, first == last ? 1 : 2, max_count);
  std::vector numbers(count, last);
  for (int index = 0; index + 1 < count; ++index) {
    numbers[index] = first + (last - first) * index / (count - 1);
  }
  return numbers;
}

analysis::Settings read_harmonic(const Node& keys, const Scope& scope) {
  const Node& given = required_key(keys, "frequencies");
  const Node* list = given.find("values");
  analysis::Harmonic settings{list != nullptr ? read_vector(*list, scope)
                                              : read_evenly_spaced(given, scope)};
  if (const double lowest = std::ranges::min(settings.frequencies); lowest < 0) {
    throw base::input_error(given.location(),
                            fmt::format("a frequency cannot be negative, as {} is", lowest));
  }
  return settings;
}

/// The value that the deck gives the parameter, from which it must be able to set out.
double read_start(const Node& keys, const Scope& scope, const analysis::Continuation& settings) {
  const base::Text& name = settings.parameter;
  const auto found = scope.constants.find(name.value());
  if (found == scope.constants.end()) {
    std::vector<std::string> names;
    names.reserve(scope.constants.size());
    for (const auto& constant : scope.constants) {
      names.push_back(constant.first);
    }
    throw unknown_name(name, "parameter", names);
  }
  if (!found->second.extents.empty()) {
    throw base::input_error(name.location(), fmt::format("'{}' is not a scalar", name.value()),
                            "vary a scalar factor of it");
  }
  if (found->second.is_complex()) {
    throw base::input_error(name.location(), fmt::format("'{}' is complex", name.value()),
                            "vary a real parameter that it is made of");
  }
  const double start = found->second.values.front();
  if (start < settings.lowest || start > settings.highest) {
    throw base::input_error(
        keys["range"].location(),
        fmt::format("'{}' starts at {}, outside this range", name.value(), start),
        "it starts at its value under 'parameters'");
  }
  if (start == (settings.direction > 0 ? settings.highest : settings.lowest)) {
    throw base::input_error(
        keys["range"].location(),
        fmt::format("'{}' starts at {}, and would leave this range at once", name.value(), start),
        fmt::format("write 'direction: {}'", -settings.direction));
  }
  return start;
}

analysis::Settings read_continuation(const Node& keys, const Scope& scope) {
  constexpr double first_step_share = 0.01;
  const Node& range = required_key(keys, "range");
  const std::vector<double> ends = read_vector(range, scope);
  if (ends.size() != 2 || ends[0] >= ends[1]) {
    throw base::input_error(range.location(), "'range' must be two numbers, the lower one first");
  }
  analysis::Continuation settings{.parameter = required_key(keys, "parameter").text(),
                                  .lowest = ends[0],
                                  .highest = ends[1],
                                  .step = first_step_share * (ends[1] - ends[0]),
                                  .follows_branches = read_boolean(keys, "branches", false)};
  settings.longest_step = settings.step;
  if (const Node* step = keys.find("step")) {
    settings.step = std::min(read_positive(*step, scope), ends[1] - ends[0]);
    settings.longest_step = std::max(settings.longest_step, settings.step);
  }
  if (const Node* longest = keys.find("longest_step")) {
    settings.longest_step = std::min(read_positive(*longest, scope), ends[1] - ends[0]);
    settings.step = std::min(settings.step, settings.longest_step);
  }
  if (const Node* count = keys.find("max_steps")) {
    settings.max_steps = read_integer(*count, scope, 1);
  }
  if (const Node* direction = keys.find("direction")) {
    settings.direction = read_integer(*direction, scope, -1, 1);
    if (settings.direction == 0) {
      throw base::input_error(direction->location(), "'direction' must be 1 or -1");
    }
  }
  settings.start = read_start(keys, scope, settings);
  return settings;
}

analysis::Settings read_assemble(const Node& keys, const Scope& scope) {
  const Node* repeat = keys.find("repeat");
  return analysis::Assemble{repeat != nullptr ? read_integer(*repeat, scope, 1) : 1};
}

analysis::Settings read_stationary(const Node& keys, const Scope& scope) {
  const Node* adapt = keys.find("adapt");
  if (adapt == nullptr) {
    return analysis::Stationary{};
  }
  analysis::Adaptive settings{.location = adapt->location()};
  if (const Node* fraction = adapt->find("fraction")) {
    settings.fraction = read_positive(*fraction, scope);
    if (settings.fraction > 1) {
      throw base::input_error(fraction->location(), "'fraction' must be at most 1");
    }
  }
  if (const Node* count = adapt->find("max_dofs")) {
    settings.max_dofs = read_integer(*count, scope, 1);
  }
  if (const Node* tolerance = adapt->find("tolerance")) {
    settings.tolerance = read_positive(*tolerance, scope);
  }
  const Node* cycles = adapt->find("cycles");
  const int default_cycles = settings.max_dofs || settings.tolerance ? 100 : 10;
  settings.cycles = cycles != nullptr ? read_integer(*cycles, scope, 1) : default_cycles;
  return settings;
}

/// One `type` of analysis.
struct AnalysisType {
  std::string_view name;
  analysis::Settings (*read)(const Node& keys, const Scope& scope);
  std::vector<std::string_view> keys;
};

const std::vector<AnalysisType>& analysis_types() {
  static const std::vector<AnalysisType> types = {
      {"static", read_stationary, {"adapt"}},
      {"assemble", read_assemble, {"repeat"}},
      {"transient",
       read_transient,
       {"start", "end", "steps", "step", "scheme", "theta", "beta", "gamma", "spectral_radius",
        "tolerance", "times", "until", "checkpoint_every"}},
      {"eigen", read_eigenproblem, {"mass", "count", "target", "prestress"}},
      {"harmonic", read_harmonic, {"frequencies"}},
      {"continuation",
       read_continuation,
       {"parameter", "range", "step", "longest_step", "max_steps", "direction", "branches",
        "checkpoint_every"}}};
  return types;
}

void refuse_keys_of_other_types(const Node& keys, const AnalysisType& type) {
  for (const Entry& entry : keys.entries()) {
    const std::string& key = entry.key.value();
    if (key == "type" || std::ranges::count(type.keys, key) > 0) {
      continue;
    }
    std::vector<std::string> owners;
    for (const AnalysisType& other : analysis_types()) {
      if (std::ranges::count(other.keys, key) > 0) {
        owners.push_back(fmt::format("type: {}", other.name));
      }
    }
    throw base::input_error(entry.value.location(),
                            fmt::format("'{}' needs {}", key, base::quoted_list(owners, "or")));
  }
}

/// Eigenvalues and continuation need a factorisation, for its inertia and beside singular points.
void refuse_iterative_solver(const Node& deck, const AnalysisType& type) {
  const Node linear = deck["solver"]["linear"];
  const bool needs_factors =
      type.name == "continuation" ||
      (type.name == "eigen" && !read_boolean(deck["analysis"], "prestress", false));
  if (needs_factors && linear.value() == "iterative") {
    throw base::input_error(
        linear.location(), fmt::format("an analysis of type '{}' needs a direct solver", type.name),
        "leave 'linear' out");
  }
}

}  // namespace

analysis::Settings read_analysis(const Node& deck, const Scope& scope) {
  const Node keys = deck["analysis"];
  const std::string name = keys.find("type") != nullptr ? keys["type"].value() : "static";
  const AnalysisType& type = *std::ranges::find(analysis_types(), name, &AnalysisType::name);
  refuse_keys_of_other_types(keys, type);
  refuse_iterative_solver(deck, type);
  return type.read(keys, scope);
}

}  // namespace ritz::deck
