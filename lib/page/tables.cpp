#include "page/tables.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "output/complex_values.h"
#include "page/html.h"
#include "page/page.h"

namespace ritz::page {
namespace {

using output::Results;

constexpr std::size_t longest_message = 4000;

/// The HTML of `count` items, as far as they fit `most_bytes`. `rest` formats the number of others.
std::string join_items(std::size_t count, std::size_t most_bytes,
                       fmt::format_string<std::size_t> rest,
                       const std::function<std::string(std::size_t)>& item) {
  std::string html;
  for (std::size_t index = 0; index < count; ++index) {
    if (html.size() > most_bytes) {
      return html + fmt::format(rest, count - index);
    }
    html += item(index);
  }
  return html;
}

/// "1,234,567".
std::string with_commas(std::int64_t count) {
  std::string digits = std::to_string(count);
  for (auto place = std::ssize(digits) - 3; place > 0; place -= 3) {
    digits.insert(place, ",");
  }
  return digits;
}

std::string format_seconds(double seconds) {
  if (seconds < 1) {
    return fmt::format("{:.1f} ms", 1000 * seconds);
  }
  return fmt::format("{:.{}f} s", seconds, seconds < 100 ? 2 : 0);
}

/// A vector as a list, and a matrix with a line for each row.
std::string array_html(const base::Array& array) {
  constexpr std::size_t most_entries = 36;
  constexpr int num_digits = 10;
  const std::size_t count = array.values.size();
  const std::size_t num_rows = array.extents.size() > 1 ? array.extents.front() : 1;
  std::string html;
  for (std::size_t i = 0; i < std::min(count, most_entries); ++i) {
    const std::size_t row = i / (count / num_rows);
    const std::size_t column = i % (count / num_rows);
    if (i > 0) {
      html += column == 0 ? "]<br>[" : ", ";
    }
    html += output::format_entry(array, row + column * num_rows, num_digits);
  }
  if (count > most_entries) {
    html += fmt::format(", … {} more", count - most_entries);
  }
  return array.extents.empty() ? html : "[" + html + "]";
}

std::string expectation_html(const output::Expectation& expectation) {
  std::string html = expectation.value ? array_html(*expectation.value) : "";
  const auto add = [&](const char* label, double number) {
    html += fmt::format(" <span class=\"limit\">{} {:.10g}</span>", label, number);
  };
  if (expectation.value && expectation.rtol > 0) {
    add("rtol", expectation.rtol);
  }
  if (expectation.value && expectation.atol > 0) {
    add("atol", expectation.atol);
  }
  if (expectation.min) {
    add("at least", *expectation.min);
  }
  if (expectation.max) {
    add("at most", *expectation.max);
  }
  return html;
}

std::string entry_cells(const Results::Entry& entry) {
  return fmt::format("<th>{}</th><td>{}</td>", to_html(entry.name), array_html(entry.value));
}

std::string value_row(const Results::Entry& entry, std::span<const output::Outcome> outcomes) {
  const auto outcome = std::ranges::find_if(
      outcomes, [&](const output::Outcome& each) { return each.expectation.name == entry.name; });
  if (outcome == outcomes.end()) {
    return "<tr>" + entry_cells(entry) + (outcomes.empty() ? "" : "<td></td><td></td>") + "</tr>\n";
  }
  return fmt::format("<tr class=\"{0}\">{1}<td>{2}</td><td class=\"verdict\">{0}</td></tr>\n",
                     outcome->is_met() ? "met" : "missed", entry_cells(entry),
                     expectation_html(outcome->expectation));
}

std::string report_html(std::span<const Results::Entry> report,
                        std::span<const output::Outcome> outcomes, std::size_t most_bytes) {
  if (report.empty()) {
    return "";
  }
  const std::string rows = join_items(
      report.size(), most_bytes, "<tr><td colspan=\"2\">results.json has {} more.</td></tr>",
      [&](std::size_t index) { return value_row(report[index], outcomes); });
  return fmt::format(
      "<table><thead><tr><th>name</th><th>value</th>{}</tr></thead><tbody>\n{}</tbody></table>",
      outcomes.empty() ? "" : "<th>expected</th><th></th>", rows);
}

std::string fact_html(std::string_view term, std::string_view description) {
  return fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", term, description);
}

std::string listing_html(std::string_view text, std::size_t most_bytes) {
  std::string html;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    if (html.size() > most_bytes) {
      return html + fmt::format("<em>and {} more bytes</em>", with_commas(text.size() - begin));
    }
    end = std::min(text.find('\n', begin), text.size());
    const std::string_view line = text.substr(begin, end - begin);
    const std::size_t first = line.find_first_not_of(' ');
    const bool is_comment = first != std::string_view::npos && line[first] == '#';
    html += fmt::format("<code{}>{}</code>\n", is_comment ? " class=\"comment\"" : "",
                        to_html(line, longest_message));
  }
  return html;
}

}  // namespace

