#include "analysis/continuation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/attempt.h"
#include "analysis/bequest.h"
#include "analysis/diagram.h"
#include "base/agreement.h"
#include "base/error.h"
#include "base/interruption.h"
#include "solver/newton.h"

namespace ritz::analysis {
namespace {

void check_continuation(const Continuation& settings, const model::Problem& problem) {
  if (problem.terms.empty()) {
    throw base::input_error(settings.parameter.location(), "continuation needs 'terms'");
  }
  const std::vector<std::string> names = reported_names(settings);
  for (const model::ReportEntry& entry : problem.report) {
    if (std::ranges::count(names, entry.name.value()) > 0) {
      throw base::input_error(entry.name.location(),
                              fmt::format("the analysis reports '{}' itself", entry.name.value()),
                              "give this entry another name");
    }
  }
  for (const model::FieldDefinition& field : problem.fields) {
    if (field.update && settings.follows_branches) {
      throw base::input_error(field.location,
                              "'branches' cannot be followed with a state, which may load on one "
                              "side of a bifurcation and unload on the other",
                              "leave 'branches' out, and let a slight imperfection choose one");
    }
  }
}

base::Array as_list(std::vector<double> values) {
  return {{static_cast<int>(values.size())}, std::move(values)};
}

/// Follows the branches one after another, and hands their points to the observer.
class Explorer {
 public:
  Explorer(const Continuation& settings, const Job& job)
      : settings_(settings),
        job_(job),
        equations_(job.model.equations),
        journal_(job.model.setup.journal),
        corrector_(settings, job),
        diagram_{.branch = {.norm = PathNorm(equations_, settings.longest_step)},
                 .states = job.model.states.stored()},
        branch_(diagram_.branch) {}

  Values run() {
    std::optional<Memory> memory = job_.observer.recall();
    const bool resumes = memory.has_value();
    if (resumes) {
      from_memory(*std::move(memory), equations_.layout(), diagram_);
      job_.model.states.store(diagram_.states);
      last_recorded_ = branch_.last.position;
    } else {
      branch_.origin = solve_at_start();
    }
    solver::run_with_settings(equations_.ranks(), job_.solver, journal_, [&] {
      corrector_.hold_floating_fields(branch_.origin);
      if (!resumes) {
        start_first_branch();
      }
      explore();
    });
    std::vector<double> bifurcations;
    bifurcations.reserve(diagram_.junctions.size());
    for (const Junction& junction : diagram_.junctions) {
      bifurcations.push_back(junction.point.position.parameter);
    }
    Values report = {{"limit_points", as_list(diagram_.limit_points)},
                     {"bifurcation_points", as_list(bifurcations)}};
    corrector_.visit(branch_.last.position);
    std::ranges::move(job_.model.report.evaluate({}), std::back_inserter(report));
    if (job_.bequest != nullptr) {
      *job_.bequest = bequeath_equilibrium(job_.model, job_.model.states.stored());
    }
    return report;
  }

 private:
  PathVector solve_at_start() {
    // What Newton's method leaves of a guess on its way to zero would pass for the field's size.
    constexpr double trace = 1e-8;
    const solver::Vector guess_sizes = solver::field_norms(equations_, equations_.state());
    solver::solve(equations_, job_.solver, journal_);
    solver::Vector state = equations_.state();
    const solver::Vector sizes = solver::field_norms(equations_, state);
    for (std::size_t f = 0; f < sizes.size(); ++f) {
      if (sizes[f] < trace * guess_sizes[f]) {
        std::ranges::fill(solver::part(state, equations_.fields()[f]), 0);
      }
    }
    return {std::move(state), settings_.start};
  }

