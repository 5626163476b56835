#pragma once

#include <filesystem>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/array.h"
#include "base/error.h"
#include "deck/node.h"
#include "language/scope.h"
#include "reference/descriptor.h"

// What the nodes of a checked deck mean. Numbers may be constant expressions of `scope`, and a
// value that is not what is asked for is a located error.

namespace ritz::deck {

/// A finite decimal number that is the whole of `text`, such as "+2.", ".5", "010" or "1d-3".
std::optional<double> parse_number(std::string_view text);

/// A text or nested lists as an expression.
language::Formula read_formula(const Node& node);

/// The expression under a key, if the map has that key.
std::optional<language::Formula> read_formula(const Node& map, std::string_view key);

base::Array read_constant(const Node& node, const language::Scope& scope);

/// The same, which may be complex.
base::Array read_any_constant(const Node& node, const language::Scope& scope);

double read_number(const Node& node, const language::Scope& scope);

/// A number above zero.
double read_positive(const Node& node, const language::Scope& scope);

/// A relative tolerance: a number between 0 and 1.
double read_tolerance(const Node& node, const language::Scope& scope);

/// `value`, which must be whole and within [least, most].
int to_integer(double value, const base::Location& location, int least,
               int most = std::numeric_limits<int>::max());

int read_integer(const Node& node, const language::Scope& scope, int least,
                 int most = std::numeric_limits<int>::max());

/// A vector, or one number.
std::vector<double> read_vector(const Node& node, const language::Scope& scope);

/// A vector of `dimension` coordinates.
std::vector<double> read_point(const Node& node, const language::Scope& scope, int dimension);

/// One row of a matrix, and where it is written.
struct Row {
  std::vector<double> values;
  base::Location location;
};

/// The rows of a list of vectors or of a constant matrix. A vector's entries are rows of one.
std::vector<Row> read_rows(const Node& node, const language::Scope& scope);

/// The truth value under a key, or `otherwise` if the map lacks that key.
bool read_boolean(const Node& map, std::string_view key, bool otherwise);

/// A path, taken relative to the file that names it.
std::filesystem::path read_path(const Node& node);

/// Evaluates the arguments of descriptors in `scope`, which must outlive the result.
reference::Parameters descriptor_parameters(const language::Scope& scope);

/// "unknown field 'v'", with the nearest of `known` or else all of them. `what` is "field".
base::Error unknown_name(const base::Text& name, std::string_view what,
                         std::span<const std::string> known);

}  // namespace ritz::deck
