# The least a user can write: ritz picks the rule and the solver, and writes the field.
parameters: {n: 4}
mesh:
  box: {cells: [n, n, n]}
define:
  exact: sqr(X(1)) + X(2)*X(3)
fields:
  u: {degree: 2}
terms:
  - Grad_u.Grad_Test_u + 2*Test_u
dirichlet:
  - {field: u, region: boundary, value: exact}
report:
  error: {l2_norm: u - exact}
  peak: {max: u}
  lowest: {min: u}
  average: {mean: u}
  ratio: peak/average
  moment: {integral: X@X}
  slope: {value: Grad_u, at: [0.3, 0.6, 0.9]}
# Source of the answers: closed form: the exact solution lies in the space.
expect:
  error: {max: 1e-08}
  peak: {value: 2, atol: 1e-08}
  lowest: {value: 0, atol: 1e-08}
  average: {value: 0.5833333333333334, atol: 1e-08}
  ratio: {value: 3.4285714285714284, atol: 1e-07}
  moment:
    value:
      - [0.3333333333333333, 0.25, 0.25]
      - [0.25, 0.3333333333333333, 0.25]
      - [0.25, 0.25, 0.3333333333333333]
    atol: 1e-12
  slope: {value: [0.6, 0.9, 0.6], atol: 1e-07}
