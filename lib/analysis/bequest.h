#pragma once

#include "analysis/instant.h"
#include "model/handover.h"
#include "model/model.h"

// What a stage leaves to the next one.

namespace ritz::analysis {

/// That of a stage which changes nothing: only the initial values that it is the first to have.
model::Handover bequeath_nothing(const model::Model& model);

/// The model's present fields, with these states. The unknowns are at rest.
model::Handover bequeath_equilibrium(const model::Model& model, model::States::Values states);

/// The time, the fields, their rates and the states of an instant.
model::Handover bequeath_instant(const model::Model& model, const Instant& instant);

}  // namespace ritz::analysis
