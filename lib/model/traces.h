#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "assembly/interpolation.h"
#include "model/setup.h"
#include "space/elimination.h"

// What conditions on a field have in common if its unknowns are not all values at nodes.

namespace ritz::model {

/// A field's unknowns on one part of a region, and some expressions at their points.
struct Trace {
  mesh::Part part;
  const space::Space::Block& block;
  std::span<const std::int32_t> nodes;  ///< By position in the block.
  std::span<const int> positions;       ///< Those whose functionals lie on the part.
  space::Placement& placement;          ///< Turned to the part's cell.
  const assembly::Jets& jets;

  const element::Functional& functional(int position) const {
    return block.element->functionals()[block.functions[position]];
  }
};

/// Visits this rank's parts of a domain on which a field has unknowns. The jets go up to the order
/// that its functionals read.
void for_each_trace(Setup& setup, int field, const Domain& domain,
                    const assembly::Expressions& expressions,
                    const std::function<void(const Trace&)>& visit);

/// An equation among a field's unknowns that one part gives.
struct TraceEquation {
  std::int64_t cell_id = 0;  ///< With `entity`, the part.
  int entity = 0;
  double tolerance = 0;      ///< For `Elimination::add`.
  std::int64_t subject = 0;  ///< The unknown that it is about, or one of them.
  space::Affine misfit;
  /// With the method `multiplier`: the same reading of the multiplier.
  space::Affine of_multiplier;
};

/// Every rank's equations, or only those whose subject this rank owns, in an order that does not
/// depend on the partition: by part, and for one part as given. Collective.
std::vector<TraceEquation> share(const space::Layout& layout,
                                 std::span<const TraceEquation> equations, bool with_all);

}  // namespace ritz::model
