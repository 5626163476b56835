#include "page/page.h"

#include <fmt/core.h>

#include <fstream>
#include <span>
#include <sstream>
#include <utility>

#include "base/embedded_file.h"
#include "base/version.h"
#include "page/html.h"
#include "page/tables.h"

namespace ritz::embedded {
std::span<const base::EmbeddedFile> web_files();
}  // namespace ritz::embedded

namespace ritz::page {
namespace {

/// The files of web/ whose names have this ending, one after another.
std::string join_web_files(std::string_view ending) {
  std::string text;
  for (const base::EmbeddedFile& file : embedded::web_files()) {
    if (file.name.ends_with(ending)) {
      text += file.text;
    }
  }
  return text;
}

/// What an analysis and its steps are called.
struct Names {
  std::string_view analysis;
  std::string_view steps = "steps";
};

Names names_of(const analysis::Settings& settings) {
  struct Namer {
    Names operator()(const analysis::Stationary&) const { return {"static"}; }
    Names operator()(const analysis::Adaptive&) const { return {"adaptive", "cycles"}; }
    Names operator()(const analysis::Assemble&) const { return {"assemble"}; }
    Names operator()(const analysis::Transient&) const { return {"transient"}; }
    Names operator()(const analysis::Eigenproblem&) const { return {"eigen", "modes"}; }
    Names operator()(const analysis::Continuation&) const { return {"continuation"}; }
    Names operator()(const analysis::Harmonic&) const { return {"harmonic", "frequencies"}; }
  };
  return std::visit(Namer{}, settings);
}

}  // namespace

Page::Page(Subject subject, const analysis::Settings& analysis, const base::Communicator& ranks)
    : gallery(ranks, std::holds_alternative<analysis::Eigenproblem>(analysis)),
      subject_(std::move(subject)),
      analysis_(analysis) {}

void Page::resume(const output::Folder& folder, int last_step) {
  if (folder.ranks().rank() != 0) {
    return;
  }
  std::ostringstream earlier;
  earlier << std::ifstream(folder.path() / page_file).rdbuf();
  std::string_view html = earlier.view();
  constexpr std::string_view opening = R"(id="gallery-data">)";
  const std::size_t start = html.find(opening);
  // The scripts of another version may read other data.
  if (start != std::string_view::npos &&
      html.find(fmt::format(">ritz {} ", base::version())) < start) {
    html.remove_prefix(start + opening.size());
    gallery.inherit(html.substr(0, html.find("</script>")), last_step);
  }
}

void Page::write(output::Results& results, base::Journal& journal, output::Folder& folder) {
  constexpr std::size_t longest_title = 1000;
  const std::string pictures = [&] {
    const base::Stopwatch stopwatch(journal, base::Phase::output);
    return gallery.draw();
  }();
  results.journal = journal;
  const base::Stopwatch stopwatch(journal, base::Phase::output);
  std::string html;
  if (folder.ranks().rank() == 0) {
    const Names names = results.stages.empty() ? names_of(analysis_) : Names{"staged"};
    html = fmt::format(
        fmt::runtime(join_web_files(".html")), fmt::arg("style", join_web_files(".css")),
        fmt::arg("script", join_web_files(".js")), fmt::arg("version", base::version()),
        fmt::arg("title", to_html(subject_.title, longest_title)),
        fmt::arg("analysis", names.analysis), fmt::arg("status", status_html(results)),
        fmt::arg("facts", facts_html(results, names.steps)),
        fmt::arg("notices", notices_html(results)), fmt::arg("values", values_html(results)),
        fmt::arg("timings", timings_html(results)),
        fmt::arg("parameters", parameters_html(results)),
        fmt::arg("deck", deck_html(subject_.sources, subject_.overrides)),
        fmt::arg("gallery", pictures),
        fmt::arg("plots", describe_plots(results, analysis_, convergence)));
  }
  folder.write(std::string(page_file), html);
}

}  // namespace ritz::page
