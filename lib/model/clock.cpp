#include "model/clock.h"

#include <map>
#include <utility>

namespace ritz::model {

void add_clock(Setup& setup) {
  // No deck can write these names: `t` and the prefixes lead to them.
  language::Clock clock = {.is_still = setup.problem.clock_start->back() == 0,
                           .start = setup.problem.clock_start->front(),
                           .time = setup.add_uniform({"the time"}),
                           .step = setup.add_uniform({"the step"})};
  setup.environment.uniforms[clock.time] = {setup.problem.clock_start->front()};
  setup.environment.uniforms[clock.step] = {setup.problem.clock_start->back()};
  setup.context().own_scope().clock = std::move(clock);
}

void add_pasts(Setup& setup) {
  language::Clock& clock = *setup.context().own_scope().clock;
  const auto num_fields = static_cast<int>(setup.problem.fields.size());
  for (int field = 0; field < num_fields; ++field) {
    if (setup.variable(field).role == language::Role::state) {
      continue;
    }
    const std::string name = setup.variable(field).name;
    clock.pasts[field] = {
        .rate_factors =
            setup.add_uniform({"the rate factors of " + name, {language::Past::max_order}}),
        .rate_offsets = {setup.add_copy(field, "the rate of " + name),
                         setup.add_copy(field, "the second rate of " + name)},
        .previous = {setup.add_copy(field, "the previous " + name),
                     setup.add_copy(field, "the previous rate of " + name),
                     setup.add_copy(field, "the previous second rate of " + name)}};
  }
  const auto enrich_each = [&](auto copies_in) {
    for (std::size_t order = 0; order < (language::Past().*copies_in).size(); ++order) {
      std::map<int, int> copies;
      for (const auto& [field, past] : clock.pasts) {
        copies[field] = (past.*copies_in)[order];
      }
      setup.enrich_copies(copies);
    }
  };
  enrich_each(&language::Past::rate_offsets);
  enrich_each(&language::Past::previous);
}

void add_starts(Setup& setup, int num_fields) {
  std::map<int, int> starts;
  for (int field = 0; field < num_fields; ++field) {
    if (setup.variable(field).role != language::Role::state) {
      starts[field] = setup.add_copy(field, "Start_" + setup.variable(field).name);
    }
  }
  setup.enrich_copies(starts);
  setup.context().own_scope().starts = std::move(starts);
}

}  // namespace ritz::model
