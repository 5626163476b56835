#pragma once

#include <exception>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "model/system.h"
#include "solver/tangent.h"

namespace ritz::solver {

/// Rounding the entries of an equilibrated matrix moves its eigenvalues by a few epsilon.
constexpr double singular_eigenvalue = 10 * epsilon;

/// Why a tangent has no inverse, in the user's terms. All ranks throw it together.
struct Singularity : std::exception {
  Singularity(std::string why, std::string how) : cause(std::move(why)), remedy(std::move(how)) {}
  const char* what() const noexcept override { return cause.c_str(); }

  std::string cause;
  std::string remedy;
};

/// A rigid motion over all unknowns, zero at the constrained ones. Collective.
Vector free_part(const Tangent& tangent, const model::Motion& motion);

/// Whether `image` = (R A C) `vector` is zero but for rounding. Collective.
bool vanishes(const base::Communicator& ranks, const Vector& image, const Vector& vector);

/// Throws a `Singularity` if some equation holds no unknown. Collective.
void check_rows(const Tangent& tangent);

/// Throws a `Singularity` if nothing resists a combination of the `motions`, unless that is the
/// constant of a scalar field alone. Returns those constants. Collective.
std::vector<model::Motion> check_motions(const Tangent& tangent,
                                         std::span<const model::Motion> motions);

/// Throws a `Singularity` if the matrix falls into unconnected parts, and nothing resists one of
/// the `motions` in one of them. Returns false if a part may yet be free to turn about a point of
/// its own, which is none of those. Collective.
bool check_parts(const Tangent& tangent, std::span<const model::Motion> motions);

/// The singularity of a field whose `motion` nothing resists.
Singularity free_motion(const model::FieldRange& field, const std::string& motion);

/// The singularity that shows in a null vector of the equilibrated matrix. Collective.
Singularity describe_null_vector(const model::System& system, const Vector& null_vector);

}  // namespace ritz::solver
