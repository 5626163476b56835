#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "base/journal.h"
#include "base/source.h"
#include "model/problem.h"

// The deck's `analysis`. What holds formulas is part of the `model::Problem` instead.

namespace ritz::analysis {

struct Stationary {};

/// A static analysis that refines its main mesh where the error is.
struct Adaptive {
  base::Location location;
  double fraction = 0.5;  ///< Of the squared estimate, which the refined cells hold.
  int cycles = 0;         ///< The most solves.
  std::optional<int> max_dofs;
  std::optional<double> tolerance;

  /// The regions that the deck defines on the main mesh, as groups to refine along with its own.
  std::vector<mesh::Group> regions;
  /// The same problem on a refined main mesh with those groups, which the first rank passes.
  /// Collective.
  std::function<model::Problem(mesh::Cells, base::Journal&)> restate;
};

struct Assemble {
  int repeat = 1;
};

enum class Scheme { backward_euler, theta, bdf2, newmark, generalized_alpha };

struct Transient {
  base::Location location;
  double start = 0;
  double end = 0;
  double step = 0;               ///< With a `tolerance`, only the first that is tried.
  std::optional<Scheme> scheme;  ///< Left out, it follows from the terms.
  double theta = 0.5;
  double beta = 0.25;
  double gamma = 0.5;
  double spectral_radius = 0.8;
  std::optional<double> tolerance;
  std::vector<double> times;  ///< Ascending, after `start` and up to `end`.
};

struct Eigenproblem {
  base::Location location;
  int count = 6;
  double target = 0;
  bool has_prestress = false;
};

struct Continuation {
  base::Text parameter;
  double start = 0;  ///< The parameter's value in the deck.
  double lowest = 0;
  double highest = 0;
  double step = 0;  ///< The first, as a change of the parameter.
  double longest_step = 0;
  int max_steps = 1000;
  int direction = 1;  ///< 1 or -1: where the parameter goes first.
  bool follows_branches = false;
};

struct Harmonic {
  std::vector<double> frequencies;  ///< In cycles per unit time, in the order of the steps.
};

using Settings =
    std::variant<Stationary, Adaptive, Assemble, Transient, Eigenproblem, Continuation, Harmonic>;

/// The names of the values that an analysis adds to the report, in their order.
std::vector<std::string> reported_names(const Settings& settings);

}  // namespace ritz::analysis
