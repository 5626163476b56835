#include "assembly/interpolation.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include "assembly/sampling.h"
#include "language/calculus.h"
#include "reference/multi_index.h"

namespace ritz::assembly {
namespace {

using reference::Derivative;
using space::Space;

/// The roots' derivatives, (derivatives, roots). Each of those comes after the lower ones.
Expressions with_derivatives(language::Context& context, Expressions expressions,
                             std::span<const Derivative> derivatives) {
  language::Calculus calculus(context, expressions.setting);
  std::map<Derivative, std::vector<language::Scalar>> known = {{{}, expressions.roots}};
  for (const Derivative& derivative : derivatives.subspan(1)) {
    Derivative lower = derivative;
    const auto times = std::ranges::find_if(lower, [](int count) { return count > 0; });
    --*times;
    known[derivative] = calculus.along_axis(known.at(lower), language::sides::here,
                                            static_cast<int>(times - lower.begin()));
    std::ranges::copy(known[derivative], std::back_inserter(expressions.roots));
  }
  return expressions;
}

/// For each node, the lowest id of the cells that have it.
std::vector<std::int64_t> first_cells(const Space& space) {
  std::vector first(space.halo().num_local(), std::numeric_limits<std::int64_t>::max());
  for (const Space::Block& block : space.blocks()) {
    for (std::size_t row = 0; row < block.cells.size(); ++row) {
      const std::int64_t id = space.mesh()->cells().cell_ids[block.cells[row]];
      for (const std::int32_t node : block.nodes_of(row)) {
        first[node] = std::min(first[node], id);
      }
    }
  }
  return first;
}

/// Fills in the owned unknowns of a field, block by block.
class Interpolation {
 public:
  Interpolation(Environment& environment, const Expressions& expressions, const space::Field& field)
      : values(static_cast<std::size_t>(field.space->halo().num_local()) * field.num_components),
        environment_(environment),
        expressions_(expressions),
        space_(*field.space),
        width_(field.num_components),
        first_(first_cells(space_)) {}

  void add(const Space::Block& block) {
    View view = {.mesh = space_.mesh(), .entity = block.entity};
    std::vector<std::int32_t> rows;
    for (std::int32_t row = 0; row < std::ssize(block.cells); ++row) {
      const std::int32_t cell = block.cells[row];
      if (std::ranges::any_of(block.nodes_of(row),
                              [&](auto node) { return decides(cell, node); })) {
        rows.push_back(row);
        view.cells.push_back(cell);
      }
    }
    if (rows.empty()) {
      return;
    }
    if (block.element->is_nodal()) {
      read_nodes(block, std::move(view), rows);
    } else {
      apply_functionals(block, view, rows);
    }
  }

  std::vector<double> values;

 private:
  bool decides(std::int32_t cell, std::int32_t node) const {
    return node < space_.halo().num_owned() &&
           first_[node] == space_.mesh()->cells().cell_ids[cell];
  }

  void read_nodes(const Space::Block& block, View view, std::span<const std::int32_t> rows) {
    const std::size_t num_nodes = block.functions.size();
    Patch patch;
    patch.views.push_back(std::move(view));
    set_points(patch, block.points, static_cast<int>(num_nodes));
    sample(environment_, std::move(patch), expressions_, [&](std::size_t point, auto there) {
      const std::int32_t row = rows[point / num_nodes];
      const std::int32_t node = block.nodes_of(row)[point % num_nodes];
      if (decides(block.cells[row], node)) {
        std::ranges::copy(there, base::row(values, node, width_).begin());
      }
    });
  }

  void apply_functionals(const Space::Block& block, const View& view,
                         std::span<const std::int32_t> rows) {
    std::vector<int> positions(block.functions.size());
    std::iota(positions.begin(), positions.end(), 0);
    space::Placement placement(space_, block, positions);
    const auto apply = [&](std::size_t item, const Jets& jets) {
      placement.select(rows[item]);
      for (const int position : positions) {
        const std::int32_t node = block.nodes_of(rows[item])[position];
        if (!decides(view.cells[item], node)) {
          continue;
        }
        const std::vector<space::Summand> functional = placement.functional(position);
        for (std::size_t component = 0; component < width_; ++component) {
          values[node * width_ + component] = jets.apply(functional, component);
        }
      }
    };
    sample_jets(environment_, view, placement, expressions_, block.element->order(), apply);
  }

  Environment& environment_;
  const Expressions& expressions_;
  const Space& space_;
  std::size_t width_;
  std::vector<std::int64_t> first_;
};

}  // namespace

double Jets::at(int point, std::size_t root, const Derivative& derivative) const {
  const std::size_t index = std::ranges::find(derivatives, derivative) - derivatives.begin();
  return values[(point * derivatives.size() + index) * num_roots + root];
}

double Jets::apply(std::span<const space::Summand> functional, std::size_t first_root) const {
  double sum = 0;
  for (const space::Summand& summand : functional) {
    sum += summand.weight * at(summand.point, first_root + summand.component, summand.derivative);
  }
  return sum;
}

void sample_jets(Environment& environment, const View& view, const space::Placement& placement,
                 const Expressions& expressions, int order, const JetVisitor& visit) {
  // Points come in no fixed order, so their values wait in a buffer, of about this many.
  constexpr std::size_t most_values = 1U << 22U;
  const std::vector<Derivative> derivatives =
      reference::simplex_lattice(view.mesh->dimension(), order);
  const Expressions all = with_derivatives(environment.context, expressions, derivatives);
  const std::size_t item_size = all.roots.size() * placement.num_points();
  const std::size_t most_items = most_values / item_size + 1;
  for (std::size_t first = 0; first < view.cells.size(); first += most_items) {
    const std::span cells =
        std::span(view.cells).subspan(first, std::min(most_items, view.cells.size() - first));
    Patch patch = {.views = {{view.mesh, view.entity, {cells.begin(), cells.end()}}}};
    set_points(patch, placement.points(), placement.num_points());
    std::vector<double> buffer(cells.size() * item_size);
    sample(environment, std::move(patch), all, [&](std::size_t point, auto there) {
      std::ranges::copy(there, base::row(buffer, point, there.size()).begin());
    });
    for (std::size_t item = 0; item < cells.size(); ++item) {
      visit(first + item,
            {derivatives, expressions.roots.size(), base::row(buffer, item, item_size)});
    }
  }
}

void interpolate(Environment& environment, const Expressions& expressions, space::Field& field) {
  Interpolation interpolation(environment, expressions, field);
  for (const Space::Block& block : field.space->blocks()) {
    interpolation.add(block);
  }
  field.space->halo().update_ghosts(interpolation.values, field.num_components);
  field.values = std::move(interpolation.values);
}

}  // namespace ritz::assembly
