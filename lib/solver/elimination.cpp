#include "solver/elimination.h"

#include <algorithm>
#include <map>
#include <utility>

#include "solver/petsc.h"

namespace ritz::solver {

Elimination::Elimination(const base::Communicator& ranks, const space::Constraints& constraints,
                         std::size_t num_unknowns)
    : constraints_(constraints),
      original_(constraints),
      masters_(constraints.masters),
      halo_(localize(ranks, static_cast<std::int32_t>(num_unknowns), masters_)),
      mask_(num_unknowns, 1),
      has_masters_(ranks.any(!masters_.empty())) {
  for (const std::int32_t row : constraints.rows) {
    mask_[row] = 0;
  }
}

bool Elimination::is_current() const {
  return !halo_.ranks().any(constraints_.rows != original_.rows ||
                            constraints_.starts != original_.starts ||
                            constraints_.masters != original_.masters);
}

Vector Elimination::expand(Vector v) const {
  v = with_ghosts(halo_, std::move(v));
  for (std::size_t c = 0; c < constraints_.rows.size(); ++c) {
    double sum = 0;
    for (std::int32_t k = constraints_.starts[c]; k < constraints_.starts[c + 1]; ++k) {
      sum += constraints_.weights[k] * v[masters_[k]];
    }
    v[constraints_.rows[c]] = sum;
  }
  v.resize(halo_.num_owned());
  return v;
}

Vector Elimination::enforce(Vector u) const {
  u = expand(std::move(u));
  for (std::size_t c = 0; c < constraints_.rows.size(); ++c) {
    u[constraints_.rows[c]] += constraints_.offsets[c];
  }
  return u;
}

Vector Elimination::reduce(Vector r) const {
  return gather(std::move(r), constraints_.weights);
}

Vector Elimination::reduce_sizes(Vector r) const {
  return gather(std::move(r), absolute(constraints_.weights));
}

Vector Elimination::gather(Vector r, const Vector& weights) const {
  r.resize(halo_.num_local());
  for (std::size_t c = 0; c < constraints_.rows.size(); ++c) {
    const double value = std::exchange(r[constraints_.rows[c]], 0);
    for (std::int32_t k = constraints_.starts[c]; k < constraints_.starts[c + 1]; ++k) {
      r[masters_[k]] += weights[k] * value;
    }
  }
  halo_.add_to_owners(r);
  r.resize(halo_.num_owned());
  return r;
}

StoredMatrix Elimination::build_map() const {
  StoredMatrix map;
  std::size_t c = 0;
  for (std::int32_t row = 0; row < halo_.num_owned(); ++row) {
    // Storing the zeros on the diagonal of P keeps the whole diagonal in the pattern of P^T K P.
    std::map<std::int64_t, double> entries = {{halo_.global(row), mask_[row]}};
    if (mask_[row] == 0) {
      for (std::int32_t k = constraints_.starts[c]; k < constraints_.starts[c + 1]; ++k) {
        entries[constraints_.masters[k]] += constraints_.weights[k];
      }
      ++c;
    }
    for (const auto& [column, value] : entries) {
      map.append(halo_, column, value);
    }
    map.end_row();
  }
  return map;
}

base::SplitMatrix Elimination::reduce_to_copy(const base::SplitMatrix& matrix) {
  const base::Communicator& ranks = halo_.ranks();
  StoredMatrix map = build_map();
  const PetscMatrix p(ranks, map.view(0));
  const PetscMatrix k(ranks, matrix);
  MatrixHandle product;
  check(MatPtAP(k, p, MAT_INITIAL_MATRIX, PETSC_DEFAULT, product.receive()));

  StoredMatrix copy;
  for (std::int32_t local = 0; local < halo_.num_owned(); ++local) {
    const auto row = static_cast<PetscInt>(halo_.global(local));
    PetscInt size = 0;
    const PetscInt* columns = nullptr;
    const double* values = nullptr;
    check(MatGetRow(product, row, &size, &columns, &values));
    for (PetscInt entry = 0; entry < size; ++entry) {
      copy.append(halo_, columns[entry], values[entry]);
    }
    copy.end_row();
    check(MatRestoreRow(product, row, &size, &columns, &values));
  }

  const auto differ = [](const StoredMatrix::Rows& a, const StoredMatrix::Rows& b) {
    return a.starts != b.starts || a.columns != b.columns;
  };
  if (ranks.any(differ(copy.owned, reduced_.owned) || differ(copy.foreign, reduced_.foreign))) {
    reduced_ = std::move(copy);
    ++reduced_version_;
  } else {
    std::ranges::copy(copy.owned.values, reduced_.owned.values.begin());
    std::ranges::copy(copy.foreign.values, reduced_.foreign.values.begin());
  }
  return reduced_.view(reduced_version_);
}

}  // namespace ritz::solver
