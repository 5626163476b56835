#pragma once

#include "language/context.h"
#include "model/problem.h"

namespace ritz::model {

/// What an expression may use at the points of a domain. Collective.
language::Setting setting_of(const Domain& domain);

/// The same, with the second point of a double integral if there is one. Collective.
language::Setting setting_of(const Measure& measure);

/// The same domain with other parts.
Domain with_parts(Domain domain, mesh::Region parts);

}  // namespace ritz::model
