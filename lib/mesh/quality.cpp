#include "mesh/quality.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>

#include "base/error.h"
#include "mesh/cell_map.h"

namespace ritz::mesh {
namespace {

/// A fold by a smaller share of the Jacobian's largest value is only a warning.
constexpr double tolerable_fold = 0.01;

/// The Jacobians of a type of cell at points spread over it.
struct Samples {
  std::vector<base::Matrix> derivatives;  ///< For each axis: (num_points, num_functions).
  std::vector<int> guides;  ///< For each point but the first, the nearest earlier one.
};

Samples sample(const element::Element& type) {
  const reference::Shape& shape = type.shape();
  // Twice as fine as the nodes, or finer where that is cheap, within a budget for high degrees.
  constexpr double max_points = 5000;
  const int refinement = type.degree() > 1 && shape.dimension <= 2 ? 4 : 2;
  const auto affordable = static_cast<int>(std::pow(max_points, 1.0 / shape.dimension)) - 1;
  const std::vector<Point> points =
      lattice(shape, std::min(refinement * type.degree(), affordable));

  Samples samples;
  for (int axis = 0; axis < shape.dimension; ++axis) {
    reference::Derivative derivative{};
    derivative[axis] = 1;
    samples.derivatives.push_back(tabulate(type, points, derivative));
  }
  for (auto point = points.begin(); point != points.end(); ++point) {
    const auto distance = [&](const Point& other) { return norm(difference(other, *point)); };
    const auto nearest = std::ranges::min_element(points.begin(), point, {}, distance);
    samples.guides.push_back(static_cast<int>(nearest - points.begin()));
  }
  return samples;
}

/// det(A^T B) for matrices of `count` columns: the square of the Jacobian if A = B, and negative if
/// the two are oriented against each other. This gives shells and bars a sign too.
double alignment(Tangents a, Tangents b, int count) {
  // Adding one column to another changes no determinant, and this keeps thin cells accurate.
  orthogonalize(a, count);
  orthogonalize(b, count);
  Tangents rows{};
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < count; ++j) {
      rows[i][j] = dot(a[i], b[j]);
    }
  }
  return determinant(rows, count);
}

enum class Defect { none, slight_fold, fold, zero_size, negative_radius, not_finite };

struct Verdict {
  Defect defect = Defect::none;
  double value = 0;  ///< The depth of a fold, or the radius.
};

/// Judges cells one by one.
class Inspector {
 public:
  explicit Inspector(const Mesh& mesh)
      : mesh_(mesh), map_(mesh.cells()), samples_(mesh.cells().types.size()) {}

  Verdict inspect(std::int32_t cell) {
    map_.select(cell);
    if (!std::ranges::all_of(map_.nodes(), is_finite)) {
      return {Defect::not_finite};
    }
    if (mesh_.is_axisymmetric()) {
      const double radius = map_.origin()[0] + std::ranges::min(map_.nodes())[0];
      // A node on the axis may miss it by rounding.
      if (radius < -1e-9 * mesh_.diameter()) {
        return {Defect::negative_radius, radius};
      }
    }
    if (map_.is_affine()) {
      return {height(map_.edges()) <= map_.rounding() ? Defect::zero_size : Defect::none};
    }
    std::optional<Samples>& samples = samples_[mesh_.cells().cell_types[cell]];
    if (!samples) {
      samples = sample(map_.type());
    }
    return inspect_curved(*samples);
  }

 private:
  int dimension() const { return map_.type().shape().dimension; }

  double height(Tangents tangents) const { return std::sqrt(orthogonalize(tangents, dimension())); }

  Verdict inspect_curved(const Samples& samples) {
    frames_.assign(samples.guides.size(), {});
    for (std::size_t point = 0; point < frames_.size(); ++point) {
      for (int axis = 0; axis < dimension(); ++axis) {
        const std::vector<double>& table = samples.derivatives[axis].values;
        frames_[point][axis] = map_.combine(base::row(table, point, map_.nodes().size()));
      }
    }
    jacobians_.resize(frames_.size());
    if (dimension() == mesh_.dimension()) {
      std::ranges::transform(frames_, jacobians_.begin(), [&](const Tangents& frame) {
        return determinant(frame, dimension());
      });
    } else {
      orient_embedded(samples);
    }

    const auto [least, greatest] = std::ranges::minmax_element(jacobians_);
    const bool is_reversed = -*least > *greatest;
    const double thickness = height(frames_[(is_reversed ? least : greatest) - jacobians_.begin()]);
    if (thickness <= noise()) {
      return {Defect::zero_size};
    }
    // The Jacobian may vanish at a point, as it does in a collapsed or a quarter-point cell.
    const double depth = is_reversed ? *greatest / -*least : -*least / *greatest;
    if (depth <= std::min(1e-9 + noise() / thickness, tolerable_fold)) {
      return {};
    }
    return {depth < tolerable_fold ? Defect::slight_fold : Defect::fold, depth};
  }

