#include "analysis/analysis.h"
#include "commands.h"

namespace ritz::app {

int explain(const Arguments& arguments, const Console& console) {
  if (!arguments.kernels) {
    throw base::input_error({}, "this version explains only a deck's kernels",
                            "add --kernels, or use `ritz check` for a summary of the deck");
  }
  base::Journal journal = console.make_journal(false);
  const deck::Deck deck = load_deck(arguments, console, journal);
  model::Model model(deck.problem, analysis::demands_of(deck.analysis, deck.problem, 1), journal);
  // A rank compiles only what its own cells need, and the first may have none.
  const std::string own = model.equations.listing();
  const std::vector<char> all = console.ranks().all_gather(std::vector(own.begin(), own.end()));
  console.print({all.data(), all.size()});
  return done;
}

}  // namespace ritz::app
