#include "solver/linearization.h"

#include "solver/singularity.h"

namespace ritz::solver {

Linearization::Linearization(model::System& system, const Settings& settings,
                             base::Journal& journal)
    : system_(system),
      elimination_(system.ranks(), system.constraints(), system.state().size()),
      tangent_(system, elimination_),
      solver_(tangent_, settings, journal),
      floating_(system) {}

Vector Linearization::update(const Vector& lift) {
  const std::int64_t version = system_.tangent_version();
  const bool has_changed = system_.ranks().any(version != version_);
  if (!has_changed && system_.properties().is_linear) {
    return tangent_.prescribe(lift);
  }
  version_ = version;
  is_prepared_ = false;
  has_checked_parts_ = has_checked_parts_ && !has_changed;
  return tangent_.assemble(lift);
}

void Linearization::prepare() {
  if (is_prepared_) {
    return;
  }
  if (!motions_) {
    motions_ = system_.rigid_motions();
  }
  check_rows(tangent_);
  floating_.anchor(tangent_, check_motions(tangent_, *motions_));
  if (!has_checked_parts_) {
    if (!check_parts(tangent_, *motions_)) {
      solver_.suspect_null_vectors();
    }
    has_checked_parts_ = true;
  }
  solver_.update(*motions_);
  is_prepared_ = true;
}

}  // namespace ritz::solver
