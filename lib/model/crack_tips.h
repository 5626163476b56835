#pragma once

#include <cstdint>
#include <vector>

#include "base/error.h"
#include "model/setup.h"

namespace ritz::model {

/// A point at which both functions of a crack vanish: a tip, or in 3D a point of the front.
struct Tip {
  mesh::Point position{};
  mesh::Point across{};  ///< The gradient of the crack's function.
  mesh::Point ahead{};   ///< That of its secondary function.
  double cell_size = 0;
  std::int64_t cell_id = 0;
};

/// The tips in a closed cell, in its reference coordinates.
std::vector<mesh::Point> tips_in(const level_set::Division& division, int function,
                                 std::int32_t cell);

/// Those of all ranks that lie in `body`, by the ids of their cells. Each cell around a tip lists
/// it. Collective.
std::vector<Tip> find_tips(const level_set::Division& division, int function,
                           const level_set::SharedSelection& body = nullptr);

/// The error for a crack that needs a tip and has none.
base::Error lack_of_tip(const NamedLevelSet& crack);

/// The sign of a level function, 1 or -1, as an expression.
language::Scalar sign_of(language::Context& context, int function);

/// Polar coordinates about a crack's tip, as expressions. The angle is 0 ahead of the crack, and
/// pi and -pi on its positive and its negative face.
struct TipCoordinates {
  language::Scalar radius;
  language::Scalar angle;
};

/// Those of the point (ahead, across) on the side `sign` of a crack. The angle goes on smoothly
/// past each face, so rounding near it does no harm.
TipCoordinates to_polar(language::Scalar ahead, language::Scalar across, language::Scalar sign);

/// Those that a crack's two functions give, once they are scaled to distances and made
/// perpendicular at the tip. So they follow a curved crack. Throws if it has no tip. Collective.
TipCoordinates tip_coordinates(Setup& setup, const mesh::Mesh& mesh, const NamedLevelSet& crack);

}  // namespace ritz::model
