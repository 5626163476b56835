#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>

#include "mesh/mesh.h"

namespace ritz::mesh {

/// The point of a region that is nearest to a given one.
struct Nearest {
  Part part;
  std::array<double, base::max_dimension> reference{};  ///< In the part's cell.
  double distance = 0;                                  ///< Exactly 0 within rounding of the part.
  /// Within a hundredth of the cell's size, as a point of the true curved boundary may be. Such a
  /// point counts as found, and `reference` then maps onto it if it can, just outside the cell.
  bool is_found = false;
};

/// Finds points in this rank's parts of a region (cells or faces, straight or curved), by a tree of
/// bounding boxes and Newton's method. The mesh must outlive it and stay where it is.
class Locator {
 public:
  Locator(const Mesh& mesh, Region region);

  /// Of several parts that hold the point, the one whose cell has the lowest id, so that the answer
  /// is the same on any number of ranks. Nothing if the region has no part here.
  std::optional<Nearest> nearest(std::span<const double> point) const;

 private:
  class Search;
  std::shared_ptr<const Search> search_;
};

}  // namespace ritz::mesh