  /// The rounding in a tangent.
  double noise() const { return map_.rounding() * map_.type().degree() * map_.type().degree(); }

  /// Gives the Jacobians of a shell or bar a sign, which is handed on from point to point.
  void orient_embedded(const Samples& samples) {
    // For each point, the nearest along its guides that has an orientation, or -1.
    std::vector<int> oriented(frames_.size(), -1);
    int latest = -1;
    for (int point = 0; point < std::ssize(frames_); ++point) {
      const Tangents& frame = frames_[point];
      const int guide =
          oriented[samples.guides[point]] >= 0 ? oriented[samples.guides[point]] : latest;
      jacobians_[point] = std::sqrt(std::abs(alignment(frame, frame, dimension())));
      if (guide >= 0 && alignment(frames_[guide], frame, dimension()) * jacobians_[guide] < 0) {
        jacobians_[point] = -jacobians_[point];
      }
      oriented[point] = height(frame) > noise() ? point : guide;
      latest = oriented[point];
    }
  }

  const Mesh& mesh_;
  CellMap map_;
  std::vector<std::optional<Samples>> samples_;  ///< By type.
  std::vector<Tangents> frames_;
  std::vector<double> jacobians_;
};

/// The cell with the lowest id among those noted on any rank.
class FirstCell {
 public:
  struct Finding {
    Verdict verdict;
    std::string cell;  ///< Its description.
    std::int64_t count = 0;
  };

  explicit FirstCell(const Mesh& mesh) : mesh_(mesh) {}

  void note(std::int32_t cell, const Verdict& verdict) {
    const auto id = static_cast<double>(mesh_.cells().cell_ids[cell]);
    ++count_;
    if (id < id_) {
      id_ = id;
      cell_ = cell;
      verdict_ = verdict;
    }
  }

  /// The same on every rank. Collective.
  std::optional<Finding> agree() const {
    const base::Communicator& ranks = mesh_.ranks();
    const std::int64_t count = ranks.sum(count_);
    if (count == 0) {
      return std::nullopt;
    }
    const bool is_here = ranks.min(id_) == id_;
    const std::string own = is_here ? mesh_.describe(cell_) : "";
    const std::vector<char> text = ranks.all_gather(std::vector(own.begin(), own.end()));
    const std::vector verdicts = ranks.all_gather(std::vector<Verdict>(is_here ? 1 : 0, verdict_));
    return Finding{verdicts.front(), {text.begin(), text.end()}, count};
  }

 private:
  const Mesh& mesh_;
  std::int64_t count_ = 0;
  double id_ = infinity;
  std::int32_t cell_ = 0;
  Verdict verdict_;
};

base::Error word_error(const FirstCell::Finding& finding, const base::Location& blame) {
  const auto error = [&](const std::string& predicate, const std::string& help) {
    const std::string tally =
        finding.count > 1 ? fmt::format(" (the first of {} bad cells)", finding.count) : "";
    return base::input_error(blame, fmt::format("{} {}{}", finding.cell, predicate, tally), help);
  };
  switch (finding.verdict.defect) {
    case Defect::not_finite:
      return error("has a coordinate that is not finite", "");
    case Defect::negative_radius:
      return error(fmt::format("reaches a negative radius, r = {:.6g}", finding.verdict.value),
                   "an axisymmetric mesh is the half of the cross-section where r >= 0, and r is "
                   "the first coordinate");
    case Defect::zero_size:
      return error("has zero size", "its vertices coincide, or lie in one line or plane");
    default:
      return error("is folded: its Jacobian changes sign",
                   "check the order of its nodes; in a deck it is lexicographic, so that a square "
                   "has (0,0), (1,0), (0,1), (1,1). A curved cell may need a finer mesh");
  }
}

}  // namespace

void check_cells(const Mesh& mesh, base::Journal& journal, const base::Location& blame) {
  Inspector inspector(mesh);
  FirstCell bad(mesh);
  FirstCell doubtful(mesh);
  for (std::int32_t cell = 0; cell < mesh.halo().num_owned(); ++cell) {
    const Verdict verdict = inspector.inspect(cell);
    if (verdict.defect != Defect::none) {
      (verdict.defect == Defect::slight_fold ? doubtful : bad).note(cell, verdict);
    }
  }
  if (const auto finding = bad.agree()) {
    throw word_error(*finding, blame);
  }
  if (const auto finding = doubtful.agree()) {
    const std::string tally =
        finding->count > 1 ? fmt::format(" (the first of {} such cells)", finding->count) : "";
    journal.warn(blame, fmt::format("{} is slightly folded: its Jacobian changes sign, by {:.2g}% "
                                    "of its largest value{}",
                                    finding->cell, 100 * finding->verdict.value, tally));
  }
}

}  // namespace ritz::mesh
