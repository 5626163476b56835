#pragma once

#include <map>
#include <string>
#include <vector>

#include "deck/node.h"
#include "language/context.h"
#include "mesh/mesh.h"

namespace ritz::deck {

/// The derivatives by one scalar parameter of the other parameters, and of where a mesh's steps
/// put its nodes.
class ParameterRates {
 public:
  /// `scope` is that of `deck`.
  ParameterRates(const Node& deck, language::Scope scope, const std::string& name);

  /// Of the parameters that follow it, and of itself.
  const std::map<std::string, std::vector<double>>& rates() const { return rates_; }

  /// Of the nodes that a `mesh` section gives, (num_nodes, dimension), through its `min`, `max`,
  /// `height`, `scale` and `transform`. `unplaced` is the mesh before the last two.
  std::vector<double> velocities(const Node& section, const mesh::Mesh& unplaced);

 private:
  std::vector<language::Scalar> check(const Node& value, const language::Setting& setting = {});
  std::vector<language::Scalar> differentiate(std::span<const language::Scalar> roots);
  std::vector<language::Scalar> place_nodes(const Node& section, const mesh::Mesh& unplaced);
  double value_of(language::Scalar root) const;

  language::Context context_;
  std::vector<std::vector<double>> values_;  ///< Of the uniforms: the parameters that follow it.
  std::map<std::string, std::vector<double>> rates_;
};

}  // namespace ritz::deck
