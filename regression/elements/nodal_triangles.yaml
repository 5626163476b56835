# Bubbles, sums and composites on triangles, with the automatic rule.
# The best approximation in the (broken) H1 norm depends only on the space, not on its basis.
mesh:
  box: {cells: [3, 2], shape: simplex}
define:
  target: X(1)*X(1)*X(2)*X(2)*X(2) + pow(X(1), 5)/4
fields:
  a: {fem: "FEM_PK_WITH_CUBIC_BUBBLE(2,2)"}
  b: {fem: "FEM_P1_BUBBLE_FACE(2)"}
  c: {fem: "FEM_P1_BUBBLE_FACE_LAG"}
  d: {fem: "FEM_P1_PIECEWISE_LINEAR_BUBBLE"}
  f: {fem: "FEM_GEN_HIERARCHICAL(FEM_PK(2,1),FEM_PK(2,3))"}
  g: {fem: "FEM_PK_HIERARCHICAL_COMPOSITE(2,2,2)"}
  h: {fem: "FEM_PK_FULL_HIERARCHICAL_COMPOSITE(2,1,4)"}
  k: {fem: "FEM_STRUCTURED_COMPOSITE(FEM_PK(2,0),3)"}
  m: {fem: "FEM_STRUCTURED_COMPOSITE(FEM_PK_DISCONTINUOUS(2,1),2)"}
terms:
  - (a - target)*Test_a + (Grad_a - Grad(target)).Grad_Test_a
  - (b - target)*Test_b + (Grad_b - Grad(target)).Grad_Test_b
  - (c - target)*Test_c + (Grad_c - Grad(target)).Grad_Test_c
  - (d - target)*Test_d + (Grad_d - Grad(target)).Grad_Test_d
  - (f - target)*Test_f + (Grad_f - Grad(target)).Grad_Test_f
  - (g - target)*Test_g + (Grad_g - Grad(target)).Grad_Test_g
  - (h - target)*Test_h + (Grad_h - Grad(target)).Grad_Test_h
  - (k - target)*Test_k + (Grad_k - Grad(target)).Grad_Test_k
  - (m - target)*Test_m + (Grad_m - Grad(target)).Grad_Test_m
report:
  a_error: {l2_norm: a - target}
  b_error: {l2_norm: b - target}
  c_error: {l2_norm: c - target}
  d_error: {l2_norm: d - target}
  f_error: {l2_norm: f - target}
  g_error: {l2_norm: g - target}
  h_error: {l2_norm: h - target}
  k_error: {l2_norm: k - target}
  m_error: {l2_norm: m - target}
# Source of the answers: GetFEM 5.4.2 on the same mesh, with rules that are exact.
expect:
  a_error: {value: 0.00476665602473, rtol: 1e-7}
  b_error: {value: 0.0417776220672, rtol: 1e-7}
  c_error: {value: 0.0417776220672, rtol: 1e-7}
  d_error: {value: 0.043050706297, rtol: 1e-7}
  f_error: {value: 0.000344867520314, rtol: 1e-7}
  g_error: {value: 0.000699036711907, rtol: 1e-7}
  h_error: {value: 0.00371915413284, rtol: 1e-7}
  k_error: {value: 0.0369535954025, rtol: 1e-7}
  m_error: {value: 0.00687335815985, rtol: 1e-7}
