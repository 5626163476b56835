#pragma once

// Small systems of finite differences. Each rank computes all equations and keeps its own.

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "base/error.h"
#include "model/system.h"

namespace ritz::solver {

using Values = std::vector<double>;

/// Collects a residual and its tangent at the state `u`.
struct Equations {
  explicit Equations(const Values& state)
      : u(state), residual(u.size()), sizes(u.size()), tangent(u.size()) {}

  /// Adds to equation `row` a term that depends on unknown `column`, and its derivative.
  void add(int row, int column, double value, double derivative) {
    residual[row] += value;
    sizes[row] += std::abs(value);
    tangent[row][column] += derivative;
  }
  void add_load(int row, double load) { add(row, row, -load, 0); }
  void add_linear(int row, int column, double k) { add(row, column, k * u[column], k); }

  /// Adds the gradient of k (sum of weight * unknown)^2 / 2.
  void add_square(const std::map<int, double>& weights, double k) {
    for (const auto& [row, a] : weights) {
      for (const auto& [column, b] : weights) {
        add_linear(row, column, k * a * b);
      }
    }
  }
  void add_spring(int i, int j, double k) { add_square({{i, 1}, {j, -1}}, k); }

  const Values& u;
  Values residual;
  Values sizes;
  std::vector<std::map<int, double>> tangent;
};

/// A problem in a numbering of its own, field after field, whatever the ranks.
struct Toy {
  struct Field {
    std::string name;
    int num_nodes = 0;
    int num_components = 1;
  };
  struct Constraint {
    double offset = 0;
    std::map<int, double> masters;
  };

  std::vector<Field> fields;
  std::function<void(Equations&)> terms;
  std::map<int, Constraint> constraints;
  model::Properties properties = {.is_linear = true, .cell_dimension = 2};
  double initial = 0;
  std::vector<model::Motion> rotations;  ///< Over the whole of their field.
  bool leaves_first_rank_empty = false;
  bool changes_pattern = false;  ///< Each tangent comes in new arrays.
  Values lower;                  ///< Both bounds of every unknown, or none.
  Values upper;
};

class ToySystem : public model::System {
 public:
  explicit ToySystem(Toy toy) : toy_(std::move(toy)) {
    distribute();
    if (!toy_.lower.empty()) {
      toy_.properties.has_bounds = true;
      bounds_ = {own_part(toy_.lower), own_part(toy_.upper)};
    }
    whole_.assign(numbers_.size(), toy_.initial);
    for (std::size_t local = 0; local < own_.size(); ++local) {
      if (const auto found = toy_.constraints.find(own_[local]); found != toy_.constraints.end()) {
        constraints_.rows.push_back(static_cast<int>(local));
        constraints_.offsets.push_back(found->second.offset);
        for (const auto& [master, weight] : found->second.masters) {
          constraints_.masters.push_back(numbers_[master]);
          constraints_.weights.push_back(weight);
        }
        constraints_.starts.push_back(static_cast<int>(constraints_.masters.size()));
      }
    }
  }

  /// The state in the toy's numbering.
  const Values& whole() const { return whole_; }
  int num_tangents() const { return num_tangents_; }

  /// Gives every constraint this offset.
  void prescribe(double offset) { std::ranges::fill(constraints_.offsets, offset); }
  void note_new_tangent() { ++tangent_version_; }

  std::int64_t tangent_version() const override { return tangent_version_; }
  const base::Communicator& ranks() const override { return ranks_; }
  std::span<const model::FieldRange> fields() const override { return fields_; }
  model::Properties properties() const override { return toy_.properties; }
  const space::Constraints& constraints() const override { return constraints_; }
  const model::Bounds& bounds() override { return bounds_; }
  Values state() const override { return own_part(whole_); }
  Values residual() override { return own_part(evaluate().residual); }
  Values residual_scale() override { return own_part(evaluate().sizes); }
  Values mean_weights(int field) override { return Values(fields_[field].size, 1); }
  [[noreturn]] void fail_not_finite() override { throw base::solve_error({}, "not finite"); }

  void set_state(std::span<const double> state) override {
    const Values gathered = ranks_.all_gather(Values(state.begin(), state.end()));
    std::ranges::transform(numbers_, whole_.begin(), [&](int number) { return gathered[number]; });
  }

