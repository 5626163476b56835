#include "model/motions.h"

#include <fmt/core.h>

#include <string_view>

#include "assembly/sampling.h"
#include "model/nodes.h"

namespace ritz::model {
namespace {

constexpr std::string_view axis_names = "xyzw";

/// The owned nodes' coordinates, from the mean of all nodes: (nodes, dimension).
std::vector<double> centred_nodes(Setup& setup, const space::Field& field) {
  const int dimension = field.num_components;
  space::Field nodes = field;
  assembly::interpolate(setup.environment, {position(setup.context(), dimension)}, nodes);
  nodes.values.resize(nodes.num_owned());
  std::vector<double> centre(dimension);
  for (std::size_t i = 0; i < nodes.values.size(); ++i) {
    centre[i % dimension] += nodes.values[i] / field.space->halo().num_global();
  }
  setup.ranks().sum(centre);
  for (std::size_t i = 0; i < nodes.values.size(); ++i) {
    nodes.values[i] -= centre[i % dimension];
  }
  return nodes.values;
}

void add_rotations(Setup& setup, const space::Field& field, std::vector<Motion>& motions) {
  const int dimension = field.num_components;
  const std::vector<double> nodes = centred_nodes(setup, field);
  for (int a = 0; a < dimension; ++a) {
    for (int b = a + 1; b < dimension; ++b) {
      Motion& rotation = motions.emplace_back();
      rotation.description =
          dimension <= 3
              ? fmt::format("a rotation about {}", axis_names[3 - a - b])
              : fmt::format("a rotation in the {}{} plane", axis_names[a], axis_names[b]);
      rotation.values.resize(nodes.size());
      for (std::size_t first = 0; first < nodes.size(); first += dimension) {
        rotation.values[first + a] = -nodes[first + b];
        rotation.values[first + b] = nodes[first + a];
      }
    }
  }
}

}  // namespace

std::vector<Motion> find_motions(Setup& setup, int variable) {
  const space::Field& field = setup.environment.fields[variable];
  const mesh::Mesh* mesh = field.space->mesh();
  const bool is_displacement = mesh != nullptr && mesh->dimension() > 1 &&
                               setup.variable(variable).extents == base::Extents{mesh->dimension()};
  std::vector<Motion> motions;
  for (int component = 0; component < field.num_components; ++component) {
    Motion& constant = motions.emplace_back(Motion{.description = "a constant"});
    if (is_displacement) {
      const std::string_view axes = mesh->is_axisymmetric() ? "rz" : axis_names;
      constant.description = fmt::format("a translation along {}", axes[component]);
    } else if (field.num_components > 1) {
      constant.description += fmt::format(" in component {}", component + 1);
    }
    constant.values.resize(field.num_owned());
    for (std::size_t i = component; i < constant.values.size(); i += field.num_components) {
      constant.values[i] = 1;
    }
  }
  if (is_displacement && !mesh->is_axisymmetric()) {
    add_rotations(setup, field, motions);
  }
  return motions;
}

}  // namespace ritz::model
