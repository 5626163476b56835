#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "assembly/patch.h"
#include "language/check.h"
#include "model/grid.h"
#include "model/projected.h"
#include "model/setup.h"

namespace ritz::model {

/// A problem's output fields, checked and ready to be sampled at any state.
///
/// Each goes to the grid of the mesh that its fields live on. A grid has the highest degree of its
/// geometry and its fields. Its cells share points only if every field is continuous, so that jumps
/// are kept; the faces, edges or vertices that a field lives on are cells too, and so is each piece
/// of a piecewise element. A field is 0 where
/// it is not defined.
class Sampler {
 public:
  /// Collective.
  explicit Sampler(Setup& setup);

  /// A grid for each mesh that has output fields, and then one for each slice and each line.
  /// Collective.
  std::vector<Grid> sample();

 private:
  struct Output {
    std::string name;
    base::Extents extents;
    assembly::Expressions expressions;
    std::vector<language::Symbol> symbols;
    bool was_not_finite = false;
  };

  /// What stays the same from frame to frame in a grid whose cells share their points.
  struct Lattice {
    std::shared_ptr<const space::Space> space;
    std::vector<std::int32_t> nodes;  ///< Of the space, for each point.
    Grid grid;                        ///< Its blocks and coordinates.
  };

  /// What is drawn on one mesh, or for one slice.
  struct Picture {
    Grid heading;  ///< Without points and fields.
    Domain domain;
    std::vector<Output> outputs;
    bool was_sampled = false;
    std::optional<Lattice> lattice;  ///< Kept from the second frame on: a lone one needs the room.
  };

  std::pair<language::Parts, language::Setting> check_output(const language::Formula& formula,
                                                             Picture& picture);
  Output make_output(std::string name, language::Tensor value, const language::Setting& setting,
                     const base::Location& location);

  /// One output, or NAME_re, NAME_im and NAME_abs for a complex one.
  void add_outputs(const OutputField& field, Picture& picture);
  void add_slice(const Slice& slice);

  /// Leaves out of a picture what level sets take from all its unknowns.
  void cut_out_voids(Picture& picture) const;
  std::size_t mesh_of(const language::Formula& formula);
  bool is_continuous(const Picture& picture, const language::Symbol& symbol) const;
  /// Throws now what sampling would after the solve, for data or mapped points that are lacking.
  void check_defined(Picture& picture);

  /// Names the operation and the point, once for each output. Collective.
  void warn_not_finite(const Picture& picture, Output& output);

  Grid sample_picture(Picture& picture);
  Grid sample_line(const Line& line, std::span<const assembly::Patch> patches);
  int degree_of(const Picture& picture) const;
  Lattice make_lattice(const Picture& picture);
  std::vector<double> sample_lattice(const Lattice& lattice,
                                     const assembly::Expressions& expressions);
  void sample_shared(Picture& picture, Grid& grid);
  void sample_apart(const Picture& picture, Grid& grid);
  void add_cells(const Picture& picture, const assembly::Patch& cells, Grid& grid);

  Setup& setup_;
  Projected projected_;
  std::vector<Picture> pictures_;  ///< By mesh, and then the slices.
  std::vector<std::vector<assembly::Patch>> line_patches_;
};

}  // namespace ritz::model
