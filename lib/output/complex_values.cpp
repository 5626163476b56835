#include "output/complex_values.h"

#include <fmt/core.h>

#include <cmath>
#include <stdexcept>
#include <utility>

namespace ritz::output {

std::string format_entry(const base::Array& array, std::size_t entry,
                         std::optional<int> num_digits) {
  const auto format = [&](double number) {
    number += 0.0;  // Without the sign of -0.
    return num_digits ? fmt::format("{:.{}g}", number, *num_digits) : fmt::format("{}", number);
  };
  if (!array.is_complex()) {
    return format(array.values[entry]);
  }
  const double imaginary = array.imaginary[entry];
  return fmt::format("{} {} {}i", format(array.values[entry]), imaginary < 0 ? '-' : '+',
                     format(std::abs(imaginary)));
}

base::Array join_parts(base::Array real, base::Array imaginary) {
  if (real.extents != imaginary.extents || real.is_complex() || imaginary.is_complex()) {
    throw std::invalid_argument("the parts of a complex value differ in shape");
  }
  real.imaginary = std::move(imaginary.values);
  return real;
}

std::vector<double> all_numbers(const base::Array& array) {
  std::vector<double> numbers = array.values;
  numbers.insert(numbers.end(), array.imaginary.begin(), array.imaginary.end());
  return numbers;
}

base::Array moduli_of(const base::Array& array) {
  base::Array moduli = {array.extents, array.values};
  for (std::size_t entry = 0; entry < moduli.values.size(); ++entry) {
    moduli.values[entry] = std::hypot(array.values[entry], array.imaginary_at(entry));
  }
  return moduli;
}

}  // namespace ritz::output
