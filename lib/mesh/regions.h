#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mesh/mesh.h"

namespace ritz::mesh {

// All but `centres` are collective. A face between two cells counts once, and unless a function
// says otherwise it is seen from the cell with the lower id; so are edges and vertices.

/// The cells of the highest dimension.
Region all_cells(const Mesh& mesh);

/// The faces of `cells` that no other of them shares, each seen from its cell in `cells`.
Region boundary_of(const Mesh& mesh, const Region& cells);

/// The faces that two cells of the highest dimension share.
Region inner_faces(const Mesh& mesh);

/// The faces of `first`, seen from there, that touch a cell of `second`.
Region between(const Mesh& mesh, const Region& first, const Region& second);

/// The vertex nearest to a point, seen from a cell of the highest dimension there, and its
/// distance.
struct NearestVertex {
  Region region;
  double distance = 0;
};
NearestVertex nearest_vertex(const Mesh& mesh, std::span<const double> point);

/// Set algebra, in which two views of one face are the same face, and `a`'s view is kept.
Region unite(const Mesh& mesh, const Region& a, const Region& b);
Region intersect(const Mesh& mesh, const Region& a, const Region& b);
Region subtract(const Mesh& mesh, const Region& a, const Region& b);

/// Every view of every part of `region`: both sides of a face, all cells around a vertex.
Region all_views(const Mesh& mesh, const Region& region);

/// Completes a region known on owned cells with the parts that the ghosts' owners have.
Region share_with_ghosts(const Mesh& mesh, Region owned);

/// The number of parts over all ranks.
std::int64_t count_parts(const Mesh& mesh, const Region& region);

/// The highest and the lowest dimension of the parts on any rank; -1 if there is none.
int max_dimension(const Mesh& mesh, const Region& region);
int min_dimension(const Mesh& mesh, const Region& region);

/// The mean of each part's vertices: (num_parts, dimension).
std::vector<double> centres(const Mesh& mesh, const Region& region);

}  // namespace ritz::mesh
