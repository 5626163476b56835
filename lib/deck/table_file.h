#pragma once

#include <memory>
#include <vector>

#include "base/source.h"
#include "language/scope.h"

namespace ritz::deck {

/// One point of a table, and where it is written.
struct TableRow {
  double argument = 0;
  double value = 0;
  base::Location location;
};

/// The rows of a file of two columns, as spreadsheets and programs write it.
///
/// Columns are split by commas, semicolons, tabs or spaces, and numbers have decimal points or
/// commas. Lines of text above the first row, comments, blank rows and empty columns are passed
/// over. Anything else, and whatever could be read in two ways, is an error at its line.
std::vector<TableRow> parse_table(const std::shared_ptr<const base::Source>& source);

/// The function through two rows or more, whose arguments must increase. Too few are blamed on
/// `blame`.
language::Table make_table(const std::vector<TableRow>& rows, const base::Location& blame);

}  // namespace ritz::deck
