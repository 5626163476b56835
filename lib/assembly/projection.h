#pragma once

#include <vector>

#include "assembly/operand.h"
#include "base/source.h"

namespace ritz::assembly {

/// For each item of a projected operand, the matrix M, (size, size), that takes its nodal values to
/// those of their projection: in L2 over the cell onto the projection's space, and back onto the
/// element. Throws an error at `location` if the projection does not fit the field.
std::vector<double> projection_matrices(const Operand& operand, const base::Location& location);

}  // namespace ritz::assembly
