#include "batch/sweep_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "batch/convergence.h"
#include "deck/values.h"
#include "output/complex_values.h"
#include "output/csv.h"

namespace ritz::batch {
namespace {

/// The heading, and a row for each run.
using Rows = std::vector<std::vector<std::string>>;

template <class Fill>
void add_column(Rows& rows, const std::string& heading, const Fill& text_of_run) {
  rows.front().push_back(heading);
  for (std::size_t run = 0; run + 1 < rows.size(); ++run) {
    rows[run + 1].push_back(text_of_run(run));
  }
}

std::string format_if_any(fmt::format_string<double> format, std::optional<double> number) {
  return number ? fmt::format(format, *number + 0.0) : "";
}

std::string align_rows(const Rows& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += fmt::format("{:<{}}  ", row[column], widths[column]);
    }
    text.resize(text.find_last_not_of(' ') + 1);
    text += "\n";
  }
  return text;
}

}  // namespace

bool SweepTable::Column::has(std::optional<double> Cell::* member) const {
  return std::ranges::any_of(cells, [&](const Cell& cell) { return (cell.*member).has_value(); });
}

SweepTable::SweepTable(const SweepSettings& settings, const std::vector<SweepRun>& runs)
    : settings_(settings), runs_(runs), axis_(choose_axis(settings, runs)) {
  collect_columns();
  if (axis_) {
    for (const Refinement& refinement : find_refinements(settings, runs, *axis_)) {
      for (Column& column : columns_) {
        add_rates(refinement, column);
      }
    }
  }
}

void SweepTable::collect_columns() {
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  for (std::size_t run = 0; run < runs_.size(); ++run) {
    if (!runs_[run].results) {
      continue;
    }
    for (const auto& [name, value] : output::in_real_parts(runs_[run].results->report)) {
      for (const output::Column& entry : output::columns_of(name, value.extents)) {
        const auto [place, is_new] = places.try_emplace({name, entry.name}, columns_.size());
        if (is_new) {
          columns_.push_back({entry.name, std::vector<Cell>(runs_.size())});
        }
        columns_[place->second].cells[run].value = value.values[entry.entry];
      }
    }
  }
}

void SweepTable::add_rates(const Refinement& refinement, Column& column) {
  std::vector<Observation> observations;
  std::vector<Cell*> cells;
  for (std::size_t index = 0; index < refinement.runs.size(); ++index) {
    if (Cell& cell = column.cells[refinement.runs[index]]; cell.value) {
      observations.push_back({refinement.resolutions[index], *cell.value});
      cells.push_back(&cell);
    }
  }
  const Convergence convergence = observe_convergence(observations);
  for (std::size_t index = 0; index < cells.size(); ++index) {
    cells[index]->rate = convergence.rates[index];
    cells[index]->limit = convergence.limits[index];
    cells[index]->is_by_differences = convergence.rates[index] && !convergence.falls_to_zero;
  }
}

Rows SweepTable::start_rows() const {
  Rows rows(runs_.size() + 1);
  for (std::size_t axis = 0; axis < settings_.axes.size(); ++axis) {
    add_column(rows, settings_.axes[axis].name, [&](std::size_t run) {
      return settings_.axes[axis].values[runs_[run].combination[axis]];
    });
  }
  add_column(rows, "status", [&](std::size_t run) { return runs_[run].status; });
  for (const auto& size : {std::pair("cells", &count_cells), std::pair("dofs", &count_dofs)}) {
    add_column(rows, size.first, [&](std::size_t run) {
      return runs_[run].results ? fmt::format("{:.0f}", size.second(runs_[run])) : "";
    });
  }
  return rows;
}

std::string SweepTable::to_csv() const {
  Rows rows = start_rows();
  for (const Column& column : columns_) {
    for (const auto& part : {std::pair("", &Cell::value), std::pair("_rate", &Cell::rate),
                             std::pair("_limit", &Cell::limit)}) {
      if (column.has(part.second)) {
        add_column(rows, column.name + part.first, [&](std::size_t run) {
          return format_if_any("{}", column.cells[run].*part.second);
        });
      }
    }
  }
  add_column(rows, "seconds", [&](std::size_t run) {
    return runs_[run].results ? fmt::format("{:.3f}", runs_[run].results->seconds) : "";
  });
  add_column(rows, "folder", [&](std::size_t run) { return runs_[run].folder; });
  std::vector<std::string>& heading = rows.front();
  for (auto name = heading.begin(); name != heading.end(); ++name) {
    while (std::find(heading.begin(), name, *name) != name) {
      *name += "_";
    }
  }
  std::string text;
  for (std::vector<std::string>& row : rows) {
    for (std::string& cell : row) {
      cell = deck::parse_number(cell) ? cell : output::escape_for_csv(cell);
    }
    text += fmt::format("{}\n", fmt::join(row, ","));
  }
  return text;
}

std::string SweepTable::to_text() const {
  Rows rows = start_rows();
  bool has_rates = false;
  bool has_differences = false;
  for (const Column& column : columns_) {
    add_column(rows, column.name,
               [&](std::size_t run) { return format_if_any("{:.7g}", column.cells[run].value); });
    if (column.has(&Cell::rate)) {
      has_rates = true;
      add_column(rows, "rate", [&](std::size_t run) {
        const Cell& cell = column.cells[run];
        has_differences = has_differences || cell.is_by_differences;
        return format_if_any("{:.2f}", cell.rate) + (cell.is_by_differences ? "*" : "");
      });
    }
  }
  std::string text = align_rows(rows);
  if (has_rates) {
    text += fmt::format("\nrates are against {}{}\n", settings_.axes[*axis_].name,
                        has_differences ? "; * is from the differences of three runs" : "");
  }
  return text;
}

}  // namespace ritz::batch
