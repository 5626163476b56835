#include "commands.h"
#include "deck/printing.h"
#include "deck/rehearsal.h"

namespace ritz::app {
namespace {

/// The deck with all its bricks written out. Collective.
deck::Node written_out(const deck::Deck& deck, base::Journal& journal) {
  if (deck.stages.empty()) {
    return deck.document;
  }
  std::vector<deck::Node> written;
  deck::rehearse(deck, journal, [&](const deck::Deck& stage, model::Model*) {
    written.push_back(stage.document);
  });
  return with_written_stages(deck.document, deck.stages, written);
}

}  // namespace

int explain(const Arguments& arguments, const Console& console) {
  base::Journal journal = console.make_journal(false);
  const deck::Deck whole = load_deck(arguments, console, journal);
  if (!arguments.kernels) {
    console.print(deck::print_deck(written_out(whole, journal)));
    return done;
  }
  deck::rehearse(whole, journal, [&](const deck::Deck& deck, model::Model* model) {
    console.print(heading_of(deck, model != nullptr));
    // A rank compiles only what its own cells need, and the first may have none.
    const std::string own = model != nullptr ? model->equations.listing() : "";
    const std::vector<char> all = console.ranks().all_gather(std::vector(own.begin(), own.end()));
    console.print({all.data(), all.size()});
  });
  return done;
}

}  // namespace ritz::app
