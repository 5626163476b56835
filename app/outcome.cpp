#include "outcome.h"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <span>
#include <utility>

#include "mesh/regions.h"
#include "model/setup.h"

namespace ritz::app {

using output::Results;

namespace {

std::string format_report(std::span<const Results::Entry> report, const std::string& prefix) {
  constexpr int num_digits = 10;
  std::string text;
  for (const Results::Entry& entry : report) {
    text += fmt::format("{}{} = {}\n", prefix, entry.name, format_array(entry.value, num_digits));
  }
  return text;
}

}  // namespace

const std::string& title_of(const deck::Deck& deck) {
  return deck.title.empty() ? deck.name : deck.title;
}

std::filesystem::path folder_of(const Arguments& arguments) {
  return arguments.output_dir.value_or(deck::name_of_deck(arguments.subject) + ".out");
}

Results::MeshCounts count_mesh(const mesh::Mesh& mesh) {
  return {mesh.dimension(), mesh.num_global_nodes(),
          mesh::count_parts(mesh, mesh::all_cells(mesh))};
}

Results describe_run(const deck::Deck& deck, const Arguments& arguments) {
  const mesh::Mesh& mesh = *deck.problem.meshes.front();
  Results results = {
      .mesh = count_mesh(mesh), .ranks = mesh.ranks().size(), .threads = arguments.num_threads};
  for (const auto& [name, value] : deck.parameters) {
    results.parameters.push_back({name, value});
  }
  return results;
}

std::vector<Results::FieldSize> count_unknowns(const deck::Deck& deck, const model::Setup& setup) {
  std::vector<Results::FieldSize> sizes;
  for (int field = 0; field < std::ssize(deck.problem.fields); ++field) {
    if (const language::Variable& variable = setup.variable(field); variable.has_test()) {
      sizes.push_back({variable.name, setup.level_sets.count_unknowns(field)});
    }
  }
  return sizes;
}

std::optional<page::Page> make_page(const deck::Deck& deck, const Arguments& arguments,
                                    const base::Communicator& ranks) {
  if (!deck.has_output) {
    return std::nullopt;
  }
  return page::Page({title_of(deck), deck.sources, arguments.overrides}, deck.analysis, ranks);
}

std::string describe_signal(int signal) {
  if (signal == SIGINT) {
    return "interrupted by SIGINT";
  }
  return signal == SIGTERM ? "interrupted by SIGTERM" : "interrupted by SIGUSR1";
}

std::function<void(int)> last_words(const deck::Deck& deck, const Venue& venue, Results results) {
  results.journal = venue.journal;
  return [&deck, &arguments = venue.arguments, results = std::move(results)](int signal) mutable {
    results.status = output::Status::interrupted;
    results.error = describe_signal(signal);
    const Console console({});
    console.tell(results.error + "\n");
    if (!arguments.restart) {
      console.attempt([&] {
        output::Folder folder(folder_of(arguments), {});
        base::Journal journal = results.journal;
        if (std::optional<page::Page> page = make_page(deck, arguments, {})) {
          page->write(results, journal, folder);
        }
        const std::string json = write_results(results, journal, folder);
        console.print(arguments.json ? json : "");
      });
    }
  };
}

void judge_expectations(const deck::Deck& deck, const Console& console, Results& results) {
  for (const output::Expectation& expectation : deck.expectations) {
    const auto entry = std::ranges::find(results.report, expectation.name, &Results::Entry::name);
    const output::Outcome& outcome =
        results.expectations.emplace_back(judge(expectation, entry->value));
    if (!outcome.is_met()) {
      const base::Error miss = base::input_error(expectation.location, outcome.miss);
      console.tell(miss.what());
      results.status = output::Status::expectation_failed;
      results.error += (results.error.empty() ? "" : "\n") + miss.summary();
    }
  }
}

std::string write_results(Results& results, const base::Journal& journal, output::Folder& folder) {
  results.journal = journal;
  results.files = folder.files();
  std::string json = to_json(results);
  folder.finish(json);
  return json;
}

void announce(const Results& results, const std::string& json, const output::Folder& folder,
              const Venue& venue) {
  std::string values = results.stages.empty() ? format_report(results.report, "") : "";
  for (const Results::Stage& stage : results.stages) {
    values += format_report(stage.report, stage.name + '.');
  }
  venue.console.print(venue.arguments.json ? json : values);
  venue.journal.progress(fmt::format("wrote {} after {:.2f} s", folder.path().string(),
                                     venue.journal.total_seconds()));
}

}  // namespace ritz::app
