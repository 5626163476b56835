#include "model/recovery.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <ranges>
#include <utility>

#include "assembly/sampling.h"
#include "language/calculus.h"
#include "mesh/buckets.h"
#include "model/nodes.h"
#include "reference/multi_index.h"

namespace ritz::model {
namespace {

using Column = std::vector<double>;

double inner_product(const Column& a, const Column& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Takes from a column its share of some orthonormal ones.
void remove_shares(Column& column, std::span<const Column> basis) {
  for (const Column& unit : basis) {
    const double share = inner_product(unit, column);
    for (std::size_t point = 0; point < column.size(); ++point) {
      column[point] -= share * unit[point];
    }
  }
}

/// Orthonormal columns that span `root_weights` times the polynomials of some coordinates. Each is
/// a coordinate times an earlier one, which is stable at any degree. `exponents` must list the
/// lower ones first. A column that adds nothing, as on a flat shell, is zero.
std::vector<Column> orthonormal_polynomials(std::span<const reference::MultiIndex> exponents,
                                            std::span<const Column> coordinates,
                                            const Column& root_weights) {
  std::vector<Column> basis;
  for (reference::MultiIndex exponent : exponents) {
    Column column = root_weights;
    if (const auto raised = std::ranges::find_if(exponent, [](int power) { return power > 0; });
        raised != exponent.end()) {
      --*raised;
      std::ranges::transform(basis[std::ranges::find(exponents, exponent) - exponents.begin()],
                             coordinates[raised - exponent.begin()], column.begin(),
                             std::multiplies{});
    }
    const double before = inner_product(column, column);
    remove_shares(column, basis);
    const double after = inner_product(column, column);
    const double factor = after > 1e-12 * before ? 1 / std::sqrt(after) : 0;
    std::ranges::transform(column, column.begin(), [&](double value) { return factor * value; });
    basis.push_back(std::move(column));
  }
  return basis;
}

/// For each cell of the main mesh, a number that it shares with those that have the same dimension,
/// the same terms and the same pieces of data.
std::vector<int> find_materials(const Setup& setup) {
  const mesh::Mesh& mesh = *setup.problem.meshes.front();
  std::vector<int> materials(mesh.cells().num_cells());
  const auto tell_apart = [&](const auto& trait_of) {
    std::map<std::pair<int, int>, int> numbers;
    for (std::int32_t cell = 0; cell < std::ssize(materials); ++cell) {
      materials[cell] =
          numbers.try_emplace({materials[cell], trait_of(cell)}, numbers.size()).first->second;
    }
  };
  tell_apart([&](std::int32_t cell) { return mesh.cells().shape(cell).dimension; });
  for (const assembly::Pieces& pieces : setup.environment.pieces) {
    tell_apart([&](std::int32_t cell) { return pieces.at(mesh, mesh.cells().whole(cell)); });
  }
  for (const Term& term : setup.problem.terms) {
    if (const Domain& domain = term.measure.domain; domain.mesh.get() == &mesh) {
      tell_apart([&](std::int32_t cell) {
        return std::ranges::binary_search(*domain.parts, mesh.cells().whole(cell)) ? 1 : 0;
      });
    }
  }
  return materials;
}

/// The recovery of one field.
class Recovery {
 public:
  /// Collective.
  Recovery(Setup& setup, int field, std::span<const int> materials);

  std::vector<double> errors;  ///< Squared, by owned cell.
  double squared_error = 0;    ///< Over all ranks.
  double squared_norm = 0;     ///< Of what is fitted, and of the field over the mesh's diameter.

 private:
  void sample(Setup& setup, int field);
  void keep_sample(std::int32_t cell, double weight, std::span<const double> values);
  void fit_around(std::int32_t vertex, std::span<const std::int32_t> cells);

  const mesh::Mesh& mesh_;
  std::vector<reference::MultiIndex> exponents_;
  std::size_t num_fitted_ = 0;
  /// By cell, a row for each point: the root of its weight, its coordinates, and what is fitted.
  std::vector<std::vector<double>> samples_;
};

Recovery::Recovery(Setup& setup, int field, std::span<const int> materials)
    : mesh_(*setup.problem.meshes.front()), samples_(mesh_.cells().num_cells()) {
  const mesh::Cells& cells = mesh_.cells();
  errors.resize(mesh_.halo().num_owned());
  sample(setup, field);
  const auto stars =
      mesh::sort_into_buckets<std::int32_t>(cells.num_nodes(), [&](const auto& emit) {
        for (std::int32_t cell = 0; cell < cells.num_cells(); ++cell) {
          for (int corner = 0; corner < cells.shape(cell).num_vertices() && !samples_[cell].empty();
               ++corner) {
            emit(cells.vertex_node(cell, corner), cell);
          }
        }
      });
  for (std::int32_t vertex = 0; vertex < cells.num_nodes(); ++vertex) {
    std::map<int, std::vector<std::int32_t>> by_material;
    for (const std::int32_t cell : stars.of(vertex)) {
      by_material[materials[cell]].push_back(cell);
    }
    for (const auto& [material, star] : by_material) {
      if (mesh_.owns(star.front())) {
        fit_around(vertex, star);
      }
    }
  }
  squared_error = mesh_.ranks().sum(std::accumulate(errors.begin(), errors.end(), 0.0));
  squared_norm = mesh_.ranks().sum(squared_norm);
}

void Recovery::sample(Setup& setup, int field) {
  const space::Space& space = *setup.environment.fields[field].space;
  int degree = 0;
  mesh::Region parts;
  for (const space::Space::Block& block : space.blocks()) {
    degree = std::max(degree, block.element->degree());
    std::ranges::transform(block.cells, std::back_inserter(parts),
                           [&](std::int32_t cell) { return mesh_.cells().whole(cell); });
  }
  const bool has_gradient = degree > 0 && !space.is_vector();
  degree += has_gradient ? 0 : 1;
  exponents_ = reference::simplex_lattice(mesh_.dimension(), degree);
  std::ranges::stable_sort(exponents_, {},
                           [](const auto& index) { return reference::total(index); });

  // The roots are the coordinates, what is fitted, and the field if that is something else.
  assembly::Expressions expressions = values_of(setup, field);
  const std::vector<language::Scalar> values = expressions.roots;
  expressions.roots = position(setup.context(), mesh_.dimension());
  language::Calculus calculus(setup.context(), expressions.setting);
  for (int axis = 0; axis < mesh_.dimension() && has_gradient; ++axis) {
    std::ranges::copy(calculus.along_axis(values, language::sides::here, axis),
                      std::back_inserter(expressions.roots));
  }
  std::ranges::copy(values, std::back_inserter(expressions.roots));
  num_fitted_ = values.size() * (has_gradient ? mesh_.dimension() : 1);

  for (auto& [kind, patch] : assembly::sort_into_patches(mesh_, parts)) {
    const reference::Shape& shape = patch.views.front().shape();
    assembly::set_rule(patch, reference::integration_of_degree(shape, 2 * degree).rules.back());
    assembly::sample_weighted(
        setup.environment, std::move(patch), expressions,
        [&](mesh::Part part, double weight, auto there) { keep_sample(part.cell, weight, there); });
  }
}

void Recovery::keep_sample(std::int32_t cell, double weight, std::span<const double> values) {
  const std::size_t num_kept = mesh_.dimension() + num_fitted_;
  samples_[cell].push_back(std::sqrt(std::abs(weight)));
  samples_[cell].insert(samples_[cell].end(), values.begin(), values.begin() + num_kept);
  for (std::size_t root = mesh_.dimension(); root < values.size() && mesh_.owns(cell); ++root) {
    const double value = root < num_kept ? values[root] : values[root] / mesh_.diameter();
    squared_norm += weight * value * value;
  }
}

void Recovery::fit_around(std::int32_t vertex, std::span<const std::int32_t> cells) {
  const int dimension = mesh_.dimension();
  std::vector<Column> columns(1 + dimension + num_fitted_);
  std::vector<std::int32_t> cell_of_point;
  for (const std::int32_t cell : cells) {
    for (std::size_t entry = 0; entry < samples_[cell].size(); ++entry) {
      columns[entry % columns.size()].push_back(samples_[cell][entry]);
    }
    cell_of_point.resize(columns.front().size(), cell);
  }
  const Column& root_weights = columns.front();
  const std::span coordinates = std::span(columns).subspan(1, dimension);
  for (int axis = 0; axis < dimension; ++axis) {
    const double origin = mesh_.cells().position(vertex)[axis];
    for (double& coordinate : coordinates[axis]) {
      // On a flat shell, all that is left across it is rounding.
      coordinate =
          std::abs(coordinate - origin) > 1e-14 * std::abs(origin) ? coordinate - origin : 0;
    }
  }
  const std::vector<Column> basis = orthonormal_polynomials(exponents_, coordinates, root_weights);
  for (Column& misfit : std::span(columns).last(num_fitted_)) {
    std::ranges::transform(misfit, root_weights, misfit.begin(), std::multiplies{});
    remove_shares(misfit, basis);
    for (std::size_t point = 0; point < misfit.size(); ++point) {
      if (const std::int32_t cell = cell_of_point[point]; mesh_.owns(cell)) {
        errors[cell] += misfit[point] * misfit[point] / mesh_.cells().shape(cell).num_vertices();
      }
    }
  }
}

}  // namespace

std::vector<int> fields_on_cells(const Setup& setup) {
  const auto is_on_cells = [](const space::Space::Block& block) {
    const reference::Shape& shape = block.element->shape();
    return shape.dimension > 0 && block.entity == shape.interior();
  };
  std::vector<int> fields;
  for (int field = 0; field < std::ssize(setup.problem.scope.variables); ++field) {
    const space::Space& space = *setup.environment.fields[field].space;
    if (setup.variable(field).is_unknown() && space.mesh() == setup.problem.meshes.front().get() &&
        std::ranges::all_of(space.blocks(), is_on_cells)) {
      fields.push_back(field);
    }
  }
  return fields;
}

assembly::Expressions values_of(Setup& setup, int field) {
  assembly::Expressions values = {.setting = setup.setting_of_field(field),
                                  .location = setup.problem.fields[field].location};
  for (int index = 0; index < base::num_entries(setup.variable(field).extents); ++index) {
    values.roots.push_back(setup.context().input({.variable = field, .component = index}));
  }
  return values;
}

std::vector<double> estimate_by_recovery(Setup& setup, std::span<const int> fields) {
  const std::vector<int> materials = find_materials(setup);
  struct Finding {
    std::vector<double> errors;
    double squared_error = 0;
    double squared_norm = 0;
  };
  std::map<int, Finding> findings;  // The two parts of a complex field share one.
  double greatest_norm = 0;
  for (const int field : fields) {
    const Recovery recovery(setup, field, materials);
    Finding& finding = findings[std::min(field, setup.variable(field).counterpart.value_or(field))];
    finding.errors.resize(recovery.errors.size());
    std::ranges::transform(finding.errors, recovery.errors, finding.errors.begin(), std::plus{});
    finding.squared_error += recovery.squared_error;
    finding.squared_norm += recovery.squared_norm;
    greatest_norm = std::max(greatest_norm, finding.squared_norm);
  }
  std::vector<double> sums(setup.problem.meshes.front()->halo().num_owned());
  for (const auto& [errors, squared_error, squared_norm] : std::views::values(findings)) {
    // Refining by what rounding leaves would be arbitrary. A field that should be zero is nothing
    // else: it is rough, and tiny beside another.
    const bool is_exact = squared_error <= 1e-20 * squared_norm;
    const bool is_noise =
        squared_error > 1e-2 * squared_norm && squared_norm < 1e-18 * greatest_norm;
    for (std::size_t cell = 0; cell < sums.size() && !is_exact && !is_noise; ++cell) {
      sums[cell] += findings.size() > 1 ? errors[cell] / squared_norm : errors[cell];
    }
  }
  return sums;
}

}  // namespace ritz::model