std::string status_html(const Results& results) {
  constexpr std::array<std::pair<const char*, const char*>, 4> badges = {
      {{"good", "Finished"},
       {"bad", "Expectation failed"},
       {"bad", "Solve failed"},
       {"doubtful", "Interrupted"}}};
  const auto [mood, words] = badges[static_cast<int>(results.status)];
  return fmt::format("<span class=\"status {}\">{}</span>", mood, words);
}

std::string facts_html(const Results& results, std::string_view steps) {
  std::int64_t num_dofs = 0;
  for (const Results::FieldSize& field : results.dofs) {
    num_dofs += field.num_dofs;
  }
  std::string html = fact_html(fmt::format("cells in {}D", results.mesh.dimension),
                               with_commas(results.mesh.cells)) +
                     fact_html("unknowns", with_commas(num_dofs));
  if (!results.history.empty()) {
    html += fact_html(steps, with_commas(std::ranges::count(results.history, '\n')));
  }
  return html + fact_html("wall time", format_seconds(results.journal.total_seconds())) +
         fact_html("ranks × threads", fmt::format("{} × {}", results.ranks, results.threads));
}

std::string notices_html(const Results& results) {
  const auto notice = [](const char* mood, const std::string& text) {
    return fmt::format("<p class=\"notice {}\">{}</p>\n", mood, to_html(text, longest_message));
  };
  const std::vector<std::string> warnings = all_warnings(results, results.journal);
  const bool is_interrupted = results.status == output::Status::interrupted;
  return (results.error.empty() ? "" : notice(is_interrupted ? "doubtful" : "bad", results.error)) +
         join_items(warnings.size(), 15'000, "<p class=\"note\">results.json has {} more.</p>",
                    [&](std::size_t index) { return notice("doubtful", warnings[index]); });
}

std::string values_html(const Results& results) {
  constexpr std::size_t most_bytes = 40'000;
  if (results.stages.empty()) {
    return report_html(results.report, results.expectations, most_bytes);
  }
  return join_items(
      results.stages.size(), most_bytes, "<p class=\"note\">results.json has {} more stages.</p>",
      [&](std::size_t index) {
        const Results::Stage& stage = results.stages[index];
        return fmt::format("<h3><a href=\"{}/{}\">{}</a></h3>\n{}",
                           output::escape_for_file_name(stage.name),
                           stage.has_page ? page_file : output::results_file, to_html(stage.name),
                           report_html(stage.report, stage.expectations, most_bytes));
      });
}

std::string parameters_html(const Results& results) {
  const std::string rows = join_items(
      results.parameters.size(), 15'000,
      "<tr><td colspan=\"2\">results.json has {} more.</td></tr>", [&](std::size_t index) {
        return "<tr>" + entry_cells(results.parameters[index]) + "</tr>\n";
      });
  return rows.empty() ? "" : "<table><tbody>\n" + rows + "</tbody></table>";
}

std::string timings_html(const Results& results) {
  const base::Journal& journal = results.journal;
  const double total = journal.total_seconds();
  std::string rows;
  const auto add_row = [&](std::string_view name, double seconds) {
    rows += fmt::format(
        "<tr><th>{}</th><td>{}</td><td><div class=\"bar\" style=\"width: "
        "{:.1f}%\"></div></td></tr>\n",
        name, format_seconds(seconds), 100 * seconds / total);
  };
  double rest = total;
  for (std::size_t phase = 0; phase < base::phase_names.size(); ++phase) {
    const double seconds = journal.seconds(static_cast<base::Phase>(phase));
    add_row(base::phase_names[phase], seconds);
    rest -= seconds;
  }
  add_row("other", std::max(rest, 0.0));
  const base::Counts& counts = journal.counts;
  return fmt::format(
      "<table class=\"timings\"><tbody>\n{}</tbody></table>\n"
      "<p class=\"note\">Assemblies: {} of the matrix, {} of the residual. "
      "Iterations: {} Newton, {} Krylov.</p>",
      rows, with_commas(counts.matrix), with_commas(counts.residual), with_commas(counts.newton),
      with_commas(counts.krylov));
}

std::string deck_html(std::span<const std::shared_ptr<const base::Source>> sources,
                      std::span<const std::string> overrides) {
  constexpr std::size_t most_bytes = 50'000;
  const std::string assignments =
      join_items(overrides.size(), 5'000, "and {} more", [&](std::size_t index) {
        return "--set " + to_html(overrides[index], longest_message) + "\n";
      });
  return (assignments.empty() ? "" : "<h3>Command line</h3><pre>" + assignments + "</pre>\n") +
         join_items(sources.size(), most_bytes / 2, "<p class=\"note\">And {} more files.</p>",
                    [&](std::size_t index) {
                      return fmt::format("<h3>{}</h3><pre>{}</pre>\n",
                                         to_html(sources[index]->name),
                                         listing_html(sources[index]->text, most_bytes));
                    });
}

}  // namespace ritz::page