  void start_first_branch() {
    const PathVector onwards = {solver::Vector(branch_.origin.state.size()),
                                settings_.direction * settings_.longest_step};
    std::optional<BranchPoint> first = corrector_.correct({branch_.origin, onwards}, branch_.norm);
    if (!first) {
      corrector_.require_regular(branch_.origin);
      throw base::solve_error(settings_.parameter.location(),
                              "continuation cannot start: " + corrector_.trouble(),
                              "start from another value of the parameter");
    }
    first->position.parameter = settings_.start;
    branch_.origin = first->position;
    branch_.norm.adapt(branch_.origin, *first, corrector_.matrix());
    first->tangent = branch_.norm.normalized(first->tangent);
    branch_.first = *first;
    branch_.last = *first;
    branch_.step = settings_.step / settings_.longest_step;
    record(branch_.origin, true);
  }

  /// A later run with more `max_steps` may still go on with a branch that is over.
  bool is_branch_over() const {
    return branch_.has_ended || branch_.num_steps >= settings_.max_steps;
  }

  void explore() {
    try {
      if (const auto failure = attempt(equations_.ranks(), [&] { follow_branches(); })) {
        show_last_step();
        throw placed(*failure, fmt::format("after step {}, at {} = {:.10g}", diagram_.num_recorded,
                                           settings_.parameter.value(), last_recorded_.parameter));
      }
    } catch (const base::Interruption&) {
      keep();
      show_last_step();
      throw;
    }
  }

  void follow_branches() {
    while (!is_branch_over() || start_next_branch()) {
      base::stop_if_interrupted(equations_.ranks());
      take_step();
      if (job_.observer.wants_checkpoint()) {
        keep();
      }
    }
  }

  /// Leaves the last step that was recorded on disk.
  void show_last_step() {
    job_.model.states.store(diagram_.states);
    corrector_.visit(last_recorded_);
    job_.observer.show({diagram_.num_recorded, static_cast<double>(diagram_.num_recorded), true});
  }

  /// Stores the updates at the branch's last point. They stay for the whole of the next step, so
  /// that it follows one curve, on which critical points can be located.
  void update_states() {
    if (diagram_.states.empty()) {
      return;
    }
    corrector_.visit(branch_.last.position);
    job_.model.states.store(job_.model.states.updated());
    if (!corrector_.is_solution(branch_.last.position, branch_.norm)) {
      throw base::solve_error(
          settings_.parameter.location(),
          "storing the states' updates puts the solution out of balance, so no branch leads on",
          "continuation needs a law that does not depend on rates: let the terms use each "
          "update's expression, such as max(peak, strain), and not the state alone");
    }
  }

  void keep() { job_.observer.keep(to_memory(diagram_, equations_.layout())); }

  void take_step() {
    update_states();
    Branch advanced = branch_;  // An interruption must find the branch as it was.
    std::vector<CriticalPoint> met;
    const std::optional<base::Error> failure =
        attempt(equations_.ranks(), [&] { met = advance(advanced, corrector_, settings_); });
    // The start may be a singular point, but not the whole branch.
    if (diagram_.num_recorded == 1) {
      corrector_.require_regular(failure ? branch_.origin : advanced.last.position);
    }
    if (failure) {
      throw base::Error(*failure);
    }
    branch_ = std::move(advanced);
    for (const CriticalPoint& point : met) {
      if (point.is_bifurcation() && joins_other_branch(point)) {
        branch_.last.position = point.position;
        branch_.has_ended = true;
        break;
      }
      note(point);
    }
    record(branch_.last.position, is_branch_over());
  }

  /// The nearest junction, if it is within `reach` of a point.
  Junction* find_junction(const CriticalPoint& point, double reach) {
    Junction* nearest = nullptr;
    for (Junction& junction : diagram_.junctions) {
      const double distance = branch_.norm.extent(junction.point.position - point.position);
      if (distance < reach) {
        reach = distance;
        nearest = &junction;
      }
    }
    return nearest;
  }

  /// Whether another branch has met this point before. Then nothing need leave it the way we came.
  bool joins_other_branch(const CriticalPoint& point) {
    constexpr double reach = 1e-2;
    Junction* junction = find_junction(point, reach);
    if (junction == nullptr || junction->found_on == diagram_.branch_number) {
      return false;
    }
    junction->ways_taken.push_back(-1 * point.tangent);
    return true;
  }

