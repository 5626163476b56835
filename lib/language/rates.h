#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "language/context.h"

// Expressions in a scope that has a `Clock`.

namespace ritz::language {

/// `roots` with each symbol replaced by what `replacement` gives for it, if anything.
std::vector<Scalar> replace_symbols(
    Context& context, std::span<const Scalar> roots,
    const std::function<std::optional<Scalar>(const Symbol&)>& replacement);

/// `roots` with all that depends on the point seen from one side.
std::vector<Scalar> on_side(Context& context, std::span<const Scalar> roots, int side);

/// The same derivative of the same component on the same side, but of another variable.
Scalar symbol_of_variable(Context& context, Symbol symbol, int variable);

/// A symbol seen as a derivative in time of a variable that has a `Past`.
struct Rate {
  int variable = 0;
  int order = 0;  ///< 0 for the variable itself, and k for its k-th rate offset.
};

/// Nothing for all other symbols.
std::optional<Rate> rate_of(const Scope& scope, const Symbol& symbol);

/// `roots` with all rate factors set to zero, so that each rate offset stands for its whole rate.
std::vector<Scalar> with_plain_rates(Context& context, std::span<const Scalar> roots);

/// The total derivative in time of expressions on `side` that have plain rates, and with plain
/// rates. Nothing if it needs a third derivative. State and previous values count as constant.
std::optional<std::vector<Scalar>> plain_time_derivative(Context& context, const Setting& setting,
                                                         std::span<const Scalar> roots, int side);

/// `Dot_` of an expression. Throws an error at `location` if it has none.
std::vector<Scalar> time_derivative(Context& context, const Setting& setting,
                                    std::span<const Scalar> roots, int side,
                                    const base::Location& location);

/// `Previous_` of an expression. Throws an error at `location` if it has none.
std::vector<Scalar> previous_value(Context& context, std::span<const Scalar> roots,
                                   const base::Location& location);

/// `Start_` of an expression: its value as the stage began. Throws an error at `location`, about
/// that `prefix`, if it has none.
std::vector<Scalar> start_value(Context& context, std::span<const Scalar> roots,
                                const base::Location& location, std::string_view prefix);

/// The times at which an expression of the context has a corner or a jump, where they can be told:
/// the roots of the affine functions of t alone that are compared. They ascend.
std::vector<double> corner_times(Context& context);

}  // namespace ritz::language
