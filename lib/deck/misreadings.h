#pragma once

#include <optional>
#include <string>

#include "base/error.h"
#include "base/journal.h"
#include "deck/node.h"

// Expressions and descriptors use characters that mean something else to YAML. These functions
// recognise what it then makes of them, and say how to quote.

namespace ritz::deck {

/// The error for text that YAML rejects at `location`, in the parser's words unless the line
/// shows a likelier cause.
base::Error syntax_error(const base::Location& location, const std::string& complaint);

/// Throws if a scalar without quotes, inside braces or brackets, is a piece of a longer
/// expression: `FEM_PK(2` of `{fem: FEM_PK(2,1)}`, or `1;0` of `[1;0]`.
void refuse_fragment(const base::Text& scalar, bool is_list_item);

/// The error for a map that stands where an expression may, if it looks like `A : B`.
std::optional<base::Error> misread_colon(const Node& map);

/// Warns if a text is only a matrix in nested brackets that is not symmetric. The language reads
/// it by columns, whereas the same text without quotes is a YAML list of rows.
void warn_of_quoted_matrix(const base::Text& text, base::Journal& journal);

}  // namespace ritz::deck
