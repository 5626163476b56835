#pragma once

#include <optional>
#include <span>

#include "model/setup.h"

// Where states live. Each is a discontinuous field whose nodes are the points of a rule.

namespace ritz::model {

/// The element of a state on each shape of its domain. Its rule is the one that the definition
/// gives, or else of twice the highest degree of an unknown. Collective.
std::vector<Named<element::Element>> state_elements(Setup& setup, const FieldDefinition& definition,
                                                    int num_components);

/// One of the states that `roots` use at the point itself, if there is any.
std::optional<int> find_state(Setup& setup, std::span<const language::Scalar> roots);

/// Whether the parts of `domain` have the dimension of those that a state lives on. Collective.
bool is_home_of_state(const Setup& setup, const Domain& domain, int state);

/// `measure` with the rules of a state, if the measure names none but the deck's own, or ones that
/// have the same points. Collective.
std::optional<Measure> at_state_points(Setup& setup, Measure measure, int state);

}  // namespace ritz::model
