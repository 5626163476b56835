#pragma once

#include <map>
#include <string>
#include <vector>

#include "deck/node.h"
#include "mesh/mesh.h"

namespace ritz::deck {

/// A region's name without its mesh's.
struct LocalName {
  int mesh = 0;  ///< Among `RegionNames::mesh_names`.
  std::string name;
};

/// What the names in a checked deck tell of its meshes and regions, before any is built.
class RegionNames {
 public:
  /// Refuses regions that depend on themselves or name an unknown mesh.
  explicit RegionNames(const Node& deck);

  /// An empty name for the main mesh, and then those of `meshes`.
  const std::vector<std::string>& mesh_names() const { return mesh_names_; }

  /// The entries of `regions`, each after those that it uses.
  const std::vector<Entry>& definitions() const { return definitions_; }

  /// Splits "fine.xmin" into its mesh and "xmin". A name of `regions` stays whole.
  LocalName resolve(const std::string& name) const;

  /// `Ghosts::all` if a transformation, a periodic condition or a double integral searches it.
  mesh::Ghosts ghosts_of(int mesh) const { return ghosts_[mesh]; }

 private:
  int mesh_of_definition(const Node& definition) const;
  void mark_searched(const Node& regions);

  std::vector<std::string> mesh_names_;
  std::vector<Entry> definitions_;
  std::map<std::string, int> defined_on_;
  std::vector<mesh::Ghosts> ghosts_;
};

/// The key of a region's definition that says what kind it is, with its value.
const Entry& recipe_of(const Node& definition);

}  // namespace ritz::deck
