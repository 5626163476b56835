#pragma once

namespace ritz::reference {

/// The step to degree n >= 1 of the Jacobi polynomials, which are orthogonal on [-1, 1] under the
/// weight (1 - t)^a (1 + t)^b:
///   P_n(t) = (slope t + offset) P_{n-1}(t) - decay P_{n-2}(t),  P_0 = 1.
struct JacobiStep {
  long double slope;
  long double offset;
  long double decay = 0;

  JacobiStep(int a, int b, int n) : slope((a + b + 2) / 2.0L), offset((a - b) / 2.0L) {
    if (n > 1) {
      const long double s = 2 * n + a + b;
      const long double divisor = 2 * n * (n + a + b) * (s - 2);
      slope = (s - 1) * s * (s - 2) / divisor;
      offset = (s - 1) * (a * a - b * b) / divisor;
      decay = 2 * (n + a - 1) * (n + b - 1) * s / divisor;
    }
  }
};

}  // namespace ritz::reference
