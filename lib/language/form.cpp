#include "language/form.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "language/calculus.h"
#include "language/passes.h"
#include "language/sweep.h"

namespace ritz::language {
namespace {

/// The coefficients of a tangent, by test function and trial symbol.
using Tangent = std::map<std::pair<Symbol, Symbol>, Scalar>;

template <class Key>
void add_to(std::map<Key, Scalar>& sums, const Key& key, Scalar term) {
  const auto [entry, is_new] = sums.try_emplace(key, term);
  if (!is_new) {
    entry->second += term;
  }
  if (entry->second.is_zero()) {
    sums.erase(entry);
  }
}

std::pair<Symbol, Symbol> mirror_of(std::pair<Symbol, Symbol> place) {
  std::swap(place.first, place.second);
  std::swap(place.first.quantity, place.second.quantity);
  return place;
}

/// Makes the upper triangle of a symmetric tangent serve as the lower one too.
Tangent mirrored(const Tangent& tangent) {
  Tangent result;
  for (const auto& [place, coefficient] : tangent) {
    if (const auto mirror = mirror_of(place); place <= mirror) {
      result[place] = coefficient;
      result[mirror] = coefficient;
    }
  }
  return result;
}

/// Constants are folded as they come, so equal ones may differ by the order of their rounding.
bool are_equal_constants(Scalar a, Scalar b) {
  constexpr double tolerance = 8 * std::numeric_limits<double>::epsilon();
  return a.is_constant() && b.is_constant() &&
         std::abs(a.node().value - b.node().value) <= tolerance * std::abs(a.node().value);
}

bool proves_symmetric(const Tangent& tangent) {
  std::vector<Scalar> differences;
  for (const auto& [place, coefficient] : tangent) {
    const auto mirror = tangent.find(mirror_of(place));
    if (mirror == tangent.end()) {
      differences.push_back(coefficient);
    } else if (!are_equal_constants(coefficient, mirror->second)) {
      differences.push_back(coefficient - mirror->second);
    }
  }
  return std::ranges::all_of(fingerprints(differences), [](std::uint64_t one) { return one == 0; });
}

/// The residual of a weak form, and what follows from it.
class Residual {
 public:
  Residual(Context& context, Calculus& calculus, Scalar form, Among among)
      : context_(context), calculus_(calculus), among_(among) {
    std::vector<int> inputs = inputs_of({&form, 1});
    std::erase_if(inputs, [&](int one) { return !counts(context.symbol(one), Quantity::test); });
    const std::vector<Scalar> coefficients = gradient(form, inputs);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (!coefficients[i].is_zero()) {
        tests_.push_back(context.symbol(inputs[i]));
        coefficients_.push_back(coefficients[i]);
      }
    }
    find_trials();
  }

  void add_rows_to(std::map<Symbol, Scalar>& rows) const {
    for (std::size_t i = 0; i < tests_.size(); ++i) {
      add_to(rows, tests_[i], coefficients_[i]);
    }
  }

  /// Whether the unknowns are only added, scaled and selected.
  bool is_linear() const {
    constexpr int nonlinear = 2;
    const auto degree = [&](const Sweep::Step& step, int a, int b, int c) {
      switch (step.node->op) {
        case Op::constant:
          return 0;
        case Op::input:
          return counts(context_.symbol(step.node->input), Quantity::value) ? 1 : 0;
        case Op::negate:
          return a;
        case Op::add:
        case Op::subtract:
          return std::max(a, b);
        case Op::multiply:
          return std::min(a + b, nonlinear);
        case Op::divide:
          return b > 0 ? nonlinear : a;
        case Op::select:
          return a > 0 ? nonlinear : std::max(b, c);
        default:
          return a > 0 || (arity(step.node->op) > 1 && b > 0) ? nonlinear : 0;
      }
    };
    return !has_moving_point_ &&
           std::ranges::count(Sweep(coefficients_).at_roots<int>(degree), nonlinear) == 0;
  }

