#include "model/probe.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

#include "assembly/sides.h"
#include "base/error.h"
#include "base/wording.h"

namespace ritz::model {
namespace {

/// One rank's best, which compares as better if it is less.
struct Offer {
  bool is_outside = true;
  double distance = std::numeric_limits<double>::infinity();
  std::int64_t cell_id = 0;

  auto operator<=>(const Offer&) const = default;
};

}  // namespace

std::optional<assembly::Patch> locate_probe(Setup& setup, const ReportEntry& entry,
                                            const assembly::Expressions& expressions) {
  const Domain& domain = entry.measure.domain;
  const mesh::Mesh& mesh = *domain.mesh;
  const std::vector<language::Symbol> symbols =
      assembly::symbols_with_maps(setup.environment, expressions);
  const auto is_defined = assembly::where_defined(setup.environment, mesh, symbols);
  mesh::Region parts = assembly::own_parts(setup.environment, mesh, *domain.parts, symbols);
  // If no part has the fields, evaluating them will say which one is lacking.
  if (setup.ranks().any(std::ranges::any_of(parts, is_defined))) {
    std::erase_if(parts, std::not_fn(is_defined));
  }
  const std::optional<mesh::Nearest> nearest =
      mesh::Locator(mesh, std::move(parts)).nearest(entry.point);

  Offer own;
  if (nearest) {
    own = {!nearest->is_found, nearest->distance, mesh.cells().cell_ids[nearest->part.cell]};
  }
  const std::vector<Offer> offers = setup.ranks().all_gather(std::vector{own});
  const auto best = std::ranges::min_element(offers, std::less{});
  if (best->is_outside) {
    throw base::input_error(
        entry.point_location,
        fmt::format("the point {} is outside the region '{}', or outside its fields, at a distance "
                    "of {:.6g}",
                    base::format_point(entry.point), domain.name, best->distance));
  }
  if (best - offers.begin() != setup.ranks().rank()) {
    return std::nullopt;
  }
  assembly::Patch patch = {.views = {{&mesh, nearest->part.entity, {nearest->part.cell}}}};
  const auto point = std::span(nearest->reference).first(patch.views.front().shape().dimension);
  assembly::set_points(patch, {point.begin(), point.end()}, 1);
  return patch;
}

}  // namespace ritz::model
