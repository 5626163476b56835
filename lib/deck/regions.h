#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "base/journal.h"
#include "deck/node.h"
#include "deck/region_names.h"
#include "model/problem.h"

namespace ritz::deck {

/// The regions of a deck's meshes, by name. Each is built once: those of `regions` at the start,
/// and the others when they are first asked for. Every function that finds one is collective.
class Regions {
 public:
  /// `meshes` go with `names.mesh_names()`. Conditions and points may use `scope`. The
  /// journal must outlive this object.
  Regions(RegionNames names, std::vector<std::shared_ptr<const mesh::Mesh>> meshes,
          const language::Scope& scope, base::Journal& journal);

  /// The same parts of other `meshes`, which differ only in where their nodes are.
  Regions moved_to(std::vector<std::shared_ptr<const mesh::Mesh>> meshes,
                   base::Journal& journal) const;

  /// The region of that name. One that is unknown or empty is a located error.
  model::Domain find(const base::Text& name);

  /// The union of a list of names. A null stands for `all` of the main mesh.
  model::Domain find(const Node& names);

  /// The same, for what holds or sums a field's nodes: see `with_covered_parts`.
  model::Domain find_nodes(const Node& names, const model::FieldDefinition& field);

  const RegionNames& names() const { return names_; }

  /// Those that are defined or have been found by name, in that order, but for empty ones.
  const std::vector<model::Domain>& named() const { return named_; }

  /// The defined regions of the main mesh, as groups. On a mesh that has those, refined along with
  /// its cells, the definitions give them back instead of testing their conditions again.
  std::vector<mesh::Group> heritage() const;

 private:
  struct Known {
    model::Domain domain;
    std::string why_empty;  ///< A clause for a message. Empty if the region is not.
  };

  const Known& remember(model::Domain domain, const std::string& why_if_empty);
  const Known& built_in(const base::Text& name);
  std::shared_ptr<const mesh::Region> geometric_boundary(int mesh);
  base::Error unknown_region(const base::Text& name, int mesh) const;
  void define(const Entry& entry, const language::Scope& scope);
  model::Domain build(int mesh, const Node& definition, const language::Scope& scope);
  mesh::Region select(int mesh, const Node& definition, const language::Scope& scope);
  model::Domain combine(const Entry& recipe);
  std::vector<model::Domain> find_each(const Node& names);

  RegionNames names_;
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes_;
  base::Journal* journal_;
  std::map<std::string, Known> known_;
  std::vector<model::Domain> named_;
  std::map<std::vector<std::string>, model::Domain> unions_;
  std::vector<std::shared_ptr<const mesh::Region>> boundaries_;  ///< By mesh, once built.
};

/// Throws unless a domain is made of whole cells. `user` is the key that needs it. Collective.
void require_cells(const model::Domain& domain, std::string_view user);

}  // namespace ritz::deck
