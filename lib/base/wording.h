#pragma once

#include <span>
#include <string>
#include <string_view>

namespace ritz::base {

/// "did you mean 'a' or 'b'?" with the candidates nearest to `name` in spelling, or an empty
/// string if none is near. Letter case counts for little, and two swapped letters are one slip.
std::string did_you_mean(std::string_view name, std::span<const std::string> candidates);

/// "'a', 'b' and 'c'", with `conjunction` before the last. A long list is cut short.
std::string quoted_list(std::span<const std::string> names, std::string_view conjunction = "and");

/// "(1, 0.5)": a point for a message, to nine digits.
std::string format_point(std::span<const double> point);

}  // namespace ritz::base
