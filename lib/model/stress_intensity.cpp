#include "model/stress_intensity.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "assembly/operand.h"
#include "assembly/sampling.h"
#include "assembly/sides.h"
#include "base/error.h"
#include "base/wording.h"
#include "language/calculus.h"
#include "level_set/rules.h"
#include "mesh/cell_map.h"
#include "mesh/regions.h"
#include "model/domain.h"
#include "model/nodes.h"

namespace ritz::model {
namespace {

using language::Op;
using language::Scalar;

/// The radius of the domain, in sizes of the tip's cell.
constexpr double usual_radius = 8;
constexpr double least_sound_radius = 1.5;
constexpr double least_radius = 0.5;

double distance_between(const mesh::Point& a, const mesh::Point& b) {
  return mesh::norm(mesh::difference(a, b));
}

double distance_to_edge(const mesh::Mesh& mesh, mesh::Part edge, const mesh::Point& point) {
  const std::vector<int>& ends = mesh.cells().shape(edge.cell).entities[edge.entity].vertices;
  mesh::Point nearest = mesh.cells().position(mesh.vertex_node(edge.cell, ends[0]));
  const mesh::Point along =
      mesh::difference(mesh.cells().position(mesh.vertex_node(edge.cell, ends[1])), nearest);
  const double share = mesh::dot(mesh::difference(point, nearest), along) / mesh::dot(along, along);
  mesh::add_scaled(nearest, std::clamp(share, 0.0, 1.0), along);
  return distance_between(nearest, point);
}

/// The distance from a point to the edges of a cell.
double distance_to_cell(const mesh::Mesh& mesh, std::int32_t cell, const mesh::Point& point) {
  const reference::Shape& shape = mesh.cells().shape(cell);
  double least = mesh::infinity;
  for (int edge = shape.first_entity[1]; edge < shape.first_entity[2]; ++edge) {
    least = std::min(least, distance_to_edge(mesh, {cell, edge}, point));
  }
  return least;
}

/// The distance from a point to the nearest of a row of points along a facet.
double distance_to_facet(const mesh::Mesh& mesh, std::int32_t cell, const level_set::Simplex& facet,
                         const mesh::Point& point) {
  constexpr int degree = 15;
  const level_set::SimplexRule rule = rule_on(facet, degree);
  mesh::CellMap map(mesh.cells());
  map.select(cell);
  const mesh::Point offset = mesh::difference(point, map.origin());
  double least = mesh::infinity;
  for (std::size_t q = 0; q < rule.weights.size(); ++q) {
    const mesh::Point on_facet = map.position(mesh::to_point(base::row(rule.points, q, 2)));
    least = std::min(least, distance_between(on_facet, offset));
  }
  return least;
}

std::string describe_tip(const Tip& tip) {
  return base::format_point(std::span(tip.position).first(2));
}

}  // namespace

StressIntensity::StressIntensity(Setup& setup, const ReportEntry& entry,
                                 std::span<const CheckedTerm> terms)
    : setup_(setup),
      entry_(entry),
      statement_(*entry.crack_tip),
      body_(setup.problem.fields[entry.field].domain),
      setting_(setting_of(body_)),
      terms_(terms),
      shear_modulus_(statement_.young / (2 * (1 + statement_.poisson))),
      kolosov_(statement_.is_plane_stress ? (3 - statement_.poisson) / (1 + statement_.poisson)
                                          : 3 - 4 * statement_.poisson) {
  const language::Geometry& geometry = setting_.geometry;
  if (geometry.dimension != 2 || geometry.cell_dimension != 2 || geometry.is_axisymmetric ||
      setup.variable(entry.field).extents != base::Extents{2}) {
    throw base::input_error(
        entry.name.location(),
        "stress intensity factors need a displacement of 2 components on a plane mesh");
  }
  find_site();
}

Tip StressIntensity::choose_tip(std::span<const Tip> tips) {
  const std::string& name = statement_.crack.name.value();
  if (tips.empty()) {
    throw lack_of_tip(statement_.crack);
  }
  if (!entry_.point.empty()) {
    return std::ranges::min(tips, {}, [&](const Tip& tip) {
      return distance_between(tip.position, mesh::to_point(entry_.point));
    });
  }
  const Tip last = std::ranges::max(
      tips, {}, [](const Tip& tip) { return tip.position[0] + 1e-3 * tip.position[1]; });
  const auto is_other = [&](const Tip& tip) {
    return distance_between(tip.position, last.position) > 1e-3 * last.cell_size;
  };
  if (std::ranges::any_of(tips, is_other) && !std::exchange(has_warned_, true)) {
    setup_.journal.warn(entry_.name.location(),
                        fmt::format("the crack '{}' has several tips, and this is the one at {}; "
                                    "choose one with `at`",
                                    name, describe_tip(last)));
  }
  return last;
}

/// The distance to the body's edge, to another tip, or to another level set that parts the body.
double StressIntensity::clearance(const Tip& tip, std::span<const Tip> tips) const {
  const mesh::Mesh& mesh = *body_.mesh;
  double least = mesh::infinity;
  for (const Tip& other : tips) {
    const double distance = distance_between(other.position, tip.position);
    least = distance > 1e-3 * tip.cell_size ? std::min(least, distance) : least;
  }
  for (const mesh::Part edge : mesh::boundary_of(mesh, *body_.parts)) {
    least = std::min(least, distance_to_edge(mesh, edge, tip.position));
  }
  const level_set::Division& division = setup_.environment.divisions.at(&mesh);
  std::vector<level_set::SharedSelection> surfaces;
  for (const auto& [function, source] : division.sources()) {
    if (function % 2 == 0 && function != statement_.crack.function) {
      surfaces.push_back(level_set::leaf(level_set::Selection::Kind::surface, function));
    }
  }
  const auto others = combine(level_set::Selection::Kind::unite, std::move(surfaces));
  for (const mesh::Part cell : *body_.parts) {
    for (const level_set::Simplex* facet : facets_in(division, others, cell.cell)) {
      least = std::min(least, distance_to_facet(mesh, cell.cell, *facet, tip.position));
    }
  }
  return setup_.ranks().min(least);
}

StressIntensity::Site StressIntensity::find_site() {
  const std::vector<Tip> tips = find_tips(setup_.environment.divisions.at(body_.mesh.get()),
                                          statement_.crack.function, as_selection(body_));
  Site site = {choose_tip(tips)};
  const Tip& tip = site.tip;
  const mesh::Point tangent = {tip.across[1], -tip.across[0]};
  mesh::add_scaled(site.ahead,
                   std::copysign(1 / mesh::norm(tangent), mesh::dot(tangent, tip.ahead)), tangent);
  site.across = {-site.ahead[1], site.ahead[0]};

  const double room = clearance(tip, tips);
  site.radius = statement_.radius.value_or(std::min(usual_radius * tip.cell_size, 0.9 * room));
  if (site.radius > room || site.radius < least_radius * tip.cell_size) {
    throw base::input_error(
        entry_.name.location(),
        fmt::format(
            "the integral around the tip at {} needs a radius of at least {:.3g}, and of at "
            "most {:.3g}, where it meets an edge, a tip or a level set",
            describe_tip(tip), least_radius * tip.cell_size, room),
        statement_.radius ? "change `radius`, or leave it out" : "refine the mesh at the tip");
  }
  if (site.radius < least_sound_radius * tip.cell_size && !std::exchange(has_warned_, true)) {
    setup_.journal.warn(
        entry_.name.location(),
        fmt::format("the integral around the tip at {} has a radius of only {:.2g} cells, so the "
                    "factors may be off by several percent; refine the mesh there",
                    describe_tip(tip), site.radius / tip.cell_size));
  }
  return site;
}

StressIntensity::Pair StressIntensity::offset(const Site& site) const {
  const std::vector<Scalar> x = position(setup_.context(), 2);
  return {-site.tip.position[0] + x[0], -site.tip.position[1] + x[1]};
}

Scalar StressIntensity::along(const mesh::Point& axis, const Pair& vector) const {
  return axis[0] * vector[0] + axis[1] * vector[1];
}

std::array<StressIntensity::Pair, 2> StressIntensity::gradient(const Pair& vector) const {
  language::Calculus calculus(setup_.context(), setting_);
  const std::vector<Scalar> by_x = calculus.along_axis(vector, language::sides::here, 0);
  const std::vector<Scalar> by_y = calculus.along_axis(vector, language::sides::here, 1);
  return {{{by_x[0], by_y[0]}, {by_x[1], by_y[1]}}};
}

std::array<StressIntensity::Pair, 2> StressIntensity::stress(
    const std::array<Pair, 2>& gradient) const {
  const double lambda = shear_modulus_ * (3 - kolosov_) / (kolosov_ - 1);
  const Scalar tension = lambda * (gradient[0][0] + gradient[1][1]);
  const Scalar shear = shear_modulus_ * (gradient[0][1] + gradient[1][0]);
  return {{{tension + 2 * shear_modulus_ * gradient[0][0], shear},
           {shear, tension + 2 * shear_modulus_ * gradient[1][1]}}};
}

StressIntensity::Pair StressIntensity::williams(const Site& site, int mode, Scalar sign) const {
  const Pair x = offset(site);
  const double orientation = std::copysign(1.0, mesh::dot(site.across, site.tip.across));
  const auto [radius, angle] =
      to_polar(along(site.ahead, x), along(site.across, x), orientation * sign);
  const Scalar size = (0.5 / shear_modulus_) * apply(Op::sqrt, (0.5 / std::numbers::pi) * radius);
  const Scalar sine = size * apply(Op::sin, 0.5 * angle);
  const Scalar cosine = size * apply(Op::cos, 0.5 * angle);
  const Scalar turn = apply(Op::cos, angle);
  const Pair local = mode == 0
                         ? Pair{cosine * (kolosov_ + -turn), sine * (kolosov_ + -turn)}
                         : Pair{sine * (kolosov_ + 2 + turn), cosine * (2 - kolosov_ + -turn)};
  return {site.ahead[0] * local[0] + site.across[0] * local[1],
          site.ahead[1] * local[0] + site.across[1] * local[1]};
}

/// 1 up to a third of the radius, and then a quintic, whose slope and curvature vanish at both
/// ends.
Scalar StressIntensity::weight(const Site& site) const {
  language::Graph& graph = setup_.context().graph();
  const Pair x = offset(site);
  const Scalar radius = apply(Op::sqrt, x[0] * x[0] + x[1] * x[1]);
  const Scalar s = apply(Op::min, graph.constant(1),
                         apply(Op::max, graph.constant(0), 1.5 + (-1.5 / site.radius) * radius));
  return s * s * s * (10 + s * (-15 + 6 * s));
}

Scalar StressIntensity::interaction(const Site& site, int mode) const {
  language::Context& context = setup_.context();
  const auto actual = gradient({context.input({.variable = entry_.field, .component = 0}),
                                context.input({.variable = entry_.field, .component = 1})});
  const auto auxiliary =
      gradient(williams(site, mode, sign_of(context, statement_.crack.function)));
  const auto actual_stress = stress(actual);
  const auto auxiliary_stress = stress(auxiliary);
  const Pair slope = gradient({weight(site), weight(site)})[0];
  Scalar sum = context.graph().constant(0);
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      sum += (actual_stress[i][j] * along(site.ahead, auxiliary[i]) +
              auxiliary_stress[i][j] * along(site.ahead, actual[i])) *
             slope[j];
      sum += -(actual_stress[i][j] * auxiliary[i][j] * along(site.ahead, slope));
    }
  }
  return sum;
}

