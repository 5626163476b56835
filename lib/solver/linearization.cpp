#include "solver/linearization.h"

#include "solver/singularity.h"

namespace ritz::solver {

Linearization::Linearization(model::System& system, const Settings& settings,
                             base::Journal& journal)
    : system_(system),
      elimination_(system.ranks(), system.constraints(), system.state().size()),
      tangent_(system, elimination_),
      rest_(system.properties().has_bounds ? std::make_optional<Tangent>(system, elimination_)
                                           : std::nullopt),
      solver_(rest_ ? *rest_ : tangent_, settings, journal),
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
  if (rest_) {
    prepare_rest(Vector(elimination_.mask().size()), {});
  } else if (!is_prepared_) {
    check_regular(tangent_);
    solver_.update(*motions_);
    is_prepared_ = true;
  }
}

void Linearization::prepare_rest(const Vector& is_held, const Vector& springs) {
  const bool has_springs = system_.ranks().any(!springs.empty());
  const bool holds_same = !has_springs && !system_.ranks().any(held_ != is_held);
  if (holds_same && is_prepared_) {
    return;
  }
  held_.reset();
  has_checked_parts_ = has_checked_parts_ && holds_same;
  rest_->copy_rest(tangent_, is_held, springs);
  check_regular(*rest_);
  holds_same ? solver_.update(*motions_) : solver_.set_up(*motions_);
  held_ = has_springs ? std::nullopt : std::optional(is_held);
  is_prepared_ = true;
}

void Linearization::check_regular(Tangent& tangent) {
  if (!motions_) {
    motions_ = system_.rigid_motions();
  }
  check_rows(tangent);
  floating_.anchor(tangent, check_motions(tangent, *motions_));
  if (!has_checked_parts_) {
    if (!check_parts(tangent, *motions_)) {
      solver_.suspect_null_vectors();
    }
    has_checked_parts_ = true;
  }
}

}  // namespace ritz::solver
