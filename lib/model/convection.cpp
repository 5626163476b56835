#include "model/convection.h"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "assembly/interpolation.h"
#include "assembly/sampling.h"
#include "language/check.h"
#include "model/domain.h"
#include "model/nodes.h"
#include "model/probe.h"

namespace ritz::model {

Convection::Convection(Setup& setup) : setup_(setup) {
  for (const LevelFunction& function : setup.problem.level_functions) {
    if (!function.velocity) {
      continue;
    }
    const Domain& domain = setup.problem.fields[function.variable].domain;
    const language::Setting setting = setting_of(domain);
    const int dimension = domain.mesh->dimension();
    const language::Tensor velocity =
        language::check_value(setup.context(), *function.velocity, setting, {dimension});
    space::Field nodes = {setup.environment.fields[function.variable].space, dimension};
    assembly::interpolate(setup.environment, {position(setup.context(), dimension)}, nodes);
    nodes.values.resize(nodes.num_owned());
    const Carried& carried = carried_.emplace_back(
        Carried{function.variable,
                {velocity.entries, setting, function.velocity->location},
                std::move(nodes.values),
                std::make_shared<const mesh::Locator>(*domain.mesh, *domain.parts)});
    sample_at(carried, {velocity.entries, setting, function.velocity->location, false},
              carried.nodes);
  }
}

std::vector<int> Convection::variables() const {
  std::vector<int> moved(carried_.size());
  std::ranges::transform(carried_, moved.begin(), &Carried::variable);
  return moved;
}

std::vector<double> Convection::sample_at(const Carried& carried,
                                          const assembly::Expressions& expressions,
                                          std::span<const double> points) {
  const mesh::Mesh& mesh = *setup_.problem.fields[carried.variable].domain.mesh;
  const std::size_t count = points.size() / mesh.dimension();
  std::map<space::Kind, assembly::Patch> patches;
  for (std::size_t point = 0; point < count; ++point) {
    const mesh::Nearest place =
        *carried.locator->nearest(base::row(points, point, mesh.dimension()));
    add_probe(mesh, place, point, patches[space::kind_of(mesh, place.part)]);
  }
  std::vector<double> values(count * expressions.roots.size());
  for (auto& [kind, patch] : patches) {
    assembly::sample(setup_.environment, std::move(patch), expressions,
                     [&](std::size_t point, std::span<const double> there) {
                       std::ranges::copy(there, base::row(values, point, there.size()).begin());
                     });
  }
  return values;
}

std::vector<double> Convection::find_feet(const Carried& carried, double start, double end) {
  constexpr std::array<double, 4> reaches = {0, 0.5, 0.5, 1};
  constexpr std::array<double, 4> weights = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};
  const double step = start - end;
  std::vector<double> feet = carried.nodes;
  std::vector<double> velocities(feet.size());
  for (std::size_t stage = 0; stage < reaches.size(); ++stage) {
    std::vector<double> points = carried.nodes;
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i] += reaches[stage] * step * velocities[i];
    }
    setup_.set_uniform(setup_.context().scope().clock->time, {end + reaches[stage] * step});
    setup_.refresh_data();
    velocities = sample_at(carried, carried.velocity, points);
    for (std::size_t i = 0; i < feet.size(); ++i) {
      feet[i] += weights[stage] * step * velocities[i];
    }
  }
  return feet;
}

void Convection::advance(double start, double end) {
  if (carried_.empty()) {
    return;
  }
  const base::Stopwatch stopwatch(setup_.journal, base::Phase::mesh);
  // A velocity may use any level set, so none moves until all paths are known.
  std::map<int, std::vector<double>> moved;
  for (const Carried& carried : carried_) {
    const assembly::Expressions value = {{setup_.context().input({.variable = carried.variable})},
                                         carried.velocity.setting,
                                         carried.velocity.location};
    moved[carried.variable] = sample_at(carried, value, find_feet(carried, start, end));
  }
  setup_.set_uniform(setup_.context().scope().clock->time, {end});
  for (auto& [variable, values] : moved) {
    const base::Halo& halo = setup_.environment.fields[variable].space->halo();
    values.resize(halo.num_local());
    halo.update_ghosts(values);
    setup_.set_field(variable, std::move(values));
  }
}

}  // namespace ritz::model
