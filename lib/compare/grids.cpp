#include "compare/grids.h"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.h"
#include "compare/matching.h"
#include "element/catalogue.h"

namespace ritz::compare {
namespace {

using formats::VtkArray;
using formats::VtkGrid;

/// An array that both grids have. The index of its gap is a place in the first's values.
struct ArrayPair {
  const VtkArray* first = nullptr;
  const VtkArray* second = nullptr;
  Gap gap;
};

void include_cell(const mesh::Cells& cells, const CellPair& pair, const ArrayPair& arrays,
                  Gap& gap) {
  const std::size_t width = arrays.first->num_components;
  const auto include_row = [&](std::size_t first, std::size_t second) {
    for (std::size_t component = 0; component < width; ++component) {
      const std::size_t place = first * width + component;
      gap.include(arrays.first->values[place], arrays.second->values[second * width + component],
                  place);
    }
  };
  if (arrays.first->is_by_cell) {
    include_row(pair.first, pair.second);
    return;
  }
  const std::span<const std::int32_t> nodes = cells.nodes_of(pair.first);
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    include_row(nodes[node], pair.second_nodes[node]);
  }
}

std::string name_point(const mesh::Point& point) {
  return base::format_point(std::span(point).first(3));
}

std::string name_cell(const mesh::Cells& cells, std::int32_t cell) {
  return "the cell around " + name_point(cells.centre(cells.whole(cell)));
}

std::string locate_gap(const mesh::Cells& cells, const ArrayPair& arrays) {
  if (arrays.gap.distance == 0) {
    return {};
  }
  const int width = arrays.first->num_components;
  const auto row = static_cast<std::int32_t>(arrays.gap.index / width);
  return (width > 1 ? fmt::format(" in component {}", arrays.gap.index % width + 1) : "") +
         (arrays.first->is_by_cell ? " in " + name_cell(cells, row)
                                   : " at " + name_point(cells.position(row)));
}

std::string name_array(const std::string& grid, const VtkArray& array) {
  return fmt::format("{}: array '{}'", grid, array.name);
}

std::vector<ArrayPair> pair_arrays(const VtkGrid& first, const VtkGrid& second,
                                   const std::string& name, const std::string& when,
                                   Findings& findings) {
  const auto layout_of = [](const VtkArray& array) {
    return fmt::format("{} data of {} component{}", array.is_by_cell ? "cell" : "point",
                       array.num_components, array.num_components == 1 ? "" : "s");
  };
  std::vector<ArrayPair> pairs;
  const auto on_both = [&](const VtkArray& a, const VtkArray& b) {
    if (layout_of(a) == layout_of(b)) {
      pairs.push_back({&a, &b});
    } else {
      findings.add_unlike(name_array(name, a), layout_of(a), layout_of(b), when);
    }
  };
  pair_by_name(first.arrays, second.arrays, on_both, [&](const VtkArray& array, int side) {
    findings.add_lone(name_array(name, array), side, when);
  });
  return pairs;
}

/// The gap of an array. One part of a complex output may be rounding alone, so it is judged by the
/// size of the whole.
Gap gap_of(const ArrayPair& arrays, std::span<const ArrayPair> all) {
  Gap gap = arrays.gap;
  const std::string& name = arrays.first->name;
  if (name.ends_with("_re") || name.ends_with("_im")) {
    const std::string modulus = name.substr(0, name.rfind('_')) + "_abs";
    for (const ArrayPair& other : all) {
      gap.size = other.first->name == modulus ? std::max(gap.size, other.gap.size) : gap.size;
    }
  }
  return gap;
}

/// Gives each point of a cloud a cell, and each array a name of its own.
void prepare_grid(VtkGrid& grid) {
  if (grid.cells.num_cells() == 0) {
    std::erase_if(grid.arrays, [](const VtkArray& array) { return array.is_by_cell; });
    for (std::int32_t node = 0; node < grid.cells.num_nodes(); ++node) {
      grid.cells.add_cell(element::transformation(reference::simplex(0), 1), std::array{node});
    }
  }
  for (VtkArray& array : grid.arrays) {
    if (array.is_by_cell && std::ranges::count(grid.arrays, array.name, &VtkArray::name) > 1) {
      array.name += " of cells";
    }
  }
}

}  // namespace

void compare_grids(VtkGrid first, VtkGrid second, const std::string& name, const std::string& when,
                   Findings& findings) {
  prepare_grid(first);
  prepare_grid(second);
  const mesh::Cells& cells = first.cells;
  std::vector<ArrayPair> pairs = pair_arrays(first, second, name, when, findings);
  if (cells.num_cells() != second.cells.num_cells()) {
    findings.add_unlike(name + ": the meshes differ: the number of cells",
                        std::to_string(cells.num_cells()), std::to_string(second.cells.num_cells()),
                        when);
    return;
  }
  const auto misfit = [&](const CellPair& pair) {
    double sum = 0;
    for (const ArrayPair& arrays : pairs) {
      Gap gap;
      include_cell(cells, pair, arrays, gap);
      sum += gap.distance;
    }
    return sum;
  };
  const auto visit = [&](const CellPair& pair) {
    for (ArrayPair& arrays : pairs) {
      include_cell(cells, pair, arrays, arrays.gap);
    }
  };
  const Unmatched unmatched =
      match_cells(cells, second.cells, findings.tolerance().rtol, misfit, visit);
  if (unmatched.count > 0) {
    findings.add_mismatch(
        fmt::format("{}: the meshes differ: {} of the {} cells of {} are not in {} with the same "
                    "nodes, such as {}",
                    name, unmatched.count, cells.num_cells(), findings.side(0), findings.side(1),
                    name_cell(cells, unmatched.first)),
        when);
    return;
  }
  for (const ArrayPair& arrays : pairs) {
    findings.add_gap(name_array(name, *arrays.first), gap_of(arrays, pairs),
                     locate_gap(cells, arrays), when);
  }
}

}  // namespace ritz::compare
