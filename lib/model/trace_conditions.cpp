#include "model/trace_conditions.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/error.h"

namespace ritz::model {
namespace {

using element::Reading;
using mesh::Point;
using space::Summand;

/// The weights of a trace's unknowns, by their positions.
using Weights = std::map<int, double>;

/// The ways to take `count` of some directions, with repeats and in no order.
std::vector<std::vector<Point>> choices(std::span<const Point> directions, int count) {
  if (count == 0) {
    return {{}};
  }
  std::vector<std::vector<Point>> all;
  for (std::size_t first = 0; first < directions.size(); ++first) {
    for (std::vector<Point>& rest : choices(directions.subspan(first), count - 1)) {
      rest.push_back(directions[first]);
      all.push_back(std::move(rest));
    }
  }
  return all;
}

class TraceCondition {
 public:
  TraceCondition(Setup& setup, const space::Layout& layout, const Condition& condition)
      : setup_(setup),
        layout_(layout),
        condition_(condition),
        mesh_(*condition.entry.domain.mesh),
        is_vector_(setup.environment.fields[condition.entry.field].space->is_vector()),
        width_(is_vector_ ? 1 : condition.rows.front().direction.size()) {}

  /// For each row its value, and then its direction; or a vector element's whole value.
  assembly::Expressions expressions() const {
    assembly::Expressions expressions = {condition_.vector_value, condition_.setting,
                                         condition_.entry.location};
    for (std::size_t row = 0; row < num_rows() && !is_vector_; ++row) {
      expressions.roots.push_back(condition_.rows[row].value);
      std::ranges::copy(condition_.rows[row].direction, std::back_inserter(expressions.roots));
    }
    return expressions;
  }

  void add(const Trace& trace) {
    for (std::size_t row = 0; row < num_rows(); ++row) {
      require_one_direction(trace, row);
      for (const int position : trace.positions) {
        add_own_equation(trace, row, position);
        // A vertex has one value, which stands for the derivatives there.
        if (trace.functional(position).reading == Reading::value) {
          add_derivatives(trace, row, position);
        }
      }
    }
  }

  std::vector<TraceEquation> equations;

 private:
  std::size_t num_rows() const { return is_vector_ ? 1 : condition_.rows.size(); }
  std::size_t value_root(std::size_t row) const { return row * (width_ + 1); }

  double direction(const Trace& trace, std::size_t row, std::size_t component,
                   int point = 0) const {
    return is_vector_ ? 1 : trace.jets.at(point, value_root(row) + 1 + component);
  }

  /// An unknown that reads at several points, or a derivative, cannot follow a turning direction.
  void require_one_direction(const Trace& trace, std::size_t row) const {
    for (int point = 1; point < trace.placement.num_points(); ++point) {
      for (std::size_t c = 0; c < width_; ++c) {
        if (std::abs(direction(trace, row, c, point) - direction(trace, row, c)) > 1e-9) {
          throw base::input_error(
              condition_.entry.direction->location,
              fmt::format("this direction turns within {}, which the unknowns of {} cannot follow",
                          mesh_.describe(trace.part.cell), trace.block.element->name()),
              "use the method `nitsche` or `penalty`, or a Lagrange element");
        }
      }
    }
  }

  /// The equation of an unknown that the condition fixes by itself, if it does.
  void add_own_equation(const Trace& trace, std::size_t row, int position) {
    const element::Functional& functional = trace.functional(position);
    const bool is_slope = functional.reading == Reading::normal_slope;
    const bool is_on_cell = trace.part.entity == trace.block.element->shape().interior();
    if (condition_.is_slope && is_slope) {
      const double slope = trace.jets.at(trace.placement.first_point(position), value_root(row));
      add_equation(trace, row, {{position, 1}}, trace.placement.length(position) * slope);
    } else if (!condition_.is_slope && (functional.order() == 0 || (is_slope && is_on_cell))) {
      add_equation(trace, row, {{position, 1}},
                   trace.jets.apply(trace.placement.functional(position), value_root(row)));
    }
  }

