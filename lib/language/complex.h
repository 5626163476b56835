#pragma once

#include <span>
#include <vector>

#include "language/functions.h"

// While a formula is checked, the imaginary unit is one more input of the graph, and a complex
// field is u_re + i u_im. So sums, products, quotients and derivatives need no rules of their own.
// Other functions `split` their arguments, and so does the end of the check: nothing past it sees
// an i.

namespace ritz::language {

/// A complex scalar as two real ones.
struct Complex {
  Scalar real;
  Scalar imaginary;
};

Complex operator*(const Complex& a, const Complex& b);
Complex operator/(const Complex& a, const Complex& b);

/// |z|, whose derivatives at 0 are 0.
Scalar modulus(const Complex& z);

Scalar imaginary_unit(Context& context);

/// Whether some of `roots` depend on the imaginary unit.
bool has_imaginary_unit(const Context& context, std::span<const Scalar> roots);

/// real + i imaginary.
Scalar join(Context& context, const Complex& z);
Tensor join(Context& context, const Tensor& real, const Tensor& imaginary);

/// The parts of each root, which are free of the imaginary unit.
std::vector<Complex> split(Context& context, std::span<const Scalar> roots);

/// The real or the imaginary part of each entry.
Tensor part_of(Context& context, Tensor tensor, Part part);

/// The real weak form of a complex one. Its real part keeps the test functions, and its imaginary
/// part gets those of the fields' imaginary parts. Throws if it has one where it tests a real
/// field.
Scalar as_real_form(Context& context, Scalar form, const base::Location& location);

/// Throws unless `slopes`, the derivatives of a complex expression by the conjugates of fields, are
/// zero. Only then does it have a complex derivative.
void require_analytic(Context& context, std::span<const Scalar> slopes,
                      const base::Location& location);

/// The complex derivative of a potential by each unknown, times that unknown's test function.
Scalar analytic_variation(Context& context, const Setting& setting, Scalar potential,
                          const base::Location& location);

/// `call_function` for arguments of which some are complex. Throws if the function takes none.
Value call_on_complex(Context& context, const Function& function, const Call& call);

/// `base` to the power `exponent` on the principal branch, exp(exponent log(base)).
Scalar complex_power(Context& context, Scalar base, Scalar exponent);

}  // namespace ritz::language
