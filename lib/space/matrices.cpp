#include "space/matrices.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "base/error.h"
#include "space/placement.h"

namespace ritz::space {
namespace {

using element::CellDemand;
using element::Element;
using element::Reading;

/// What an element does on its edges, beyond where it puts nodes: whether the unknowns there are
/// sums, and into how many pieces it cuts the first edge.
std::pair<bool, std::size_t> habits_of(const Element& element) {
  const reference::Shape& shape = element.shape();
  const bool shares_sums = std::ranges::any_of(element.functionals(), [&](const auto& functional) {
    return functional.entity != shape.interior() && !functional.samples.weights.empty();
  });
  return {shares_sums, pieces_on(shape, element.pieces(), shape.first_entity[1]).size()};
}

bool mean_the_same(const Element& a, const Element& b) {
  if (a.needs_matrix() || b.needs_matrix()) {
    return a.continuity() == b.continuity() && a.order() == b.order() &&
           a.shape().dimension == b.shape().dimension;
  }
  const auto shares_edges = [](const Element& element) {
    return element.is_continuous() && element.shape().dimension > 1;
  };
  return !shares_edges(a) || !shares_edges(b) || habits_of(a) == habits_of(b);
}

void check_cell(const Element& element, const Placement& placement, const mesh::Mesh& mesh,
                std::int32_t cell, const base::Location& location) {
  const CellDemand demand = element.definition().demand;
  if (demand != CellDemand::none && element.shape().dimension != mesh.dimension()) {
    throw base::input_error(
        location,
        fmt::format("{} needs a mesh in {} dimensions, but this one lies in {}", element.name(),
                    element.shape().dimension, mesh.dimension()),
        "its cells would not agree on derivatives; on a shell use a Lagrange element");
  }
  if (demand == CellDemand::affine && !placement.is_affine()) {
    const bool is_triangle = element.shape().is_simplex();
    throw base::input_error(
        location,
        fmt::format("{} needs {}, which {} is not", element.name(),
                    is_triangle ? "a triangle with straight sides" : "a parallelogram",
                    mesh.describe(cell)),
        is_triangle ? "its slope would jump; use a mesh of degree 1"
                    : "its slope would jump; FEM_HCT_TRIANGLE is C1 on any straight triangles");
  }
}

}  // namespace

void check_elements_agree(std::span<const Space::Block> blocks, const base::Location& location) {
  for (const Space::Block& block : blocks) {
    const Element& first = *blocks.front().element;
    const Element& other = *block.element;
    if (!mean_the_same(first, other)) {
      throw base::input_error(
          location,
          fmt::format("{} and {} cannot be joined in one field, as their unknowns differ in kind",
                      first.name(), other.name()),
          "take elements of one family, on cells of one dimension");
    }
  }
}

std::vector<Space::Anchor> find_anchors(const Space& space, const base::Location& location) {
  const mesh::Mesh& mesh = *space.mesh();
  std::vector<Space::Anchor> anchors(space.halo().num_local(),
                                     {.cell_id = std::numeric_limits<std::int64_t>::max()});
  std::vector<int> num_sides(anchors.size());
  mesh::CellMap map(mesh.cells());
  for (const Space::Block& block : space.blocks()) {
    for (std::int32_t row = 0; row < std::ssize(block.cells); ++row) {
      map.select(block.cells[row]);
      const Space::Anchor own = {mesh.cells().cell_ids[block.cells[row]], map.size()};
      for (std::size_t i = 0; i < block.functions.size(); ++i) {
        const std::int32_t node = block.nodes_of(row)[i];
        anchors[node] = own.cell_id < anchors[node].cell_id ? own : anchors[node];
        const Reading reading = block.element->functionals()[block.functions[i]].reading;
        const bool has_side = reading == Reading::flux || reading == Reading::normal_slope;
        if (has_side && ++num_sides[node] > 2) {
          throw base::input_error(
              location,
              fmt::format("{} joins two cells across a face, but {} meets more at one",
                          block.element->name(), mesh.describe(block.cells[row])),
              "give each branch a field of its own, and join them by terms");
        }
      }
    }
  }
  // Only a node's owner is sure to see all its cells.
  space.halo().update_ghosts(anchors);
  return anchors;
}

void compute_matrices(const Space& space, Space::Block& block, const base::Location& location) {
  const Element& element = *block.element;
  Placement placement(space, block, {});
  std::map<std::vector<int>, std::int32_t> by_orientation;
  std::int32_t count = 0;
  for (std::int32_t row = 0; row < std::ssize(block.cells); ++row) {
    placement.select(row);
    check_cell(element, placement, *space.mesh(), block.cells[row], location);
    block.matrix_rows.push_back(
        element.is_vector()
            ? by_orientation.try_emplace(placement.orientation(), count).first->second
            : count);
    if (block.matrix_rows.back() < count) {
      continue;
    }
    const std::optional<base::Matrix> matrix = placement.matrix();
    if (!matrix) {
      throw base::input_error(
          location, fmt::format("{} is too thin for {}", space.mesh()->describe(block.cells[row]),
                                element.name()));
    }
    block.matrix_size = matrix->values.size();
    if (!element.is_vector()) {
      block.matrices.reserve(block.cells.size() * block.matrix_size);
    }
    block.matrices.insert(block.matrices.end(), matrix->values.begin(), matrix->values.end());
    ++count;
  }
}

}  // namespace ritz::space
