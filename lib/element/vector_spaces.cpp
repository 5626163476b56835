#include "element/vector_spaces.h"

#include <algorithm>

#include "element/bases.h"
#include "reference/multi_index.h"

namespace ritz::element {
namespace {

using base::Matrix;

/// Builds a span of all fields of a lower degree and some of the top one.
class SpanBuilder {
 public:
  SpanBuilder(int dimension, int degree)
      : dimension_(dimension),
        degree_(degree),
        indices_(reference::simplex_lattice(dimension, degree)),
        rule_(integration_of_degree(reference::simplex(dimension), 2 * degree).rules.back()),
        table_(orthonormal_basis(reference::simplex(dimension), degree)
                   ->tabulate(rule_.points, rule_.num_points(), {})),
        top_(0, dimension * table_.num_columns) {}

  /// The orthonormal polynomials of exactly that degree.
  std::vector<int> of_degree(int degree) const {
    std::vector<int> functions;
    for (int j = 0; j < table_.num_columns; ++j) {
      if (reference::total(indices_[j]) == degree) {
        functions.push_back(j);
      }
    }
    return functions;
  }

  /// Starts another field of the top degree.
  void start_field() {
    top_.values.resize(static_cast<std::size_t>(++top_.num_rows) * top_.num_columns);
  }

  /// Adds `factor` x_axis times a polynomial to a component of that field, less its lower degrees.
  void add(double factor, int axis, int polynomial, int component) {
    for (const int j : of_degree(degree_)) {
      for (int q = 0; q < rule_.num_points(); ++q) {
        top_(top_.num_rows - 1, j * dimension_ + component) +=
            factor * rule_.weights[q] * base::row(rule_.points, q, dimension_)[axis] *
            table_(q, polynomial) * table_(q, j);
      }
    }
  }

  Matrix finish() const {
    Matrix rows = orthonormal_rows(top_);
    for (int entry = 0; entry < rows.num_columns; ++entry) {
      if (reference::total(indices_[entry / dimension_]) < degree_) {
        rows.values.resize(rows.values.size() + rows.num_columns);
        rows(rows.num_rows++, entry) = 1;
      }
    }
    return transpose(rows);
  }

 private:
  int dimension_;
  int degree_;
  std::vector<reference::MultiIndex> indices_;
  reference::Rule rule_;
  Matrix table_;
  Matrix top_;  ///< A field in each row. They may depend on each other.
};

}  // namespace

Matrix full_span(int dimension, int degree) {
  const int size =
      dimension * static_cast<int>(reference::simplex_lattice(dimension, degree).size());
  Matrix identity(size, size);
  for (int i = 0; i < size; ++i) {
    identity(i, i) = 1;
  }
  return identity;
}

Matrix raviart_thomas_span(int dimension, int degree) {
  SpanBuilder builder(dimension, degree);
  for (const int polynomial : builder.of_degree(degree - 1)) {
    builder.start_field();
    for (int axis = 0; axis < dimension; ++axis) {
      builder.add(1, axis, polynomial, axis);
    }
  }
  return builder.finish();
}

Matrix nedelec_span(int dimension, int degree) {
  SpanBuilder builder(dimension, degree);
  for (const int polynomial : builder.of_degree(degree - 1)) {
    for (int a = 0; a < dimension; ++a) {
      for (int b = 0; b < a; ++b) {
        builder.start_field();
        builder.add(1, a, polynomial, b);
        builder.add(-1, b, polynomial, a);
      }
    }
  }
  return builder.finish();
}

Definition define_vector_element(int dimension, int degree, Continuity continuity, Matrix span) {
  const reference::Shape& shape = reference::simplex(dimension);
  return {.shape = &shape,
          .degree = degree,
          .total_degree = degree,
          .continuity = continuity,
          .mapping = continuity == Continuity::h_div ? Mapping::contravariant : Mapping::covariant,
          .basis = orthonormal_basis(shape, degree),
          .span = std::move(span)};
}

void add_component_moments(Definition& definition, int entity, int degree) {
  for (Functional& moment : moments(*definition.shape, entity, degree, definition.degree)) {
    moment.reading = Reading::component;
    for (; moment.axis < definition.shape->entity_dimension(entity); ++moment.axis) {
      definition.functionals.push_back(moment);
    }
  }
}

void add_flux_moments(Definition& definition, int degree) {
  const reference::Shape& shape = *definition.shape;
  for (int face = shape.first_entity[shape.dimension - 1]; face < shape.interior(); ++face) {
    for (Functional& moment : moments(shape, face, degree, definition.degree)) {
      moment.reading = Reading::flux;
      definition.functionals.push_back(std::move(moment));
    }
  }
}

}  // namespace ritz::element
