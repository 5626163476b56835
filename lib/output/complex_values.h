#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/array.h"

// Results that may be complex, as texts and tables hold them.

namespace ritz::output {

/// One entry as the language would read it: "1.5", or "1.5 - 2i". Without `num_digits`, it has as
/// many as it takes to read back exactly.
std::string format_entry(const base::Array& array, std::size_t entry,
                         std::optional<int> num_digits = std::nullopt);

/// The complex array of two real ones. Throws `std::invalid_argument` if they do not fit.
base::Array join_parts(base::Array real, base::Array imaginary);

/// The real parts, and then any imaginary ones.
std::vector<double> all_numbers(const base::Array& array);

/// The modulus of each entry.
base::Array moduli_of(const base::Array& array);

/// Named values, in which each complex one gives way to NAME_re, NAME_im and NAME_abs.
template <class Entry>
std::vector<Entry> in_real_parts(const std::vector<Entry>& entries) {
  std::vector<Entry> parts;
  for (const auto& [name, value] : entries) {
    if (value.is_complex()) {
      parts.push_back({name + "_re", {value.extents, value.values}});
      parts.push_back({name + "_im", {value.extents, value.imaginary}});
      parts.push_back({name + "_abs", moduli_of(value)});
    } else {
      parts.push_back({name, value});
    }
  }
  return parts;
}

}  // namespace ritz::output
