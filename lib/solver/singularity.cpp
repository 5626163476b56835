#include "solver/singularity.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/wording.h"

namespace ritz::solver {
namespace {

/// How far from zero rounding may leave the image of a null vector under the equilibrated matrix.
/// Whatever holds the vector, however little it is beside the rest, gives its own rows far more.
constexpr double null_tolerance = 1e-12;

/// What is less than this, beside what it was computed from, is taken for cancellation.
constexpr double negligible = 1e-8;

/// (R A C) z.
Vector equilibrated_product(const Tangent& tangent, const Vector& z) {
  const auto& [rows, columns] = tangent.scaling();
  return times(tangent.matrix().multiply(times(z, columns)), rows);
}

/// A combination z of rigid motions, in the equilibrated unknowns.
struct Combination {
  Vector weights;  ///< Of each motion, scaled to a largest entry of one.
  Vector vector;
  Vector image;  ///< (R A C) z.

  /// Subtracts as much of the `others`, whose images are orthogonal, as shortens the image most.
  void minimize_image(const base::Communicator& ranks, std::span<const Combination> others) {
    for (int pass = 0; pass < 2; ++pass) {  // The second restores what rounding took.
      for (const Combination& other : others) {
        const double share = dot(ranks, image, other.image) / dot(ranks, other.image, other.image);
        add_scaled(weights, -share, other.weights);
        add_scaled(vector, -share, other.vector);
        add_scaled(image, -share, other.image);
      }
    }
  }
};

/// Whether the rows beside the constraints alone show that every combination of the motions is
/// resisted. They mostly do, and spare a pass over the whole matrix for each motion.
bool are_plainly_held(const Tangent& tangent, std::span<const model::Motion> motions) {
  constexpr double plain = 1e-6;
  const base::Communicator& ranks = tangent.ranks();
  const SparseMatrix& matrix = tangent.matrix();
  const std::vector<std::int32_t> rows = tangent.rows_beside_constraints();
  std::vector<Combination> resisted;
  for (const model::Motion& motion : motions) {
    const Vector z = free_part(tangent, motion);
    const double size = max_norm(ranks, divided(z, tangent.scaling().columns));
    if (size == 0) {
      return false;
    }
    Combination next = {.weights = Vector(motions.size()), .image = matrix.multiply_rows(rows, z)};
    next.weights[resisted.size()] = 1;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      next.image[k] *= tangent.scaling().rows[rows[k]] / size;
    }
    next.minimize_image(ranks, resisted);
    if (max_norm(ranks, next.image) <= plain * max_norm(ranks, next.weights)) {
      return false;
    }
    resisted.push_back(std::move(next));
  }
  return true;
}

std::string join(const std::vector<std::string>& phrases, std::string_view separator) {
  std::string joined;
  for (const std::string& phrase : phrases) {
    joined += fmt::format("{}{}", joined.empty() ? "" : separator, phrase);
  }
  return joined;
}

/// The motions before motion `last` that have a part in a combination.
std::vector<std::string> name_partners(const model::System& system,
                                       std::span<const model::Motion> motions,
                                       const Vector& weights, std::size_t last) {
  std::vector<std::string> names;
  for (std::size_t k = 0; k < last; ++k) {
    if (std::abs(weights[k]) > negligible) {
      const int field = motions[k].field;
      names.push_back(
          field == motions[last].field
              ? motions[k].description
              : fmt::format("{} in '{}'", motions[k].description, system.fields()[field].name));
    }
  }
  return names;
}

/// The unconnected parts of a matrix's graph, as far as one rank sees them, ghosts included.
class Parts {
 public:
  explicit Parts(const SparseMatrix& matrix) : halo_(matrix.halo()), roots_(halo_.num_local()) {
    std::iota(roots_.begin(), roots_.end(), 0);
    for (std::int32_t row = 0; row < matrix.num_rows(); ++row) {
      std::int32_t root = find_root(row);
      matrix.for_each_in_row(row, [&](std::int32_t column, double value) {
        if (value != 0 && roots_[column] != root) {
          const std::int32_t other = find_root(column);
          roots_[std::max(root, other)] = std::min(root, other);
          root = std::min(root, other);
        }
      });
    }
    for (std::int32_t i = 0; i < halo_.num_local(); ++i) {
      roots_[i] = find_root(i);
    }
  }

