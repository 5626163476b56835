#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "assembly/clearing.h"
#include "assembly/environment.h"
#include "assembly/patch.h"
#include "assembly/schedule.h"
#include "assembly/sparse_matrix.h"
#include "base/journal.h"
#include "language/form.h"
#include "space/layout.h"

namespace ritz::assembly {

/// A form, and this rank's share of the points that it is integrated over.
struct Integral {
  language::Form form;
  std::vector<Patch> patches;
  language::Setting setting;
  base::Location location;
};

/// Expressions that need all that a form needs at its points, and are finite where it is.
Expressions expressions_of(language::Context& context, const language::Form& form,
                           const language::Setting& setting, const base::Location& location);

/// The residual and the tangent of a sum of integrals, at the fields' current values.
///
/// Mapped points are found once, when it is made. The matrix and its kernels are made when they
/// are first needed. All that assembles is collective.
class Assembler {
 public:
  /// Throws if a form needs something that its cells lack.
  Assembler(Environment& environment, const space::Layout& layout, std::vector<Integral> integrals,
            int num_threads, base::Journal& journal);
  ~Assembler();

  /// This rank's own rows, in the order of the layout.
  std::vector<double> residual();

  /// For each row of the residual, the size of the terms that make it up.
  std::vector<double> residual_scale();

  /// Valid until the next call.
  base::SplitMatrix tangent();

  /// The instructions of this rank's kernels, as text.
  std::string listing();

 private:
  struct Kernels;

  void compile_matrix_kernels();
  std::vector<double> assemble_vector(bool wants_magnitudes);

  const space::Layout& layout_;
  base::Journal& journal_;
  std::vector<language::Form> forms_;
  std::vector<std::unique_ptr<Kernels>> kernels_;
  Schedule schedule_;
  std::optional<SparseMatrix> matrix_;
  std::optional<Clearing> clearing_;
};

}  // namespace ritz::assembly
