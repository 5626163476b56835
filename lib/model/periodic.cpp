#include "model/periodic.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/error.h"
#include "model/domain.h"
#include "model/nodes.h"
#include "model/periodic_traces.h"

namespace ritz::model {
namespace {

/// A node of the entry's region: where it is, where it maps to, and the offset of each component.
struct Follower {
  std::vector<double> position;
  std::vector<double> image;
  std::vector<double> offsets;
};

/// The position, the map and the offset.
assembly::Expressions check_entry(Setup& setup, const Periodic& entry) {
  const int dimension = entry.domain.mesh->dimension();
  const base::Extents& extents = setup.variable(entry.field).extents;
  const language::Setting setting = setting_of(entry.domain);
  assembly::Expressions expressions = {position(setup.context(), dimension), setting,
                                       entry.location};
  const auto append = std::back_inserter(expressions.roots);
  std::ranges::copy(setup.check_known(entry.map, setting, {dimension}, "a periodic map"), append);
  if (entry.offset) {
    const language::Part part = setup.variable(entry.field).part;
    std::ranges::copy(setup.check_known(*entry.offset, setting, extents, "an offset", part),
                      append);
  } else {
    std::fill_n(append, base::num_entries(extents), setup.context().graph().constant(0));
  }
  return expressions;
}

/// All ranks' nodes, by their first unknown.
std::map<std::int64_t, Follower> find_followers(Setup& setup, const space::Layout& layout,
                                                const Periodic& entry,
                                                const assembly::Expressions& expressions) {
  const int dimension = entry.domain.mesh->dimension();
  std::vector<std::int64_t> unknowns;
  std::vector<double> numbers;
  sample_at_nodes(setup, entry.field, entry.domain, expressions,
                  [&](const NodeOfPart& found, std::span<const double> values) {
                    unknowns.push_back(layout.global(entry.field, found.node));
                    std::ranges::copy(values, std::back_inserter(numbers));
                  });
  unknowns = setup.ranks().all_gather(unknowns);
  numbers = setup.ranks().all_gather(numbers);
  std::map<std::int64_t, Follower> followers;
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const std::span<const double> row = base::row(numbers, i, expressions.roots.size());
    const auto image = row.begin() + dimension;
    const auto offsets = image + dimension;
    followers[unknowns[i]] = {{row.begin(), image}, {image, offsets}, {offsets, row.end()}};
  }
  return followers;
}

void require_motion(const Periodic& entry, const std::map<std::int64_t, Follower>& followers) {
  const double tolerance = entry.domain.mesh->tolerance(1e-12);
  const auto is_near = [&](double a, double b) { return std::abs(a - b) <= tolerance; };
  if (std::ranges::all_of(followers, [&](const auto& node) {
        return std::ranges::equal(node.second.position, node.second.image, is_near);
      })) {
    throw base::input_error(
        entry.map.location,
        fmt::format("this maps each node of '{}' onto itself, so it would constrain nothing",
                    entry.domain.name),
        "the map must take the region onto its periodic partner");
  }
}

/// The weights of the nodes that make up the field at a found point, by their first unknown.
std::map<std::int64_t, double> interpolation_weights(const space::Layout& layout, int field,
                                                     const mesh::Nearest& nearest) {
  // A matching node is found only to within rounding, which must not drag in its neighbours.
  constexpr double smallest_weight = 1e-9;
  const space::Space& space = *layout.fields()[field].space;
  const space::Space::Row row = *space.find(*space.mesh(), nearest.part);
  const space::Space::Block& block = space.blocks()[row.block];
  const base::Matrix basis = block.element->tabulate(
      std::span(nearest.reference).first(block.element->shape().dimension), 1, {});
  std::map<std::int64_t, double> weights;
  double sum = 0;
  for (std::size_t i = 0; i < block.functions.size(); ++i) {
    const double weight = basis(0, block.functions[i]);
    if (std::abs(weight) > smallest_weight) {
      weights[layout.global(field, block.nodes_of(row.index)[i])] = weight;
      sum += weight;
    }
  }
  for (auto& [unknown, weight] : weights) {
    weight /= sum;
  }
  return weights;
}

void tie(Setup& setup, const Periodic& entry, const space::Affine& equation, std::int64_t follower,
         space::Elimination& elimination) {
  const double misfit = elimination.add(equation, 1e-6, follower).value_or(0);
  if (std::abs(misfit) > 1e-6 * elimination.scale()) {
    setup.journal.warn(entry.location,
                       "at some nodes this contradicts a Dirichlet value or another periodic "
                       "condition, which holds instead");
  }
}

}  // namespace

void add_periodic(Setup& setup, const space::Layout& layout, const Periodic& entry,
                  space::Elimination& elimination) {
  const std::string& name = setup.variable(entry.field).name;
  const assembly::Expressions expressions = check_entry(setup, entry);
  const std::map<std::int64_t, Follower> followers =
      find_followers(setup, layout, entry, expressions);
  if (followers.empty()) {
    throw base::input_error(entry.location,
                            fmt::format("'{}' has no node on '{}', so this would constrain nothing",
                                        name, entry.domain.name),
                            "join a discontinuous field by terms with Interpolate");
  }
  require_motion(entry, followers);
  const Domain& support = setup.problem.fields[entry.field].domain;
  const mesh::Locator locator(*support.mesh, *support.parts);
  if (!layout.fields()[entry.field].space->is_nodal()) {
    std::set<std::int64_t> tied;
    for (const TraceEquation& equation :
         share(layout, periodic_equations(setup, layout, entry, expressions, locator), true)) {
      if (tied.insert(equation.subject).second) {
        tie(setup, entry, equation.misfit, equation.subject, elimination);
      }
    }
    return;
  }
  for (const auto& [first, follower] : followers) {
    const mesh::Nearest nearest =
        locate_image(setup, entry, locator, follower.position, follower.image);
    const std::map<std::int64_t, double> weights =
        interpolation_weights(layout, entry.field, nearest);
    for (std::int64_t c = 0; c < std::ssize(follower.offsets); ++c) {
      space::Affine equation = {-follower.offsets[c], {{first + c, 1.0}}};
      for (const auto& [master, weight] : weights) {
        equation.weights[master + c] -= weight;
      }
      tie(setup, entry, equation, first + c, elimination);
    }
  }
}

}  // namespace ritz::model
