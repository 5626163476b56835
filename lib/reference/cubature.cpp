#include "reference/cubature.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>
#include <string_view>

#include "base/embedded_file.h"
#include "base/error.h"
#include "base/wording.h"

namespace ritz::embedded {
std::span<const base::EmbeddedFile> cubature_files();
}

namespace ritz::reference {
namespace {

constexpr std::string_view blanks = " \t\r";

/// An empty result still points into `text`, so that it has a location.
std::string_view trim(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

/// Reads a file line by line. Every view that it hands out lies in the file's text.
class Reader {
 public:
  explicit Reader(base::Source file)
      : file_(std::make_shared<const base::Source>(std::move(file))), unread_(file_->text) {}

  base::Location locate(std::string_view part) const {
    const auto offset = static_cast<std::size_t>(part.data() - file_->text.data());
    return {.source = file_, .offset = offset, .length = part.size()};
  }

  base::Error error(std::string_view part, const std::string& message,
                    const std::string& help = {}) const {
    return base::input_error(locate(part), message, help);
  }

  /// The next line that is neither blank nor a comment; empty at the end of the file.
  std::string_view next_line() {
    while (!unread_.empty()) {
      const std::size_t length = std::min(unread_.find('\n'), unread_.size());
      const std::string_view line = trim(unread_.substr(0, length));
      unread_.remove_prefix(std::min(length + 1, unread_.size()));
      if (!line.empty() && !line.starts_with('#')) {
        return line;
      }
    }
    return unread_;
  }

  /// The value of the next line, which must be `key: value`.
  std::string_view entry(std::string_view key) {
    const std::string_view line = next_line();
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos || trim(line.substr(0, colon)) != key) {
      throw error(line, fmt::format("expected '{}:'", key),
                  "a cubature file begins with 'shape:', 'degree:', 'source:' and 'points:'");
    }
    return trim(line.substr(colon + 1));
  }

  /// The same for a key that may be left out. Then it is empty, and stands at the next line.
  std::string_view optional_entry(std::string_view key) {
    const std::string_view line = Reader(*this).next_line();
    return line.starts_with(key) ? entry(key) : line.substr(0, 0);
  }

  double number(std::string_view word) const {
    double value = 0;
    const char* end = std::to_address(word.end());
    const std::from_chars_result result =
        std::from_chars(std::to_address(word.begin()), end, value);
    if (result.ec != std::errc() || result.ptr != end || !std::isfinite(value)) {
      throw error(word, fmt::format("expected a number, not '{}'", word));
    }
    return value;
  }

  int integer(std::string_view word, int min, int max) const {
    const double value = number(word);
    if (value != std::round(value) || value < min || value > max) {
      throw error(word, fmt::format("expected a whole number from {} to {}", min, max));
    }
    return static_cast<int>(value);
  }

 private:
  std::shared_ptr<const base::Source> file_;
  std::string_view unread_;
};

const Shape& read_shape(Reader& reader) {
  const std::string_view name = reader.entry("shape");
  std::vector<std::string> names;
  for (const Shape* shape : all_shapes()) {
    if (shape->name == name) {
      return *shape;
    }
    names.push_back(shape->name);
  }
  const std::string help = base::did_you_mean(name, names);
  throw reader.error(name, fmt::format("unknown shape '{}'", name),
                     help.empty() ? "the shapes are " + base::quoted_list(names) : help);
}

void add_point(const Reader& reader, std::string_view line, const Shape& shape, Rule& rule) {
  const int dimension = shape.dimension;
  std::vector<double> numbers;
  for (std::string_view rest = line; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find_first_of(blanks));
    numbers.push_back(reader.number(word));
    rest = trim(rest.substr(word.size()));
  }
  if (std::ssize(numbers) != dimension + 1) {
    throw reader.error(line,
                       fmt::format("expected {} numbers, not {}", dimension + 1, numbers.size()),
                       "each line has a point's coordinates and then its weight");
  }
  if (std::ranges::min(vertex_weights(shape, std::span(numbers).first(dimension))) < -1e-12) {
    throw reader.error(line, fmt::format("this point lies outside the {}", shape.name),
                       "a reference cell has the origin and the unit vectors among its vertices");
  }
  rule.points.insert(rule.points.end(), numbers.begin(), numbers.end() - 1);
  rule.weights.push_back(numbers.back());
}

Rule read_rule(Reader& reader, const Shape& shape) {
  constexpr double tolerance = 1e-13;
  const std::string_view count = reader.entry("points");
  const int num_points = reader.integer(count, 1, max_rule_points);
  Rule rule;
  for (std::string_view line = reader.next_line(); !line.empty(); line = reader.next_line()) {
    add_point(reader, line, shape, rule);
  }
  if (rule.num_points() != num_points) {
    throw reader.error(
        count, fmt::format("the file has {} points, not {}", rule.num_points(), num_points));
  }
  const double sum = std::accumulate(rule.weights.begin(), rule.weights.end(), 0.0);
  if (std::abs(sum / measure(shape) - 1) > tolerance) {
    throw reader.error(count, fmt::format("the weights add up to {}, but the {} measures {}", sum,
                                          shape.name, measure(shape)));
  }
  return rule;
}

}  // namespace

Cubature parse_cubature(base::Source file) {
  Reader reader(std::move(file));
  Cubature cubature;
  const std::string_view name = reader.optional_entry("name");
  cubature.name = base::Text(std::string(name), reader.locate(name));
  cubature.shape = &read_shape(reader);
  const std::string_view degree = reader.entry("degree");
  cubature.degree = reader.integer(degree, 0, max_rule_degree);
  cubature.claim = reader.locate(degree);
  cubature.source = reader.entry("source");
  cubature.rule = read_rule(reader, *cubature.shape);
  return cubature;
}

std::span<const Cubature> builtin_cubatures() {
  static const std::vector<Cubature> cubatures = [] {
    std::vector<Cubature> parsed;
    for (const base::EmbeddedFile& file : embedded::cubature_files()) {
      parsed.push_back(parse_cubature(
          {.name = fmt::format("cubature/{}", file.name), .text = std::string(file.text)}));
    }
    return parsed;
  }();
  return cubatures;
}

const Rule* smallest_tabulated_rule(const Shape& shape, int degree) {
  const Rule* smallest = nullptr;
  for (const Cubature& cubature : builtin_cubatures()) {
    if (cubature.shape == &shape && cubature.degree >= degree &&
        (smallest == nullptr || cubature.rule.num_points() < smallest->num_points())) {
      smallest = &cubature.rule;
    }
  }
  return smallest;
}

}  // namespace ritz::reference
