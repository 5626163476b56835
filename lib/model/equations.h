#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "assembly/assembler.h"
#include "model/condition.h"
#include "model/nodal_bounds.h"
#include "model/setup.h"
#include "model/system.h"
#include "model/terms.h"
#include "model/watch.h"

namespace ritz::model {

/// A problem's terms and conditions as a system of equations. It never moves.
class Equations : public System {
 public:
  /// Checks and compiles everything. Without `imposes_conditions`, the conditions are checked but
  /// add no terms. Collective.
  Equations(Setup& setup, bool imposes_conditions, int num_threads);

  /// The same unknowns and constraints with other terms, and without bounds or groups. `refresh`
  /// leaves its constraints alone.
  Equations(const Equations& original, std::vector<CheckedTerm> terms);

  const base::Communicator& ranks() const override { return setup_.ranks(); }
  std::span<const FieldRange> fields() const override { return ranges_; }
  Properties properties() const override { return properties_; }
  const space::Constraints& constraints() const override { return constraints_; }
  const Bounds& bounds() override;
  std::span<const std::unique_ptr<System>> groups() const override { return groups_; }
  std::vector<double> state() const override;
  void set_state(std::span<const double> state) override;
  std::vector<double> residual() override;
  std::vector<double> residual_scale() override;
  base::SplitMatrix tangent() override;
  std::int64_t tangent_version() const override;
  std::vector<Motion> rigid_motions() override;
  bool has_hinges() const override;
  bool reach_further() override;
  void stop_reaching() override;
  Character character(int field) const override;
  Coarsening coarsen(int field) const override;
  std::vector<double> mean_weights(int field) override;
  [[noreturn]] void fail_not_finite() override;

  /// The same equations, but for the tangent, which is transposed. Collective.
  std::unique_ptr<Equations> transposed() const;

  /// Finds mapped points and constraints again, if what they depend on has changed. Collective.
  void refresh();

  /// Call it after writing the unknowns' fields other than by `set_state`.
  void notice_new_state();

  /// Whether the constraints depend on a uniform or a field that can change.
  bool has_varying_constraints() const { return constraints_watch_.may_change(setup_); }

  /// Replaces the constraints by ones that differ only in their offsets, or else as the original's.
  void set_constraints(space::Constraints constraints) { constraints_ = std::move(constraints); }

  /// Gives a copy bounds, on fields that its original has them on.
  void set_bounds(Bounds bounds);

  /// Gives a copy the groups that its original has. Collective.
  void stagger_like(const Equations& original);

  const space::Layout& layout() const { return *layout_; }

  /// The problem's own terms, and then those that impose its conditions.
  std::span<const CheckedTerm> terms() const { return terms_; }

  std::span<const Condition> conditions() const { return conditions_; }

  /// The entry that one of the `terms` imposes, or null for one of the problem's own.
  const Dirichlet* entry_imposed_by(std::size_t term) const;

  /// Throws unless some term tests each unknown.
  void require_equation_for_each_field() const;

  /// A field's rows of the residual of the problem's own terms: the forces that its conditions
  /// exert, by whatever method. Collective.
  std::vector<double> reactions(int variable);

  /// The terms that hold a field weakly, cut down to a domain. Collective.
  std::vector<CheckedTerm> holding_terms(int variable, const Domain& domain);

  /// A field's rows of the residual of some terms. Collective.
  std::vector<double> residual_of(int variable, std::span<const CheckedTerm> terms);

  /// An assembler of any terms over these unknowns, at the current state. Not collective.
  std::unique_ptr<assembly::Assembler> assembler_of(std::span<const CheckedTerm> terms) const;

  /// The instructions of this rank's kernels, as text.
  std::string listing() { return assembler().listing(); }

 protected:
  using TermFilter = std::function<std::vector<CheckedTerm>(Setup&, std::span<const CheckedTerm>)>;

  /// Some of the unknowns of `whole`, with what `filter` leaves of its terms, and no constraints.
  Equations(const Equations& whole, const std::vector<int>& unknowns, const TermFilter& filter);

  Setup& setup() const { return setup_; }

 private:
  void lay_out(const std::vector<int>& unknowns);
  void add_bounds_and_groups();
  void find_properties();
  void watch_terms();
  void watch_conditions();

  /// An assembler of `terms` at the current state. Not collective.
  std::unique_ptr<assembly::Assembler> compile(std::span<const CheckedTerm> terms);

  /// The assembler of all terms, compiled again if mapped points have moved.
  assembly::Assembler& assembler();

  Setup& setup_;
  int num_threads_;
  std::vector<CheckedTerm> terms_;
  std::vector<const Dirichlet*> imposed_;  ///< By each term after the problem's own.
  std::vector<CheckedTerm> merged_;
  std::vector<Condition> conditions_;
  std::optional<space::Layout> layout_;
  std::vector<FieldRange> ranges_;
  space::Constraints constraints_;
  std::optional<NodalBounds> nodal_bounds_;
  Bounds given_bounds_;  ///< In place of those, in a copy.
  std::vector<std::unique_ptr<System>> groups_;
  Properties properties_;
  Watch tangent_watch_;      ///< Of the tangent's coefficients and the constraints' weights.
  Watch weights_watch_;      ///< Of those weights alone.
  Watch constraints_watch_;  ///< Of all that the constraints are made of.
  Watch points_watch_;       ///< Of the maps behind mapped points, and of level sets.
  bool has_moving_points_ = false;
  std::shared_ptr<assembly::Assembler> assembler_;
  /// Owns the last tangent's arrays, which stay in use while trial states move the mapped points.
  std::shared_ptr<assembly::Assembler> tangent_owner_;
  std::map<std::size_t, double> diagonal_rises_;  ///< In the last tangent: see `LevelSets::steady`.
};

}  // namespace ritz::model
