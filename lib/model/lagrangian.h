#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "model/model.h"

namespace ritz::model {

/// L = J - a.R at a model's present state, where J is a scalar entry of its report as that was last
/// evaluated, R is the residual and a is the adjoint state. If a solves K^T a = dJ/du, then L does
/// not change with the free unknowns, so its partial derivatives are the total derivatives of J.
///
/// L is a sum of integrals, and each of its gradients is one more assembly. All is collective.
class Lagrangian {
 public:
  /// For each mesh that moves, a known field on the elements of its geometry.
  using Movers = std::map<const mesh::Mesh*, int>;

  /// L = J, so far. Part 1 of a complex entry is the imaginary one.
  Lagrangian(Model& model, std::size_t entry, std::size_t part = 0);

  /// Subtracts a.R. `adjoint` is a vector over this rank's unknowns.
  void subtract_equations(std::span<const double> adjoint);

  /// The symbols that L uses.
  std::vector<language::Symbol> symbols();

  /// dL/dp for each of some uniforms' components.
  std::vector<double> by_uniforms(std::span<const language::Symbol> uniforms);

  /// Whether `by_fields` can take these movers.
  bool knows_shape_change(const Movers& movers);

  /// dL/dv for the nodal values v of the layout's fields, known or not. Those of a mover stand for
  /// the coordinates of its mesh's nodes.
  std::vector<double> by_fields(const space::Layout& layout, const Movers& movers = {});

 private:
  /// An integral, the value at a point, or an expression that needs no point.
  struct Summand {
    assembly::Expressions integrand;  ///< It has one root.
    std::vector<assembly::Patch> patches;
    const Measure* measure = nullptr;  ///< Null if it needs no point.
    bool is_probe = false;
  };

  /// What stands for an entry in L, given the derivatives of L by its components.
  Summand linearise_entry(const Report::Entry& entry, std::span<const double> weights);

  /// The integrals of `roots` over the points of a summand.
  std::vector<double> sum_over(const Summand& summand, std::vector<language::Scalar> roots);
  std::vector<double> differentiate(const Summand& summand,
                                    std::span<const language::Symbol> symbols);
  void add_gradient_by_globals(const Summand& summand, const space::Layout& layout,
                               std::vector<double>& gradient);

  /// The change of a summand when the layout's fields change by their test functions.
  language::Scalar vary(const Summand& summand, const space::Layout& layout, const Movers& movers);

  Model& model_;
  Setup& setup_;
  language::Context& context_;
  std::vector<Summand> summands_;
};

/// The entries that the value of one depends on, in their order and with itself. Throws at
/// `location` if one of them has no derivative.
std::vector<std::size_t> entries_behind(Setup& setup, std::span<const Report::Entry> entries,
                                        std::size_t entry, const base::Location& location);

}  // namespace ritz::model
