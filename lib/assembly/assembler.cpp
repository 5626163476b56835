#include "assembly/assembler.h"

#include <fmt/core.h>

#include <utility>

#include "assembly/matrix_kernel.h"
#include "assembly/matrix_size.h"
#include "assembly/pullback.h"
#include "assembly/sides.h"
#include "assembly/vector_kernel.h"

namespace ritz::assembly {

using base::Phase;
using base::Stopwatch;

/// What is compiled for one patch.
struct Assembler::Kernels {
  Kernels(Environment& environment, Patch patch, const language::Form& weak_form,
          const base::Location& location)
      : form(weak_form),
        binding(environment, std::move(patch), location),
        pullback(binding),
        residual(binding, pullback.residual(form), Scaling::weighted) {}

  const language::Form& form;
  Binding binding;
  Pullback pullback;
  VectorKernel residual;
  std::optional<VectorKernel> magnitudes;
  std::optional<MatrixKernel> matrix;  ///< Stays empty for a load.
};

Expressions expressions_of(language::Context& context, const language::Form& form,
                           const language::Setting& setting, const base::Location& location) {
  Expressions expressions = {.setting = setting, .location = location};
  for (const language::Form::Row& row : form.residual) {
    expressions.roots.push_back(row.coefficient);
    // A test function is needed where its coefficient is not zero, and is defined where its field
    // is.
    language::Symbol field = row.test;
    field.quantity = language::Quantity::value;
    expressions.roots.push_back(row.coefficient * context.input(field));
  }
  for (const language::Form::Entry& entry : form.tangent) {
    expressions.roots.push_back(entry.coefficient);
  }
  return expressions;
}

Assembler::Assembler(Environment& environment, const space::Layout& layout,
                     std::vector<Integral> integrals, int num_threads, base::Journal& journal)
    : layout_(layout), journal_(journal) {
  const Stopwatch stopwatch(journal_, Phase::compile);
  forms_.reserve(integrals.size());  // Kernels refer to them.
  std::vector<Schedule::Job> jobs;
  for (Integral& integral : integrals) {
    const language::Form& form = forms_.emplace_back(std::move(integral.form));
    const Expressions expressions =
        expressions_of(environment.context, form, integral.setting, integral.location);
    for (Patch& patch : integral.patches) {
      for (Patch& piece : prepare(environment, std::move(patch), expressions)) {
        const Kernels& kernels = *kernels_.emplace_back(
            std::make_unique<Kernels>(environment, std::move(piece), form, integral.location));
        jobs.push_back({&kernels.binding, kernels.residual.test_operands()});
      }
    }
  }
  schedule_ = Schedule(std::move(jobs), num_threads);
}

Assembler::~Assembler() = default;

std::vector<double> Assembler::assemble_vector(bool wants_magnitudes) {
  std::vector<std::vector<double>> vectors(layout_.fields().size());
  for (const int field : layout_.unknowns()) {
    vectors[field].resize(layout_.fields()[field].values.size());
  }
  schedule_.run([&](std::size_t chunk, std::vector<kernel::Lanes>& memory) {
    for (const Schedule::Task& task : schedule_.tasks(chunk)) {
      const Kernels& kernels = *kernels_[task.job];
      const VectorKernel& kernel = wants_magnitudes ? *kernels.magnitudes : kernels.residual;
      kernel.add(task.first, task.last, vectors, memory);
    }
  });
  std::vector<double> owned;
  for (const int index : layout_.unknowns()) {
    const space::Field& field = layout_.fields()[index];
    std::vector<double>& vector = vectors[index];
    field.space->halo().add_to_owners(vector, field.num_components);
    vector.resize(field.num_owned());
    if (owned.empty()) {
      owned = std::move(vector);
    } else {
      owned.insert(owned.end(), vector.begin(), vector.end());
    }
  }
  return owned;
}

std::vector<double> Assembler::residual() {
  const Stopwatch stopwatch(journal_, Phase::residual);
  ++journal_.counts.residual;
  return assemble_vector(false);
}

std::vector<double> Assembler::residual_scale() {
  const Stopwatch stopwatch(journal_, Phase::solve);
  for (const std::unique_ptr<Kernels>& kernels : kernels_) {
    if (!kernels->magnitudes) {
      kernels->magnitudes.emplace(kernels->binding, kernels->pullback.residual(kernels->form),
                                  Scaling::magnitude);
    }
  }
  return assemble_vector(true);
}

void Assembler::compile_matrix_kernels() {
  const Stopwatch stopwatch(journal_, Phase::compile);
  for (const std::unique_ptr<Kernels>& kernels : kernels_) {
    if (!kernels->matrix && !kernels->form.tangent.empty()) {
      kernels->matrix.emplace(kernels->binding, kernels->pullback.tangent(kernels->form),
                              kernels->form.is_symmetric);
    }
  }
}

base::SplitMatrix Assembler::tangent() {
  if (!matrix_) {
    compile_matrix_kernels();
    const Stopwatch stopwatch(journal_, Phase::sparsity);
    std::vector<Coupling> couplings;
    for (const std::unique_ptr<Kernels>& kernels : kernels_) {
      if (kernels->matrix) {
        kernels->matrix->declare(couplings);
      }
    }
    require_room_for_matrix(layout_, couplings);
    matrix_.emplace(layout_, couplings);
    clearing_.emplace(layout_, schedule_, *matrix_);
  }
  const Stopwatch stopwatch(journal_, Phase::matrix);
  ++journal_.counts.matrix;
  clearing_->begin();
  schedule_.run([&](std::size_t chunk, std::vector<kernel::Lanes>& memory) {
    clearing_->begin_chunk(chunk);
    for (const Schedule::Task& task : schedule_.tasks(chunk)) {
      if (const std::optional<MatrixKernel>& kernel = kernels_[task.job]->matrix) {
        kernel->add(task.first, task.last, *matrix_, memory);
      }
    }
  });
  return matrix_->finish();
}

std::string Assembler::listing() {
  compile_matrix_kernels();
  std::string text;
  for (const std::unique_ptr<Kernels>& kernels : kernels_) {
    const Patch& patch = kernels->binding.patch();
    const View& view = patch.views.front();
    const std::string heading = fmt::format("{}, on {} x {} of {} (points on each: {})",
                                            kernels->binding.location().label(), patch.num_items(),
                                            view.shape().entities[view.entity].shape->name,
                                            view.type().name(), patch.num_points());
    text += fmt::format("residual of {}\n{}\n", heading,
                        kernel::listing(kernels->residual.evaluation().program()));
    if (kernels->matrix) {
      text += fmt::format("tangent of {}\n{}\n", heading,
                          kernel::listing(kernels->matrix->evaluation().program()));
    }
  }
  return text;
}

}  // namespace ritz::assembly
