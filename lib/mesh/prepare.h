#pragma once

#include "base/journal.h"
#include "base/source.h"
#include "mesh/cells.h"

namespace ritz::mesh {

// These work on a whole mesh held by one rank, as a file or a deck lists it: every element of any
// dimension is a cell, and groups list whole cells.

/// Makes the cells use one node for all that lie within `tolerance` of it: the first of them.
/// Call it before `prepare`, which finds the cells that have thus become one.
void merge_nodes(Cells& cells, double tolerance);

/// Turns a list of elements into a mesh.
///
/// - Cells that are listed twice become one, which is in the groups of both.
/// - A cell that is a face, edge or vertex of a cell of higher dimension is removed. Its groups get
///   that part instead, seen from the first cell of the highest dimension that has it.
/// - Other cells below the highest dimension stay only if a group holds them.
///
/// Unused nodes and types are dropped, and ids count from 0 again; labels are kept. Distinct
/// vertices at one place get a warning, and a mesh without cells is an error, both at `blame`.
void prepare(Cells& cells, base::Journal& journal, const base::Location& blame);

}  // namespace ritz::mesh
