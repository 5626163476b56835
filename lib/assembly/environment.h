#pragma once

#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "language/context.h"
#include "level_set/selection.h"
#include "mesh/locator.h"
#include "space/space.h"

namespace ritz::assembly {

/// Which piece of data given by region holds in each cell.
struct Pieces {
  static constexpr int none = -1;

  /// A piece on a region that level sets bound. It comes before `by_cell`: see `piece_at`.
  struct Selected {
    int piece = 0;
    const mesh::Mesh* mesh = nullptr;
    level_set::SharedSelection selection;
  };

  std::vector<Selected> selected;
  std::map<const mesh::Mesh*, std::vector<int>> by_cell;
  int elsewhere = none;  ///< On a mesh that `by_cell` does not list.

  bool is_on_faces = false;
  std::map<std::pair<const mesh::Mesh*, mesh::Part>, int> by_face;  ///< Then it replaces `by_cell`.

  int at(const mesh::Mesh& mesh, mesh::Part part) const {
    if (is_on_faces) {
      const auto found = by_face.find({&mesh, part});
      return found == by_face.end() ? elsewhere : found->second;
    }
    const auto found = by_cell.find(&mesh);
    return found == by_cell.end() ? elsewhere : found->second[part.cell];
  }
};

/// The region in which a transformation looks for its points.
struct Target {
  const mesh::Mesh* mesh = nullptr;
  std::unique_ptr<mesh::Locator> locator;  ///< Null for a ray, which has the rest.
  std::shared_ptr<const mesh::Region> parts;
  level_set::SharedSelection selection;         ///< Of a level set's surface.
  std::shared_ptr<const mesh::Region> sources;  ///< Where the rays start, if on the same mesh.

  /// While it is set, rays note in `buried_point` a start that lies too deep in the mesh's own
  /// cells for its partner to be told from the far side of its body.
  bool seeks_buried_point = true;
  std::vector<double> buried_point;
};

/// A summand F w of a field u = u_0 + sum_k F_k w_k, where w is a further field on u's elements.
/// Expressions know only u; the sum is written out when they are pulled back.
struct Enrichment {
  /// The cells in which F w is not zero.
  struct Zone {
    const mesh::Mesh* mesh = nullptr;
    std::vector<bool> cells;
  };

  int variable = 0;              ///< w.
  language::Scalar factor;       ///< F, on `sides::here`.
  bool is_polynomial = true;     ///< On each side of the level sets.
  level_set::Bits singular = 0;  ///< Its gradient is unbounded where all these vanish, if any.
  std::shared_ptr<Zone> zone;    ///< Shared with the rates and the previous values of u.

  bool holds_in(const mesh::Mesh& mesh, std::int32_t cell) const {
    return zone->mesh == &mesh && zone->cells[cell];
  }
};

/// The values behind the symbols of expressions. Each list runs parallel to one of the scope's.
struct Environment {
  explicit Environment(language::Scope scope) : context(std::move(scope)) {}

  language::Context context;
  space::Fields fields;                       ///< `Scope::variables`.
  std::vector<Pieces> pieces;                 ///< `Scope::piecewise`.
  std::vector<std::vector<double>> uniforms;  ///< `Scope::uniforms`.
  std::vector<Target> targets;                ///< `Scope::transformations`.

  std::map<const mesh::Mesh*, level_set::Division> divisions;  ///< Of the meshes with level sets.
  std::map<int, std::vector<Enrichment>> enrichments;          ///< By variable.
  std::map<int, level_set::SharedSelection> supports;  ///< Of the variables that level sets bound.

  std::span<const Enrichment> enrichments_of(const language::Symbol& symbol) const {
    const auto found = symbol.names_field() ? enrichments.find(symbol.variable) : enrichments.end();
    return found != enrichments.end() ? found->second : std::span<const Enrichment>();
  }

  level_set::SharedSelection support_of(const language::Symbol& symbol) const {
    const auto found = symbol.names_field() ? supports.find(symbol.variable) : supports.end();
    return found != supports.end() ? found->second : nullptr;
  }
};

/// Checked expressions, with what is needed to find their points and to word an error in them.
struct Expressions {
  std::vector<language::Scalar> roots;
  language::Setting setting;
  base::Location location;
  bool must_be_finite = true;
};

}  // namespace ritz::assembly
