# The elements of the pyramid, with the automatic rule.
# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [2, 1, 1], shape: pyramid}
define:
  target: X(1)*X(1)*X(2)*X(3) + pow(X(1), 5)/4
fields:
  a: {fem: "FEM_PYRAMID_LAGRANGE(1)"}
  b: {fem: "FEM_PYRAMID_Q2_INCOMPLETE"}
  c: {fem: "FEM_PYRAMID_QK_DISCONTINUOUS(2)"}
  d: {fem: "FEM_PYRAMID_QK(0)"}
  f: {fem: "FEM_PYRAMID_Q2_INCOMPLETE_DISCONTINUOUS"}
terms:
  - (a - target)*Test_a + (Grad_a - Grad(target)).Grad_Test_a
  - (b - target)*Test_b + (Grad_b - Grad(target)).Grad_Test_b
  - (c - target)*Test_c + (Grad_c - Grad(target)).Grad_Test_c
  - (d - target)*Test_d + (Grad_d - Grad(target)).Grad_Test_d
  - (f - target)*Test_f + (Grad_f - Grad(target)).Grad_Test_f
report:
  a_error: {l2_norm: a - target}
  b_error: {l2_norm: b - target}
  c_error: {l2_norm: c - target}
  d_error: {l2_norm: d - target}
  f_error: {l2_norm: f - target}
# Source of the answers: GetFEM 5.4.2 on the same mesh, with rules that are exact.
expect:
  a_error: {value: 0.027445467148, rtol: 1e-7}
  b_error: {value: 0.00245642144539, rtol: 1e-7}
  c_error: {value: 0.00190057289976, rtol: 1e-7}
  d_error: {value: 0.0953151907391, rtol: 1e-7}
  f_error: {value: 0.00189986058353, rtol: 1e-7}
