#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "base/journal.h"
#include "model/system.h"
#include "solver/box.h"
#include "solver/singularity.h"
#include "solver/tangent.h"

namespace ritz::solver {

/// The scalar fields that are fixed only up to a constant z, and are given a mean of zero.
///
/// With w the integrals of a field's basis functions, this solves A x + lambda w = b, w.u = 0
/// without bordering the matrix. A spring at one unknown makes A regular, and carries nothing once
/// the load b - lambda w balances. All that computes is collective.
class FloatingFields {
 public:
  /// Solves with the tangent that has the springs.
  using Solve = std::function<Vector(const Vector& load)>;

  explicit FloatingFields(model::System& system) : system_(system) {}

  /// Adds a spring to a new tangent for each of its free `constants`.
  void anchor(Tangent& tangent, std::span<const model::Motion> constants);

  /// The part lambda w of `load` that does not balance. Throws a `Singularity` if that is more than
  /// a millionth of the field's load, direct or through other fields, and more than the `noise` in
  /// its equations explains.
  ///
  /// A nonlinear body may keep its volume though the linearised one does not. So the imbalance of
  /// its pressure is only kept for `require_balance`.
  Vector find_imbalance(const Vector& load, const Solve& solve,
                        const std::function<Vector()>& noise);

  /// Throws a `Singularity` if the last load did not balance.
  void require_balance() const;

  /// Starts a new solve, whose loads are not to be measured by those before.
  void forget_loads();

  /// Adds to `step` the constants that give `state` + `step` means of zero, or as near that as
  /// keeps it within the `box`, if any constant does.
  void center(const Vector& state, Vector& step, const Box& box = {}) const;

  /// Says which means were made zero.
  void warn(base::Journal& journal) const;

 private:
  struct Field {
    int index = 0;
    Vector constant;  ///< z.
    Vector weights;   ///< w.
    Vector source;    ///< P^T w.
    Vector spring;    ///< One at the spring's unknown.
  };

  Vector net_loads(const Vector& load, const Solve& solve) const;
  Vector source_factors(const Vector& load, const Solve& solve) const;

  /// The load on a field when the others have made their `response` to `load`.
  Vector coupled_load(const Field& field, const Vector& load, Vector response) const;

  model::System& system_;
  const Tangent* tangent_ = nullptr;
  std::optional<Singularity> fault_;  ///< Of the last load.
  std::vector<Field> fields_;
  bool conserves_ = true;  ///< z^T A = 0 for each constant, so that z.b is the net load.
  Vector load_sizes_ = Vector(system_.fields().size());  ///< The largest so far, for each field.
};

/// The warning about one field that is fixed only up to a constant.
void warn_of_floating(const model::FieldRange& field, base::Journal& journal);

}  // namespace ritz::solver
