#include "model/motions.h"

#include <fmt/core.h>

#include <string_view>

#include "assembly/interpolation.h"
#include "model/nodes.h"

namespace ritz::model {
namespace {

constexpr std::string_view axis_names = "xyzw";

/// The owned unknowns of the interpolant of a function, given by its components.
std::vector<double> interpolant(Setup& setup, int variable,
                                std::vector<language::Scalar> components) {
  const space::Field& original = setup.environment.fields[variable];
  space::Field field = {original.space, original.num_components};
  assembly::interpolate(setup.environment, {std::move(components)}, field);
  field.values.resize(field.num_owned());
  return std::move(field.values);
}

/// The coordinates, from the mean of the first vertices of a space's cells.
std::vector<language::Scalar> centred_position(Setup& setup, const space::Space& space) {
  const mesh::Mesh& mesh = *space.mesh();
  std::vector<double> sums(mesh.dimension() + 1);
  for (const space::Space::Block& block : space.blocks()) {
    for (const std::int32_t cell : block.cells) {
      const mesh::Point vertex = mesh.cells().position(mesh.vertex_node(cell, 0));
      for (int axis = 0; axis <= mesh.dimension() && mesh.owns(cell); ++axis) {
        sums[axis] += axis < mesh.dimension() ? vertex[axis] : 1;
      }
    }
  }
  setup.ranks().sum(sums);
  std::vector<language::Scalar> coordinates = position(setup.context(), mesh.dimension());
  for (int axis = 0; axis < mesh.dimension(); ++axis) {
    coordinates[axis] += setup.context().graph().constant(-sums[axis] / sums.back());
  }
  return coordinates;
}

void add_rotations(Setup& setup, int variable, std::vector<Motion>& motions) {
  const space::Space& space = *setup.environment.fields[variable].space;
  const int dimension = space.mesh()->dimension();
  const std::vector<language::Scalar> arm = centred_position(setup, space);
  // A scalar element treats all components alike, so one interpolant serves every rotation.
  const std::vector<double> arms =
      space.is_vector() ? std::vector<double>() : interpolant(setup, variable, arm);
  for (int a = 0; a < dimension; ++a) {
    for (int b = a + 1; b < dimension; ++b) {
      Motion& rotation = motions.emplace_back();
      rotation.description =
          dimension <= 3
              ? fmt::format("a rotation about {}", axis_names[3 - a - b])
              : fmt::format("a rotation in the {}{} plane", axis_names[a], axis_names[b]);
      if (space.is_vector()) {
        std::vector turned(dimension, setup.context().graph().constant(0));
        turned[a] = -arm[b];
        turned[b] = arm[a];
        rotation.values = interpolant(setup, variable, std::move(turned));
        continue;
      }
      rotation.values.resize(arms.size());
      for (std::size_t first = 0; first < arms.size(); first += dimension) {
        rotation.values[first + a] = -arms[first + b];
        rotation.values[first + b] = arms[first + a];
      }
    }
  }
}

}  // namespace

std::vector<double> unit_constant(Setup& setup, int variable, int component) {
  const space::Field& field = setup.environment.fields[variable];
  if (field.space->is_nodal()) {
    std::vector<double> values(field.num_owned());
    for (std::size_t i = component; i < values.size(); i += field.num_components) {
      values[i] = 1;
    }
    return values;
  }
  language::Graph& graph = setup.context().graph();
  std::vector unit(base::num_entries(setup.variable(variable).extents), graph.constant(0));
  unit[component] = graph.constant(1);
  return interpolant(setup, variable, std::move(unit));
}

std::vector<Motion> find_motions(Setup& setup, int variable) {
  const space::Field& field = setup.environment.fields[variable];
  const mesh::Mesh* mesh = field.space->mesh();
  const bool is_displacement = mesh != nullptr && mesh->dimension() > 1 &&
                               setup.variable(variable).extents == base::Extents{mesh->dimension()};
  std::vector<Motion> motions;
  const int num_components = base::num_entries(setup.variable(variable).extents);
  for (int component = 0; component < num_components; ++component) {
    Motion& constant = motions.emplace_back(Motion{.description = "a constant"});
    if (is_displacement) {
      const std::string_view axes = mesh->is_axisymmetric() ? "rz" : axis_names;
      constant.description = fmt::format("a translation along {}", axes[component]);
    } else if (num_components > 1) {
      constant.description += fmt::format(" in component {}", component + 1);
    }
    constant.values = unit_constant(setup, variable, component);
  }
  if (is_displacement && !mesh->is_axisymmetric()) {
    add_rotations(setup, variable, motions);
  }
  return motions;
}

}  // namespace ritz::model
