#include "analysis/adaptive.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "analysis/bequest.h"
#include "analysis/stationary.h"
#include "base/interruption.h"
#include "mesh/collect.h"
#include "meshing/bisection.h"
#include "model/indicator.h"
#include "model/inheritance.h"

namespace ritz::analysis {
namespace {

/// What a cycle has found.
struct Cycle {
  int number = 0;
  std::vector<double> indicators;  ///< By the cells' ids, on the first rank.
  double estimate = 0;
  std::int64_t num_dofs = 0;
  Values report;
};

Cycle solve_cycle(int number, model::Model& model, const Adaptive& settings,
                  const solver::Settings& solver) {
  model::Setup& setup = model.setup;
  const model::Indicator indicator(setup, model.equations, settings.location);
  Cycle cycle{number};
  cycle.report = solve_and_report(model, solver, [&] {
    cycle.indicators = mesh::collect_rows(*setup.problem.meshes.front(), indicator.evaluate(), 1);
    const double sum = std::accumulate(cycle.indicators.begin(), cycle.indicators.end(), 0.0);
    cycle.estimate = std::sqrt(setup.ranks().sum(sum));
    return std::vector<std::vector<double>>{{cycle.estimate}};
  });
  for (int field = 0; field < std::ssize(setup.problem.scope.variables); ++field) {
    const language::Variable& variable = setup.variable(field);
    const bool counts = variable.is_unknown() && variable.part != language::Part::imaginary;
    cycle.num_dofs += counts ? setup.environment.fields[field].num_global() : 0;
  }
  return cycle;
}

bool is_last_cycle(const Cycle& cycle, const Adaptive& settings) {
  return cycle.number >= settings.cycles || cycle.estimate <= settings.tolerance.value_or(0) ||
         (settings.max_dofs && cycle.num_dofs >= *settings.max_dofs);
}

/// The cells to bisect. Those that are as small as their coordinates can tell are passed over.
std::vector<std::int32_t> choose_cells(const mesh::Cells& whole, const Cycle& cycle,
                                       const Adaptive& settings) {
  std::vector<std::int32_t> marked = mark_cells(cycle.indicators, settings.fraction);
  const mesh::Bounds bounds = whole.bounds();
  const double least_size =
      1e-11 * std::max(mesh::max_norm(bounds.min), mesh::max_norm(bounds.max));
  mesh::CellMap map(whole);
  std::erase_if(marked, [&](std::int32_t cell) {
    map.select(cell);
    return map.size() < least_size;
  });
  return marked;
}

void warn_if_unfinished(const Cycle& cycle, const Adaptive& settings, base::Journal& journal) {
  if (settings.tolerance && cycle.estimate > *settings.tolerance) {
    journal.warn(settings.location,
                 fmt::format("the estimate is {:.3g}, above the tolerance of {:g}, after {} cycles "
                             "and with {} unknowns",
                             cycle.estimate, *settings.tolerance, cycle.number, cycle.num_dofs));
  }
}

/// Bisects `whole`, which the first rank holds, and returns the model that replaces `model`.
model::Model& refine_model(model::Model& model, mesh::Cells& whole,
                           std::span<const std::int32_t> marked, const Adaptive& settings,
                           const Job& job) {
  base::Journal& journal = model.setup.journal;
  const base::Stopwatch stopwatch(journal, base::Phase::mesh);
  meshing::Bisection bisection = meshing::bisect(whole, marked);
  // A linear problem is solved in one step from anywhere.
  std::optional<model::Inheritance> inheritance;
  if (!model.equations.takes_one_step()) {
    inheritance.emplace(model.setup).descend(bisection);
  }
  whole = std::move(bisection.cells);
  model::Model& finer = job.replace_model(settings.restate(whole, journal));
  if (inheritance) {
    inheritance->bestow(finer.setup);
    finer.equations.notice_new_state();
  }
  return finer;
}

}  // namespace

std::vector<std::int32_t> mark_cells(std::span<const double> indicators, double fraction) {
  constexpr double tie = 1e-4;
  std::vector<double> descending(indicators.begin(), indicators.end());
  std::ranges::sort(descending, std::greater{});
  double wanted = fraction * (1 - tie) * std::accumulate(descending.begin(), descending.end(), 0.0);
  double threshold = 0;
  for (auto next = descending.begin(); next != descending.end() && wanted > 0 && fraction < 1;
       ++next) {
    wanted -= *next;
    threshold = (1 - tie) * *next;
  }
  std::vector<std::int32_t> marked;
  for (std::int32_t cell = 0; cell < std::ssize(indicators); ++cell) {
    if (indicators[cell] > threshold) {
      marked.push_back(cell);
    }
  }
  return marked;
}

Values run_adaptive(const Adaptive& settings, const Job& job) {
  model::Model* model = &job.model;
  const base::Communicator ranks = model->setup.ranks();
  base::Journal& journal = model->setup.journal;
  mesh::Cells whole = mesh::collect(*model->setup.problem.meshes.front(), settings.regions);
  for (int number = 1;; ++number) {
    Cycle cycle = solve_cycle(number, *model, settings, job.solver);
    const std::vector<std::int32_t> marked = choose_cells(whole, cycle, settings);
    const bool is_stuck = !is_last_cycle(cycle, settings) && !ranks.any(!marked.empty());
    const bool is_last = is_stuck || is_last_cycle(cycle, settings);
    job.observer.record({.number = number, .report = cycle.report});
    job.observer.show({.step = number, .time = static_cast<double>(number), .is_due = is_last});
    if (is_stuck) {
      journal.warn(settings.location,
                   fmt::format("the cells with the largest error are too small to divide after {} "
                               "cycles; the solution may have no finite energy there",
                               number));
    }
    if (is_last) {
      warn_if_unfinished(cycle, settings, journal);
      if (job.bequest != nullptr) {
        *job.bequest = bequeath_equilibrium(*model, model->states.updated());
      }
      return std::move(cycle.report);
    }
    base::stop_if_interrupted(ranks);
    model = &refine_model(*model, whole, marked, settings, job);
  }
}

}  // namespace ritz::analysis