Scalar StressIntensity::load(const Site& site, int mode, const CheckedTerm& term) const {
  language::Context& context = setup_.context();
  Scalar sum = context.graph().constant(0);
  for (const auto& [test, coefficient] : term.parts.residual) {
    if (test.variable == entry_.field && assembly::order(test.derivative) == 0 &&
        language::sides::is_same_point(test.side)) {
      const Scalar sign = context.input({.quantity = language::Quantity::sign,
                                         .variable = statement_.crack.function,
                                         .side = test.side});
      sum += coefficient * along(site.ahead, gradient(williams(site, mode, sign))[test.component]);
    }
  }
  return sum * weight(site);
}

std::vector<double> StressIntensity::integrate(const Site& site) {
  constexpr int degree = 10;
  const mesh::Mesh& mesh = *body_.mesh;
  std::vector<double> factors(2);
  const auto add = [&](const Domain& domain, const assembly::Expressions& integrand) {
    mesh::Region near = *domain.parts;
    std::erase_if(near, [&](mesh::Part part) {
      return distance_to_cell(mesh, part.cell, site.tip.position) > site.radius;
    });
    const Domain disc = with_parts(domain, std::move(near));
    if ((integrand.roots[0].is_zero() && integrand.roots[1].is_zero()) || is_empty(setup_, disc)) {
      return;
    }
    // With the field among the symbols, the rules gather at the tip.
    std::vector<language::Symbol> symbols =
        assembly::symbols_with_maps(setup_.environment, integrand);
    symbols.push_back({.variable = entry_.field});
    const Quadrature quadrature(setup_, {disc, {}, {.degree = degree}}, integrand, Purpose::report);
    const std::vector<double> sums = assembly::integrate(
        setup_.environment, quadrature.patches(setup_.environment, symbols), integrand);
    factors[0] += sums[0];
    factors[1] += sums[1];
  };
  add(body_, {{interaction(site, 0), interaction(site, 1)}, setting_, entry_.name.location()});
  for (const CheckedTerm& term : terms_) {
    const Measure& measure = term.quadrature.measure();
    if (measure.domain.mesh == body_.mesh && !measure.secondary) {
      add(measure.domain,
          {{load(site, 0, term), load(site, 1, term)}, term.setting, term.location});
    }
  }
  setup_.ranks().sum(factors);
  for (double& factor : factors) {
    factor *= 4 * shear_modulus_ / (kolosov_ + 1);  // E' / 2.
  }
  return factors;
}

std::vector<double> StressIntensity::evaluate() {
  constexpr double tolerance = 0.1;
  Site site = find_site();
  const std::vector<double> factors = integrate(site);
  site.radius /= 2;
  if (site.radius < least_sound_radius * site.tip.cell_size || has_warned_) {
    return factors;
  }
  const std::vector<double> nearer = integrate(site);
  const double change = std::hypot(nearer[0] - factors[0], nearer[1] - factors[1]);
  if (change > tolerance * std::hypot(factors[0], factors[1])) {
    has_warned_ = true;
    setup_.journal.warn(
        entry_.name.location(),
        fmt::format("at half the radius the factors are {}, not {}; they hold only for a straight "
                    "crack in a uniform material without thermal strain, on a fine enough mesh",
                    base::format_point(nearer), base::format_point(factors)));
  }
  return factors;
}

}  // namespace ritz::model
