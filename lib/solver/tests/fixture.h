#pragma once

#include <gmock/gmock.h>

#include <memory>

#include "base/tests/errors.h"
#include "solver/newton.h"
#include "solver/session.h"
#include "solver/tests/toy_system.h"

namespace ritz::solver {

/// Keeps a PETSc session while the tests run, which is within the MPI session.
class PetscEnvironment : public testing::Environment {
 public:
  void SetUp() override { session_ = std::make_unique<PetscSession>(); }
  void TearDown() override { session_.reset(); }

 private:
  std::unique_ptr<PetscSession> session_;
};

inline const testing::Environment* const petsc_environment =
    testing::AddGlobalTestEnvironment(new PetscEnvironment);

inline const Settings direct = {.linear = LinearMethod::direct};
inline const Settings iterative = {.linear = LinearMethod::iterative};

/// All that came of solving a toy.
struct Outcome {
  std::string error;
  Values u;
  std::vector<std::string> warnings;
  std::vector<std::string> progress;
  base::Counts counts;
};

inline Outcome solve_toy(const Toy& toy, const Settings& settings = {}) {
  Outcome outcome;
  ToySystem system(toy);
  base::Journal journal({}, [&](const std::string& line) { outcome.progress.push_back(line); });
  outcome.error = base::error_of([&] { solve(system, settings, journal); }, system.ranks());
  outcome.u = system.whole();
  outcome.warnings = journal.warnings();
  outcome.counts = journal.counts;
  outcome.counts.matrix = system.num_tangents();
  return outcome;
}

/// The largest distance of the first `count` unknowns from `exact`, after a solve that must
/// succeed.
inline double error_from(const Outcome& outcome, int count,
                         const std::function<double(int)>& exact) {
  EXPECT_EQ(outcome.error, "no error");
  double error = 0;
  for (int i = 0; i < count; ++i) {
    const double distance = std::abs(outcome.u[i] - exact(i));
    error = distance <= error ? error : distance;
  }
  return error;
}

/// -u'' = 2 on 0, 1, ..., n - 1 with u(0) = 0 and u(n - 1) = n - 1, so that u = i (n - i).
inline Toy loaded_chain(int n) {
  return {.fields = {{"u", n}},
          .terms =
              [n](Equations& e) {
                add_chain(e, 0, n);
                for (int i = 0; i < n; ++i) {
                  e.add_load(i, 2);
                }
              },
          .constraints = {{0, {}}, {n - 1, {n - 1.0}}}};
}

/// A plane truss of n by n joints with both diagonals, under its weight and without supports.
inline Toy truss(int n) {
  const auto terms = [n](Equations& e) {
    for (int a = 0; a < n * n; ++a) {
      e.add_load(2 * a + 1, -1);
      for (const auto& [x, y] : {std::pair(1, 0), {0, 1}, {1, 1}, {-1, 1}}) {
        const int b = a + x + n * y;
        if (a % n + x >= 0 && a % n + x < n && b < n * n) {
          e.add_square({{2 * a, x}, {2 * a + 1, y}, {2 * b, -x}, {2 * b + 1, -y}}, 1.1e11);
        }
      }
    }
  };
  Values rotation;
  for (int y = 0; y < n; ++y) {
    for (int x = 0; x < n; ++x) {
      rotation.insert(rotation.end(), {0.3 - 0.1 * y, 0.1 * x - 0.7});
    }
  }
  return {.fields = {{"u", n * n, 2}},
          .terms = terms,
          .rotations = {{0, "a rotation about z", rotation}}};
}

/// Stokes flow on a staggered grid of n by n cells within walls, under the weight of the fluid and
/// a stirring force. The velocities are on the inner faces: first those across x, then across y.
inline Toy enclosed_flow(int n, double viscosity, double stirring) {
  const int num_across = n * (n - 1);
  const auto terms = [=](Equations& e) {
    for (int face = 0; face < 2 * num_across; ++face) {
      const bool is_vertical = face >= num_across;
      const int along = face % num_across % (n - 1);
      const int aside = face % num_across / (n - 1);
      e.add_linear(face, face, 4 * viscosity);
      for (const int offset : {along < n - 2 ? 1 : 0, aside < n - 1 ? n - 1 : 0}) {
        if (offset > 0) {
          e.add_linear(face, face + offset, -viscosity);
          e.add_linear(face + offset, face, -viscosity);
        }
      }
      const int behind = 2 * num_across + (is_vertical ? aside + n * along : along + n * aside);
      for (const auto& [cell, sign] :
           {std::pair(behind, -0.3), {behind + (is_vertical ? n : 1), 0.3}}) {
        e.add_linear(face, cell, sign);
        e.add_linear(cell, face, sign);
      }
      e.add_load(face, is_vertical ? -0.3 : stirring * aside);
    }
  };
  return {.fields = {{"v", 2 * num_across}, {"p", n * n}},
          .terms = terms,
          .properties = {.is_linear = true, .has_zero_block = true, .cell_dimension = 2}};
}

}  // namespace ritz::solver
