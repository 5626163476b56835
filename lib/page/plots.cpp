#include "page/plots.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <string_view>
#include <utility>

#include "output/complex_values.h"
#include "page/html.h"
#include "page/json.h"

namespace ritz::page {
namespace {

constexpr std::size_t most_curves = 32;
constexpr std::size_t most_marks = 20;     // Of each kind.
constexpr std::size_t most_branches = 20;  // Whose ends are sure to be kept.

/// One number at each step.
struct Curve {
  std::string name;
  int entry = 0;           ///< Among the values of its tensor.
  std::vector<int> index;  ///< Of that entry, from 1.
  std::vector<double> values;
};

/// A run's steps, column by column.
struct History {
  std::vector<double> places;
  std::vector<double> branches;  ///< Only of a continuation.
  std::vector<Curve> curves;
  std::size_t num_left_out = 0;
};

std::vector<int> index_of(const base::Extents& extents, int entry) {
  std::vector<int> index;
  for (const int extent : extents) {
    index.push_back(entry % extent + 1);
    entry /= extent;
  }
  return index;
}

/// Completes the last row. A number that a step lacks is NaN there.
void add_values(const std::vector<model::ReportedValue>& report, History& history) {
  std::vector<Curve>& curves = history.curves;
  const std::size_t num_rows = history.places.size();
  for (Curve& curve : curves) {
    curve.values.push_back(std::nan(""));
  }
  history.num_left_out = 0;
  for (const model::ReportedValue& reported : report) {
    for (int entry = 0; entry < std::ssize(reported.value.values); ++entry) {
      auto curve = std::ranges::find_if(curves, [&](const Curve& known) {
        return known.entry == entry && known.name == reported.name;
      });
      if (curve == curves.end() && curves.size() < most_curves) {
        curve = curves.insert(curve, {reported.name, entry, index_of(reported.value.extents, entry),
                                      std::vector(num_rows, std::nan(""))});
      }
      if (curve == curves.end()) {
        ++history.num_left_out;
      } else {
        curve->values.back() = reported.value.values[entry];
      }
    }
  }
}

double count_dofs(std::string_view line) {
  const Json step = Json::parse(line);
  double count = 0;
  for (const Json& size : step.at("dofs")) {
    count += size.get<double>();
  }
  return count;
}

History read_history(std::string_view lines, const analysis::Settings& analysis) {
  History history;
  for (std::size_t begin = 0, end = 0; begin < lines.size(); begin = end + 1) {
    end = lines.find('\n', begin);
    const std::string_view line = lines.substr(begin, end - begin);
    analysis::Step step = output::step_of_json_line(line);
    const double first = step.coordinates.empty() ? step.number : step.coordinates.front().second;
    if (std::holds_alternative<analysis::Adaptive>(analysis)) {
      history.places.push_back(count_dofs(line));
    } else if (std::holds_alternative<analysis::Eigenproblem>(analysis)) {
      history.places.push_back(step.number);
      step.report.insert(step.report.begin(), {"eigenvalue", {{}, {first}}});
    } else {
      history.places.push_back(first);
    }
    if (std::holds_alternative<analysis::Continuation>(analysis)) {
      history.branches.push_back(step.coordinates.size() > 1 ? step.coordinates[1].second : 1);
      if (step.report.empty()) {
        step.report.push_back({"step", {{}, {static_cast<double>(step.number)}}});
      }
    }
    add_values(output::in_real_parts(step.report), history);
  }
  return history;
}

std::string name_axis(const analysis::Settings& analysis) {
  if (const auto* continuation = std::get_if<analysis::Continuation>(&analysis)) {
    return shorten(continuation->parameter.value(), longest_name);
  }
  if (std::holds_alternative<analysis::Adaptive>(analysis)) {
    return "unknowns";
  }
  if (std::holds_alternative<analysis::Harmonic>(analysis)) {
    return "frequency";
  }
  return std::holds_alternative<analysis::Eigenproblem>(analysis) ? "mode" : "t";
}

/// The row of each critical point that the report lists, and the name of that list.
std::vector<std::pair<std::size_t, std::string>> find_marks(const History& history,
                                                            const output::Results& results) {
  std::vector<std::pair<std::size_t, std::string>> marks;
  for (const auto& [name, points] : results.report) {
    if (history.branches.empty() || (name != "limit_points" && name != "bifurcation_points")) {
      continue;
    }
    // They are listed in the order met, and each is a step.
    auto next = history.places.begin();
    for (std::size_t i = 0; i < std::min(points.values.size(), most_marks); ++i) {
      const auto found = std::find(next, history.places.end(), points.values[i]);
      if (found != history.places.end()) {
        marks.emplace_back(found - history.places.begin(), name);
        next = found + 1;
      }
    }
  }
  return marks;
}

/// The first and the last row, of the history and of its branches.
std::set<std::size_t> end_rows(const History& history) {
  std::set<std::size_t> rows = {0, history.places.size() - 1};
  for (std::size_t row = 1; row < history.branches.size() && rows.size() < 2 * most_branches;
       ++row) {
    if (history.branches[row] != history.branches[row - 1]) {
      rows.insert({row - 1, row});
    }
  }
  return rows;
}

/// Adds the rows of the least and the greatest value in each of `count` equal runs of rows.
void add_peaks(std::span<const double> values, std::size_t count, std::set<std::size_t>& rows) {
  count = std::min(count, values.size());
  for (std::size_t run = 0; run < count; ++run) {
    std::size_t least = run * values.size() / count;
    std::size_t greatest = least;
    for (std::size_t row = least; row < (run + 1) * values.size() / count; ++row) {
      least = values[row] < values[least] || std::isnan(values[least]) ? row : least;
      greatest = values[row] > values[greatest] || std::isnan(values[greatest]) ? row : greatest;
    }
    rows.insert({least, greatest});
  }
}

std::string encode_rows(std::span<const double> values, const std::set<std::size_t>& rows) {
  std::vector<double> chosen;
  chosen.reserve(rows.size());
  for (const std::size_t row : rows) {
    chosen.push_back(values[row]);
  }
  return to_base64(std::as_bytes(std::span(chosen)));
}

Json describe_curves(const History& history, const output::Results& results) {
  const bool has_branches = !history.branches.empty();
  const std::size_t runs_in_all = has_branches ? 1600 : 5600;
  constexpr std::size_t most_runs = 800;
  const auto marks = find_marks(history, results);
  Json curves = Json::array();
  for (const Curve& curve : history.curves) {
    const std::size_t num_runs = std::min(runs_in_all / history.curves.size(), most_runs);
    std::set<std::size_t> rows = end_rows(history);
    add_peaks(curve.values, num_runs, rows);
    Json json = {{"name", shorten(curve.name, longest_name)}, {"index", curve.index}};
    if (has_branches) {
      add_peaks(history.places, num_runs, rows);
      json["marks"] = Json::array();
      for (const auto& [row, kind] : marks) {
        rows.insert(row);
        json["marks"].push_back({kind, history.places[row], curve.values[row]});
      }
      json["branch"] = encode_rows(history.branches, rows);
    }
    json["x"] = encode_rows(history.places, rows);
    json["y"] = encode_rows(curve.values, rows);
    curves.push_back(std::move(json));
  }
  return curves;
}

}  // namespace

void Convergence::add(int iteration, double residual) {
  constexpr std::size_t most_solves = 12;
  constexpr std::size_t most_iterations = 200;
  if (iteration == 0 || solves_.empty()) {
    solves_.push_back({solves_.empty() ? 1 : solves_.back().number + 1});
  }
  if (solves_.size() > most_solves) {
    solves_.pop_front();
  }
  if (solves_.back().residuals.size() < most_iterations) {
    solves_.back().residuals.push_back(residual);
  }
}

std::string describe_plots(const output::Results& results, const analysis::Settings& analysis,
                           const Convergence& convergence) {
  const History history = read_history(results.history, analysis);
  Json plots = {{"axis", name_axis(analysis)},
                {"steps", history.places.size()},
                {"curves", describe_curves(history, results)},
                {"left_out", history.num_left_out},
                {"newton", Json::array()}};
  for (const auto& [number, residuals] : convergence.solves()) {
    plots["newton"].push_back({{"number", number}, {"residuals", residuals}});
  }
  return to_script_text(plots);
}

}  // namespace ritz::page