  base::SplitMatrix tangent() override {
    const Equations equations = evaluate();
    std::vector<Rows> blocks(2);
    for (const int row : own_) {
      std::map<int, double> entries = {{numbers_[row], 0}};
      for (const auto& [column, value] : equations.tangent[row]) {
        entries[numbers_[column]] = value;
      }
      for (const auto& [column, value] : entries) {
        const bool is_own = first_ <= column && column < first_ + std::ssize(own_);
        blocks[is_own ? 0 : 1].columns.push_back(is_own ? column - first_ : column);
        blocks[is_own ? 0 : 1].values.push_back(value);
      }
      for (Rows& block : blocks) {
        block.starts.push_back(static_cast<base::MatrixIndex>(block.columns.size()));
      }
    }
    if (num_tangents_++ == 0 || toy_.changes_pattern) {
      blocks_ = std::move(blocks);
      ++version_;
    } else {
      std::ranges::copy(blocks[0].values, blocks_[0].values.begin());
      std::ranges::copy(blocks[1].values, blocks_[1].values.begin());
    }
    return {{blocks_[0].starts, blocks_[0].columns, blocks_[0].values},
            {blocks_[1].starts, blocks_[1].columns, blocks_[1].values},
            version_};
  }

  std::vector<model::Motion> rigid_motions() override {
    std::vector<model::Motion> motions;
    for (int field = 0; field < std::ssize(fields_); ++field) {
      const int width = fields_[field].num_components;
      for (int axis = 0; axis < width; ++axis) {
        Values values(fields_[field].size);
        for (std::size_t i = axis; i < values.size(); i += width) {
          values[i] = 1;
        }
        const std::string translation = std::string("a translation along ") + "xyz"[axis];
        motions.push_back({field, width == 1 ? "a constant" : translation, values});
      }
    }
    for (model::Motion rotation : toy_.rotations) {  // Of a toy's only field.
      rotation.values = own_part(rotation.values);
      motions.push_back(rotation);
    }
    return motions;
  }

 private:
  struct Rows {
    std::vector<base::MatrixIndex> starts = {0};
    std::vector<base::MatrixIndex> columns;
    Values values;
  };

  void distribute() {
    const int num_idle = toy_.leaves_first_rank_empty && ranks_.size() > 1 ? 1 : 0;
    int start = 0;
    for (const auto& [name, num_nodes, width] : toy_.fields) {
      const auto boundary = [&, count = num_nodes](int rank) {
        return count * std::max(rank - num_idle, 0) / (ranks_.size() - num_idle);
      };
      const std::size_t begin = own_.size();
      for (int i = width * boundary(ranks_.rank()); i < width * boundary(ranks_.rank() + 1); ++i) {
        own_.push_back(start + i);
      }
      fields_.push_back({name, begin, own_.size() - begin, width});
      start += num_nodes * width;
    }
    first_ = static_cast<int>(ranks_.offsets(std::ssize(own_))[ranks_.rank()]);
    numbers_.resize(start);
    int number = 0;
    for (const int unknown : ranks_.all_gather(own_)) {
      numbers_[unknown] = number++;
    }
  }

  Equations evaluate() const {
    Equations equations(whole_);
    toy_.terms(equations);
    return equations;
  }

  Values own_part(const Values& whole) const {
    Values own(own_.size());
    std::ranges::transform(own_, own.begin(), [&](int unknown) { return whole[unknown]; });
    return own;
  }

  Toy toy_;
  base::Communicator ranks_ = base::Communicator::world();
  std::vector<model::FieldRange> fields_;
  std::vector<int> own_;      ///< This rank's unknowns, in the toy's numbering.
  std::vector<int> numbers_;  ///< The system's global number of each of the toy's unknowns.
  int first_ = 0;
  space::Constraints constraints_;
  model::Bounds bounds_;
  Values whole_;
  std::vector<Rows> blocks_;
  std::int64_t version_ = 0;
  std::int64_t tangent_version_ = 0;
  int num_tangents_ = 0;
};

/// Joins `count` unknowns from `first` on by springs: the second difference, with free ends.
inline void add_chain(Equations& equations, int first, int count, double k = 1) {
  for (int i = first; i + 1 < first + count; ++i) {
    equations.add_spring(i, i + 1, k);
  }
}

}  // namespace ritz::solver