  void note(const CriticalPoint& point) {
    constexpr double same = 1e-5;
    const auto tell = [&](std::string_view kind) {
      journal_.progress(fmt::format("{} point at {} = {:.10g}", kind, settings_.parameter.value(),
                                    point.position.parameter));
    };
    warn_if_uncertain(point);
    if (point.is_limit_point()) {
      diagram_.limit_points.push_back(point.position.parameter);
      tell("limit");
    }
    if (point.is_bifurcation() && find_junction(point, same) == nullptr) {
      diagram_.junctions.push_back({point, diagram_.branch_number, branch_.norm.memory.units});
      tell("bifurcation");
    }
    record(point.position, true);
  }

  void warn_if_uncertain(const CriticalPoint& point) {
    if (point.uncertainty > 2 * critical_point_tolerance * settings_.longest_step) {
      journal_.warn(
          settings_.parameter.location(),
          fmt::format("the critical point at {} = {:.9g} could be located only to {:.0e}",
                      settings_.parameter.value(), point.position.parameter, point.uncertainty));
    }
  }

  bool start_next_branch() {
    if (!branch_.has_ended) {
      journal_.warn(settings_.parameter.location(),
                    fmt::format("branch {} was left at {} = {:.9g}, as it reached 'max_steps'",
                                diagram_.branch_number, settings_.parameter.value(),
                                branch_.last.position.parameter));
    }
    int& index = diagram_.num_junctions_done;
    for (; settings_.follows_branches && index < std::ssize(diagram_.junctions); ++index) {
      Junction junction = diagram_.junctions[index];  // An interruption must find it as it was.
      std::optional<Branch> next = leave_junction(junction, corrector_, branch_.norm, settings_);
      diagram_.junctions[index] = junction;
      if (next) {
        branch_ = *std::move(next);
        ++diagram_.branch_number;
        record(branch_.origin, true);
        record(branch_.first.position, false);
        return true;
      }
      if (junction.ways_taken.empty()) {
        journal_.warn(settings_.parameter.location(),
                      fmt::format("no branch could be followed from the bifurcation at {} = {:.9g}",
                                  settings_.parameter.value(), junction.point.position.parameter));
      }
    }
    return false;
  }

  void record(const PathVector& position, bool is_due) {
    const int number = diagram_.num_recorded + 1;
    corrector_.visit(position);
    job_.observer.record(
        {.number = number,
         .coordinates = {{"parameter", position.parameter}, {"branch", diagram_.branch_number}},
         .report = job_.model.report.evaluate({})});
    diagram_.num_recorded = number;
    diagram_.states = job_.model.states.stored();
    last_recorded_ = position;
    job_.observer.show({number, static_cast<double>(number), is_due});
  }

  const Continuation& settings_;
  const Job& job_;
  model::Equations& equations_;
  base::Journal& journal_;
  Corrector corrector_;
  Diagram diagram_;
  Branch& branch_;
  PathVector last_recorded_;
};

}  // namespace

Values run_continuation(const Continuation& settings, const Job& job) {
  check_continuation(settings, job.model.setup.problem);
  Explorer explorer(settings, job);
  Values report;
  base::fail_together(job.model.setup.ranks(), [&] { report = explorer.run(); });
  return report;
}

std::string describe_continuation(const Continuation& settings, model::Model& model) {
  check_continuation(settings, model.setup.problem);
  const model::Parameter parameter(model, settings.parameter);
  return fmt::format(
      "solver: pseudo-arclength continuation in {} from {}, with a direct solver and {}\n",
      settings.parameter.value(), settings.start,
      parameter.has_exact_derivative() ? "the exact derivative by the parameter"
                                       : "differences for the derivative by the parameter");
}

}  // namespace ritz::analysis
