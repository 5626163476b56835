#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/settings.h"
#include "base/array.h"
#include "base/communicator.h"
#include "base/journal.h"
#include "deck/node.h"
#include "deck/stages.h"
#include "language/scope.h"
#include "model/problem.h"
#include "output/checksum.h"
#include "output/expectations.h"
#include "output/recorder.h"
#include "solver/settings.h"

namespace ritz::deck {

/// Which deck to read, and what to change in it.
struct Request {
  std::string path;                    ///< "-" is standard input.
  std::vector<std::string> overrides;  ///< Each `--set`: "n=64" or "fields.u.degree=3".
};

/// Everything that a deck says. Of one with `stages`, it has only what they share: all up to the
/// `document`, whose bricks are not written out; `has_output`; the problem's `meshes` and first
/// `handover`; and in `solver`, what the command line adds.
struct Deck {
  std::string name;  ///< The file's stem; "stdin" for standard input.
  std::string title;
  std::vector<std::shared_ptr<const base::Source>> sources;  ///< Its file, and those it includes.
  Node document = Node::null({});  ///< With its includes, overrides and bricks written out.
  model::Problem problem;
  analysis::Settings analysis;
  std::optional<int> checkpoint_every;  ///< In steps.
  int output_every = 1;
  bool has_output = true;           ///< Whether more than results.json is wanted.
  output::Fingerprint fingerprint;  ///< Empty if the run keeps no checkpoint.
  output::Files files;
  solver::Settings solver;
  std::vector<output::Expectation> expectations;
  std::vector<std::pair<std::string, base::Array>> parameters;  ///< As used, in the deck's order.
  /// The regions that the deck defines or uses by name, but for empty ones.
  std::vector<model::Domain> regions;
  std::vector<Stage> stages;
};

/// The `Deck::name` of the deck at a `Request::path`.
std::string name_of_deck(const std::string& path);

/// The requested deck with its includes and overrides, written out and checked against the table of
/// keys. Collective.
Node read_document(const Request& request, const base::Communicator& ranks, base::Journal& journal);

/// Reads a deck, checks its structure, and builds its meshes and regions. Only the first rank
/// opens files and standard input. Any mistake is a located error. Collective.
Deck read_deck(const Request& request, const base::Communicator& ranks, base::Journal& journal);

/// One of the stages of `study` as a deck of its own, given what those before it leave. Collective.
Deck read_stage(const Deck& study, const Stage& stage,
                std::shared_ptr<const model::Handover> handover, base::Journal& journal);

/// The meshes that a deck builds, and the regions that it defines on them but for empty ones.
struct Geometry {
  std::vector<std::string> mesh_names;  ///< The first is empty.
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes;
  std::vector<model::Domain> regions;
};

/// Only the meshes and regions of a deck. Collective.
Geometry read_geometry(const Request& request, const base::Communicator& ranks,
                       base::Journal& journal);

/// Only the parameters, macros and tables of a deck, which then needs no mesh. Collective.
language::Scope read_constants(const Request& request, const base::Communicator& ranks,
                               base::Journal& journal);

}  // namespace ritz::deck
