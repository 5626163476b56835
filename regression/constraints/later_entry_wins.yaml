# A second entry overrides the first on one side, by any pair of methods.
mesh:
  box: {cells: [3, 3]}
define:
  exact: 1 + X(1)*X(2)
  wrong: exact + X(1)*(1 - X(1))*X(2)
fields:
  a: {degree: 2}
  b: {degree: 2}
  c: {degree: 2}
  d: {degree: 2}
  v: {degree: 2, components: 2}
terms:
  - Grad_a.Grad_Test_a + Grad_b.Grad_Test_b + Grad_c.Grad_Test_c + Grad_d.Grad_Test_d
  - Grad_v:Grad_Test_v
dirichlet:
  - {field: a, region: boundary, value: wrong, method: nitsche}
  - {field: a, region: ymax, value: exact, method: nitsche}
  - {field: b, region: boundary, value: wrong}
  - {field: b, region: ymax, value: exact, method: multiplier}
  - {field: c, region: boundary, value: wrong, method: multiplier}
  - {field: c, region: ymax, value: exact, method: nitsche}
  - {field: d, region: boundary, value: wrong, method: nitsche}
  - {field: d, region: ymax, value: exact}
  - {field: v, region: boundary, value: [exact, wrong], method: nitsche}
  - {field: v, region: ymax, component: 2, value: exact, method: nitsche}
report:
  error_a: {l2_norm: a - exact}
  error_b: {l2_norm: b - exact}
  error_c: {l2_norm: c - exact}
  error_d: {l2_norm: d - exact}
  error_v: {l2_norm: "v - [exact; exact]"}
# Source of the answers: the solution is harmonic and lies in the space.
expect:
  error_a: {max: 1e-11}
  error_b: {max: 1e-11}
  error_c: {max: 1e-11}
  error_d: {max: 1e-11}
  error_v: {max: 1e-11}
