#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/halo.h"
#include "mesh/cells.h"
#include "mesh/topology.h"

namespace ritz::mesh {

/// Which of the other ranks' cells a rank keeps copies of.
enum class Ghosts {
  layer,  ///< Those that share a vertex with one of its own.
  all,    ///< Every one, for a mesh that is searched.
};

/// One rank's share of a mesh: its own cells, ordered for locality, and then its ghosts.
///
/// `types` and `groups` are the same lists on every rank, even on one without cells. Topology is
/// built when it is first asked for; that is never collective, and not safe from several threads.
class Mesh {
 public:
  /// Takes the cells that this rank is to own, in any order, and fetches the ghosts. Nodes that no
  /// cell uses are dropped. `num_global_nodes` counts the others, over all ranks. Collective.
  Mesh(const base::Communicator& ranks, Cells owned, std::int64_t num_global_nodes, Ghosts ghosts);

  const base::Communicator& ranks() const { return halo_.ranks(); }
  const Cells& cells() const { return cells_; }

  Ghosts ghosts() const { return ghosts_; }

  /// Who owns which cell.
  const base::Halo& halo() const { return halo_; }
  bool owns(std::int32_t cell) const { return cell < halo().num_owned(); }

  /// Of the space.
  int dimension() const { return cells_.dimension; }

  /// The highest of any cell on any rank.
  int cell_dimension() const { return cell_dimension_; }

  std::int64_t num_global_nodes() const { return num_global_nodes_; }

  /// The diagonal of the whole mesh's bounding box.
  double diameter() const { return diameter_; }

  /// A length that counts as none: that `share` of the diameter, and the rounding of coordinates,
  /// which is the greater of the two far from the origin.
  double tolerance(double share) const { return share * diameter_ + rounding_; }

  /// Whether the coordinates are (r, z) of a body of revolution.
  bool is_axisymmetric() const { return is_axisymmetric_; }
  void set_axisymmetric(bool is_axisymmetric) { is_axisymmetric_ = is_axisymmetric; }

  /// Gives the nodes new coordinates, (num_nodes, dimension), perhaps more of them. Collective.
  void move_nodes(std::vector<double> coordinates, int dimension);

  /// The distinct entities of a dimension among this rank's cells, ghosts too.
  const Entities& entities(int dimension) const;

  /// The number of a part among the `entities` of its dimension.
  std::int32_t entity_number(Part part) const;

  /// Every part that is the same vertex, edge, face or cell as `part`, itself too, in the order of
  /// the cells' ids. It is complete if one of those cells is owned.
  std::vector<Part> views_of(Part part) const;

  /// A face as the other cell of the same dimension sees it; of several, the first by id.
  std::optional<Part> neighbor(Part face) const;

  /// The node at a vertex of a cell.
  std::int32_t vertex_node(std::int32_t cell, int vertex) const {
    return cells_.vertex_node(cell, vertex);
  }

  /// "cell 104 near (0.5, 1)", with the file's own number, for messages.
  std::string describe(std::int32_t cell) const;

 private:
  template <class Table>
  using ByDimension = std::array<std::optional<Table>, base::max_dimension + 1>;

  std::span<const Part> stored_views(Part part) const;
  void measure_diameter();

  Cells cells_;
  base::Halo halo_;
  Ghosts ghosts_;
  int cell_dimension_ = 0;
  std::int64_t num_global_nodes_ = 0;
  double diameter_ = 0;
  double rounding_ = 0;
  bool is_axisymmetric_ = false;
  mutable ByDimension<Entities> entities_;
  mutable ByDimension<Views> views_;
};

}  // namespace ritz::mesh
