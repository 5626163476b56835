#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "commands.h"
#include "model/setup.h"
#include "output/folder.h"
#include "output/results.h"
#include "page/page.h"

// How a run's results begin and end, with stages or without.

namespace ritz::app {

/// What every part of `ritz run` works with.
struct Venue {
  const Arguments& arguments;
  const Console& console;
  base::Journal& journal;
};

const std::string& title_of(const deck::Deck& deck);

/// The folder that the run writes into.
std::filesystem::path folder_of(const Arguments& arguments);

/// Collective.
output::Results::MeshCounts count_mesh(const mesh::Mesh& mesh);

/// The results of a run that has not begun. Collective.
output::Results describe_run(const deck::Deck& deck, const Arguments& arguments);

/// The unknowns of each of a deck's fields, held ones too. Collective.
std::vector<output::Results::FieldSize> count_unknowns(const deck::Deck& deck,
                                                       const model::Setup& setup);

/// Nothing if the deck wants no output.
std::optional<page::Page> make_page(const deck::Deck& deck, const Arguments& arguments,
                                    const base::Communicator& ranks);

/// "interrupted by SIGTERM".
std::string describe_signal(int signal);

/// What the watchdog does for a run that has not written anything yet. It works on copies, as the
/// run is still going. With --restart the folder may hold a checkpoint, and is left alone.
std::function<void(int)> last_words(const deck::Deck& deck, const Venue& venue,
                                    output::Results results);

/// Holds the report against the deck's `expect`, and tells of each miss.
void judge_expectations(const deck::Deck& deck, const Console& console, output::Results& results);

/// Writes results.json, and returns its text. Collective.
std::string write_results(output::Results& results, const base::Journal& journal,
                          output::Folder& folder);

/// Prints the reported values or `json`, and says where the files are.
void announce(const output::Results& results, const std::string& json, const output::Folder& folder,
              const Venue& venue);

}  // namespace ritz::app
