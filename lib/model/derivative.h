#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/journal.h"
#include "base/source.h"

// The derivatives that a deck asks for.

namespace ritz::model {

struct Problem;

/// For each mesh, how fast its nodes move: (num_nodes, dimension), or empty if they do not.
using Velocities = std::vector<std::vector<double>>;

/// A scalar parameter, and what changes with it.
struct Variation {
  base::Text name;
  double value = 0;
  /// The derivatives by it of the parameters that follow it, and of itself.
  std::map<std::string, std::vector<double>> rates;
  /// Empty if it moves no mesh. Collective.
  std::function<Velocities()> find_velocities;
  /// Whether it acts only through the shape of the meshes, and through the formulas of terms, data,
  /// prescribed values and report entries. Then the graph knows all of its effect.
  bool is_in_graph = true;
  /// The problem with the parameter changed by `step`, and with the nodes moved by as much times
  /// their velocities. Its regions have the same parts. Collective.
  std::function<Problem(double step, const Velocities&, base::Journal&)> restate;
};

/// The derivative of an entry of the report, by parameters or else by the nodal values of data.
struct Derivative {
  base::Location location;
  std::size_t entry = 0;
  std::vector<Variation> parameters;
  int data = 0;    ///< The variable.
  int result = 0;  ///< The known field that receives the derivative by it.
};

}  // namespace ritz::model
