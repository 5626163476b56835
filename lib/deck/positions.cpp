#include "deck/positions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "base/wording.h"
#include "kernel/columns.h"
#include "language/check.h"
#include "language/passes.h"

namespace ritz::deck {
namespace {

std::span<const double> position_of(const mesh::Mesh& mesh, std::int32_t cell, int vertex) {
  return base::row(mesh.cells().coordinates, mesh.vertex_node(cell, vertex), mesh.dimension());
}

const std::vector<int>& vertices_of(const mesh::Mesh& mesh, mesh::Part part) {
  return mesh.cells().shape(part.cell).entities[part.entity].vertices;
}

/// 1 for each of `points` that meets a condition, and 0 for the others.
std::vector<double> test_points(const mesh::Mesh& mesh, const std::vector<double>& points,
                                const language::Formula& condition, const language::Scope& scope) {
  const std::string help = "compare two values, as in X(1) < 0.5, and join with 'and' or 'or'";
  const PointFunction function(scope, condition, mesh, tolerance_of(mesh));
  if (base::num_entries(function.extents()) != 1) {
    throw base::input_error(condition.location,
                            fmt::format("a condition is true or false, but this is {}",
                                        language::describe(function.extents())),
                            help);
  }
  std::vector<double> results = function(points);
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (results[i] != 0 && results[i] != 1) {
      throw base::input_error(
          condition.location,
          fmt::format("a condition is true or false, but this is {:.9g} at {}", results[i],
                      base::format_point(base::row(points, i, mesh.dimension()))),
          help);
    }
  }
  return results;
}

}  // namespace

PointFunction::PointFunction(const language::Scope& scope, const language::Formula& formula,
                             const mesh::Mesh& mesh, double comparison_slack)
    : context_(std::cref(scope)), location_(formula.location), dimension_(mesh.dimension()) {
  language::Setting setting = setting_of_points(mesh);
  setting.comparison_slack = comparison_slack;
  tensor_ = language::check_value(context_, formula, setting);
  for (const language::Symbol& symbol : context_.symbols_of(tensor_.entries)) {
    if (symbol.quantity == language::Quantity::uniform) {
      throw base::input_error(location_,
                              fmt::format("meshes and regions are fixed, but this depends on '{}'",
                                          scope.uniforms[symbol.variable].name),
                              "the analysis varies it: write the change of shape into the terms");
    }
  }
}

std::vector<double> PointFunction::operator()(std::span<const double> points) const {
  if (points.empty()) {
    return {};
  }
  const auto axis_of = [&](int input) { return context_.symbol(input).component; };
  std::vector<double> values =
      kernel::evaluate_columns(tensor_.entries, points.size() / dimension_, [&](int input) {
        return kernel::Column{points.data() + axis_of(input), static_cast<std::size_t>(dimension_)};
      });
  const auto fault = std::ranges::find_if_not(values, [](double x) { return std::isfinite(x); });
  if (fault != values.end()) {
    const auto point =
        base::row(points, (fault - values.begin()) / tensor_.entries.size(), dimension_);
    const std::optional<std::string> cause = language::explain_not_finite(
        tensor_.entries, [&](int input) { return point[axis_of(input)]; });
    throw base::input_error(
        location_, fmt::format("this has no finite value at {}{}", base::format_point(point),
                               cause ? ", where it computes " + *cause : ""));
  }
  return values;
}

language::Setting setting_of_points(const mesh::Mesh& mesh) {
  return {.geometry = {.dimension = mesh.dimension(),
                       .cell_dimension = mesh.cell_dimension(),
                       .is_axisymmetric = mesh.is_axisymmetric(),
                       .tolerance = tolerance_of(mesh)},
          .has_position = true};
}

double tolerance_of(const mesh::Mesh& mesh) {
  return mesh.tolerance(1e-9);
}

mesh::Region cells_where(const mesh::Mesh& mesh, const mesh::Region& cells,
                         const language::Formula& condition, const language::Scope& scope) {
  std::vector<double> centres(cells.size() * mesh.dimension());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const std::span<double> centre = base::row(centres, i, mesh.dimension());
    const std::vector<int>& vertices = vertices_of(mesh, cells[i]);
    for (const int vertex : vertices) {
      std::ranges::transform(centre, position_of(mesh, cells[i].cell, vertex), centre.begin(),
                             std::plus{});
    }
    for (double& coordinate : centre) {
      coordinate /= static_cast<double>(vertices.size());
    }
  }
  const std::vector<double> is_met = test_points(mesh, centres, condition, scope);
  mesh::Region chosen;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (is_met[i] != 0) {
      chosen.push_back(cells[i]);
    }
  }
  return chosen;
}

mesh::Region faces_where(const mesh::Mesh& mesh, const mesh::Region& faces,
                         const language::Formula& condition, const language::Scope& scope) {
  std::vector<double> corners;
  for (const mesh::Part face : faces) {
    for (const int vertex : vertices_of(mesh, face)) {
      std::ranges::copy(position_of(mesh, face.cell, vertex), std::back_inserter(corners));
    }
  }
  const std::vector<double> is_met = test_points(mesh, corners, condition, scope);
  mesh::Region chosen;
  auto first = is_met.begin();
  for (const mesh::Part face : faces) {
    const auto last = first + std::ssize(vertices_of(mesh, face));
    if (std::find(first, last, 0.0) == last) {
      chosen.push_back(face);
    }
    first = last;
  }
  return chosen;
}

}  // namespace ritz::deck
