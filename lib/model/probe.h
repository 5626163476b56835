#pragma once

#include <optional>

#include "assembly/patch.h"
#include "model/setup.h"

namespace ritz::model {

/// The point of a `value` entry, as a patch on the one rank that is to evaluate it.
///
/// It lies in a part of the entry's domain that has the fields of `expressions`; on a border
/// between such parts, in the cell that comes first in the mesh's file. A point outside them is an
/// error. Collective.
std::optional<assembly::Patch> locate_probe(Setup& setup, const ReportEntry& entry,
                                            const assembly::Expressions& expressions);

}  // namespace ritz::model
