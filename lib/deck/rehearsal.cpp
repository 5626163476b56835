#include "deck/rehearsal.h"

#include <fmt/core.h>

#include <map>
#include <optional>

#include "analysis/analysis.h"
#include "analysis/attempt.h"
#include "base/agreement.h"

namespace ritz::deck {
namespace {

model::Demands demands_of_deck(const Deck& deck) {
  return analysis::demands_of(deck.analysis, deck.problem, deck.solver.num_threads);
}

/// A harmonic stage hands no amplitude on, which a later one may well count on. `amplitudes` tells
/// of each field that has been solved for whether only harmonic stages have done so.
void warn_of_lost_amplitudes(const Deck& deck, model::Model& model,
                             std::map<std::string, bool>& amplitudes) {
  model::Setup& setup = model.setup;
  for (const model::CheckedTerm& term : model.equations.terms()) {
    for (const language::Symbol& symbol :
         setup.context().symbols_of(term.expressions(setup.context()).roots)) {
      if (!symbol.names_field() || !setup.variable(symbol.variable).is_held) {
        continue;
      }
      const std::string& name = setup.variable(symbol.variable).name;
      if (amplitudes.contains(name) && amplitudes[name]) {
        setup.journal.warn(
            term.location,
            fmt::format("in the stage '{}', '{}' has its initial value, as a harmonic "
                        "stage changes nothing; to keep an amplitude, solve for a "
                        "`complex` field in a static stage",
                        deck.name, name));
      }
    }
  }
  for (const language::Variable& variable : deck.problem.scope.variables) {
    if (variable.is_unknown() && !std::holds_alternative<analysis::Eigenproblem>(deck.analysis)) {
      bool& is_amplitude = amplitudes.try_emplace(variable.name, true).first->second;
      is_amplitude = is_amplitude && std::holds_alternative<analysis::Harmonic>(deck.analysis);
    }
  }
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
  visit(deck, has_failed ? nullptr : &*model);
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
  std::map<std::string, bool> amplitudes;
  const auto check_and_visit = [&](const Deck& deck, model::Model* model) {
    if (model != nullptr) {
      warn_of_lost_amplitudes(deck, *model, amplitudes);
    }
    if (visit) {
      visit(deck, model);
    }
  };
  for (const Stage& stage : study.stages) {
    if (const std::optional<base::Error> error = base::find_common_error(
            ranks, [&] { rehearse_stage(study, stage, handover, journal, check_and_visit); })) {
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
