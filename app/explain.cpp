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
  console.print(model.equations.listing());
  return done;
}

}  // namespace ritz::app
