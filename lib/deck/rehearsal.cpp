#include "deck/rehearsal.h"

#include <fmt/core.h>

#include <optional>

#include "analysis/analysis.h"
#include "analysis/attempt.h"
#include "base/agreement.h"

namespace ritz::deck {
namespace {

model::Demands demands_of_deck(const Deck& deck) {
  return analysis::demands_of(deck.analysis, deck.problem, deck.solver.num_threads);
}

void rehearse_stage(const Deck& study, const Stage& stage,
                    const std::shared_ptr<model::Handover>& handover, base::Journal& journal,
                    const StageVisitor& visit) {
  const Deck deck = read_stage(study, stage, handover, journal);
  std::optional<model::Model> model;
  model::Handover bequest;
  // A value that is not finite now may well be so once the earlier stages have been solved.
  const bool has_failed = analysis::attempt(handover->meshes.front()->ranks(), [&] {
                            model.emplace(deck.problem, demands_of_deck(deck), journal);
                            bequest = analysis::rehearse(deck.analysis, *model);
                          }).has_value();
  if (visit) {
    visit(deck, has_failed ? nullptr : &*model);
  }
  if (!has_failed) {
    handover->update(std::move(bequest));
  }
}

}  // namespace

void rehearse(const Deck& study, base::Journal& journal, const StageVisitor& visit) {
  if (study.stages.empty()) {
    model::Model model(study.problem, demands_of_deck(study), journal);
    if (visit) {
      visit(study, &model);
    }
    return;
  }
  const auto handover = std::make_shared<model::Handover>(*study.problem.handover);
  const base::Communicator& ranks = study.problem.meshes.front()->ranks();
  for (const Stage& stage : study.stages) {
    if (const std::optional<base::Error> error = base::find_common_error(
            ranks, [&] { rehearse_stage(study, stage, handover, journal, visit); })) {
      throw analysis::placed(*error, fmt::format("in the stage '{}'", stage.name.value()));
    }
  }
}

std::string heading_of(const Deck& deck, bool has_model) {
  return deck.problem.handover
             ? fmt::format("== stage {}{} ==\n", deck.name,
                           has_model ? "" : ", which needs the values of the stages before")
             : "";
}

}  // namespace ritz::deck