  /// The equations among the derivatives that are read at the node of `value_position`.
  void add_derivatives(const Trace& trace, std::size_t row, int value_position) {
    const element::Functional& vertex = trace.functional(value_position);
    std::map<reference::Derivative, int> positions;
    int order = 0;
    for (const int position : trace.positions) {
      const element::Functional& functional = trace.functional(position);
      if (functional.entity == vertex.entity && functional.reading == Reading::derivative) {
        positions[functional.derivative] = position;
        order = std::max(order, functional.order());
      }
    }
    for (int m = 1; m <= order; ++m) {
      const std::vector<Point> tangents = trace.placement.tangents(trace.part.entity, vertex.point);
      for (std::vector<Point>& along : choices(tangents, condition_.is_slope ? m - 1 : m)) {
        double value = 0;
        for (const Summand& summand : space::derivative_along(along, mesh_.dimension())) {
          value += summand.weight * trace.jets.at(trace.placement.first_point(value_position),
                                                  value_root(row), summand.derivative);
        }
        if (condition_.is_slope) {
          along.push_back(trace.placement.normal(trace.part.entity, vertex.point));
        }
        Weights weights;
        for (const Summand& summand : space::derivative_along(along, mesh_.dimension())) {
          weights[positions.at(summand.derivative)] += summand.weight;
        }
        add_equation(trace, row, weights,
                     std::pow(trace.placement.length(value_position), m) * value);
      }
    }
  }

  /// Curved faces meet at slight kinks that stand for a smooth surface, and a normal that is near
  /// what is held already belongs to it. Straight faces are taken as they are, but for the
  /// kinks that a mesh file of few digits puts in a straight side.
  double tolerance() const {
    const auto is_curved = [](const element::Element* type) { return type->degree() > 1; };
    const auto is_normal = [](const language::Symbol& symbol) {
      return symbol.quantity == language::Quantity::normal;
    };
    if (!is_vector_ &&
        std::ranges::any_of(setup_.context().symbols_of(condition_.rows.front().direction),
                            is_normal)) {
      return 0.25;
    }
    return std::ranges::any_of(mesh_.cells().types, is_curved) ? 0.05 : 1e-3;
  }

  /// Adds: the sum of the weighted unknowns, along the row's direction, is `value`.
  void add_equation(const Trace& trace, std::size_t row, const Weights& weights, double value) {
    const int field = condition_.entry.field;
    TraceEquation& equation = equations.emplace_back(
        TraceEquation{mesh_.cells().cell_ids[trace.part.cell],
                      trace.part.entity,
                      tolerance_,
                      layout_.global(field, trace.nodes[weights.begin()->first]),
                      {-value}});
    for (const auto& [position, weight] : weights) {
      const std::int64_t first = layout_.global(field, trace.nodes[position]);
      for (std::size_t c = 0; c < width_; ++c) {
        equation.misfit.weights[first + static_cast<int>(c)] = weight * direction(trace, row, c);
      }
      if (condition_.multiplier) {
        equation.of_multiplier.weights[multiplier_at(trace, position) + static_cast<int>(row)] =
            weight;
      }
    }
  }

  /// The multiplier's first unknown that has the same functional as the field's at a position.
  std::int64_t multiplier_at(const Trace& trace, int position) const {
    const space::Space& space = *layout_.fields()[*condition_.multiplier].space;
    const space::Space::Row row = *space.find(mesh_, trace.part);
    const space::Space::Block& block = space.blocks()[row.block];
    const auto found = std::ranges::find(block.functions, trace.block.functions[position]);
    return layout_.global(*condition_.multiplier,
                          block.nodes_of(row.index)[found - block.functions.begin()]);
  }

  Setup& setup_;
  const space::Layout& layout_;
  const Condition& condition_;
  const mesh::Mesh& mesh_;
  bool is_vector_;
  std::size_t width_;  ///< The field's unknowns at a node.
  double tolerance_ = tolerance();
};

}  // namespace

std::vector<TraceEquation> trace_equations(Setup& setup, const space::Layout& layout,
                                           const Condition& condition) {
  TraceCondition builder(setup, layout, condition);
  for_each_trace(setup, condition.entry.field, condition.entry.domain, builder.expressions(),
                 [&](const Trace& trace) { builder.add(trace); });
  return std::move(builder.equations);
}

double sharpest_bend(Setup& setup, const Condition& condition) {
  const Dirichlet& entry = condition.entry;
  double least_cosine = 1;
  const auto measure = [&](const Trace& trace) {
    std::vector<Point> first;
    for (const int position : trace.positions) {
      const element::Functional& functional = trace.functional(position);
      if (functional.reading != Reading::value) {
        continue;
      }
      const std::vector<Point> tangents =
          trace.placement.tangents(trace.part.entity, functional.point);
      first = first.empty() ? tangents : first;
      for (std::size_t k = 0; k < tangents.size(); ++k) {
        least_cosine = std::min(least_cosine, mesh::dot(tangents[k], first[k]));
      }
    }
  };
  for_each_trace(setup, entry.field, entry.domain,
                 {{setup.context().graph().constant(0)}, condition.setting, entry.location},
                 measure);
  const double cosine = std::max(setup.ranks().min(least_cosine), 0.0);
  return std::sqrt(1 - cosine * cosine);
}

}  // namespace ritz::model
