#include "assembly/cell_matrix.h"

#include <algorithm>

namespace ritz::assembly {
namespace {

/// Rows are made several at a time: each stage has a fixed cost, and reads all the coefficients.
int rows_per_stage(std::size_t row_size) {
  constexpr std::size_t slots_per_stage = 128;
  constexpr std::size_t fewest_rows = 5;
  return static_cast<int>(std::max(fewest_rows, slots_per_stage / row_size));
}

/// Appends a step, or lengthens the last one if the new one carries on where that ends.
void append(std::vector<kernel::Contraction>& steps, const kernel::Contraction& step) {
  if (!steps.empty()) {
    kernel::Contraction& last = steps.back();
    if (last.first_term == step.first_term && last.num_terms == step.num_terms &&
        last.source_shift == step.source_shift &&
        last.target.first + last.count * last.target.step == step.target.first &&
        last.entries.first + last.count == step.entries.first) {
      last.count += step.count;
      return;
    }
  }
  steps.push_back(step);
}

}  // namespace

CellMatrix::CellMatrix(const Binding& binding, Tables& tables, const Pullback::Tangent& tangent,
                       std::span<const kernel::Place> places, bool is_symmetric)
    : binding_(binding), tables_(tables), is_symmetric_(is_symmetric) {
  auto place = places.begin();
  for (const auto& [pair, node] : tangent) {
    const auto& [test, trial] = pair;
    coefficients_[{test.operand, trial.operand}][{test.component, trial.component}].push_back(
        {test.derivative, trial.derivative, *place++});
  }
  // Copying an entry is no quicker than making it from constant coefficients, or by axes.
  is_symmetric_ = is_symmetric_ && std::ranges::any_of(places, &kernel::Place::step) &&
                  std::ranges::none_of(coefficients_, [&](const auto& block) {
                    return AxisSums::suits(binding, block.first.first, block.first.second);
                  });
  lay_out_blocks();
  for (int index = 0; index < std::ssize(blocks_); ++index) {
    plan_block(index);
  }
}

void CellMatrix::lay_out_blocks() {
  constexpr std::size_t most_slots_kept = (std::size_t{32} << 20U) / sizeof(kernel::Lanes);
  std::size_t num_slots = 0;
  for (const auto& [operands, unused] : coefficients_) {
    num_slots += static_cast<std::size_t>(binding_.operand(operands.first).size()) *
                 binding_.operand(operands.second).size();
  }
  is_symmetric_ = is_symmetric_ && num_slots <= most_slots_kept;
  for (const auto& [operands, unused] : coefficients_) {
    const Operand& test = binding_.operand(operands.first);
    const Operand& trial = binding_.operand(operands.second);
    const bool is_kept = is_symmetric_ || test.is_mixed() || trial.is_mixed();
    const std::size_t row_size = static_cast<std::size_t>(test.num_components) * trial.size();
    const int num_rows_held =
        is_kept ? test.num_functions() : std::min(test.num_functions(), rows_per_stage(row_size));
    blocks_.push_back({.test = operands.first,
                       .trial = operands.second,
                       .first = tables_.slots.take(row_size * num_rows_held),
                       .row_size = row_size,
                       .num_rows_held = num_rows_held});
    unmixed_.emplace(operands, blocks_.back());
  }
}

void CellMatrix::plan_block(int index) {
  const Block block = blocks_[index];
  const Operand& test = binding_.operand(block.test);
  const Operand& trial = binding_.operand(block.trial);
  const bool is_all_mirrored = is_symmetric_ && block.trial < block.test;
  const bool is_half_mirrored = is_symmetric_ && block.trial == block.test;

  std::map<ComponentPair, Recipe> recipes;
  for (int a = 0; a < test.num_components && !is_all_mirrored; ++a) {
    for (int b = 0; b < trial.num_components; ++b) {
      recipes[{a, b}] = make_recipe(block, coefficients_[{block.test, block.trial}][{a, b}]);
    }
  }
  const bool is_mixed = test.is_mixed() || trial.is_mixed();
  for (int first = 0; first < test.num_functions(); first += rows_per_stage(block.row_size)) {
    const int last = std::min(first + rows_per_stage(block.row_size), test.num_functions());
    Stage& stage =
        stages_.emplace_back(Stage{.block = index, .first_row = first, .last_row = last});
    for (const auto& [components, recipe] : recipes) {
      apply_recipe(block, recipe, components, is_half_mirrored, stage);
    }
    for (int row = first; row < last && (is_all_mirrored || is_half_mirrored); ++row) {
      copy_mirrored(block, row, is_all_mirrored ? trial.num_functions() : row, stage);
    }
    stage.last_row = is_mixed ? first : last;  // No row is complete before it is mixed.
  }
  if (is_mixed) {
    mix_block(index);
  }
}

CellMatrix::Recipe CellMatrix::make_recipe(const Block& block, const Coefficients& coefficients) {
  constexpr int most_entries_tabulated = 200000;
  const Operand& test = binding_.operand(block.test);
  const Operand& trial = binding_.operand(block.trial);
  const bool can_tabulate = test.view->shares_points && trial.view->shares_points &&
                            test.num_functions() <= most_entries_tabulated / trial.num_functions();
  Coefficients constant;
  Coefficients varying;
  for (const Coefficient& coefficient : coefficients) {
    const bool is_constant = can_tabulate && coefficient.place.level != kernel::Level::point;
    (is_constant ? constant : varying).push_back(coefficient);
  }
  Recipe recipe;
  if (!constant.empty() || varying.empty()) {
    recipe.constant = plan_constant(block, constant);
  }
  if (!varying.empty() && AxisSums::suits(binding_, block.test, block.trial)) {
    recipe.axis_sums.emplace(binding_, tables_, block.test, block.trial, varying);
  } else if (!varying.empty()) {
    plan_varying(block, varying, recipe);
    recipe.second_sum->accumulates = recipe.constant.has_value();
  }
  return recipe;
}

kernel::Contraction CellMatrix::plan_constant(const Block& block,
                                              const Coefficients& coefficients) {
  // Coefficients that are one node, as C_ab and C_ba often are, share one table.
  std::map<kernel::Slot, std::vector<double>> tables;
  for (const Coefficient& coefficient : coefficients) {
    const base::Matrix integrals =
        multiply(transpose(tables_.tabulate(block.test, coefficient.test, Scaling::weighted)),
                 tables_.tabulate(block.trial, coefficient.trial, Scaling::none));
    std::vector<double>& table = tables[coefficient.place.slot];
    table.resize(integrals.values.size());
    std::ranges::transform(table, integrals.values, table.begin(), std::plus{});
  }
  std::vector<kernel::Term> terms;
  terms.reserve(tables.size());
  for (const auto& [slot, table] : tables) {
    terms.push_back({tables_.add_entries(table), slot});
  }
  return tables_.add_terms(terms);
}

void CellMatrix::plan_varying(const Block& block, const Coefficients& coefficients,
                              Recipe& recipe) {
  const Operand& test = binding_.operand(block.test);
  const Operand& trial = binding_.operand(block.trial);
  const std::size_t num_points = binding_.patch().num_points();
  std::map<reference::Derivative, std::vector<kernel::Term>> by_trial;
  for (const Coefficient& coefficient : coefficients) {
    const Table table = tables_.table(block.test, coefficient.test, Scaling::weighted);
    by_trial[coefficient.trial].push_back(
        {table.first, coefficient.place.slot, coefficient.place.step()});
  }
  // The first sums of a stage: (rows, trial derivatives, points).
  recipe.sums_per_row = by_trial.size() * num_points;
  const std::size_t num_sums =
      recipe.sums_per_row * std::min(test.num_functions(), rows_per_stage(block.row_size));
  if (num_sums > scratch_size_) {
    scratch_size_ = num_sums;
    scratch_ = tables_.slots.take(scratch_size_);
  }

  std::vector<kernel::Term> second_terms;
  for (const auto& [derivative, terms] : by_trial) {
    kernel::Contraction first_sum = tables_.add_terms(terms);
    first_sum.num_repeats = num_points;
    first_sum.target = {scratch_ + second_terms.size(), recipe.sums_per_row, 1};
    first_sum.entries = {0, 1, test.functions.size()};
    first_sum.has_lane_table = !test.view->shares_points;
    recipe.first_sums.push_back(first_sum);

    const Table table = tables_.table(block.trial, derivative, Scaling::none);
    for (std::size_t q = 0; q < num_points; ++q) {
      second_terms.push_back({table.first + q * trial.functions.size(),
                              static_cast<kernel::Slot>(first_sum.target.first + q)});
    }
  }
  recipe.second_sum = tables_.add_terms(second_terms);
  recipe.second_sum->has_lane_table = !trial.view->shares_points;
}

void CellMatrix::apply_recipe(const Block& block, const Recipe& recipe, ComponentPair components,
                              bool starts_at_diagonal, Stage& stage) {
  for (kernel::Contraction first_sum : recipe.first_sums) {
    first_sum.count = stage.last_row - stage.first_row;
    first_sum.entries.first = stage.first_row;
    stage.steps.push_back(first_sum);
  }
  const Operand& trial = binding_.operand(block.trial);
  const std::size_t width = trial.num_components;
  for (int row = stage.first_row; row < stage.last_row; ++row) {
    const int first_column = starts_at_diagonal ? row : 0;
    const kernel::Strided target = {
        block.row(row) + components.first * trial.size() + first_column * width + components.second,
        width};
    const auto add_to_row = [&](kernel::Contraction step, std::size_t first_entry,
                                std::size_t source_shift) {
      step.count = trial.num_functions() - first_column;
      step.entries = {first_entry + first_column};
      step.source_shift = source_shift;
      step.target = target;
      append(stage.steps, step);
    };
    if (recipe.constant) {
      add_to_row(*recipe.constant, row * trial.functions.size(), 0);
    }
    if (recipe.second_sum) {
      add_to_row(*recipe.second_sum, 0, (row - stage.first_row) * recipe.sums_per_row);
    }
    if (recipe.axis_sums) {
      recipe.axis_sums->add_row(row, target, recipe.constant.has_value(), stage.steps);
    }
  }
}

void CellMatrix::copy_mirrored(const Block& block, int row, int num_columns, Stage& stage) {
  if (num_columns == 0) {
    return;
  }
  const Operand& test = binding_.operand(block.test);
  const Operand& trial = binding_.operand(block.trial);
  const kernel::Term column = {.entry = tables_.add_entries(std::array{1.0}),
                               .source = unmixed_.at({block.trial, block.test}).first,
                               .source_stride = static_cast<kernel::Slot>(test.size())};
  kernel::Contraction copy = tables_.add_terms(std::array{column});
  copy.count = 1;
  copy.num_repeats = static_cast<std::size_t>(num_columns) * trial.num_components;
  for (int a = 0; a < test.num_components; ++a) {
    copy.source_shift = row * test.num_components + a;
    copy.target = {block.first + copy.source_shift * trial.size(), 1, 1};
    stage.steps.push_back(copy);
  }
}

/// Turns a whole block A into M_test^T A M_trial, which couples their nodal operands.
void CellMatrix::mix_block(int index) {
  Block& block = blocks_[index];
  Stage& stage = stages_.emplace_back(Stage{.block = index});
  const auto size_of = [&](int operand) -> std::size_t { return binding_.operand(operand).size(); };
  if (const Operand& test = binding_.operand(block.test); test.is_mixed()) {
    const std::size_t width = size_of(block.trial);
    const kernel::Slot mixed = tables_.slots.take(size_of(test.nodal) * width);
    for (std::size_t j = 0; j < width; ++j) {
      tables_.mix(block.test, true, {block.first + j, width}, {mixed + j, width}, stage.steps);
    }
    block.first = mixed;
    block.test = test.nodal;
  }
  if (const Operand& trial = binding_.operand(block.trial); trial.is_mixed()) {
    const std::size_t width = size_of(trial.nodal);
    const kernel::Slot mixed = tables_.slots.take(size_of(block.test) * width);
    for (std::size_t i = 0; i < size_of(block.test); ++i) {
      tables_.mix(block.trial, true, {block.first + i * trial.size()}, {mixed + i * width},
                  stage.steps);
    }
    block.first = mixed;
    block.trial = trial.nodal;
  }
  block.row_size = binding_.operand(block.test).num_components * size_of(block.trial);
  block.num_rows_held = binding_.operand(block.test).num_functions();
  stage.last_row = block.num_rows_held;
}

}  // namespace ritz::assembly
