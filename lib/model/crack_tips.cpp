#include "model/crack_tips.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/error.h"
#include "mesh/cell_map.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Scalar;
using level_set::Division;

/// K (K^T K)^-1 times the reference gradient, which on a shell is the tangential one.
mesh::Point gradient_at(const Division& division, int function, std::int32_t cell,
                        const mesh::Point& point, const mesh::Tangents& tangents) {
  const int dimension = division.mesh().cells().shape(cell).dimension;
  base::Matrix metric(dimension, dimension);
  base::Matrix slopes(dimension, 1);
  for (int i = 0; i < dimension; ++i) {
    reference::Derivative derivative{};
    derivative[i] = 1;
    slopes(i, 0) = division.value(function, cell, std::span(point).first(dimension), derivative);
    for (int j = 0; j < dimension; ++j) {
      metric(i, j) = mesh::dot(tangents[i], tangents[j]);
    }
  }
  mesh::Point gradient{};
  if (const std::optional<base::Matrix> inverse = base::invert(metric)) {
    const base::Matrix factors = base::multiply(*inverse, slopes);
    for (int i = 0; i < dimension; ++i) {
      mesh::add_scaled(gradient, factors(i, 0), tangents[i]);
    }
  }
  return gradient;
}

}  // namespace

std::vector<mesh::Point> tips_in(const Division& division, int function, std::int32_t cell) {
  const level_set::Bits front = level_set::front_of(function);
  std::vector<mesh::Point> points;
  if ((division.touching(cell) & front) != front) {
    return points;
  }
  const int dimension = division.mesh().cells().shape(cell).dimension;
  for (const level_set::Simplex& piece : division.cut(division.mesh().cells().whole(cell)).pieces) {
    const std::span<const int> vertices = piece.type->vertex_functions();
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
      const mesh::Point point = mesh::to_point(base::row(piece.nodes, vertices[vertex], dimension));
      if ((piece.zeros[vertex] & front) == front && std::ranges::count(points, point) == 0) {
        points.push_back(point);
      }
    }
  }
  return points;
}

std::vector<Tip> find_tips(const Division& division, int function,
                           const level_set::SharedSelection& body) {
  const mesh::Mesh& mesh = division.mesh();
  mesh::CellMap map(mesh.cells());
  std::vector<Tip> tips;
  for (std::int32_t cell = 0; cell < mesh.halo().num_owned(); ++cell) {
    for (const mesh::Point& point : tips_in(division, function, cell)) {
      const int dimension = mesh.cells().shape(cell).dimension;
      if (!reaches(division, body, mesh.cells().whole(cell), std::span(point).first(dimension))) {
        continue;
      }
      map.select(cell);
      const mesh::Tangents tangents = map.tangents(point);
      Tip tip = {map.position(point), gradient_at(division, function, cell, point, tangents),
                 gradient_at(division, level_set::secondary_of(function), cell, point, tangents),
                 map.size(), mesh.cells().cell_ids[cell]};
      mesh::add_scaled(tip.position, 1, map.origin());
      tips.push_back(tip);
    }
  }
  tips = mesh.ranks().all_gather(tips);
  std::ranges::stable_sort(tips, {}, &Tip::cell_id);
  return tips;
}

base::Error lack_of_tip(const NamedLevelSet& crack) {
  return base::input_error(crack.name.location(),
                           fmt::format("the crack '{}' has no tip in the mesh", crack.name.value()),
                           "a tip is where the zeros of `value` and of `secondary` cross");
}

Scalar sign_of(language::Context& context, int function) {
  return context.input({.quantity = language::Quantity::sign, .variable = function});
}

TipCoordinates to_polar(Scalar ahead, Scalar across, Scalar sign) {
  return {apply(Op::sqrt, ahead * ahead + across * across),
          sign * (std::numbers::pi / 2 + -apply(Op::atan2, ahead, sign * across))};
}

TipCoordinates tip_coordinates(Setup& setup, const mesh::Mesh& mesh, const NamedLevelSet& crack) {
  const Division& division = setup.environment.divisions.at(&mesh);
  const std::vector<Tip> tips = find_tips(division, crack.function);
  double across_slope = 0;
  double ahead_slope = 0;
  double cosine = 0;
  for (const Tip& tip : tips) {
    const double share = 1.0 / static_cast<double>(tips.size());
    across_slope += share * mesh::norm(tip.across);
    ahead_slope += share * mesh::norm(tip.ahead);
    cosine +=
        share * mesh::dot(tip.across, tip.ahead) / mesh::norm(tip.across) / mesh::norm(tip.ahead);
  }
  if (tips.empty() || !(std::abs(cosine) < 1 - 1e-9)) {
    throw lack_of_tip(crack);
  }
  language::Context& context = setup.context();
  const auto value_of = [&](int function) {
    return context.input({.variable = division.sources().at(function).variable});
  };
  const Scalar across = (1 / across_slope) * value_of(crack.function);
  const Scalar slanted = (1 / ahead_slope) * value_of(level_set::secondary_of(crack.function));
  const Scalar ahead = (1 / std::sqrt(1 - cosine * cosine)) * (slanted - cosine * across);
  return to_polar(ahead, across, sign_of(context, crack.function));
}

}  // namespace ritz::model
