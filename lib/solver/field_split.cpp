#include "solver/field_split.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "solver/singularity.h"

namespace ritz::solver {
namespace {

/// A multiplier's own block gets multigrid if it is this much stiffer than the rest of its Schur
/// complement, as diffusion may be. A stabilisation is not.
constexpr double dominant_block = 4;

double total(const base::Communicator& ranks, std::span<const double> x) {
  return ranks.sum(std::accumulate(x.begin(), x.end(), 0.0));
}

Vector copy_of_part(const Vector& whole, const model::FieldRange& field) {
  const std::span<const double> values = part(whole, field);
  return {values.begin(), values.end()};
}

/// The product of x with the values as they are stored.
Vector stored_product(const SparseMatrix& matrix, Vector x) {
  const auto& [rows, columns] = matrix.stored_scaling();
  return times(matrix.multiply(times(std::move(x), columns)), rows);
}

Vector stored_diagonal(const SparseMatrix& matrix) {
  const auto& [rows, columns] = matrix.stored_scaling();
  return times(times(matrix.diagonal_values(), rows), columns);
}

}  // namespace

FieldSplit::FieldSplit(const Tangent& tangent, std::span<const model::Motion> motions)
    : tangent_(tangent), motions_(motions) {
  for (int field = 0; field < std::ssize(tangent.system().fields()); ++field) {
    parts_.push_back({.field = field});
  }
}

const model::FieldRange& FieldSplit::range(const Part& part) const {
  return tangent_.system().fields()[part.field];
}

void FieldSplit::set_up() {
  const SparseMatrix& matrix = tangent_.matrix();
  const auto is_multiplier = [&](const Part& part) {
    return tangent_.equilibration().is_multiplier[part.field] ||
           tangent_.system().character(part.field) == model::Character::pressure;
  };
  const auto others = std::ranges::stable_partition(parts_, is_multiplier);
  const Vector diagonal = stored_diagonal(matrix);
  Vector inverse_pivots(matrix.num_rows());
  for (const Part& other : others) {
    std::ranges::transform(part(diagonal, range(other)), part(inverse_pivots, range(other)).begin(),
                           [](double pivot) { return 1 / pivot; });
  }
  Vector is_earlier(matrix.num_rows());
  Vector is_support(matrix.num_rows());
  for (Part& next : parts_) {
    extract(next, with_ghosts(matrix.halo(), is_earlier));
    std::ranges::fill(part(is_earlier, range(next)), 1);
    if (is_multiplier(next)) {
      set_up_multiplier(next, inverse_pivots);
      const bool holds = tangent_.system().character(next.field) == model::Character::support;
      std::ranges::fill(part(is_support, range(next)), holds ? 1 : 0);
    } else {
      add_springs(next, with_ghosts(matrix.halo(), is_support));
      set_up_multigrid(next);
    }
  }
}

void FieldSplit::extract(Part& part, const Vector& is_earlier) const {
  const SparseMatrix& matrix = tangent_.matrix();
  const model::FieldRange& field = range(part);
  const base::Halo layout(matrix.ranks(), static_cast<std::int32_t>(field.size), {});
  std::vector<std::int64_t> numbers(matrix.halo().num_local(), -1);
  std::iota(numbers.data() + field.begin, numbers.data() + field.begin + field.size,
            layout.offsets()[matrix.ranks().rank()]);
  matrix.halo().update_ghosts(numbers);

  part.block = {};
  part.couplings = {};
  const std::span<const base::MatrixIndex> starts = matrix.arrays().owned.starts;
  part.block.owned.columns.reserve(starts[field.begin + field.size] - starts[field.begin]);
  part.block.owned.values.reserve(part.block.owned.columns.capacity());
  for (std::size_t row = field.begin; row < field.begin + field.size; ++row) {
    matrix.for_each_in_row(row, [&](std::int32_t column, double value) {
      if (numbers[column] >= 0) {
        part.block.append(layout, numbers[column], value);
      } else if (is_earlier[column] != 0 && value != 0) {
        part.couplings.columns.push_back(column);
        part.couplings.values.push_back(value);
      }
    });
    part.block.end_row();
    part.couplings.starts.push_back(std::ssize(part.couplings.columns));
  }
}

/// The block of a field that only multipliers hold is singular. Doubling its diagonal where they
/// act makes it regular, and makes `schur_diagonal` right for every wavelength along the support.
void FieldSplit::add_springs(Part& part, const Vector& is_support) const {
  const SparseMatrix block(tangent_.ranks(), part.block.view());
  const auto& [starts, columns, values] = part.couplings;
  for (std::int32_t row = 0; row < block.num_rows(); ++row) {
    if (std::any_of(columns.begin() + starts[row], columns.begin() + starts[row + 1],
                    [&](std::int32_t column) { return is_support[column] != 0; })) {
      block.diagonal(row) *= 2;
    }
  }
}

Vector FieldSplit::schur_diagonal(const Part& part, const Vector& inverse_pivots) const {
  const SparseMatrix& matrix = tangent_.matrix();
  const base::Communicator& ranks = matrix.ranks();
  const model::FieldRange& field = range(part);
  const Vector weights = absolute(with_ghosts(matrix.halo(), inverse_pivots));
  Vector squares(field.size);
  for (std::size_t i = 0; i < field.size; ++i) {
    matrix.for_each_in_row(field.begin + i, [&](std::size_t column, double value) {
      squares[i] += value * value * weights[column];
    });
  }
  // B' is taken for a multiple of the transpose of B. A random vector tells which.
  const Vector probe = embed(random_vector(ranks, field.size, 3), field, matrix.num_rows());
  const auto& [rows, columns] = matrix.stored_scaling();
  const Vector left = times(matrix.multiply_transposed(times(probe, rows)), columns);
  const double mixed = dot(ranks, times(left, inverse_pivots), stored_product(matrix, probe));
  const double pure = dot(ranks, times(left, weights), left);
  return scaled((pure > 0 ? -mixed / pure : 0), std::move(squares));
}

void FieldSplit::set_up_multiplier(Part& part, const Vector& inverse_pivots) const {
  const base::Communicator& ranks = tangent_.ranks();
  const model::FieldRange& field = range(part);
  const SparseMatrix block(ranks, part.block.view());
  const Vector& mask = tangent_.mask();
  const Vector own = block.diagonal_values();
  const Vector added = schur_diagonal(part, inverse_pivots);
  const double own_trace = dot(ranks, own, solver::part(mask, field));
  const double added_trace = total(ranks, added);

  part.constant_stiffness = 0;
  const auto motion = std::ranges::find(motions_, part.field, &model::Motion::field);
  if (field.num_components == 1 && motion != motions_.end()) {
    const Vector z = free_part(tangent_, *motion);
    const Vector image = stored_product(tangent_.matrix(), z);
    const double stiffness = dot(ranks, z, image);
    if (std::abs(stiffness) > dot(ranks, times(image, absolute(inverse_pivots)), image)) {
      part.constant_stiffness = stiffness;
      part.constant = copy_of_part(z, field);
    }
  }

  part.pivots.clear();
  if (!tangent_.equilibration().is_multiplier[part.field] &&
      std::abs(own_trace) > dominant_block * std::abs(added_trace)) {
    for (std::size_t i = 0; i < field.size; ++i) {
      block.diagonal(i) += std::copysign(added[i], own_trace);
    }
    set_up_multigrid(part);
    return;
  }
  part.multigrid.reset();
  part.sign = 1;
  for (std::size_t i = 0; i < field.size; ++i) {
    const double size = std::abs(own[i]) + std::abs(added[i]);
    const double sign = mask[field.begin + i] == 0 ? own[i] : own_trace + added_trace;
    part.pivots.push_back(std::copysign(size > 0 ? size : 1, sign));
  }
  part.block = {};
}

void FieldSplit::set_up_multigrid(Part& part) const {
  const base::Communicator& ranks = tangent_.ranks();
  const std::span<const double> mask = solver::part(tangent_.mask(), range(part));
  const SparseMatrix block(ranks, part.block.view());
  part.sign = dot(ranks, block.diagonal_values(), mask) < 0 ? -1 : 1;
  if (part.sign < 0) {
    for (std::int32_t row = 0; row < block.num_rows(); ++row) {
      block.for_each_in_row(row, [](std::size_t, double& value) { value = -value; });
      block.diagonal(row) = mask[row] == 0 ? std::abs(block.diagonal(row)) : block.diagonal(row);
    }
  }
  if (!part.multigrid) {
    part.multigrid = std::make_unique<Multigrid>(tangent_.system(), part.field, motions_);
  }
  part.multigrid->set_up(block, mask,
                         tangent_.is_symmetric() || looks_symmetric(block, block.stored_scaling()));
  part.block = {};
}

void FieldSplit::solve_part(Part& part) const {
  if (part.multigrid) {
    part.multigrid->apply(part.load, part.solution);
    return;
  }
  part.solution = divided(part.load, part.pivots);
  if (part.constant_stiffness != 0) {
    const double net_load = dot(tangent_.ranks(), part.constant, part.load);
    add_scaled(part.solution, net_load / part.constant_stiffness, part.constant);
  }
}

void FieldSplit::apply(Vector& b, Vector& x) {
  const base::Halo& halo = tangent_.matrix().halo();
  x.resize(halo.num_local());
  for (Part& part : parts_) {
    const model::FieldRange& field = range(part);
    const auto& [starts, columns, values] = part.couplings;
    halo.update_ghosts(x);
    part.load.resize(field.size);
    for (std::size_t i = 0; i < field.size; ++i) {
      double rest = b[field.begin + i];
      for (std::int64_t k = starts[i]; k < starts[i + 1]; ++k) {
        rest -= values[k] * x[columns[k]];
      }
      part.load[i] = part.sign * rest;
    }
    solve_part(part);
    std::copy_n(part.solution.begin(), field.size, x.data() + field.begin);
  }
}

}  // namespace ritz::solver
