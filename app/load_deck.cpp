#include <algorithm>

#include "commands.h"
#include "solver/session.h"

namespace ritz::app {

deck::Deck load_deck(const Arguments& arguments, const Console& console, base::Journal& journal) {
  const std::vector<solver::PetscOption> options = solver::parse_petsc_arguments(arguments.petsc);
  deck::Deck deck =
      deck::read_deck({arguments.subject, arguments.overrides}, console.ranks(), journal);
  std::ranges::copy(options, std::back_inserter(deck.solver.petsc));
  deck.solver.num_threads = arguments.num_threads;
  return deck;
}

}  // namespace ritz::app
