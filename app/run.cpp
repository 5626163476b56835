#include "base/agreement.h"
#include "base/interruption.h"
#include "commands.h"
#include "deck_run.h"
#include "failure_record.h"
#include "study_run.h"
#include "watchdog.h"

namespace ritz::app {
namespace {

/// The deck. A signal meanwhile ends the run with nothing written, if that takes long.
deck::Deck load_watched(const Arguments& arguments, const Console& console,
                        base::Journal& journal) {
  const Watchdog watchdog(console.ranks(),
                          [&](int signal) { console.tell(describe_signal(signal) + "\n"); });
  std::optional<deck::Deck> deck;
  const std::optional<base::Error> error = base::find_common_error(
      console.ranks(), [&] { deck = load_deck(arguments, console, journal); });
  if (!error) {
    return *std::move(deck);
  }
  if (error->failure() != base::Failure::bad_input && !arguments.restart &&
      console.ranks().rank() == 0) {
    // If this fails too, the first failure is the one to tell.
    base::find_common_error({}, [&] {
      record_failure_alone(folder_of(arguments),
                           {.journal = journal, .ranks = console.ranks().size()}, error->summary(),
                           false);
    });
  }
  throw base::Error(*error);
}

}  // namespace

int run(const Arguments& arguments, const Console& console) {
  base::defer_signals();
  base::Journal journal = console.make_journal(arguments.quiet);
  const deck::Deck deck = load_watched(arguments, console, journal);
  const Venue venue = {arguments, console, journal};
  if (!deck.stages.empty()) {
    return run_study(deck, venue);
  }
  const Placement placement = {folder_of(arguments), arguments.restart,
                               last_words(deck, venue, describe_run(deck, arguments))};
  return DeckRun(deck, venue, placement).carry_out();
}

}  // namespace ritz::app
