#pragma once

#include "model/problem.h"

namespace ritz::model {

/// The same problem in real fields alone. Each complex field keeps its place as its real part, and
/// gets a further field with the same definition and conditions for its imaginary part. Each part
/// takes its own share of the formulas: see `language::Variable::part`. Interpolated data are
/// complex if their values are. Collective.
Problem with_imaginary_parts(Problem problem);

}  // namespace ritz::model