  /// Extends `marks`, which are zero or one, to all that is connected to them. Collective.
  void spread(std::vector<int>& marks) const {
    std::int64_t num_marked = -1;
    for (std::int64_t before = -2; num_marked != before;) {
      halo_.update_ghosts(marks);
      for (std::size_t i = 0; i < marks.size(); ++i) {
        marks[roots_[i]] |= marks[i];
      }
      for (std::size_t i = 0; i < marks.size(); ++i) {
        marks[i] = marks[roots_[i]] != 0 ? 1 : 0;
      }
      halo_.add_to_owners(marks);
      const std::int64_t own = std::count_if(marks.begin(), marks.begin() + halo_.num_owned(),
                                             [](int mark) { return mark != 0; });
      before = std::exchange(num_marked, halo_.ranks().sum(own));
    }
  }

  /// Whether all unknowns where `mask` is one hang together. Collective.
  bool join_all(const Vector& mask) const {
    const base::Communicator& ranks = halo_.ranks();
    const auto first = std::ranges::find(mask, 1.0);
    std::vector<int> marks(halo_.num_local());
    if (ranks.min(first == mask.end() ? infinity : ranks.rank()) == ranks.rank()) {
      marks[first - mask.begin()] = 1;
    }
    spread(marks);
    bool has_other_part = false;
    for (std::size_t i = 0; i < mask.size(); ++i) {
      has_other_part = has_other_part || (mask[i] != 0 && marks[i] == 0);
    }
    return !ranks.any(has_other_part);
  }

 private:
  std::int32_t find_root(std::int32_t i) {
    while (roots_[i] != i) {
      roots_[i] = roots_[roots_[i]];
      i = roots_[i];
    }
    return i;
  }

  const base::Halo& halo_;
  std::vector<std::int32_t> roots_;
};

}  // namespace

Vector free_part(const Tangent& tangent, const model::Motion& motion) {
  const Vector& mask = tangent.mask();
  return times(embed(motion.values, tangent.system().fields()[motion.field], mask.size()), mask);
}

bool vanishes(const base::Communicator& ranks, const Vector& image, const Vector& vector) {
  const double size = max_norm(ranks, vector);
  return max_norm(ranks, image) <= null_tolerance * size;
}

void check_rows(const Tangent& tangent) {
  const std::span<const model::FieldRange> fields = tangent.system().fields();
  for (std::size_t f = 0; f < fields.size(); ++f) {
    if (!tangent.equilibration().is_multiplier[f]) {
      continue;
    }
    const Vector sizes = tangent.matrix().multiply_absolute(tangent.scaling().columns);
    const std::int64_t num_empty =
        tangent.ranks().sum(std::int64_t{std::ranges::count(part(sizes, fields[f]), 0.0)});
    if (num_empty > 0) {
      throw Singularity(
          fmt::format("no term determines {} of the unknowns of field '{}'", num_empty,
                      fields[f].name),
          "look for a coefficient that is zero, a field that reaches beyond the region of its "
          "terms, or a multiplier where a 'dirichlet' condition already holds");
    }
  }
}

