#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "deck/node.h"
#include "model/problem.h"

namespace ritz::deck {

/// States the problem of a deck again, with other `parameters` and on meshes whose nodes may have
/// moved. Collective.
using Restatement = std::function<model::Problem(
    const Node& parameters, std::vector<std::shared_ptr<const mesh::Mesh>>, base::Journal&)>;

/// Whether the report or the output of a checked deck has a `derivative`.
bool has_derivatives(const Node& deck);

/// Completes the derivatives among a problem's report and outputs. `deck` has its bricks written
/// out. Anything that would leave a derivative incomplete is a located error.
void read_derivatives(const Node& deck, const Restatement& restate, model::Problem& problem,
                      base::Journal& journal);

}  // namespace ritz::deck
