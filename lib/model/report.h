#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/equations.h"
#include "model/projected.h"
#include "model/quadrature.h"
#include "model/reaction.h"
#include "model/requirements.h"
#include "model/setup.h"
#include "model/stress_intensity.h"

namespace ritz::model {

struct ReportedValue {
  std::string name;
  base::Array value;
};

/// A problem's `report`, checked and ready to be evaluated at any state.
class Report {
 public:
  struct Entry {
    const ReportEntry* statement = nullptr;
    base::Extents extents;
    assembly::Expressions expressions;
    std::optional<Quadrature> quadrature;
    std::optional<Projected> projected;
    std::optional<assembly::Patch> probe;
    std::shared_ptr<StressIntensity> stress_intensity;
    std::shared_ptr<Reaction> reaction;
    std::optional<int> uniform;  ///< Through which later entries see it.
    bool is_complex = false;     ///< Then its numbers are the real parts, and then the imaginary.
    std::vector<double> value;   ///< As last evaluated.
  };

  /// Gives the value of a `derivative` entry, once those above it have been evaluated.
  using Differentiator = std::function<std::vector<double>(const Derivative&)>;

  /// `given` names values that the analysis reports, which the entries may use. All that can be
  /// known to be wrong before the solve is an error here. Collective.
  Report(Setup& setup, Equations& equations, Requirements& requirements,
         std::vector<language::Uniform> given);

  /// The `given` values, and then each entry's. Throws if they would be those of a model that
  /// breaks its requirements. Collective.
  std::vector<ReportedValue> evaluate(std::span<const std::vector<double>> given,
                                      const Differentiator& differentiate = {});

  /// Whether the entries, as last evaluated, meet the problem's stop condition, if it has one.
  bool meets_stop_condition() const;

  /// The name and the extents of each entry, without values.
  std::vector<ReportedValue> blank_entries() const;

  std::span<const Entry> entries() const { return entries_; }

  /// This rank's share of an entry's points.
  std::vector<assembly::Patch> patches(const Entry& entry);

 private:
  Entry check(const ReportEntry& statement);
  void check_sensitivity(const Derivative& derivative);
  language::Setting setting_without_cell() const;

  /// The measure of an entry whose points are those of a state that it uses, if it is one.
  std::optional<Measure> measure_with_state(const Entry& entry);

  /// Makes a name stand for a value from here on, unless it has another meaning.
  std::optional<int> declare(const base::Text& name, const base::Extents& extents, bool is_complex);

  /// This rank's nodes of an entry's cells, or of their pieces where level sets divide them.
  std::vector<assembly::Patch> node_patches(const Entry& entry,
                                            std::span<const language::Symbol> symbols);

  /// Looks for an entry's point again, if a level set that concerns it can move.
  void follow_level_sets(Entry& entry);

  std::vector<double> compute(const Entry& entry);
  std::vector<double> integrate(const Entry& entry);
  std::vector<double> find_extreme(const Entry& entry);

  Setup& setup_;
  Equations& equations_;
  Requirements& requirements_;
  std::vector<language::Uniform> given_;
  std::vector<std::optional<int>> given_uniforms_;
  std::vector<Entry> entries_;
  std::optional<assembly::Expressions> stop_condition_;
};

}  // namespace ritz::model