  Tangent tangent() const {
    Tangent tangent;
    for (const Symbol& trial : trials_) {
      const auto change = [&](const Symbol& symbol) {
        return context_.graph().constant(symbol == trial ? 1 : 0);
      };
      const std::vector<Scalar> column = calculus_.vary(coefficients_, sides::here, change);
      for (std::size_t i = 0; i < tests_.size(); ++i) {
        add_to(tangent, {tests_[i], trial}, column[i]);
        if (has_moving_point_ && tests_[i].side >= sides::first_mapped) {
          add_moving_test(tangent, i, trial, change);
        }
      }
    }
    return tangent;
  }

 private:
  /// Whether a symbol is that quantity of a field that has an equation.
  bool counts(const Symbol& symbol, Quantity quantity) const {
    if (symbol.quantity != quantity) {
      return false;
    }
    const Variable& variable = context_.scope().variables[symbol.variable];
    return among_ == Among::unknowns ? variable.is_unknown() : variable.has_test();
  }

  void find_trials() {
    std::set<int> mapped_sides;
    const auto visit = [&](const std::vector<Symbol>& symbols) {
      bool has_unknown = false;
      for (const Symbol& symbol : symbols) {
        if (counts(symbol, Quantity::value)) {
          trials_.insert(symbol);
          has_unknown = true;
        }
        if (symbol.side >= sides::first_mapped) {
          mapped_sides.insert(symbol.side);
        }
      }
      return has_unknown;
    };
    visit(context_.symbols_of(coefficients_));
    visit(tests_);
    for (const int side : mapped_sides) {
      has_moving_point_ = visit(context_.symbols_of(calculus_.map(side))) || has_moving_point_;
      has_moving_point_ =
          visit(context_.symbols_of(displacement_of_side(context_, side))) || has_moving_point_;
    }
  }

  /// A test function at a mapped point changes by its gradient times the point's motion.
  void add_moving_test(Tangent& tangent, std::size_t row, const Symbol& trial,
                       const Calculus::Change& change) const {
    const Symbol& test = tests_[row];
    const std::vector<Scalar> motion = calculus_.motion(test.side, change);
    for (int axis = 0; axis < std::ssize(motion); ++axis) {
      if (const Scalar slope = calculus_.raised(test, axis); !slope.is_zero()) {
        add_to(tangent, {context_.symbol(slope.node().input), trial},
               coefficients_[row] * motion[axis]);
      }
    }
  }

  Context& context_;
  Calculus& calculus_;
  Among among_;
  std::vector<Symbol> tests_;
  std::vector<Scalar> coefficients_;
  std::set<Symbol> trials_;
  bool has_moving_point_ = false;  ///< A map that it uses depends on unknowns.
};

/// The variation of a potential, as the sum of its slope by each symbol times that symbol's.
Scalar variation_of(Context& context, Calculus& calculus, Scalar potential) {
  std::vector<int> inputs;
  std::vector<Scalar> variations;
  for (const int input : inputs_of({&potential, 1})) {
    const Scalar symbol = context.graph().input(input);
    if (const Scalar change = calculus.variation({&symbol, 1}, sides::here)[0]; !change.is_zero()) {
      inputs.push_back(input);
      variations.push_back(change);
    }
  }
  const std::vector<Scalar> slopes = gradient(potential, inputs);
  Scalar sum = context.graph().constant(0);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    sum += slopes[i] * variations[i];
  }
  return sum;
}

}  // namespace

Form linearise(Context& context, Scalar form, Scalar potential, const Setting& setting,
               Among among) {
  Calculus calculus(context, setting);
  const Residual direct(context, calculus, form, among);
  const Residual varied(context, calculus, variation_of(context, calculus, potential), among);

  Form result;
  result.is_linear = direct.is_linear() && varied.is_linear();
  Tangent tangent = direct.tangent();
  result.is_symmetric = proves_symmetric(tangent);
  if (result.is_symmetric) {
    tangent = mirrored(tangent);
  }
  for (const auto& [place, coefficient] : mirrored(varied.tangent())) {
    add_to(tangent, place, coefficient);
  }
  for (const auto& [place, coefficient] : tangent) {
    result.tangent.push_back({place.first, place.second, coefficient});
  }

  std::map<Symbol, Scalar> rows;
  direct.add_rows_to(rows);
  varied.add_rows_to(rows);
  for (const auto& [test, coefficient] : rows) {
    result.residual.push_back({test, coefficient});
  }
  return result;
}

}  // namespace ritz::language
