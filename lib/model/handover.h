#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "mesh/mesh.h"
#include "space/space.h"

namespace ritz::model {

class Setup;

/// What the stages so far leave to the next one. Each stage is a problem of its own, so fields are
/// known by `handover_name`. What is missing has its initial value.
struct Handover {
  std::vector<std::shared_ptr<const mesh::Mesh>> meshes;
  double time = 0;
  std::map<std::string, space::Field> fields;

  /// Takes in what one more stage leaves.
  void update(Handover later);
};

/// The name of a variable's values, or of its rate of that order. Stored files hold these names.
std::string handover_name(const Setup& setup, int variable, int order = 0);

/// Whether a variable's values pass from stage to stage: it is a field, a state or a convected
/// level set. Other data follow from each stage's own parameters.
bool is_handed_over(const Setup& setup, int variable);

/// What the problem's handover has of a variable or of one of its rates, or null. Throws if that
/// lies on other nodes.
const std::vector<double>* find_handed_over(const Setup& setup, int variable, int order = 0);

}  // namespace ritz::model
