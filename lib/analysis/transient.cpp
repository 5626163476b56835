#include "analysis/transient.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/attempt.h"
#include "analysis/bequest.h"
#include "analysis/memory.h"
#include "analysis/step_error.h"
#include "analysis/time_stepper.h"
#include "analysis/timeline.h"
#include "base/agreement.h"
#include "base/interruption.h"
#include "language/rates.h"

namespace ritz::analysis {
namespace {

class TransientRun {
 public:
  TransientRun(const Transient& settings, const Job& job)
      : settings_(settings),
        model_(job.model),
        observer_(job.observer),
        stepper_(settings, job.model, job.solver),
        timeline_(settings, language::corner_times(job.model.setup.context())),
        error_(job.model.setup, stepper_.orders()),
        now_(stepper_.initial_instant()),
        longest_(settings.step) {}

  Values run() {
    if (const std::optional<Memory> memory = observer_.recall()) {
      resume(*memory);
    } else {
      start();
    }
    try {
      while (!is_finished()) {
        base::stop_if_interrupted(ranks());
        take_step();
        if (observer_.wants_checkpoint()) {
          observer_.keep(memory());
        }
      }
    } catch (const base::Interruption&) {
      observer_.keep(memory());
      show_last_step();
      throw;
    }
    return report_;
  }

  const Instant& now() const { return now_; }

 private:
  const base::Communicator& ranks() const { return model_.setup.ranks(); }
  bool is_finished() const { return meets_condition_ || timeline_.is_end(now_.time); }

  void start() {
    const double duration = timeline_.smooth_duration(now_.time, longest_);
    if (stepper_.scheme().needs_rates()) {
      stepper_.find_rates(now_, timeline_.just_after(now_.time), duration);
    }
    stepper_.revisit(now_, now_, duration);
    // Outputs may use the report's entries, but those need not have a value yet.
    attempt(ranks(), [&] { model_.report.evaluate({}); });
    observer_.show({.step = 0, .time = now_.time, .is_due = true});
  }

  void take_step() {
    // Where a prescribed value has a corner, the rates jump. A scheme that does not damp them
    // would ring for ever. `now_` stays as it is, since a checkpoint may yet be made of it.
    std::optional<Instant> restarted;
    if (num_steps_ > 0 && timeline_.is_corner(now_.time) && !stepper_.scheme().damps_rates() &&
        model_.equations.has_varying_constraints()) {
      stepper_.find_rates(restarted.emplace(now_), timeline_.just_after(now_.time),
                          timeline_.smooth_duration(now_.time, longest_));
    }
    const Instant& from = restarted ? *restarted : now_;
    Instant next = settings_.tolerance ? step_adaptively(from) : step_or_halve(from);
    if (const auto failure = attempt(ranks(), [&] { report_ = model_.report.evaluate({}); })) {
      fail(*failure, {next.last_step, next.time});
    }
    if (timeline_.strides_over_pulse(from.time, next.time)) {
      model_.setup.journal.warn(settings_.location,
                                "a step strides over several corners of a function of t, and sees "
                                "none of them; shorten 'step', or set 'tolerance' to land on them");
    }
    meets_condition_ = model_.report.meets_stop_condition();
    before_ = std::exchange(now_, std::move(next));
    ++num_steps_;
    observer_.record({num_steps_,
                      {{"t", now_.time}},
                      report_,
                      (now_.time - settings_.start) / (settings_.end - settings_.start)});
    observer_.show({num_steps_, now_.time, is_finished() || timeline_.is_listed(now_.time)});
  }

  Instant step_or_halve(const Instant& from) {
    constexpr double shortest_share = 1.0 / 4096;
    for (bool is_first_try = true;; is_first_try = false) {
      const TimeStep step = timeline_.next(now_.time, longest_);
      Instant next;
      const std::optional<base::Error> failure =
          attempt(ranks(), [&] { next = stepper_.advance(from, step.length, step.end); });
      if (!failure) {
        longest_ = std::min(settings_.step, is_first_try ? 2 * longest_ : longest_);
        return next;
      }
      // A linear problem that fails has done so at a time which must be passed anyway.
      if (model_.equations.takes_one_step() || step.length <= shortest_share * settings_.step) {
        fail(*failure, step);
      }
      longest_ = step.length / 2;
      model_.setup.journal.progress(
          fmt::format("step {} from t = {:.10g} failed, so it is halved to {:.3g}", num_steps_ + 1,
                      now_.time, longest_));
    }
  }

  Instant step_adaptively(const Instant& from) {
    constexpr double safety = 0.9;
    constexpr double most_growth = 2;
    constexpr double most_shrinkage = 0.1;
    const int accuracy = stepper_.scheme().accuracy();
    while (true) {
      const TimeStep step = timeline_.next(now_.time, longest_);
      Instant next;
      double error = 0;
      std::optional<base::Error> failure = attempt(ranks(), [&] {
        const double half = step.length / 2;
        const Instant middle = stepper_.advance(from, half, now_.time + half);
        const Instant halves = stepper_.advance(middle, half, step.end);
        next = stepper_.advance(from, step.length, step.end);
        error = error_.measure(from, next, halves) / (1 - std::pow(0.5, accuracy));
      });
      const double factor = safety * std::pow(*settings_.tolerance / error, 1.0 / (accuracy + 1));
      if (!failure && error <= *settings_.tolerance) {
        // A step that was cut short to land says little about longer ones.
        longest_ = std::min(factor * step.length, std::max(most_growth * step.length, longest_));
        return next;
      }
      if (step.length <= shortest_adaptive_step()) {
        fail(failure.value_or(base::solve_error(
                 settings_.location,
                 fmt::format("a step's relative error stays at {:.1e}, above the tolerance", error),
                 "the solution may blow up or jump here; try a larger 'tolerance'")),
             step);
      }
      longest_ = step.length * (failure ? 0.5 : std::max(factor, most_shrinkage));
    }
  }

