#include "output/history_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "output/complex_values.h"
#include "output/csv.h"

namespace ritz::output {
namespace {

std::string heading_of(const analysis::Step& step) {
  std::string heading = "step";
  for (const auto& [name, value] : step.coordinates) {
    heading += "," + escape_for_csv(name);
  }
  for (const auto& [name, value] : in_real_parts(step.report)) {
    for (const Column& column : columns_of(name, value.extents)) {
      heading += "," + escape_for_csv(column.name);
    }
  }
  return heading + "\n";
}

}  // namespace

void HistoryTable::add(const analysis::Step& step) {
  const std::vector<model::ReportedValue> report = in_real_parts(step.report);
  if (!file_) {
    for (const auto& [name, value] : report) {
      widths_.emplace_back(name, static_cast<int>(value.values.size()));
    }
    file_.emplace(path_, heading_of(step), "");
  }
  std::string row = std::to_string(step.number);
  for (const auto& [name, value] : step.coordinates) {
    row += fmt::format(",{}", value);
  }
  for (const auto& [name, width] : widths_) {
    const auto entry = std::ranges::find(report, name, &model::ReportedValue::name);
    const std::vector<Column> columns =
        entry != report.end() ? columns_of(name, entry->value.extents) : std::vector<Column>{};
    for (int position = 0; position < width; ++position) {
      row += position < std::ssize(columns)
                 ? fmt::format(",{}", entry->value.values[columns[position].entry])
                 : ",";
    }
  }
  file_->add(row + "\n");
}

}  // namespace ritz::output
