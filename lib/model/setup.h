#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>

#include "assembly/environment.h"
#include "base/journal.h"
#include "model/level_sets.h"
#include "model/problem.h"

namespace ritz::model {

/// A problem with its fields numbered and given their first values: what the equations, the report
/// and the output are all built on. It never moves.
class Setup {
 public:
  /// Collective.
  Setup(Problem statement, base::Journal& log);
  Setup(const Setup&) = delete;
  Setup& operator=(const Setup&) = delete;

  /// Calls `show_printed`, as those lines are wanted most when checking has failed.
  ~Setup();

  /// Passes on, as progress, what `Print` has had to say since the last call.
  void show_printed();

  /// Numbers one more field, which starts at zero, and returns its index. Collective.
  int add_field(language::Variable variable, FieldDefinition definition);

  /// Adds a known field that has the space and the values of `original`, and returns its index.
  int add_copy(int original, const std::string& name);

  /// Gives copies, by their originals, the enrichments that those have. The further fields of an
  /// enriched original must be among them.
  void enrich_copies(const std::map<int, int>& copies);

  /// Adds a uniform, which starts at zero, and returns its index.
  int add_uniform(language::Uniform uniform);

  /// Gives a uniform new values. `Model::refresh` then brings up to date what depends on it.
  void set_uniform(int uniform, const std::vector<double>& values);

  /// Gives a known field new values, ghosts too. Every rank calls it.
  void set_field(int variable, std::vector<double> values);

  /// A count of all changes by `set_uniform` and `set_field`, as it stood after the last that
  /// concerned one of `symbols`.
  std::int64_t last_change(std::span<const language::Symbol> symbols) const;

  /// Interpolates again the data whose formulas use something that has changed, and divides the
  /// cells anew if a level set has. Collective.
  void refresh_data();

  /// The checked formula of each interpolated data field, each after those that it uses.
  struct KnownValue {
    int field = 0;
    assembly::Expressions value;
    std::vector<language::Symbol> symbols;
    std::int64_t last_change = 0;  ///< Of the symbols, when it was interpolated.
  };
  std::span<const KnownValue> known_values() const { return known_values_; }

  /// The values that a field would have if it were given `expressions`. Collective.
  std::vector<double> interpolated(int variable, const assembly::Expressions& expressions);

  /// Checks a formula for the values of a field.
  assembly::Expressions check_for_field(int index, const language::Formula& formula);

  /// Where a formula for the values of a field stands.
  language::Setting setting_of_field(int index) const;

  /// The index of a known field that keeps the values which an unknown has when this is first
  /// called. In every stage they are its `initial` ones, so that what scales by them stays the
  /// same. Call it before any `space::Layout` is made.
  int first_values(int unknown);

  const base::Communicator& ranks() const { return problem.meshes.front()->ranks(); }
  language::Context& context() { return environment.context; }
  const language::Variable& variable(int index) const {
    return environment.context.scope().variables[index];
  }

  /// Whether a symbol stands for the value of something that is solved for.
  bool is_unknown(const language::Symbol& symbol) const;

  /// Whether a symbol keeps, through the whole run, the values that it has now.
  bool is_fixed(const language::Symbol& symbol) const;

  /// Whether the points of a mapped side that `expressions` use move with the unknowns.
  bool has_moving_points(const assembly::Expressions& expressions);

  /// Checks a formula of these extents that may not depend on the unknowns. `what` words the error.
  std::vector<language::Scalar> check_known(const language::Formula& formula,
                                            const language::Setting& setting,
                                            const base::Extents& extents, const std::string& what,
                                            language::Part part = language::Part::whole);

  /// The highest degree on cells of `shape` among the fields that `symbols` name; 0 if none.
  int field_degree(std::span<const language::Symbol> symbols, const reference::Shape& shape) const;

  Problem problem;
  assembly::Environment environment;
  base::Journal& journal;
  LevelSets level_sets{*this};
  std::optional<int> reach;  ///< The uniform `Reach`, once an expression has used it.

 private:
  void number_field(int index);
  void add_targets();

  /// The level functions, and the data that their formulas use.
  std::set<int> sources_of_level_sets();
  void set_first_values(const std::set<int>& fields);

  std::map<int, int> first_values_;
  std::vector<KnownValue> known_values_;
  std::size_t num_level_sources_ = 0;  ///< The first of those.
  std::int64_t num_changes_ = 0;
  /// By quantity, variable and, for a uniform, component.
  std::map<std::tuple<language::Quantity, int, int>, std::int64_t> last_changes_;
  std::size_t num_printed_ = 0;
};

}  // namespace ritz::model