  double shortest_adaptive_step() const {
    return std::max(1e-14 * (settings_.end - settings_.start), 1e-12 * std::abs(now_.time));
  }

  /// Leaves the last step that did converge on disk.
  void show_last_step() {
    if (before_) {
      stepper_.revisit(*before_, now_, now_.last_step);
      observer_.show({num_steps_, now_.time, true});
    }
  }

  /// Says where the run ended.
  [[noreturn]] void fail(const base::Error& failure, const TimeStep& step) {
    show_last_step();
    throw placed(
        failure,
        fmt::format("in step {}, from t = {:.10g} to {:.10g}{}", num_steps_ + 1, now_.time,
                    step.end,
                    longest_ < settings_.step ? ", after longer steps had been tried" : ""));
  }

  Memory memory() const {
    Memory memory;
    remember(now_, model_.setup, memory);
    memory.numbers["stepping"] = {static_cast<double>(num_steps_), longest_,
                                  meets_condition_ ? 1.0 : 0.0};
    memory.numbers["peaks"] = error_.peaks;
    for (const auto& [name, value] : report_) {
      memory.numbers["report/" + name] = value.values;
      if (value.is_complex()) {
        memory.numbers["imaginary report/" + name] = value.imaginary;
      }
    }
    return memory;
  }

  void resume(const Memory& memory) {
    recollect(memory, model_.setup, now_);
    const std::vector<double>& stepping = recall_numbers(memory, "stepping", 3);
    num_steps_ = recall_count(stepping[0], "stepping");
    longest_ = stepping[1];
    require_sound(longest_ > 0, "stepping");
    meets_condition_ = stepping[2] != 0;
    error_.peaks = recall_numbers(memory, "peaks", error_.peaks.size());
    for (model::ReportedValue& entry : model_.report.blank_entries()) {
      if (const std::string name = "report/" + entry.name; memory.numbers.contains(name)) {
        entry.value.values = recall_numbers(memory, name, base::num_entries(entry.value.extents));
        if (const std::string other = "imaginary " + name; memory.numbers.contains(other)) {
          entry.value.imaginary = recall_numbers(memory, other, entry.value.values.size());
        }
        report_.push_back(std::move(entry));
      }
    }
  }

  const Transient& settings_;
  model::Model& model_;
  Observer& observer_;
  TimeStepper stepper_;
  Timeline timeline_;
  StepError error_;

  Instant now_;
  std::optional<Instant> before_;  ///< The instant that `now_` was reached from, in this run.
  int num_steps_ = 0;
  double longest_;  ///< What the next step may be.
  bool meets_condition_ = false;
  Values report_;
};

std::string describe_rates(const model::Setup& setup, const std::map<int, int>& orders) {
  std::string rates;
  for (const auto& [variable, order] : orders) {
    if (order > 0) {
      rates += fmt::format("{}{}{}", rates.empty() ? "" : ", ", order == 1 ? "Dot_" : "Dot2_",
                           setup.variable(variable).name);
    }
  }
  return rates.empty() ? "none, so this is load stepping" : rates;
}

std::string describe_steps(const Transient& settings, const model::Problem& problem) {
  std::string text = fmt::format("from t = {:g} to {:g}, ", settings.start, settings.end);
  text += settings.tolerance ? fmt::format("adapted to a tolerance of {:g}, first of length {:g}",
                                           *settings.tolerance, settings.step)
                             : fmt::format("of length {:g}", settings.step);
  if (!settings.times.empty()) {
    text += fmt::format(", landing on {} of 'times'", settings.times.size());
  }
  return problem.stop_condition ? text + ", or up to the first that meets 'until'" : text;
}

}  // namespace

std::string describe_transient(const Transient& settings, model::Model& model) {
  const solver::Settings unused;
  TimeStepper stepper(settings, model, unused);
  stepper.initial_instant();  // It checks each `initial_rate`.
  return fmt::format("highest rates: {}\nscheme: {}, of order {}\nsteps: {}\n",
                     describe_rates(model.setup, stepper.orders()), stepper.scheme().describe(),
                     stepper.scheme().accuracy(), describe_steps(settings, model.setup.problem));
}

Values run_transient(const Transient& settings, const Job& job) {
  TransientRun run(settings, job);
  Values report;
  base::fail_together(job.model.setup.ranks(), [&] { report = run.run(); });
  if (job.bequest != nullptr) {
    *job.bequest = bequeath_instant(job.model, run.now());
  }
  return report;
}

}  // namespace ritz::analysis