std::vector<model::Motion> check_motions(const Tangent& tangent,
                                         std::span<const model::Motion> motions) {
  const base::Communicator& ranks = tangent.ranks();
  if (are_plainly_held(tangent, motions)) {
    return {};
  }
  const std::span<const model::FieldRange> fields = tangent.system().fields();
  std::vector<Combination> resisted;
  std::vector<model::Motion> constants;
  std::vector<std::vector<std::string>> unresisted(fields.size());
  for (std::size_t k = 0; k < motions.size(); ++k) {
    const Vector motion = divided(free_part(tangent, motions[k]), tangent.scaling().columns);
    const double size = max_norm(ranks, motion);
    if (size == 0) {
      continue;
    }
    Combination z = {.weights = Vector(motions.size()), .vector = scaled(1 / size, motion)};
    z.weights[k] = 1;
    z.image = equilibrated_product(tangent, z.vector);
    if (!vanishes(ranks, z.image, z.vector)) {
      z.minimize_image(ranks, resisted);
    }
    if (max_norm(ranks, z.vector) < negligible) {
      continue;  // It is no new motion, as a rotation of a single node is not.
    }
    if (!vanishes(ranks, z.image, z.vector)) {
      resisted.push_back(std::move(z));
      continue;
    }
    const std::vector<std::string> partners =
        name_partners(tangent.system(), motions, z.weights, k);
    const auto is_of_field = [&](const model::Motion& m) { return m.field == motions[k].field; };
    if (partners.empty() && std::ranges::count_if(motions, is_of_field) == 1) {
      constants.push_back(motions[k]);
    } else {
      unresisted[motions[k].field].push_back(
          motions[k].description +
          (partners.empty() ? "" : " combined with " + join(partners, " and ")));
    }
  }
  for (std::size_t f = 0; f < fields.size(); ++f) {
    if (!unresisted[f].empty()) {
      throw free_motion(fields[f], join(unresisted[f], ", or "));
    }
  }
  return constants;
}

bool check_parts(const Tangent& tangent, std::span<const model::Motion> motions) {
  const base::Communicator& ranks = tangent.ranks();
  const Parts parts(tangent.matrix());
  if (parts.join_all(tangent.mask())) {
    return true;  // `check_motions` has judged the one part.
  }
  for (const model::Motion& motion : motions) {
    const Vector z = free_part(tangent, motion);
    const Vector image = tangent.matrix().multiply(z);
    const Vector terms = tangent.matrix().multiply_absolute(z);
    std::vector<int> is_held(tangent.matrix().halo().num_local());
    for (std::size_t i = 0; i < z.size(); ++i) {
      is_held[i] = std::abs(image[i]) > null_tolerance * terms[i] ? 1 : 0;
    }
    parts.spread(is_held);
    std::int64_t num_loose = 0;
    for (std::size_t i = 0; i < z.size(); ++i) {
      num_loose += z[i] != 0 && is_held[i] == 0 ? 1 : 0;
    }
    num_loose = ranks.sum(num_loose);
    if (num_loose > 0) {
      throw Singularity(
          fmt::format("field '{}' is free to change by {} in a part of the mesh that nothing "
                      "holds, where it moves {} unknowns",
                      tangent.system().fields()[motion.field].name, motion.description, num_loose),
          "give every separate part a 'dirichlet' condition, or join parts that should touch "
          "with 'mesh: {merge: TOLERANCE}'; a zero coefficient or too low an 'integration' can "
          "also cut a mesh apart");
    }
  }
  return std::ranges::all_of(tangent.system().fields(), [](const model::FieldRange& field) {
    return field.num_components == 1;
  });
}

Singularity free_motion(const model::FieldRange& field, const std::string& motion) {
  return {
      fmt::format("field '{}' is free to change by {}", field.name, motion),
      fmt::format("add a 'dirichlet' condition on '{}' that prevents it, or a term that resists "
                  "it, such as a spring or a Robin condition",
                  field.name)};
}

Singularity describe_null_vector(const model::System& system, const Vector& null_vector) {
  constexpr double noticeable = 1e-3;
  const Vector sizes = field_norms(system, null_vector);
  std::vector<std::string> names;
  for (std::size_t f = 0; f < sizes.size(); ++f) {
    if (sizes[f] >= noticeable * std::ranges::max(sizes)) {
      names.push_back(system.fields()[f].name);
    }
  }
  return {fmt::format("{} {} can change in a way that nothing resists, to working precision",
                      names.size() == 1 ? "field" : "fields", base::quoted_list(names)),
          "look for a part of the mesh that lacks a 'dirichlet' condition or hangs by one node, a "
          "condition imposed twice, a multiplier of too high a degree, too low an 'integration', "
          "or coefficients that differ by too many digits"};
}

}  // namespace ritz::solver
