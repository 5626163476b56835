# Serendipity, hierarchical and composite quadrilaterals, with the automatic rule.
# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [3, 2], shape: cube}
define:
  target: X(1)*X(1)*X(2)*X(2)*X(2) + pow(X(1), 5)/4
fields:
  a: {fem: "FEM_Q2_INCOMPLETE(2)"}
  b: {fem: "FEM_Q2_INCOMPLETE_DISCONTINUOUS(2)"}
  c: {fem: "FEM_QK_HIERARCHICAL(2,3)"}
  d: {fem: "FEM_STRUCTURED_COMPOSITE(FEM_QK(2,2),2)"}
  f: {fem: "FEM_PRODUCT(FEM_PK_GAUSSLOBATTO1D(3),FEM_PK_GAUSSLOBATTO1D(3))"}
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
  a_error: {value: 0.00231214668029, rtol: 1e-7}
  b_error: {value: 0.00232534131472, rtol: 1e-7}
  c_error: {value: 6.99463328823e-05, rtol: 1e-7}
  d_error: {value: 0.000296777365789, rtol: 1e-7}
  f_error: {value: 6.99463328822e-05, rtol: 1e-7}
