#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/communicator.h"
#include "base/source.h"
#include "base/split_matrix.h"
#include "language/scope.h"
#include "space/constraints.h"

namespace ritz::model {

/// One field's stretch of a rank's unknowns. The components of a node are adjacent.
struct FieldRange {
  std::string name;
  std::size_t begin = 0;
  std::size_t size = 0;
  int num_components = 1;
  /// The real parts of complex fields come in the same order as their imaginary parts.
  language::Part part = language::Part::whole;
  std::optional<base::Location> bounds;  ///< Where the deck bounds it, if it does.

  bool is_imaginary() const { return part == language::Part::imaginary; }
};

/// The least and the greatest value of each of a rank's unknowns, infinite where there is none.
/// Those of a constrained unknown are not imposed.
struct Bounds {
  std::vector<double> lower;
  std::vector<double> upper;
};

/// A way in which one field might move without resistance.
struct Motion {
  int field = 0;
  std::string description;     ///< "a constant", "a translation along x", "a rotation about z".
  std::vector<double> values;  ///< Over the field's range.
};

/// What is known of a system before anything is assembled. The same on every rank.
struct Properties {
  bool is_linear = false;
  bool is_symmetric = false;             ///< Proved; otherwise it may still be.
  bool has_zero_block = false;           ///< Some field's equation does not hold that field.
  int cell_dimension = 0;                ///< The highest of the cells that carry unknowns.
  bool has_vector_elements = false;      ///< Some unknown is an H(div) or an H(curl) field.
  bool may_have_spurious_modes = false;  ///< Null vectors that are no rigid motions.
  bool has_bounds = false;
};

/// What a field's terms and elements make of it, as far as the choice of a solver goes.
enum class Character {
  elliptic,  ///< Of the second order or of none, in elements that multigrid suits.
  pressure,  ///< A scalar that is coupled to the divergence of an elliptic vector field.
  support,   ///< A multiplier that holds another field on faces, edges or points.
  other,     ///< Transported, of the fourth order, in H(div) or H(curl), or another multiplier.
};

/// Carries a function from a space into a finer one. The value at this rank's fine node i is
///   sum_k weights[k] v[columns[k]],  starts[i] <= k < starts[i + 1].
struct Prolongation {
  std::int32_t num_coarse = 0;  ///< The coarse nodes that this rank owns.
  std::vector<std::int64_t> starts = {0};
  std::vector<std::int64_t> columns;  ///< Global numbers of coarse nodes.
  std::vector<double> weights;
};

/// Continuous Lagrange spaces of falling degree below a field's own, down to degree 1.
struct Coarsening {
  std::vector<Prolongation> levels;  ///< The first leads into the field's space. May be empty.
  std::vector<Motion> motions;       ///< The field's rigid motions, in the last space.
};

/// The discrete problem R(u) = 0, as a solver sees it.
///
/// Vectors hold this rank's own unknowns, field after field; global numbers follow the order of the
/// ranks. Residual and tangent know nothing of the constraints. All that computes is collective.
class System {
 public:
  virtual ~System() = default;

  virtual const base::Communicator& ranks() const = 0;
  virtual std::span<const FieldRange> fields() const = 0;
  virtual Properties properties() const = 0;
  virtual const space::Constraints& constraints() const = 0;

  /// Only if it `has_bounds`. On a bound, R(u) need only push against it: it may be positive at
  /// `lower`, and negative at `upper`. Throws if they leave no solution.
  virtual const Bounds& bounds() {
    static const Bounds none;
    return none;
  }

  /// If it is to be solved in turns: a system for each group of its fields. They share its state.
  virtual std::span<const std::unique_ptr<System>> groups() const { return {}; }

  /// Of a group: takes in what the other groups and the whole have changed.
  virtual void catch_up() {}

  /// Whether one linear solve gives the solution, from any state.
  bool takes_one_step() const {
    return properties().is_linear && !properties().has_bounds && groups().empty();
  }

  /// The state u at which everything below is evaluated.
  virtual std::vector<double> state() const = 0;
  virtual void set_state(std::span<const double> state) = 0;

  /// R(u). Entries may be NaN or infinite.
  virtual std::vector<double> residual() = 0;

  /// For each entry of R(u), the size of the terms that make it up: its rounding error is about
  /// epsilon times this, leaving aside that of u itself, |dR/du| |u|. It costs a few residuals.
  virtual std::vector<double> residual_scale() = 0;

  /// dR/du, valid until the next call. The caller may overwrite its values.
  virtual base::SplitMatrix tangent() = 0;

  /// A number that grows whenever the tangent or the constraints may have changed, but for the
  /// state and the prescribed values. While it stays, a linear system keeps its tangent.
  virtual std::int64_t tangent_version() const { return 0; }

  /// The constants of each field's components, and the rotations of a field that could be a
  /// displacement.
  virtual std::vector<Motion> rigid_motions() = 0;

  /// Whether the cells of a displacement have parts that meet only at a vertex or an edge.
  virtual bool has_hinges() const { return false; }

  /// Lets contact hold faces across a wider gap than at the last call, for a body that nothing
  /// holds yet. Returns false if there is no contact, or no wider gap.
  virtual bool reach_further() { return false; }

  /// Lets it hold only faces that touch, as it usually does.
  virtual void stop_reaching() {}

  /// The same on every rank.
  virtual Character character(int /*field*/) const {
    return properties().has_zero_block ? Character::other : Character::elliptic;
  }

  /// The levels for a field's multigrid.
  virtual Coarsening coarsen(int /*field*/) const { return {}; }

  /// The integral of each basis function of a scalar field, over the field's range.
  virtual std::vector<double> mean_weights(int field) = 0;

  /// Throws the error that names the term, operation and point where the residual or the tangent
  /// is not finite.
  [[noreturn]] virtual void fail_not_finite() = 0;
};

}  // namespace ritz::model
