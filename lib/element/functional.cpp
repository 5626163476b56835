#include "element/functional.h"

#include <algorithm>

#include "element/catalogue.h"
#include "reference/multi_index.h"

namespace ritz::element {

using reference::Derivative;
using reference::Shape;

int Functional::order() const {
  return reading == Reading::normal_slope ? 1 : reference::total(derivative);
}

base::Matrix apply(std::span<const Functional> functionals, const reference::Basis& functions,
                   const Shape* shape) {
  base::Matrix result(static_cast<int>(functionals.size()), functions.num_functions());
  for (int i = 0; i < result.num_rows; ++i) {
    const Functional& functional = functionals[i];
    const reference::Rule sum = functional.sum();
    const auto add = [&](const Derivative& derivative, double factor) {
      const base::Matrix table = functions.tabulate(sum.points, sum.num_points(), derivative);
      for (int q = 0; q < sum.num_points(); ++q) {
        for (int j = 0; j < result.num_columns; ++j) {
          result(i, j) += factor * sum.weights[q] * table(q, j);
        }
      }
    };
    if (functional.reading != Reading::normal_slope) {
      add(functional.derivative, 1);
      continue;
    }
    for (int axis = 0; axis < shape->dimension; ++axis) {
      Derivative slope{};
      slope[axis] = 1;
      add(slope, shape->entities[functional.entity].normal[axis]);
    }
  }
  return result;
}

std::vector<Functional> vertex_derivatives(const Shape& shape, int order) {
  std::vector<Functional> functionals;
  for (int vertex = 0; vertex < shape.num_vertices(); ++vertex) {
    for (const Derivative& derivative : reference::simplex_lattice(shape.dimension, order)) {
      const bool is_value = reference::total(derivative) == 0;
      functionals.push_back({.entity = vertex,
                             .point = shape.entities[vertex].origin,
                             .reading = is_value ? Reading::value : Reading::derivative,
                             .derivative = derivative});
    }
  }
  return functionals;
}

std::vector<Functional> at_centres(const Shape& shape, int dimension, Reading reading) {
  std::vector<Functional> functionals;
  for (int entity = shape.first_entity[dimension]; entity < shape.first_entity[dimension + 1];
       ++entity) {
    functionals.push_back(
        {.entity = entity, .point = centre_of(shape, entity), .reading = reading});
  }
  return functionals;
}

std::vector<Functional> moments(const Shape& shape, int entity, int degree, int element_degree) {
  if (degree < 0) {
    return {};
  }
  const reference::Entity& place = shape.entities[entity];
  // Two degrees to spare keep the error of integrating other functions out of sight.
  const reference::Rule& rule =
      integration_of_degree(*place.shape, degree + element_degree + 2).rules.back();
  const Element& factors = lagrange(*place.shape, degree);
  const base::Matrix table = factors.tabulate(rule.points, rule.num_points(), {});
  std::vector<Functional> functionals;
  for (int j = 0; j < factors.num_functions(); ++j) {
    Functional moment = {.entity = entity,
                         .point = embed(place, factors.functionals()[j].point, 1),
                         .samples = {embed(place, rule.points, rule.num_points()), rule.weights}};
    for (int q = 0; q < rule.num_points(); ++q) {
      moment.samples.weights[q] *= table(q, j) * factors.num_functions();
    }
    functionals.push_back(std::move(moment));
  }
  return functionals;
}

}  // namespace ritz::element
